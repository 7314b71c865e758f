using System.Collections.Immutable;

namespace Steadfit;

/// <summary>Named columns of equal length. Immutable. Rows count from 0.</summary>
public sealed class Table
{
    private readonly Dictionary<string, Column> byName = new(StringComparer.Ordinal);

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

    /// <summary>The columns, from left to right.</summary>
    public ImmutableArray<Column> Columns { get; }

    /// <summary>The number of rows, those with missing values included.</summary>
    public int RowCount => Columns[0].Length;

    /// <summary>The column with this name.</summary>
    /// <exception cref="SteadfitException">No column has the name.</exception>
    public Column this[string name] =>
        byName.GetValueOrDefault(name) ?? throw new SteadfitException($"There is no column '{name}'.");
}
