using Steadfit.Diagnostics;
using Steadfit.IO.Writing;

namespace Steadfit.Cli;

internal sealed class ForwardCommand : ToolCommand
{
    private static readonly Flag
        Searches = new("--searches", "N", "The random searches, of which the best is shown. Default: 100."),
        MaxSteps = new("--max-steps", "N", "The most steps; in larger data a step adds several rows. Default: 200.");

    public override string Name => "forward";

    public override string Purpose => "Fit ever larger subsets of the rows, and plot which rows stand out along the way.";

    public override FlagGroup[] Flags =>
        [new("Search", Searches, MaxSteps, CommonFlags.Seed, CommonFlags.Threads), .. DiagnosticRun.Flags, FileFlags.Group];

    public override string[] Examples =>
    [
        "steadfit forward samples/stackloss.csv",
        "steadfit forward samples/hbk.csv --searches 500 --json",
    ];

    public override void Run(Invocation run)
    {
        FitOptions options = run.FitOptions();
        ForwardSearch search = new ForwardSearch()
            .Set(Searches, run.Integer(Searches), (each, count) => each with { Searches = count })
            .Set(MaxSteps, run.Integer(MaxSteps), (each, count) => each with { MaxSteps = count });
        var output = new DiagnosticRun(run);
        ForwardSearchResult result = run.Timing.Fitting(() => search.Run(output.Data, options, run.Cancellation));
        output.Write(
            csv => csv.Write(result),
            json => DiagnosticsJson.Write(json, result, output.Labels),
            () => result.Summary(output.Summary));
    }
}
