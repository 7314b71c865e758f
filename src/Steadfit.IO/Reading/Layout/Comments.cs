namespace Steadfit.IO.Reading;

/// <summary>Tells comments from rows that happen to start with #, such as "#N/A,3" and "#12,Smith".</summary>
internal static class Comments
{
    public static bool IsComment(ReadOnlySpan<char> firstCell, bool fitsTable) =>
        firstCell.StartsWith("# ") || firstCell is "#" || (!fitsTable && firstCell is not "#N/A");

    /// <summary>The names in a header that was written as a comment, as NumPy does.</summary>
    public static string[] Uncomment(string[] cells, int width) => cells[0] switch
    {
        "#" => cells.Length == width ? cells : cells[1..],
        _ when cells[0].StartsWith("# of ", StringComparison.Ordinal) => cells,
        _ => [cells[0].TrimStart('#', ' '), .. cells.AsSpan(1)],
    };
}
