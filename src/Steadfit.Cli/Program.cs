using Steadfit.Cli;

using var interruption = new Interruption();
return Tool.Run(args, Terminal.OfProcess(), interruption.Token);
