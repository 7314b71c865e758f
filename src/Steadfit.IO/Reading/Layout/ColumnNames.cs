namespace Steadfit.IO.Reading;

/// <summary>Gives each column a name of its own, and decides which of the unnamed ones belong in the table.</summary>
internal sealed class ColumnNames
{
    /// <summary>What pandas calls its index in Parquet.</summary>
    public const string PandasIndex = "__index_level_0__";

    private readonly string[] header;
    private readonly string[] names;
    private readonly bool[] keptAsText;
    private readonly ReadContext context;

    public ColumnNames(string[] cells, ReadContext context)
    {
        this.context = context;
        header = Array.ConvertAll(cells, Tidy);
        names = MakeDistinct(header, context);
        keptAsText = new bool[names.Length];
        foreach (string wanted in context.Options.TextColumns)
        {
            if (Find(wanted) is >= 0 and int index)
            {
                keptAsText[index] = true;
            }
        }
    }

    public string this[int column] => names[column];

    public static bool IsYear(double value) => value is >= 1800 and <= 2200;

    public bool IsKeptAsText(int column) => keptAsText[column];

    /// <summary>The table without the unnamed columns that are empty, and without the index that R or pandas put first.</summary>
    public Table Assemble(Column[] columns, bool hasHeader)
    {
        if (columns[0].Length == 0)
        {
            throw new SteadfitException(
                "The file has column names but no rows of data. If its only row is data, use --no-header.");
        }

        var kept = new List<Column>();
        var unnamed = new List<string>();
        bool mayBeIndex = hasHeader;
        for (int j = 0; j < columns.Length; j++)
        {
            if (header[j].Length == 0 && IsEmpty(columns[j]))
            {
                continue;
            }

            if (mayBeIndex && header[j].Length == 0 && j + 1 < columns.Length && header[j + 1].Length > 0
                && !keptAsText[j] && IsIndex(columns[j], columns))
            {
                context.Note(columns[j] is TextColumn
                    ? $"Left out the unnamed first column, which names the rows. To show those names, use --label {names[j]}."
                    : $"Left out the unnamed first column, which numbers the rows. To keep it, use --text {names[j]}.");
            }
            else
            {
                kept.Add(columns[j]);
                if (header[j].Length == 0 && !keptAsText[j])
                {
                    unnamed.Add(names[j]);
                }
            }

            mayBeIndex = false;
        }

        if (hasHeader && unnamed.Count > 0)
        {
            context.Note(
                $"The header has no name for {Phrase.Count(unnamed.Count, "column")}, now called {Phrase.List(unnamed)}.");
        }

        return kept.Count > 0
            ? new Table(kept)
            : throw new SteadfitException("Every cell of the file is missing. Give it some data.");
    }

    /// <summary>A name that the file gives stays with the first column that has it.</summary>
    private static string[] MakeDistinct(string[] header, ReadContext context)
    {
        var names = new string[header.Length];
        var taken = new HashSet<string>(header);
        var lastSuffix = new Dictionary<string, int>();
        var repeats = new List<string>();
        for (int j = 0; j < header.Length; j++)
        {
            bool isNamed = header[j].Length > 0;
            string stem = names[j] = isNamed ? header[j] : $"V{j + 1}";
            if (isNamed ? lastSuffix.TryAdd(stem, 1) : taken.Add(stem))
            {
                continue;
            }

            int suffix = isNamed ? lastSuffix[stem] : 1;
            do
            {
                names[j] = $"{stem}_{++suffix}";
            }
            while (!taken.Add(names[j]));

            if (isNamed)
            {
                lastSuffix[stem] = suffix;
                repeats.Add(names[j]);
            }
        }

        if (repeats.Count > 0)
        {
            context.Note($"Some column names occur more than once. The later columns are named {Phrase.List(repeats)}.");
        }

        return names;
    }

    // pandas writes "Unnamed: 0" for a column that it read without a name.
    private static string Tidy(string name) =>
        name is "Unnamed: 0" or PandasIndex ? "" : name.Replace('\n', ' ').Replace('\t', ' ').Replace('\u00A0', ' ');

    private int Find(string wanted)
    {
        bool Matches(string name) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        int exact = Array.IndexOf(names, wanted);
        int loose = Array.FindIndex(names, Matches);
        return exact >= 0 || loose != Array.FindLastIndex(names, Matches) ? exact : loose;
    }

    private static bool IsEmpty(Column column)
    {
        int row = 0;
        while (row < column.Length && column.IsMissing(row))
        {
            row++;
        }

        return row == column.Length;
    }

    /// <summary>Years may be meant as a predictor, unless another column has them too.</summary>
    private static bool IsIndex(Column column, Column[] all) => column switch
    {
        NumberColumn { IsDate: false } numbers =>
            numbers.Values.All(value => value >= 0 && double.IsInteger(value))
            && (!numbers.Values.All(IsYear)
                || all.OfType<NumberColumn>().Any(other => other != numbers && other.Values.SequenceEqual(numbers.Values))),
        TextColumn text => text.Distinct.Length == text.Length,
        _ => false,
    };
}
