namespace Steadfit.IO.Reading;

/// <summary>Gives each column a name of its own, and decides which of the unnamed ones belong in the table.</summary>
internal sealed class ColumnNames
{
    private readonly string[] header;
    private readonly string[] names;
    private readonly bool[] keptAsText;
    private readonly ReadContext context;

    public ColumnNames(string[] cells, ReadContext context)
    {
        this.context = context;
        header = Array.ConvertAll(cells, Tidy);
        names = new string[header.Length];
        var given = new HashSet<string>(header);
        var uses = new Dictionary<string, int>();
        var renamed = new List<string>();
        for (int j = 0; j < header.Length; j++)
        {
            string stem = header[j].Length > 0 ? header[j] : $"V{j + 1}";
            int use = uses.GetValueOrDefault(stem) + 1;
            names[j] = stem;
            if (use > 1 || (header[j].Length == 0 && !given.Add(stem)))
            {
                for (use = Math.Max(use, 2); !given.Add(names[j] = $"{stem}_{use}"); use++)
                {
                }

                renamed.Add(names[j]);
            }

            uses[names[j] == stem || header[j].Length > 0 ? stem : names[j]] = use;
        }

        if (renamed.Count > 0)
        {
            context.Note($"Some column names occur more than once. The later columns are named {Phrase.List(renamed)}.");
        }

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
            throw new SteadfitException("The file has column names but no rows of data. If its only row is data, use --no-header.");
        }

        var kept = new List<Column>();
        bool mayBeIndex = hasHeader;
        for (int j = 0; j < columns.Length; j++)
        {
            if (header[j].Length == 0 && IsEmpty(columns[j]))
            {
                continue;
            }

            if (mayBeIndex && header[j].Length == 0 && j + 1 < columns.Length && header[j + 1].Length > 0
                && !keptAsText[j] && IsIndex(columns[j]))
            {
                context.Note($"Left out the unnamed first column, which numbers or names the rows. To keep it, use --text {names[j]}.");
            }
            else
            {
                kept.Add(columns[j]);
            }

            mayBeIndex = false;
        }

        return kept.Count > 0 ? new Table(kept) : throw new SteadfitException("Every cell of the file is missing. Give it some data.");
    }

    // pandas writes "Unnamed: 0" for a column that it read without a name, and stores its index in Parquet under the other.
    private static string Tidy(string name) =>
        name is "Unnamed: 0" or "__index_level_0__" ? "" : name.Replace('\n', ' ').Replace('\t', ' ').Replace('\u00A0', ' ');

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

    private static bool IsIndex(Column column) => column switch
    {
        NumberColumn { IsDate: false } numbers =>
            numbers.Values.All(value => value >= 0 && double.IsInteger(value)) && !numbers.Values.All(IsYear),
        TextColumn text => text.Distinct.Length == text.Length,
        _ => false,
    };
}
