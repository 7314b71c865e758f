namespace Steadfit.Summaries;

/// <summary>Lists in running text.</summary>
internal static class Prose
{
    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string Join(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}";

    /// <summary>"row 4", "rows 4 and 21", or "rows 1, 2, 3 and 40 more".</summary>
    /// <param name="rows">Source rows, from 0.</param>
    /// <param name="labels">Names for the source rows, shown after their numbers.</param>
    /// <param name="most">How many to name.</param>
    public static string Rows(IReadOnlyList<int> rows, Column? labels = null, int most = 10)
    {
        List<string> items = [];
        for (int i = 0; i < Math.Min(most, rows.Count); i++)
        {
            string number = NumberText.Whole(rows[i] + 1);
            items.Add(labels?.GetText(rows[i]) is { } label ? $"{number} ({SafeText.Shorten(label, 30)})" : number);
        }

        if (rows.Count > most)
        {
            items.Add($"{NumberText.Count(rows.Count - most)} more");
        }

        return (rows.Count == 1 ? "row " : "rows ") + Join(items);
    }
}
