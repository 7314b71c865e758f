namespace Steadfit.IO.Reading;

/// <summary>Finds the header among the titles, comments, group names and units that may surround it.</summary>
internal sealed class HeaderFinder(RowSample sample, ReadContext context)
{
    private const int MostDetailRows = 12;

    private readonly List<SampleRow> rows = sample.Rows;

    public TableLayout Find()
    {
        if (rows.Count == 0)
        {
            throw new SteadfitException(context.Options.SkipLines > 0
                ? "Nothing is left of the file after the skipped lines. Give --skip a smaller number."
                : "The file is empty. Give it a row of column names and rows of data.");
        }

        int start = context.Options.SkipLines is null ? Math.Max(0, rows.FindIndex(row => !sample.IsTitle(row))) : 0;
        int header = context.Options.HasHeader == false ? -1 : FindHeader(start);
        NoteTitle(header < 0 ? start : header);
        if (header >= 0)
        {
            return new TableLayout(NamesIn(rows[header]), HasHeader: true, FirstLineBelow(header));
        }

        int line = rows[start].Line;
        if (context.Options.HasHeader is null)
        {
            context.Note($"Found no column names, so the columns are V1, V2 and so on. If line {line} has them, use --header.");
        }

        return new TableLayout(Pad([], Math.Max(rows[start].Extent, sample.FindExtent(line))), HasHeader: false, line);
    }

    /// <summary>The header's index, or -1. <paramref name="start"/> is the first row that is no title.</summary>
    private int FindHeader(int start)
    {
        int header = context.Options.SkipLines is not null ? (sample.IsNames(rows[0]) ? 0 : -1)
            : sample.ValueColumns == 0 ? start
            : FindNamesBelowDetails() ?? FindNamesAboveData();
        if (header >= 0 || context.Options.HasHeader == true)
        {
            return header >= 0 ? header : start;
        }

        // Headers such as "id,1,2" and "country,2019,2020".
        if (sample.CountAmongValues(rows[start], CellKind.Word) > 0
            || (rows[start].CountsUp() && start + 1 < rows.Count && !rows[start + 1].CountsUp()))
        {
            context.Note($"Took line {rows[start].Line} for the column names. If it is data, use --no-header.");
            return start;
        }

        return -1;
    }

    /// <summary>Details such as "Rows,21" look like data in a narrow table; the gap and the names below give them away.</summary>
    private int? FindNamesBelowDetails()
    {
        int next = rows.FindIndex(row => row.Filled > 2 || row.KindAt(row.First) != CellKind.Word);
        for (int i = Math.Min(Math.Min(next < 0 ? rows.Count : next, MostDetailRows), rows.Count / 2); i > 0; i--)
        {
            SampleRow row = rows[i];
            if (row.HasGapTo(rows[i - 1]) && row.Values == 0 && row.Fits(sample.Width) && ScoreAsNames(row) > 2
                && i + 1 < rows.Count && sample.IsData(rows[i + 1]) && !rows[..i].Exists(above => above[0] == row[0]))
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>Of the rows above the data, the one that names the most columns.</summary>
    private int FindNamesAboveData()
    {
        int data = rows.FindIndex(sample.IsData) is >= 0 and int found ? found : rows.Count;
        int best = -1;
        int bestScore = 0;
        for (int i = 0; i < data; i++)
        {
            int score = ScoreAsNames(rows[i]);
            if (score > bestScore || (score > 0 && score == bestScore && rows[i].HasNamesRatherThan(rows[i - 1])))
            {
                (best, bestScore) = (i, score);
            }
        }

        bool isInComment = best < 0 && data > 0 && rows[data - 1] is { StartsWithHash: true, Values: 0 } comment
            && Comments.Uncomment(comment.Cells, sample.Width).Length == sample.Width;
        return isInComment || (best < 0 && data > 0 && NamesOnlyTheEnd(rows[data - 1])) ? data - 1 : best;
    }

    /// <summary>As R writes cbind(x, y) for a matrix x without names. A title would start at the left.</summary>
    private bool NamesOnlyTheEnd(SampleRow row) =>
        row is { Values: 0, First: > 0 } && row.Extent == sample.Width && row.Filled == row.Extent - row.First;

    /// <summary>0 for no header; 1 for one that does not match the rows, which is then an error; else 1 + its names.</summary>
    private int ScoreAsNames(SampleRow row)
    {
        if (row.IsComment(sample.Width) || row.IsRule || !sample.IsNames(row))
        {
            return 0;
        }

        bool coversData = row.Extent <= sample.Width && row.Extent >= sample.FindExtent(firstLine: 0);
        if (!row.Fits(sample.Width) && !coversData && !OmitsRowNames(row.Cells))
        {
            return row.Filled > 1 ? 1 : 0;
        }

        // R and pandas leave the name of the index empty, or out.
        int named = row.Filled + (row[0].Length == 0 || OmitsRowNames(row.Cells) ? 1 : 0);
        var names = new HashSet<string>(row.Cells);
        names.Remove("");
        return 2 * named <= sample.UsedColumns ? 0 : 1 + names.Count - row.Values;
    }

    private bool OmitsRowNames(string[] names) => names.Length == sample.Width - 1 && sample.HasRowNames();

    private string[] NamesIn(SampleRow header)
    {
        string[] names = header.IsComment(sample.Width) ? Comments.Uncomment(header.Cells, sample.Width) : header.Cells;
        if (OmitsRowNames(names))
        {
            return ["", .. names];
        }

        // A header that is short of its rows is kept so: the first longer row is then reported as ragged.
        int named = Math.Max(1, Array.FindLastIndex(names, name => name.Length > 0) + 1);
        return Pad(names, Math.Max(named, Math.Min(sample.FindExtent(header.Line + 1), names.Length)));
    }

    private int FirstLineBelow(int header)
    {
        int next = header + 1;
        if (next + 1 < rows.Count && sample.IsUnits(rows[next]))
        {
            context.Note(
                $"Skipped line {rows[next].Line} ({rows[next].Excerpt}), which has no numbers and seems to give units. " +
                $"If it has the column names, use --skip {rows[next].Line - 1}.");
            next++;
        }

        next += next < rows.Count && rows[next].IsRule ? 1 : 0;
        return next < rows.Count ? rows[next].Line : int.MaxValue;
    }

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
