using System.Collections.Immutable;

namespace Steadfit;

/// <summary>Named columns of equal length. Immutable. Rows count from 0.</summary>
public sealed class Table
{
    private readonly Dictionary<string, Column> byName = new(StringComparer.Ordinal);
    private ILookup<string, Column>? byFoldedName;

    /// <summary>Creates a table that shares the given columns.</summary>
    /// <exception cref="SteadfitException">There is no column, two share a name, or their lengths differ.</exception>
    public Table(params IEnumerable<Column> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Columns = [.. columns];
        if (Columns.IsEmpty)
        {
            throw new SteadfitException("The table has no columns. Give it at least one.");
        }

        foreach (Column column in Columns)
        {
            if (!byName.TryAdd(column.Name, column))
            {
                throw new SteadfitException($"Two columns are named '{column.Name}'. Rename one of them.");
            }

            if (column.Length != RowCount)
            {
                throw new SteadfitException(
                    $"Column '{column.Name}' has {column.Length} rows but '{Columns[0].Name}' has {RowCount}. " +
                    "Give every column one cell for each row.");
            }
        }
    }

    /// <inheritdoc cref="Table(IEnumerable{Column})"/>
    /// <remarks>
    /// For F#, in which only an array can take a list of arguments. It takes two columns or more, because F# converts the mixed
    /// columns of <c>Table([a; b])</c> only while no other constructor can take one argument.
    /// </remarks>
    public Table(Column first, Column second, params Column[] others)
        : this([first, second, .. others ?? throw new ArgumentNullException(nameof(others))])
    {
    }

    /// <summary>The columns, from left to right.</summary>
    public ImmutableArray<Column> Columns { get; }

    /// <summary>The number of rows, those with missing values included.</summary>
    public int RowCount => Columns[0].Length;

    /// <summary>
    /// The column with this name, or else the only one whose name differs just in letter case or Unicode normal form.
    /// </summary>
    /// <exception cref="SteadfitException">No column matches, or several do.</exception>
    public Column this[string name] =>
        Find(name) ?? throw new SteadfitException($"There is no column {Names.Show(name)}. {HintFor(name)}");

    /// <summary>The column that the indexer gives, or <see langword="null"/> where it would throw.</summary>
    public Column? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return byName.TryGetValue(name, out Column? exact) ? exact : LooseMatches(name) is [Column only] ? only : null;
    }

    /// <summary>What to tell a user whose <paramref name="name"/> was not found.</summary>
    internal string HintFor(string name, Func<string, string>? spell = null) =>
        LooseMatches(name) is { Length: > 1 } matches
            ? $"It could mean any of {Names.List([.. matches.Select(column => column.Name)])}; spell it exactly."
            : Names.Hint(name, [.. Columns.Select(column => column.Name)], "columns", spell);

    private Column[] LooseMatches(string name)
    {
        byFoldedName ??= Columns.ToLookup(column => Names.Fold(column.Name), StringComparer.Ordinal);
        return [.. byFoldedName[Names.Fold(name)]];
    }
}
