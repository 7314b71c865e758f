namespace Steadfit.Benchmarks;

/// <summary>The peak memory of <c>steadfit fit</c> with each method, beside the bound of 3 × data + 100 MB.</summary>
internal static class MemoryBenchmark
{
    private const int Predictors = 10;

    public static void Run(string tool, IReadOnlyList<string> methods, int rows, int seed)
    {
        Markdown.Header("method", "rows × predictors", "peak memory", "3 × data + 100 MB");
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "sample.csv");
            foreach (IGrouping<int, string> alike in methods.GroupBy(method => Lines.Methods.Contains(method) ? 1 : Predictors))
            {
                Sample.WithBadLeverage(rows, alike.Key, seed).WriteCsv(path);
                foreach (string method in alike)
                {
                    Markdown.Row(
                        method,
                        Markdown.Size(rows, alike.Key),
                        ProcessBenchmark.Memory(ProcessBenchmark.Measure(1, [tool, "fit", path, .. Arguments(method)])),
                        ProcessBenchmark.MemoryBound(rows * (alike.Key + 1L)));
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Away from the median, a quantile takes a second fit.</summary>
    private static string[] Arguments(string method) =>
        method == "quantile" ? ["--method", method, "--quantile", "0.9"] : ["--method", method];
}
