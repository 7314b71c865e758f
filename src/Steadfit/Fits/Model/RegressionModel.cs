using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Steadfit;

/// <summary>
/// A fitted equation with its uncertainty: all that is needed to test terms and to predict or screen new rows, and none
/// of the data. Immutable, and safe to use from several threads.
/// </summary>
public sealed partial class RegressionModel
{
    // Made on first use, since most of many small fits never need them. A race only makes an equal value twice.
    private DesignLayout? layout;
    private ImmutableArray<Coefficient> coefficients;
    private ImmutableArray<LevelEffect> effects;

    internal RegressionModel(RegressionData data, string method, LinearEstimate estimate, double scale, double cutoff)
    {
        (Formula, ResponseName, CoefficientNames, layout) = (data.Formula, data.ResponseName, data.CoefficientNames, data.Layout);
        (Method, Estimate, Scale, Cutoff) = (method, estimate, scale, cutoff);
        (IsWeighted, WeightColumn) = (data.PriorWeights is not null, data.WeightColumn);
        (WeightExpression, Spread) = (data.WeightExpression, SpreadModel.Of(data));
    }

    /// <summary>Restores a saved model.</summary>
    internal RegressionModel(DesignLayout layout, string method, LinearEstimate estimate, double scale, double cutoff)
    {
        IEnumerable<string> names = layout.Columns.Select(column => column.Name);
        CoefficientNames = [.. layout.Formula.HasIntercept ? names.Prepend(RegressionData.InterceptName) : names];
        (Formula, ResponseName, this.layout) = (layout.Formula.Text, layout.Formula.Response.Name, layout);
        (Method, Estimate, Scale, Cutoff) = (method, estimate, scale, cutoff);
    }

    /// <summary>The model as a formula, with <c>.</c> written out.</summary>
    public string Formula { get; }

    /// <summary>The left side of the formula. Predictions are on its scale: for <c>log(y)</c>, they are logarithms.</summary>
    public string ResponseName { get; }

    /// <summary>The short name of the estimator, such as <c>mm</c>.</summary>
    public string Method { get; }

    /// <summary>
    /// The estimated standard deviation of an error whose prior weight is 1, before any <see cref="Spread"/>; 0 for an exact fit.
    /// </summary>
    public double Scale { get; }

    /// <summary>How the scale changes from row to row; null if it does not.</summary>
    public SpreadModel? Spread { get; internal init; }

    /// <summary>The size of standardised residual beyond which a row is an outlier.</summary>
    public double Cutoff { get; }

    /// <summary>
    /// The quantile of the response that the model predicts; null for a model of the centre. Such a model judges a new row by its
    /// distance from the median, and has no prediction intervals.
    /// </summary>
    public double? ResponseQuantile => OffCenter?.Level;

    internal ModelQuantile? OffCenter { get; init; }

    /// <summary>Whether the first coefficient is a constant term.</summary>
    public bool HasIntercept => Estimate.HasIntercept;

    /// <summary>
    /// Those of the residuals, and of the t and F distributions where the errors assume equal spread. Other standard errors give
    /// each coefficient <see cref="Coefficient.DegreesOfFreedom"/> of its own.
    /// </summary>
    public int DegreesOfFreedom => Estimate.DegreesOfFreedom;

    /// <summary>Whether the fit has a covariance matrix. Tests of terms and intervals for predictions need one.</summary>
    public bool HasStandardErrors => Estimate.CovarianceRoot is not null && DegreesOfFreedom > 0;

    /// <summary>Whether there are <see cref="ConfidenceIntervals"/>: from standard errors or, for some lines, ranks.</summary>
    public bool HasIntervals => HasStandardErrors || Ranks is not null;

    /// <summary>One for each column of the design matrix, the intercept first.</summary>
    public ImmutableArray<Coefficient> Coefficients =>
        coefficients.IsDefault ? coefficients = [.. CoefficientNames.Select(Describe)] : coefficients;

    /// <summary>The formula's terms without the intercept. A factor is one term, however many coefficients it has.</summary>
    public ImmutableArray<string> Terms => [.. Layout.Formula.TermNames];

    /// <summary>The columns that a table needs for a prediction, in the order in which a plain row gives them.</summary>
    public ImmutableArray<string> PredictorColumns => [.. Layout.Formula.PredictorColumns];

    /// <summary>The levels of each factor, by its name in the formula: the baseline, then the others in sorted order.</summary>
    public IReadOnlyDictionary<string, ImmutableArray<string>> FactorLevels =>
        Layout.Formula.Variables.Zip(Layout.Levels)
            .Where(pair => pair.Second is not null)
            .DistinctBy(pair => pair.First.Name)
            .ToDictionary(pair => pair.First.Name, pair => ImmutableArray.Create(pair.Second), StringComparer.Ordinal);

    /// <summary>
    /// The effect of each level of each of <see cref="RegressionData.AbsorbedFactors"/>, in order of first appearance.
    /// </summary>
    public ImmutableArray<LevelEffect> Effects =>
        effects.IsDefault ? effects = [.. Absorbed.SelectMany(each => each.List())] : effects;

    internal LinearEstimate Estimate { get; }

    internal FactorEffects[] Absorbed => LazyAbsorbed?.Value ?? [];

    /// <summary>They cost passes over the rows, which only a prediction or a list of the effects needs.</summary>
    internal Lazy<FactorEffects[]>? LazyAbsorbed { get; init; }

    /// <summary>Null where <see cref="DegreesOfFreedom"/> serves every coefficient.</summary>
    internal EffectiveDegrees? EffectiveDegrees { get; init; }

    /// <summary>In place of a covariance. Unless loaded, it keeps the rows, from which it finds any level.</summary>
    internal RankInference? Ranks { get; init; }

    /// <summary>Not saved, so null in a loaded model.</summary>
    internal CovarianceKind? CovarianceKind { get; init; }

    /// <inheritdoc cref="Covariance.Count"/>
    internal int CovarianceCount { get; init; }

    internal ImmutableArray<string> CoefficientNames { get; }

    internal bool IsWeighted { get; init; }

    internal string? WeightColumn { get; init; }

    /// <summary>One for each aliased coefficient, or none if the model is from a file that does not have them.</summary>
    internal Aliasing[] Aliasings { get; init; } = [];

    internal Variable? WeightExpression { get; init; }

    internal DesignLayout Layout => layout ??= LayoutOfPlainColumns();

    /// <summary>Predicts each row of a table and, if it has the response, screens the rows for outliers.</summary>
    /// <param name="table">Has the <see cref="PredictorColumns"/>, in any order and among any others.</param>
    /// <param name="options">The interval, and the rows' prior weights.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SteadfitException">
    /// A column is absent or is text where numbers are needed; a level was not in the fit; a value is infinite or a
    /// transform undefined; or an interval is asked for without <see cref="HasStandardErrors"/>.
    /// </exception>
    public PredictionList Predict(Table table, PredictionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new TablePredictor(this, table, options ?? new PredictionOptions()).Predict(cancellationToken);
    }

    /// <summary>Predicts one row of numbers. The formula's transforms and interactions are applied to them.</summary>
    /// <param name="row">One value for each of <see cref="PredictorColumns"/>; NaN marks a missing one.</param>
    /// <param name="options">The interval, and the row's prior weight.</param>
    /// <exception cref="ArgumentException">The options name a weight column.</exception>
    /// <exception cref="SteadfitException">The row has another length, or a table of this one row would be refused.</exception>
    public Prediction Predict(ReadOnlySpan<double> row, PredictionOptions? options = null)
    {
        if (options?.WeightColumn is not null)
        {
            throw new ArgumentException("A plain row has no weight column. Set Weight instead.", nameof(options));
        }

        string[] names = Layout.Formula.PredictorColumns;
        if (row.Length != names.Length)
        {
            throw new SteadfitException(
                FormattableString.Invariant($"The row has {row.Length} values but the model needs {names.Length}") +
                (names.Length > 0 ? $". Give one for each of {Names.List(names)}." : ". Give an empty row."));
        }

        if (Layout.IsPlain && Spread is null && WeightExpression is null && Finite.IndexOfOther(row) < 0)
        {
            var predictor = new RowPredictor(this, options);
            row.CopyTo(predictor.Predictors);
            return predictor.IsEstimable() ? predictor.Predict(response: double.NaN, options?.Weight ?? 1) : default;
        }

        double[] values = row.ToArray();
        var table = new Table(names.Select((name, j) => new NumberColumn(name, [values[j]], Layout.DateColumns.Contains(name))));
        return Predict(table, options)[0];
    }

    /// <inheritdoc cref="Predict(ReadOnlySpan{double}, PredictionOptions?)"/>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public Prediction Predict(ReadOnlySpan<float> row, PredictionOptions? options = null) =>
        Predict(Precisions.Widen(row), options);

    private Coefficient Describe(string name, int index)
    {
        bool isKnown = !Estimate.IsAliased[index];
        return new Coefficient(
            name,
            isKnown ? Finite.OrNull(Estimate.Coefficient(index)) : null,
            isKnown && HasStandardErrors ? Finite.OrNull(RootVector.Length(Estimate.RootRow(index))) : null,
            DegreesOf(index))
        {
            RankPValue = isKnown && index > 0 ? Ranks?.SlopePValue : null,
        };
    }

    private DesignLayout LayoutOfPlainColumns()
    {
        var formula = Steadfit.Formula.OfColumns(ResponseName, CoefficientNames.Skip(HasIntercept ? 1 : 0), HasIntercept);
        return new DesignLayout(formula, new string[]?[formula.Variables.Length]);
    }
}
