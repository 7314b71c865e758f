using System.Runtime.CompilerServices;
using Steadfit.Cli;

// The native program has nothing left to compile.
if (RuntimeFeature.IsDynamicCodeCompiled && args.Length > 1)
{
    Warmup.Start();
}

using var interruption = new Interruption();
return Tool.Run(args, Terminal.OfProcess(), interruption.Token);
