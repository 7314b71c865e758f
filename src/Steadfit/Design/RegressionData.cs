using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Steadfit;

/// <summary>
/// What an estimator fits: a response and a design matrix, without the rows that have a missing value. Immutable, and
/// safe to fit with several estimators at once.
/// </summary>
public sealed partial class RegressionData
{
    internal const string InterceptName = "(Intercept)";

    /// <summary>Every value must be finite, every weight positive, and both row lists ascending.</summary>
    internal RegressionData(
        string formula,
        string responseName,
        ImmutableArray<double> response,
        ImmutableArray<DesignColumn> predictors,
        bool hasIntercept,
        ImmutableArray<int> rows,
        ImmutableArray<int> droppedRows,
        ImmutableArray<double>? priorWeights = null)
    {
        Formula = formula;
        ResponseName = responseName;
        Response = ObservedResponse = response;
        Predictors = predictors;
        HasIntercept = hasIntercept;
        Rows = rows;
        DroppedRows = droppedRows;
        PriorWeights = priorWeights;
        int first = hasIntercept ? 1 : 0;
        var names = new string[first + predictors.Length];
        for (int j = 0; j < names.Length; j++)
        {
            names[j] = j < first ? InterceptName : predictors[j - first].Name;
        }

        CoefficientNames = ImmutableCollectionsMarshal.AsImmutableArray(names);
    }

    /// <summary>The model as a formula, with <c>.</c> written out.</summary>
    public string Formula { get; }

    /// <summary>The left side of the formula.</summary>
    public string ResponseName { get; }

    /// <summary>What an estimator fits: the response less any <c>offset()</c>, in the order of <see cref="Rows"/>.</summary>
    public ImmutableArray<double> Response { get; }

    /// <summary>The response itself, which a fit's fitted values and residuals add up to.</summary>
    public ImmutableArray<double> ObservedResponse { get; internal init; }

    /// <summary>Whether the model has a constant term. If so, it is the first coefficient.</summary>
    public bool HasIntercept { get; }

    /// <summary>One name for each coefficient, the intercept first.</summary>
    public ImmutableArray<string> CoefficientNames { get; }

    /// <summary>The number of rows in use.</summary>
    public int RowCount => Rows.Length;

    /// <summary>The index in the source, from 0, of each row in use. Ascending.</summary>
    public ImmutableArray<int> Rows { get; }

    /// <summary>The source rows left out because a value is missing or the prior weight is 0.</summary>
    public ImmutableArray<int> DroppedRows { get; }

    /// <summary>The positive prior weights in the order of <see cref="Rows"/>, if any were given.</summary>
    public ImmutableArray<double>? PriorWeights { get; }

    /// <summary>The design matrix without the intercept's column.</summary>
    internal ImmutableArray<DesignColumn> Predictors { get; }

    /// <summary>The sum of the formula's offsets, if it has any.</summary>
    internal ImmutableArray<double>? Offset { get; init; }

    internal Curve[] Curves => Layout?.Curves ?? [];

    internal Precision ResponsePrecision { get; init; }

    /// <summary>The table that <see cref="Rows"/> index, if the data came from one.</summary>
    internal Table? Source { get; init; }

    /// <summary>How the design matrix was made from a table; null when each predictor is a column as it stands.</summary>
    internal DesignLayout? Layout { get; init; }

    /// <summary>The column or the expression that <see cref="PriorWeights"/> came from, if any.</summary>
    internal string? WeightColumn { get; init; }

    /// <summary>Set if <see cref="WeightColumn"/> is an expression.</summary>
    internal Variable? WeightExpression { get; init; }

    /// <summary>None, one or two ways in which the rows are clustered.</summary>
    internal Grouping[] Clusters { get; init; } = [];

    /// <summary>The design matrix's column for one of <see cref="CoefficientNames"/>; all ones for the intercept.</summary>
    public ImmutableArray<double> GetColumn(int coefficient) =>
        !HasIntercept ? Predictors[coefficient].Values.ToImmutableArray()
        : coefficient == 0 ? [.. Enumerable.Repeat(1.0, RowCount)]
        : Predictors[coefficient - 1].Values.ToImmutableArray();

    /// <summary>The source rows at some positions in <see cref="Rows"/>.</summary>
    internal ImmutableArray<int> SourceRows(ReadOnlySpan<int> positions) => Pick(Rows, positions);

    /// <summary>The same columns for some of the rows, which keep their source numbers.</summary>
    /// <param name="positions">Ascending indices into <see cref="Rows"/>. A resample repeats some.</param>
    internal RegressionData Subset(ReadOnlySpan<int> positions)
    {
        var predictors = new DesignColumn[Predictors.Length];
        for (int j = 0; j < predictors.Length; j++)
        {
            predictors[j] = Predictors[j] with { Values = Predictors[j].Values.Pick(positions) };
        }

        var clusters = new Grouping[Clusters.Length];
        for (int way = 0; way < clusters.Length; way++)
        {
            clusters[way] = Clusters[way].Subset(positions);
        }

        int[] kept = Absorbed.Length == 0 ? [] : [.. positions];
        ImmutableArray<double>? weights = PriorWeights is { } all ? Pick(all, positions) : null;
        ImmutableArray<double> response = Pick(Response, positions);
        return new RegressionData(
            Formula, ResponseName, response, [.. predictors], HasIntercept,
            Pick(Rows, positions), DroppedRows, weights)
        {
            Source = Source,
            Offset = Offset is { } offset ? Pick(offset, positions) : null,
            ObservedResponse = Offset is null ? response : Pick(ObservedResponse, positions),
            ResponsePrecision = ResponsePrecision,
            Layout = Layout,
            Absorbed = Array.ConvertAll(Absorbed, factor => factor.Subset(kept)),
            Twin = Twin?.Subset(positions),
            WeightColumn = WeightColumn,
            WeightExpression = WeightExpression,
            Spread = SpreadOf(positions),
            Clusters = clusters,
        };
    }

    private static ImmutableArray<T> Pick<T>(ImmutableArray<T> values, ReadOnlySpan<int> positions)
    {
        var picked = new T[positions.Length];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[positions[i]];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(picked);
    }
}
