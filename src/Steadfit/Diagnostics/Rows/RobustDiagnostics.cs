using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Scatter;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>
/// How remote each row is by measures that other outliers cannot mask, provided that the fit is robust. Below, c is
/// <see cref="FitOptions.Cutoff"/>. Part of <see cref="RowDiagnostics"/>. Immutable.
/// </summary>
public sealed class RobustDiagnostics
{
    private readonly List<FitWarning> notes = [];
    private readonly Lazy<(DiagnosticColumn MveDistance2, DiagnosticColumn Resistant)> slow;

    /// <summary>Leaves for their first use the two slow measures that nothing else rests on.</summary>
    /// <param name="fit">The fit whose residuals are examined.</param>
    /// <param name="rootComplement">√(1 - h) for a row, from least squares. Not called until a value is asked for.</param>
    /// <param name="workers">The threads.</param>
    internal RobustDiagnostics(RegressionFit fit, Func<int, double> rootComplement, Workers workers)
    {
        Fit = fit;
        RegressionData data = fit.Data;
        Cutoff residualCutoff = Cutoff.Around(0, fit.Options.Cutoff);
        RobustResidual = new(data, "robust_residual", "robust standardised residual", fit.StandardizedResidualAt, residualCutoff);
        if (fit.Scale == 0 && !RobustResidual.Flagged.IsEmpty)
        {
            notes.Add(new FitWarning(
                "exact_fit",
                $"Most rows lie exactly on the {fit.Method} fit, so the robust residual of " +
                $"{Prose.Rows(RobustResidual.Flagged)} is infinite. It is left empty, and counts as flagged.",
                RobustResidual.Flagged));
        }

        string? obstacle = ScatterEstimator.Obstacle(fit.Majority.Data);
        if (obstacle is not null)
        {
            notes.Add(new FitWarning("no_robust_distances", $"{obstacle} Rows are classed by their residuals alone."));
        }

        McdDistance2 = Distances(new MinimumCovarianceDeterminant(), "mcd_distance2", "squared MCD distance");
        slow = new(() => (Distances(new MinimumVolumeEllipsoid(), "mve_distance2", "squared MVE distance"), TryPlanes(workers)));
        var quantiles = new Quantiles?[workers.Count];
        Rsrr = new(data, "rsrr", "RSRR", Studentize(i => fit.Solution.Residuals[i], 0), residualCutoff);
        Prsrr = TermColumns.Tabulate(
            data, workers, data.HasIntercept ? 1 : 0, "PRSRR", default, (j, worker) => Studentize(Partial(j), worker));
        Array.Clear(quantiles);
        Classes = [.. Enumerable.Range(0, data.RowCount).Select(Classify)];

        DiagnosticColumn Distances(ScatterEstimator estimator, string name, string title)
        {
            if (obstacle is not null)
            {
                return new(data, name, title, TermColumns.Undefined, default);
            }

            ScatterFit scatter = estimator.Fit(fit.Majority.Data, fit.Options, workers.Cancellation);
            notes.AddRange([.. scatter.Warnings.Where(warning => !notes.Exists(note => note.Code == warning.Code))]);
            return new(data, name, title, MajorityDistances.Of(fit, scatter), Cutoff.Above(scatter.Cutoff));
        }

        Func<int, double> Studentize(Func<int, double> residualAt, int worker)
        {
            double spread = (quantiles[worker] ??= new Quantiles(data.RowCount)).InterquartileRange(residualAt);
            return i => rootComplement(i) is not 0 and var root ? residualAt(i) / spread / root : double.NaN;
        }
    }

    /// <summary>The fit whose residuals were examined.</summary>
    public RegressionFit Fit { get; }

    /// <summary>The fit's residual over its scale. Flagged beyond ±c.</summary>
    public DiagnosticColumn RobustResidual { get; }

    /// <summary>
    /// Of the continuous predictors, by <see cref="MinimumCovarianceDeterminant"/>; all null if there are none. Flagged above
    /// χ²'s 97.5% point.
    /// </summary>
    public DiagnosticColumn McdDistance2 { get; }

    /// <summary>The same by <see cref="MinimumVolumeEllipsoid"/>.</summary>
    public DiagnosticColumn MveDistance2 => slow.Value.MveDistance2;

    /// <summary>
    /// The row's largest relative residual from a hyperplane through p rows, over the median of those (Rousseeuw and
    /// Leroy, 1987). It sees outliers in the predictors and the response alike. Flagged above 2.5.
    /// </summary>
    public DiagnosticColumn Resistant => slow.Value.Resistant;

    /// <summary>The robustly studentised robust residual r / (IQR(r) √(1 - h)) (Jajo, 2005). Flagged beyond ±c.</summary>
    public DiagnosticColumn Rsrr { get; }

    /// <summary>
    /// For each coefficient b but the intercept, the partial residual r + bx scaled as <see cref="Rsrr"/> is. They are for
    /// plotting against x, and have no cut-off. A redundant coefficient's values are null.
    /// </summary>
    public ImmutableArray<DiagnosticColumn> Prsrr { get; }

    /// <summary>
    /// By <see cref="RobustResidual"/> and <see cref="McdDistance2"/>, in the order of <see cref="RegressionData.Rows"/>.
    /// </summary>
    public ImmutableArray<RowClass> Classes { get; }

    /// <summary>Why values are null, and what the estimators of scatter found.</summary>
    public ImmutableArray<FitWarning> Notes => [.. Complete().notes];

    /// <summary>Each measure that has one value for a row.</summary>
    internal ImmutableArray<DiagnosticColumn> Columns => [RobustResidual, McdDistance2, MveDistance2, Resistant, Rsrr];

    /// <summary>Computes what was left for its first use.</summary>
    internal RobustDiagnostics Complete()
    {
        _ = slow.Value;
        return this;
    }

    private DiagnosticColumn TryPlanes(Workers workers)
    {
        Fit.Options.Report("Trying hyperplanes");
        Func<int, double> resistant = ResistantDiagnostic.Compute(Fit.Working, Fit.Options.Seed, workers);
        if (Enumerable.Range(0, Fit.Data.RowCount).Any(i => double.IsNaN(resistant(i))))
        {
            notes.Add(new FitWarning(
                "no_resistant_diagnostic", "The resistant diagnostic is undefined, since most rows lie on every plane tried."));
        }

        return new(Fit.Data, "resistant", "resistant diagnostic", resistant, Cutoff.Above(2.5));
    }

    private RowClass Classify(int position) => (McdDistance2.IsFlaggedAt(position), RobustResidual.IsFlaggedAt(position)) switch
    {
        (true, true) => RowClass.BadLeverage,
        (true, false) => RowClass.GoodLeverage,
        (false, true) => RowClass.VerticalOutlier,
        _ => RowClass.Regular,
    };

    /// <summary>r + bx for a working column, with x as the user gave it and not centred.</summary>
    private Func<int, double> Partial(int column)
    {
        (WorkingData working, Solution solution) = (Fit.Working, Fit.Solution);
        double slope = solution.Coefficients[column], center = working[column].Center / working[column].Unit;
        return i =>
        {
            double term = slope * (working.Rows[i, column] + (center * (working.RootWeights?[i] ?? 1)));
            return solution.Residuals[i] + Math.Clamp(term, -ResidualKernel.Largest, ResidualKernel.Largest);
        };
    }
}
