namespace Steadfit.Benchmarks;

/// <summary>Prints tables as docs/performance.md holds them. The project runs in the invariant culture.</summary>
internal static class Markdown
{
    public static void Header(params string[] names)
    {
        Console.WriteLine();
        Row(names);
        Console.WriteLine($"|{string.Concat(names.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds < 1 ? $"{seconds * 1000:G3} ms" : $"{seconds:G3} s";

    public static string Ratio(double ratio) => ratio < 10 ? $"{ratio:F1}×" : $"{ratio:F0}×";

    public static string Size(int rows, int predictors) => $"{rows:N0} × {predictors}";
}
