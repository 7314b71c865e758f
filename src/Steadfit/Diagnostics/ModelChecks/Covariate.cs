using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A quantity along which the residuals are examined, in the rows of the sample.</summary>
/// <param name="Name">For people.</param>
/// <param name="Text">As a formula writes it.</param>
/// <param name="Values">In the user's units; for a factor, each row's level.</param>
internal sealed record Covariate(string Name, string Text, double[] Values)
{
    // Within a narrower ratio of largest to least, a logarithm is as straight as its argument.
    private const double LeastRatioToLog = 2;

    // With this many rows for each, a column's whole numbers may be the names of groups.
    private const int RowsPerCode = 5;

    /// <summary>The names of the levels, for a factor or a column of two values.</summary>
    public string[]? Levels { get; init; }

    /// <summary>The formula's variable, if it is a term by itself; null for the fitted value.</summary>
    public Variable? Variable { get; init; }

    /// <summary>Its working column, if it has just one and is in no other term.</summary>
    public int? OnlyColumn { get; init; }

    /// <summary>Whether its logarithm exists in every row of the source, and means something.</summary>
    public Lazy<bool> CanBeLogged { get; init; } = new(false);

    /// <summary>The number of rows in its smallest level.</summary>
    public int FewestInLevel { get; init; }

    public bool IsFitted => Variable is null;

    public bool MayBeCodes => Variable is { Syntax: ColumnSyntax } && Array.TrueForAll(Values, double.IsInteger)
        && Values.Distinct().Count() * RowsPerCode <= Values.Length;

    /// <summary>Whether its name and values are those of a row's identifier, along which no curve means anything.</summary>
    public bool IsIdentifier => Variable is { Syntax: ColumnSyntax } && IsNamedAsId && Array.TrueForAll(Values, double.IsInteger)
        && !MayBeCodes;

    private bool IsNamedAsId => Name.EndsWith("ID", StringComparison.Ordinal) || Name.EndsWith("Id", StringComparison.Ordinal)
        || (Name.EndsWith("id", StringComparison.Ordinal) && (Name.Length == 2 || !char.IsLetter(Name[^3])));

    /// <summary>The rows in ascending order of their values.</summary>
    public int[] Order => field ??= RadixSort.Order(Values);

    /// <summary>The mean rank of each value's ties.</summary>
    public double[] Ranks => field ??= Numerics.Ranks.Of(Values, Order);

    public static double Quantile(double[] sorted, double share) => sorted[(int)Math.Round(share * (sorted.Length - 1))];

    public bool IsWorthLogging(double low, double high) => high >= LeastRatioToLog * low && CanBeLogged.Value;

    /// <summary>The values of the rows whose standardised residual is in the bulk, ascending.</summary>
    public double[] SortedInBulk(double[] standardized)
    {
        double[] sorted = GC.AllocateUninitializedArray<double>(Values.Length);
        int count = 0;
        foreach (int row in Order)
        {
            sorted[count] = Values[row];
            count += Math.Abs(standardized[row]) <= BulkFit.Reach ? 1 : 0;
        }

        return count == sorted.Length ? sorted : sorted[..count];
    }
}
