using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Steadfit.Benchmarks;

/// <summary>The tool as a user meets it: a cold process, from a file to the summary. GNU time reads the peak memory.</summary>
internal sealed partial class ProcessBenchmark(RProcess r, string tool, int seed) : IDisposable
{
    private const string WithFread = "d <- data.table::fread(commandArgs(TRUE)); summary(robustbase::lmrob(y ~ ., d))";
    private const string WithReadCsv = "d <- read.csv(commandArgs(TRUE)); summary(robustbase::lmrob(stack_loss ~ ., d))";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Run(bool includesLargest)
    {
        Markdown.Header("file", "our time", "of which reading", "R's", "ratio", "our peak memory", "3 × data + 100 MB");
        Compare("stackloss", Path.Combine("samples", "stackloss.csv"), 21 * 4, WithReadCsv, runs: 21);
        foreach (int rows in includesLargest ? [1_000_000, 10_000_000] : (int[])[1_000_000])
        {
            string path = Write(Sample.WithBadLeverage(rows, 10, seed));
            Compare(Markdown.Size(rows, 10), path, rows * 11L, rows > 1_000_000 ? null : WithFread, runs: 3);
        }

        Markdown.Header("ours", "peer, warm", "rows × predictors", "ratio", "peak memory");
        foreach ((int rows, int predictors) in ((int, int)[])[(100_000, 10), (100_000, 50), (1_000_000, 10)])
        {
            CompareColdFits(Sample.WithBadLeverage(rows, predictors, seed));
        }

        TimeOtherCommands();
    }

    public void Dispose() => folder.Delete(recursive: true);

    [GeneratedRegex(@"(\w+)=([\d.]+)")]
    private static partial Regex Figure();

    public static string MemoryBound(long cells) => $"{(3 * 8 * cells / 1e6) + 100:N0} MB";

    public static string Memory(Dictionary<string, double> figures) => $"{figures["kilobytes"] * 1024 / 1e6:N0} MB";

    /// <summary>The median over the runs of the wall time, and of each name=value on standard error.</summary>
    public static Dictionary<string, double> Measure(int runs, params string[] command) =>
        Time(runs, ["time", "-f", "kilobytes=%M", .. command]);

    /// <summary>The same without the peak memory, which takes a second process and some milliseconds.</summary>
    public static Dictionary<string, double> Time(int runs, params string[] command)
    {
        List<(string Name, double Value)> figures = [];
        for (int run = 0; run < runs; run++)
        {
            long begun = Stopwatch.GetTimestamp();
            using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            process.StandardOutput.BaseStream.CopyTo(Stream.Null);
            process.WaitForExit();
            figures.Add(("seconds", Stopwatch.GetElapsedTime(begun).TotalSeconds));
            figures.AddRange(process.ExitCode == 0
                ? Figure().Matches(errors.Result).Select(match => (match.Groups[1].Value, Number(match.Groups[2].Value)))
                : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}"));
        }

        return figures.GroupBy(figure => figure.Name, figure => figure.Value)
            .ToDictionary(group => group.Key, group => group.Order().ElementAt(runs / 2));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private void Compare(string name, string path, long cells, string? script, int runs)
    {
        Dictionary<string, double> ours = Time(runs, tool, "fit", path, "--timing");
        double? theirs = script is null ? null : Time(runs, "Rscript", "-e", script, path)["seconds"];
        Markdown.Row(
            name, Markdown.Time(ours["seconds"]), Markdown.Time(ours["read_seconds"]),
            theirs is null ? "not run" : Markdown.Time(theirs.Value),
            theirs is null ? "" : Markdown.Ratio(theirs.Value / ours["seconds"]),
            Memory(Measure(1, tool, "fit", path)), MemoryBound(cells));
    }

    private void CompareColdFits(Sample sample)
    {
        string path = Write(sample);
        r.Load(sample);
        string[] methods = sample.RowCount < 1_000_000 ? ["lts", "mm", "huber", "l1"] : ["mm", "huber", "l1"];
        foreach (Race race in Race.All.Where(race => methods.Contains(race.Name)))
        {
            Dictionary<string, double> ours = Measure(5, tool, "fit", path, "--method", race.Name, "--timing");
            Show(r.Fastest(race.PeersFor(sample), 0.5));
            if (race.Name == "mm" && sample.RowCount >= 1_000_000)
            {
                Show(r.Fastest(["lm.fit"], 2));
            }

            void Show((string Peer, double Seconds, double[] Found) theirs) => Markdown.Row(
                race.Name, theirs.Peer, Markdown.Size(sample.RowCount, sample.PredictorCount),
                Markdown.Ratio(theirs.Seconds / ours["fit_seconds"]), Memory(ours));
        }
    }

    private void TimeOtherCommands()
    {
        Markdown.Header("command", "rows × predictors", "time", "peak memory");
        string report = Path.Combine(folder.FullName, "report.html");
        Show(100_000, ["influence"], ["forward"]);
        Show(
            1_000_000,
            ["fit", "--method", "lts", "--reweight"], ["fit", "--method", "hbreg"],
            ["diagnose", "--json"], ["report", "-o", report]);
        Console.WriteLine($"\nThe report is {new FileInfo(report).Length / 1e6:F1} MB.");

        void Show(int rows, params string[][] commands)
        {
            string path = Write(Sample.WithBadLeverage(rows, 10, seed));
            foreach (string[] command in commands)
            {
                Dictionary<string, double> figures = Measure(1, [tool, command[0], path, .. command[1..]]);
                string shown = string.Join(' ', command.TakeWhile(word => word != "-o"));
                Markdown.Row($"`{shown}`", Markdown.Size(rows, 10), Markdown.Time(figures["seconds"]), Memory(figures));
            }
        }
    }

    private string Write(Sample sample)
    {
        string path = Path.Combine(folder.FullName, "sample.csv");
        sample.WriteCsv(path);
        return path;
    }
}
