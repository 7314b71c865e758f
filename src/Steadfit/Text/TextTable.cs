namespace Steadfit.Text;

/// <summary>
/// Aligned columns of equal length. A table that is too wide continues below, with its first column repeated, so that a
/// narrow terminal loses no number.
/// </summary>
internal sealed class TextTable
{
    private const string Gutter = "  ";

    private readonly List<Cells> columns = [];

    /// <summary>Aligned left, and shortened where it would crowd out the numbers.</summary>
    public TextTable Text(string header, IEnumerable<string?> cells) =>
        Add(header, cells.Select(cell => cell ?? ""), isText: true);

    /// <summary>Aligned right.</summary>
    public TextTable Right(string header, IEnumerable<string> cells) => Add(header, cells, isText: false);

    /// <summary>Formatted numbers, aligned at the decimal point.</summary>
    public TextTable Numbers(string header, IEnumerable<string> cells)
    {
        string[] all = [.. cells];
        int longest = 0;
        foreach (string cell in all)
        {
            longest = Math.Max(longest, Tail(cell));
        }

        return Right(header, all.Select(cell => cell.PadRight(cell.Length + longest - Tail(cell))));

        static int Tail(string cell) => cell.Contains('.') ? cell.Length - cell.IndexOf('.') : 0;
    }

    /// <summary>The header's line and one for each row; again, after an empty line, for columns that did not fit.</summary>
    public List<string> Lay(int width)
    {
        List<string[]> padded = columns.ConvertAll(column => column.Pad(widestText: Math.Max(12, width * 2 / 5)));
        List<string> lines = [];
        int next = 1;
        do
        {
            int first = next, used = SafeText.Width(padded[0][0]);
            while (next < padded.Count && ((used += Gutter.Length + SafeText.Width(padded[next][0])) <= width || next == first))
            {
                next++;
            }

            if (first > 1)
            {
                lines.Add("");
            }

            List<string[]> shown = [padded[0], .. padded[first..next]];
            var cells = new string[shown.Count];
            for (int row = 0; row < padded[0].Length; row++)
            {
                for (int j = 0; j < cells.Length; j++)
                {
                    cells[j] = shown[j][row];
                }

                lines.Add(string.Join(Gutter, cells));
            }
        }
        while (next < padded.Count);
        return lines;
    }

    private TextTable Add(string header, IEnumerable<string> cells, bool isText)
    {
        columns.Add(new Cells([.. cells.Prepend(header).Select(SafeText.Clean)], isText));
        return this;
    }

    private sealed class Cells(string[] cells, bool isText)
    {
        public string[] Pad(int widestText)
        {
            string[] shown = [.. cells.Select((cell, row) => isText || row == 0 ? SafeText.Shorten(cell, widestText) : cell)];
            int width = 0;
            foreach (string cell in shown)
            {
                width = Math.Max(width, SafeText.Width(cell));
            }

            return Array.ConvertAll(shown, cell =>
            {
                int length = cell.Length + width - SafeText.Width(cell);
                return isText ? cell.PadRight(length) : cell.PadLeft(length);
            });
        }
    }
}
