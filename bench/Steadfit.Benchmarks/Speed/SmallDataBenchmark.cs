using System.Globalization;

namespace Steadfit.Benchmarks;

/// <summary>
/// The tool on small data and many groups. R's time is that of its warm fits alone. Ours is taken twice: the cold fits with their
/// standard errors, and the whole process, which also starts, reads, checks each model and prints.
/// </summary>
internal sealed class SmallDataBenchmark(RProcess r, string tool, int seed) : IDisposable
{
    private const int Copies = 20, Groups = 3000, GroupRows = 30, ReportRows = 2000, SlowestShown = 5;
    private const string CopyColumn = "copy_";

    // The table parts the sets at these.
    private const int FewRows = 200, FewCoefficients = 7;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    /// <param name="sets">Clean CSV files whose last column is the response; null for R's own data sets.</param>
    /// <param name="released">An earlier tool, beside which to time the report.</param>
    public void Run(DirectoryInfo? sets, string? released)
    {
        if (sets is null)
        {
            r.Export((sets = folder.CreateSubdirectory("sets")).FullName);
        }

        Show([.. sets.GetFiles("*.csv").OrderBy(file => file.Name, StringComparer.Ordinal).Select(Race).OfType<Result>()]);
        Markdown.Header("work", "our time", "peer", "its time", "ratio");
        RaceGroups();
        if (released is not null)
        {
            RaceReport(released);
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static void Show(Result[] results)
    {
        Markdown.Header("real sets", "number", "fits: geometric mean", "least", "whole process: geometric mean", "least");
        foreach (var group in results.GroupBy(each => (Long: each.Rows > FewRows, Wide: each.Coefficients > FewCoefficients))
            .OrderBy(group => group.Key))
        {
            Summarize(
                $"{Side(group.Key.Long)} {FewRows} rows, {Side(group.Key.Wide)} {FewCoefficients} coefficients", [.. group]);
        }

        Summarize("all", results);
        Markdown.Header("the least gains", "rows × coefficients", "lmrob's time", "fits", "whole process");
        foreach (Result each in results.OrderBy(each => each.OfFits).Take(SlowestShown))
        {
            Markdown.Row(
                each.Name, Markdown.Size(each.Rows, each.Coefficients), Markdown.Time(each.Theirs / Copies),
                Markdown.Ratio(each.OfFits), Markdown.Ratio(each.OfProcess));
        }

        static string Side(bool isOver) => isOver ? "over" : "up to";

        static void Summarize(string name, Result[] some) =>
            Markdown.Row([name, $"{some.Length}", .. MeanAndLeast(some, each => each.OfFits),
                .. MeanAndLeast(some, each => each.OfProcess)]);

        static string[] MeanAndLeast(Result[] some, Func<Result, double> ratio) =>
            [Markdown.Ratio(Math.Exp(some.Average(each => Math.Log(ratio(each))))), Markdown.Ratio(some.Min(ratio))];
    }

    /// <summary>Null if lmrob fails.</summary>
    private Result? Race(FileInfo file)
    {
        r.LoadTable(file.FullName);
        if (r.Run("lmrob.table", 0.25) is not (double theirs, [double coefficients]))
        {
            return null;
        }

        string[] lines = File.ReadAllLines(file.FullName);
        string path = Path.Combine(folder.FullName, "copies.csv");
        File.WriteAllLines(path, Enumerable.Range(0, Copies).SelectMany(copy => lines[1..].Select(line => $"c{copy},{line}"))
            .Prepend($"{CopyColumn},{lines[0]}"));
        string formula = $"`{lines[0].Split(',')[^1].Trim('"')}` ~ .";
        return new Result(
            Path.GetFileNameWithoutExtension(file.Name), lines.Length - 1, (int)coefficients, Copies * theirs,
            ProcessBenchmark.Time(3, tool, "fit", path, formula, "--by", CopyColumn, "--timing"));
    }

    private void RaceGroups()
    {
        Sample sample = Sample.WithBadLeverage(Groups * GroupRows, 1, seed);
        string path = Path.Combine(folder.FullName, "groups.csv");
        File.WriteAllLines(path, sample.Y
            .Select((y, row) => string.Create(CultureInfo.InvariantCulture, $"g{row / GroupRows},{sample.X[row]:G15},{y:G15}"))
            .Prepend("group,x,y"));
        r.Load(sample);
        double theirs = r.Run($"lmrob.groups@{GroupRows}", 0).Seconds;
        Dictionary<string, double> ours = ProcessBenchmark.Time(7, tool, "fit", path, "--by", "group", "--timing");
        Row($"{Groups:N0} groups of {Markdown.Size(GroupRows, 1)}: fits", ours["fit_seconds"], "`lmrob.fit`", theirs);
        Row("the same: whole process", ours["seconds"], "`lmrob.fit`", theirs);
    }

    private void RaceReport(string released)
    {
        string path = Path.Combine(folder.FullName, "sample.csv"), page = Path.Combine(folder.FullName, "report.html");
        Sample.WithBadLeverage(ReportRows, 10, seed).WriteCsv(path);
        Row($"`report` at {Markdown.Size(ReportRows, 10)}", Time(tool), "the earlier tool", Time(released));

        double Time(string program) => ProcessBenchmark.Time(5, program, "report", path, "-o", page)["seconds"];
    }

    private static void Row(string work, double ours, string peer, double theirs) =>
        Markdown.Row(work, Markdown.Time(ours), peer, Markdown.Time(theirs), Markdown.Ratio(theirs / ours));

    private sealed record Result(string Name, int Rows, int Coefficients, double Theirs, Dictionary<string, double> Ours)
    {
        public double OfFits => Theirs / Ours["fit_seconds"];

        public double OfProcess => Theirs / Ours["seconds"];
    }
}
