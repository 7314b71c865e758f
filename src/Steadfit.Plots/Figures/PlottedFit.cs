using Steadfit.Diagnostics;
using Steadfit.Numerics;

namespace Steadfit.Plots;

/// <summary>
/// A fit and what the figures derive from it, each computed once and only if a figure asks. One caller at a time.
/// </summary>
internal sealed class PlottedFit
{
    private readonly Dictionary<(object, string), Measure> measures = [];

    public PlottedFit(RegressionFit fit, Column? labels, CancellationToken cancellation)
    {
        (Fit, Labels, Workers) = (fit, labels, fit.Options.CreateWorkers(cancellation));
        if (labels?.Length <= Data.Rows[^1])
        {
            throw new ArgumentException("The labels end before the data does. Give one for each row of the source.");
        }

        Rows = new RowStyles(
            Data.RowCount, i => Data.Rows[i] + 1, LabelAt, i => MarkerOf(Diagnostics.Robust.Classes[i]), UrgencyAt);
        RowNumber = new Measure("Row", i => Data.Rows[i] + 1) { Format = TickFormat.Whole };
        Response = Variable(Data.ResponseName, i => Data.ObservedResponse[i]);
    }

    public RegressionFit Fit { get; }

    public RegressionData Data => Fit.Data;

    public Column? Labels { get; }

    public Workers Workers { get; }

    public CancellationToken Cancellation => Workers.Cancellation;

    public double Cutoff => Fit.Options.Cutoff;

    public RowStyles Rows { get; }

    public Measure RowNumber { get; }

    public Measure Response { get; }

    /// <summary>The one numeric predictor of which the fitted values are a line or a curve, if there is such.</summary>
    public DesignColumn? OnlyPredictor => Data switch
    {
        { Offset: not null } or { Absorbed.Length: > 0 } => null,
        { Curves: [{ } curve] } when curve.Basis.Count == Data.Predictors.Length => curve.PredictorIn(Data),
        { Predictors: [{ InvolvesFactor: false } predictor] } => predictor,
        _ => null,
    };

    public RegressionFit LeastSquares =>
        field ??= Fit.Traits.IsLeastSquares ? Fit : new LeastSquares().Fit(Data, Fit.Options.Auxiliary, Cancellation);

    public RowDiagnostics Diagnostics => field ??= RowDiagnostics.Compute(
        Data.Absorbed.Length == 0 ? Fit : WithinFit.Of(Fit), ClassicalData, defersSlow: true, stageEnded: null, Cancellation);

    /// <summary>What the measures of least squares are taken from: with absorbed factors, its partialled rows.</summary>
    public RegressionData ClassicalData => field ??= Data.Absorbed.Length == 0 ? Data : WithinFit.Of(LeastSquares).Data;

    public ClassicalDiagnostics Classical => Diagnostics.Classical;

    public IReadOnlyList<FitWarning> Doubts => field ??= Findings.Check(Fit, Cancellation);

    /// <summary>What the warnings about the model rest on; null if there are none.</summary>
    public Review? Review => Doubts.Select(doubt => doubt.Review).OfType<Review>().FirstOrDefault();

    /// <summary>The estimators to compare; null for the usual ones.</summary>
    public IReadOnlyList<IEstimator>? EstimatorsToCompare { get; init; }

    /// <summary>The fits at a list of quantiles; empty if there is no list.</summary>
    public IReadOnlyList<RegressionFit> QuantileFits { get; init; } = [];

    /// <summary>Least squares and the main fit's estimator are always among its methods.</summary>
    public FitComparison Comparison => field ??= FitComparison.Of(Data, ChooseEstimators(), Fit.Options, Cancellation);

    /// <summary>The fits of <see cref="Comparison"/>, with the main fit itself in its place.</summary>
    public IReadOnlyList<RegressionFit> ComparedFits => field ??=
    [
        .. Comparison.Methods.Where(method => method.Succeeded).Select(method => IsMain(method) ? Fit : method.Fit!),
        .. Fit.Estimator is null || Fit.IsOffCenter ? [Fit] : Array.Empty<RegressionFit>(),
    ];

    /// <summary>The source rows of any remote group that the checks found to decide the fit.</summary>
    private HashSet<int> DecidingRows =>
        field ??= [.. Doubts.Where(doubt => doubt.Code == "leverage_group").SelectMany(doubt => doubt.Rows)];

    public static string NameInSentence(RegressionFit fit) =>
        fit.Traits.IsLeastSquares ? "least-squares" : fit.IsOffCenter ? "median" : fit.Traits.Label;

    public static Marker MarkerOf(RowClass kind) => kind switch
    {
        RowClass.VerticalOutlier => Marker.VerticalOutlier,
        RowClass.GoodLeverage => Marker.GoodLeverage,
        RowClass.BadLeverage => Marker.BadLeverage,
        _ => Marker.Regular,
    };

    /// <summary>Reports a stage of the work, unless the work is cancelled.</summary>
    public void Begin(string stage)
    {
        Cancellation.ThrowIfCancellationRequested();
        Fit.Options.Report(stage);
    }

    public void RequireSameData(IEnumerable<RegressionFit> fits)
    {
        if (!fits.All(other => other?.Data.Formula == Data.Formula && other.Data.Rows.SequenceEqual(Data.Rows)))
        {
            throw new ArgumentException("Fits that are drawn together must be of the same rows and formula.");
        }
    }

    /// <exception cref="SteadfitException">The fit has no scale by which to standardise.</exception>
    public static void RequireScale(RegressionFit fit)
    {
        if (fit.Scale == 0)
        {
            throw new SteadfitException(
                $"The {NameInSentence(fit)} fit is exact, so there is no scale by which to standardise its residuals. " +
                "The residual plot shows any rows that are off it.");
        }
    }

    public Measure Fitted(RegressionFit fit) =>
        Remember(fit, "Fitted value", name => Response with { Name = name, At = i => fit.FittedValues[i] });

    public Measure Residual(RegressionFit fit) => Remember(fit, "Residual", name => new Measure(name, i => fit.Residuals[i]));

    public Measure Standardized(RegressionFit fit)
    {
        RequireScale(fit);
        return Remember(fit, "Standardised residual", name => new Measure(name, fit.StandardizedResidualAt)
        {
            Includes = [-1.15 * fit.Options.Cutoff, 1.15 * fit.Options.Cutoff],
            Yardstick = fit.Options.Cutoff,
        });
    }

    /// <summary>
    /// Makes a measure once for all figures, so that its ranks are found, and its rows read for thinning, only once.
    /// </summary>
    public Measure Remember(object source, string name, Func<string, Measure> make) =>
        measures.TryGetValue((source, name), out Measure? known) ? known : measures[(source, name)] = make(name);

    /// <summary>A column of the model, with dates as dates.</summary>
    public Measure Variable(string name, Func<int, double> at) =>
        new(name, at) { Format = IsDate(name) ? TickFormat.Date : TickFormat.Number };

    public bool IsDate(string variable) => Data.Source?.Find(variable.Trim('`')) is NumberColumn { IsDate: true };

    /// <summary>An urgency by which more rows are named, after the usual ones.</summary>
    public Func<int, double> AlsoNaming(Func<int, bool> applies) =>
        i => UrgencyAt(i) + (UrgencyAt(i) > 1 || applies(i) ? 1.01 : 0);

    private bool IsMain(ComparedFit method) => method.Estimator.Equals(Fit.Estimator);

    private List<IEstimator> ChooseEstimators()
    {
        // Bounded influence finds every row's leverage at every step, which in large data outlasts all the other fits together.
        const int MostForBoundedInfluence = 250_000;
        List<IEstimator> estimators = [.. EstimatorsToCompare ?? FitComparison.DefaultEstimators
            .Where(estimator => Data.Absorbed.Length == 0 || estimator is Estimator { AcceptsAbsorbedFactors: true })
            .Where(estimator => estimator is not BoundedInfluence || Data.RowCount <= MostForBoundedInfluence)];
        if (Fit is { Estimator: { } main, IsOffCenter: false } && !estimators.Contains(main))
        {
            // The same method with other options gives way to the main fit, unless it was asked for.
            int place = EstimatorsToCompare is null ? estimators.FindIndex(other => other.Name == main.Name) : -1;
            estimators = place < 0 ? [.. estimators, main] : [.. estimators[..place], main, .. estimators[(place + 1)..]];
        }

        return estimators.Exists(estimator => estimator is LeastSquares) ? estimators : [new LeastSquares(), .. estimators];
    }

    /// <summary>
    /// Outliers come first, by their residuals. Then come rows that have drawn the fit to themselves, or are so remote that they
    /// may have, and so have no residual to show for it.
    /// </summary>
    private double UrgencyAt(int position)
    {
        const double FarBeyondCutoff = 9;
        DiagnosticColumn distance = Diagnostics.Robust.McdDistance2;
        double remoteness = distance.At(position) / (FarBeyondCutoff * distance.Cutoff.Upper) ?? 0;
        double residual = Math.Abs(Fit.Central.Solution.JudgedResiduals[position]);

        // Off an exact fit every row is infinitely far, so the residual itself ranks them.
        double outlyingness = Fit.Scale > 0 ? residual / Fit.Central.Solution.Scale / Cutoff
            : residual > 0 ? 2 + residual : 0;
        return outlyingness > 1 ? 1 + outlyingness
            : DecidingRows.Contains(Data.Rows[position]) ? 2
            : remoteness > 1 ? 2 - (1 / remoteness)
            : outlyingness;
    }

    private string? LabelAt(int position) =>
        Labels?.GetText(Data.Rows[position]) is { } text && !string.IsNullOrWhiteSpace(text) ? text : null;
}
