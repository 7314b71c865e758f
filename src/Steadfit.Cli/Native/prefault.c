// The garbage collector commits memory with mprotect just before it fills it, and then takes a fault for every page. Asking for
// the pages at once costs an eighth as much in a virtual machine. The linker sends the runtime's calls here (--wrap=mprotect).
#include <stddef.h>
#include <sys/mman.h>

enum
{
    // MADV_POPULATE_WRITE, which older headers lack. Before Linux 5.14 the call fails, and the pages come one by one.
    POPULATE_FOR_WRITING = 23,

    // Arrays of this size ask for huge pages, which are cheaper still and need untouched memory.
    LARGE_BYTES = 4 << 20,
};

int __real_mprotect(void *start, size_t length, int access);

int __wrap_mprotect(void *start, size_t length, int access)
{
    int result = __real_mprotect(start, length, access);
    if (result == 0 && access == (PROT_READ | PROT_WRITE) && length < LARGE_BYTES)
    {
        (void)madvise(start, length, POPULATE_FOR_WRITING);
    }

    return result;
}
