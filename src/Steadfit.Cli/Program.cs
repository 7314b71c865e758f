using Steadfit.Cli;

if (args.Length > 1)
{
    Warmup.Start();
}

using var interruption = new Interruption();
return Tool.Run(args, Terminal.OfProcess(), interruption.Token);
