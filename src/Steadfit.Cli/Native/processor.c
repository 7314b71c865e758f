// Says what to do on a processor that is too old. The runtime would abort before Main, without naming what is missing.
// LEVEL is that of x86-64 for which the rest of the program is compiled: 3 or 4.
#include <stdio.h>
#include <unistd.h>

#if LEVEL == 4
#define NEEDED "AVX-512"
#else
#define NEEDED "AVX2 and FMA"
#endif

enum { BAD_INPUT = 2 };

static int is_supported(void)
{
    __builtin_cpu_init();
#if LEVEL == 4
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512cd") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#else
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#endif
}

__attribute__((constructor)) static void require_processor(void)
{
    if (!is_supported())
    {
        fputs("Error: This build of Steadfit needs a processor with " NEEDED ", which this one lacks or its virtual machine "
              "hides. Use the .NET tool, which runs on any, or publish again with -p:IlcInstructionSet=x86-64-v2.\n",
              stderr);
        _exit(BAD_INPUT);
    }
}
