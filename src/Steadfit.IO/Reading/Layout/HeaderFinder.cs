namespace Steadfit.IO.Reading;

/// <summary>Finds the header among the titles, comments, group names and units that may surround it.</summary>
internal sealed class HeaderFinder(RowSample sample, ReadContext context)
{
    private readonly List<SampleRow> rows = sample.Rows;

    public TableLayout Find()
    {
        if (rows.Count == 0)
        {
            throw new SteadfitException(context.Options.SkipLines > 0
                ? "Nothing is left of the file after the skipped lines. Give --skip a smaller number."
                : "The file is empty. Give it a row of column names and rows of data.");
        }

        bool searches = context.Options.SkipLines is null;
        int start = searches ? Math.Max(0, rows.FindIndex(row => !IsTitle(row))) : 0;
        int header = context.Options.HasHeader == false ? -1 : searches ? FindNames(start) : LooksLikeNames(rows[0]) ? 0 : -1;
        if (header < 0 && (context.Options.HasHeader ?? HasNumbersAsNames(start)))
        {
            header = start;
            if (context.Options.HasHeader is null)
            {
                context.Note($"Took line {rows[start].Line} for the column names. If it is data, use --no-header.");
            }
        }

        NoteTitle(header < 0 ? start : header);
        if (header >= 0)
        {
            return new TableLayout(NamesIn(rows[header]), HasHeader: true, FirstLineBelow(header));
        }

        if (context.Options.HasHeader is null)
        {
            context.Note($"Found no column names, so the columns are V1, V2 and so on. If line {rows[start].Line} has them, use --header.");
        }

        return new TableLayout(Pad([], Math.Max(rows[start].Extent, BodyExtent(start))), HasHeader: false, rows[start].Line);
    }

    private bool IsTitle(SampleRow row) =>
        row.IsComment(sample.Width) || row.IsRule
        || (row.KindAt(row.First) == CellKind.Word && !(row.Fits(sample.Width) && sample.IsMostlyFilled(row)));

    private bool LooksLikeData(SampleRow row) =>
        !row.IsComment(sample.Width) && row.Cells.Length >= sample.Width && sample.IsMostlyFilled(row)
        && sample.CountAmongValues(row, CellKind.Value) >= Math.Clamp(sample.ValueColumns, 1, 2);

    private bool LooksLikeNames(SampleRow row) =>
        sample.ValueColumns == 0
        || (row.Values == 0 && row.Cells.Length != sample.Width)
        || sample.CountAmongValues(row, CellKind.Word) >= Math.Max(1, sample.CountAmongValues(row, CellKind.Value));

    /// <summary>Of the rows above the data, the one that names the most columns.</summary>
    private int FindNames(int start)
    {
        if (sample.ValueColumns == 0)
        {
            return start;
        }

        int data = rows.FindIndex(LooksLikeData) is >= 0 and int found ? found : rows.Count;
        int best = -1;
        int bestScore = 0;
        for (int i = 0; i < data; i++)
        {
            // Of equals the first is the header and the second its units, unless a gap shows the first to be a title.
            int score = ScoreAsNames(rows[i]);
            if (score > bestScore || (score > 0 && score == bestScore && rows[i].Line > rows[i - 1].Line + 1))
            {
                (best, bestScore) = (i, score);
            }
        }

        bool isInComment = best < 0 && data > 0 && rows[data - 1] is { StartsWithHash: true, Values: 0 } comment
            && Comments.Uncomment(comment.Cells, sample.Width).Length == sample.Width;
        return isInComment ? data - 1 : best;
    }

    private int ScoreAsNames(SampleRow row)
    {
        if (row.IsComment(sample.Width) || row.IsRule || !LooksLikeNames(row))
        {
            return 0;
        }

        var names = new HashSet<string>(row.Cells);
        int count = names.Count - row.Values - (names.Contains("") ? 1 : 0);

        // R and pandas leave the name of the index empty, or out.
        bool omitsIndex = row.Cells.Length == sample.Width - 1 && row.Extent == row.Cells.Length;
        int filled = row.Filled + (row[0].Length == 0 || (omitsIndex && row.Filled > 1) ? 1 : 0);
        return 2 * filled <= sample.UsedColumns ? 0
            : row.Fits(sample.Width) || omitsIndex || row.Extent >= BodyExtent(0) && row.Extent <= sample.Width ? 1 + count
            : 1;
    }

    /// <summary>Headers such as "id,1,2", "country,2019,2020", and the "0,1,2" of pandas.</summary>
    private bool HasNumbersAsNames(int index) =>
        sample.CountAmongValues(rows[index], CellKind.Word) > 0
        || (CountsUp(rows[index]) && index + 1 < rows.Count && !CountsUp(rows[index + 1]));

    private static bool CountsUp(SampleRow row)
    {
        var numbers = new List<double>();
        foreach (string cell in row.Cells)
        {
            if (NumberSyntax.TryParsePlain(cell, '.', out double number))
            {
                numbers.Add(cell.All(char.IsAsciiDigit) ? number : double.NaN);
            }
        }

        bool isYears = numbers.Count >= 2 && numbers.TrueForAll(ColumnNames.IsYear) && numbers.Zip(numbers.Skip(1)).All(p => p.First < p.Second);
        return isYears || (numbers.Count >= (row[0].Length == 0 ? 2 : 3) && numbers.Index().All(pair => pair.Item == pair.Index));
    }

    private string[] NamesIn(SampleRow header)
    {
        string[] names = header.IsComment(sample.Width) ? Comments.Uncomment(header.Cells, sample.Width) : header.Cells;
        int next = rows.IndexOf(header) + 1;
        int bodyExtent = BodyExtent(next);
        if (names.Length == sample.Width - 1 && bodyExtent == sample.Width && HasRowNames(next))
        {
            return ["", .. names];
        }

        // A header that is short of its rows is kept so: the first longer row is then reported as ragged.
        int named = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        return Pad(names, Math.Max(Math.Max(named, 1), Math.Min(bodyExtent, names.Length)));
    }

    /// <summary>Whether the first column is what R's write.table puts there: different words, or different whole numbers.</summary>
    private bool HasRowNames(int from)
    {
        var seen = new HashSet<string>();
        List<SampleRow> body = rows[from..].FindAll(row => row.Values > 0 && !row.IsComment(sample.Width));
        return body.Count > 1 && body.TrueForAll(row =>
            row.Fits(sample.Width) && seen.Add(row[0]) && (row.KindAt(0) == CellKind.Word || row[0].All(char.IsAsciiDigit)));
    }

    private int BodyExtent(int from)
    {
        int extent = 0;
        foreach (SampleRow row in sample.Body)
        {
            extent = from < rows.Count && row.Line >= rows[from].Line ? Math.Max(extent, row.Extent) : extent;
        }

        return extent;
    }

    private int FirstLineBelow(int header)
    {
        int next = header + 1;
        if (next + 1 < rows.Count && !rows[next].IsRule && IsUnits(rows[next]))
        {
            context.Note(
                $"Skipped line {rows[next].Line} ({rows[next].Excerpt}), which has no numbers and seems to give units. " +
                $"If it has the column names, use --skip {rows[next].Line - 1}.");
            next++;
        }

        next += next < rows.Count && rows[next].IsRule ? 1 : 0;
        return next < rows.Count ? rows[next].Line : int.MaxValue;
    }

    // One word among the numbers is more likely a mistyped cell, unless it is in brackets.
    private bool IsUnits(SampleRow row) =>
        row.Values == 0 && row.Fits(sample.Width) && !row.IsComment(sample.Width) && sample.CountAmongValues(row, CellKind.Word) switch
        {
            0 => false,
            1 => Array.Exists(row.Cells, cell => cell is ['(', .., ')'] or ['[', .., ']']),
            _ => !Array.Exists(row.Cells, cell => cell is [>= '0' and <= '9', ..] and not ['1', '/', ..]),
        };

    private void NoteTitle(int count)
    {
        if (count > 0)
        {
            context.Note(
                $"Skipped {Phrase.Count(rows[count].Line - 1, "line")} above the table, starting with {rows[0].Excerpt}. " +
                "To choose where the table starts, use --skip.");
        }
    }

    private static string[] Pad(string[] names, int width)
    {
        var padded = new string[width];
        for (int j = 0; j < width; j++)
        {
            padded[j] = j < names.Length ? names[j] : "";
        }

        return padded;
    }
}
