using System.Runtime.CompilerServices;
using Steadfit.Cli;

if (RuntimeFeature.IsDynamicCodeCompiled && args.Length > 1)
{
    Warmup.Start();
}

using var interruption = new Interruption();
return Tool.Run(args, Terminal.OfProcess(), interruption.Token);
