using System.Globalization;

namespace Steadfit.Studies;

/// <summary>Prints the studies' results.</summary>
internal static class Markdown
{
    public static void Table(string caption, IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        Console.WriteLine($"{caption}\n");
        Row(header);
        Row(header.Select((_, column) => column == 0 ? "---" : "--:"));
        foreach (IEnumerable<string> row in rows)
        {
            Row(row);
        }

        Console.WriteLine();
    }

    public static string Fixed(double value, int decimals) =>
        double.IsFinite(value) ? value.ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    public static string WithError(double value, double error, int decimals) =>
        double.IsFinite(error) ? $"{Fixed(value, decimals)} ± {Fixed(error, decimals)}" : "-";

    public static string Size(int rows, int columns) => $"{rows:N0} × {columns}";

    /// <summary>As the arguments of a constructor.</summary>
    public static string Arguments(IEnumerable<double> values) => string.Join(", ", values.Select(value => Fixed(value, 3)));

    private static void Row(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
