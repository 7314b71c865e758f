using System.Globalization;
using Steadfit.Diagnostics;
using Steadfit.IO.Writing;

namespace Steadfit.Cli;

internal sealed class InfluenceCommand : ToolCommand
{
    private static readonly Flag
        Cases = new("--cases", "ROWS", "The rows to delete together, such as 4,21 or 61-65. Without it, sets are searched for."),
        MaxSize = new("--max-size", "N", "The most rows in a set that is searched for. Default: 20."),
        MaxRows = new("--max-rows", "N", "The most rows to cluster; of more, the most remote are kept. Default: 200.");

    public override string Name => "influence";

    public override string Purpose => "Measure how much a set of rows changes least squares, or search for such sets.";

    public override FlagGroup[] Flags =>
        [new("Sets", Cases, MaxSize, MaxRows, CommonFlags.Threads), .. DiagnosticRun.Flags, FileFlags.Group];

    public override string[] Examples =>
    [
        "steadfit influence samples/stackloss.csv --cases 4,21",
        "steadfit influence samples/example-2-3.csv",
    ];

    public override void Run(Invocation run)
    {
        (int First, int Last)[]? cases = run.List(Cases) is { } items ? Array.ConvertAll(items, ParseRange) : null;
        if (cases is not null && Array.Find([MaxSize, MaxRows], run.Has) is { } unused)
        {
            throw new UsageException(
                $"{unused.Name} limits the search for sets, and {Cases.Name} gives the set. Leave one of them out.");
        }

        FitOptions options = run.FitOptions();
        KClustering clustering = new KClustering()
            .Set(MaxSize, run.Integer(MaxSize), (search, size) => search with { MaxSize = size })
            .Set(MaxRows, run.Integer(MaxRows), (search, rows) => search with { MaxRows = rows });
        var output = new DiagnosticRun(run);
        if (cases is null)
        {
            KClusteringResult found = run.Timing.Fitting(() => clustering.Run(output.Data, options, run.Cancellation));
            output.Write(
                csv => csv.Write(found.Subsets),
                json => DiagnosticsJson.Write(json, found, output.Labels),
                () => found.Summary(output.Summary));
        }
        else
        {
            IEnumerable<int> rows = cases.SelectMany(range => Enumerable.Range(range.First - 1, range.Last - range.First + 1));
            JointInfluence set = run.Timing.Fitting(() => JointInfluence.Compute(output.Data, rows, options, run.Cancellation));
            output.Write(
                csv => csv.Write([set]),
                json => DiagnosticsJson.Write(json, set, output.Labels),
                () => set.Summary(output.Summary));
        }
    }

    private static (int First, int Last) ParseRange(string item)
    {
        int[] ends = Array.ConvertAll(
            item.Split('-', StringSplitOptions.TrimEntries),
            end => int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out int row) ? row : 0);
        return ends.Length <= 2 && ends[0] >= 1 && ends[^1] >= ends[0]
            ? (ends[0], ends[^1])
            : throw Invocation.BadValue(Cases, item, "row numbers from 1, or ranges such as 61-65");
    }
}
