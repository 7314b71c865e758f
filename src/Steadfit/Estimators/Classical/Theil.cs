using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The NMK variant of Theil's estimator (Jajo, 2005): the slope is the median slope through rows i and i + ⌊n/2⌋. With several
/// predictors, which that paper only cites, they are orthogonalised and each in turn takes the slope of the current
/// residuals until none changes. By default the result depends on the order of the rows. It needs an intercept, and has no
/// formula for standard errors. The usual line from the slopes of all pairs is <see cref="TheilSen"/>.
/// </summary>
/// <remarks>
/// <para>
/// Formula: with m = ⌊n/2⌋, the slope is b = med (y[i + m] − y[i])/(x[i + m] − x[i]) over the first m rows i, less the pairs
/// with equal x. The intercept is med(y − bx).
/// </para>
/// <para>Reference: Jajo (2005), "Graphical display in outlier diagnostics; adequacy and robustness".</para>
/// </remarks>
/// <example>
/// <code>
/// double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/// double[] y = [2.1, 3.9, 6.2, 7.8, 90, 12.2, 13.8, 16.1, 17.9, 20.2];
/// RegressionFit fit = new Theil { SortsBeforePairing = true }.Fit(RegressionData.From(x, y));
/// Console.WriteLine($"{fit.Coefficients[1].Estimate:F1}");   // 2.0
/// </code>
/// </example>
public sealed record Theil : Estimator
{
    private const int MostSweeps = 200;

    /// <inheritdoc/>
    public override string Name => "theil";

    /// <inheritdoc/>
    public override string Description => "Theil's median of paired slopes";

    /// <summary>
    /// Whether rows are paired in the order of each predictor, which makes the order of the data irrelevant but for ties.
    /// </summary>
    public bool SortsBeforePairing { get; init; }

    internal override MethodTraits Traits => new()
    {
        Label = "Theil",
        Manner = _ => "which uses each row in one pair; theil-sen uses all pairs",
        Resistance = Resistance.Response,
        Preference = Preference.Last,
        Intervals = Intervals.ByBootstrap,
        ResidualLaw = _ => ResidualLaw.WithTruncatedScale(Calibrations.L1),
    };

    internal override Solution Solve(FitContext context)
    {
        if (!context.Working.HasIntercept)
        {
            throw new SteadfitException($"The method {Name} needs an intercept. Take '- 1' or '0 +' out of the formula.");
        }

        LinearFitter fitter = context.Fitter;
        double[][] directions = Directions(context);
        PairedSlopes[] slopes = Array.ConvertAll(directions, direction => Pair(context, direction));
        var coefficients = new double[context.Size];
        int sweeps = 0;
        bool hasSettled = false;
        for (; !hasSettled && sweeps < MostSweeps; sweeps++)
        {
            // Medians can chase each other for ever. Later steps are shorter, and need only be far below the sampling error.
            double stepShare = sweeps < MostSweeps / 4 ? 1 : 0.5, largestMove = 0;
            double tolerance = sweeps < MostSweeps / 2 ? 1e-9 : 1e-2 / Math.Sqrt(context.RowCount);
            for (int j = 0; j < slopes.Length; j++)
            {
                double slope = slopes[j].Median(fitter.ComputeResiduals(coefficients), fitter.Selector, fitter.RootWeights);
                Spans.AddMultiple(coefficients, stepShare * slope, directions[j]);
                largestMove = Math.Max(largestMove, Math.Abs(slope) * slopes[j].TypicalRun);
            }

            double rounding = 1e-15 * Spans.Length(coefficients);
            hasSettled = slopes.Length <= 1 || largestMove <= (tolerance * ResidualScale.Mad(fitter)) + rounding;
        }

        coefficients[0] += fitter.Selector.Median(fitter.ComputeResiduals(coefficients));
        return context.Conclude(coefficients, ResidualScale.Reweighted) with
        {
            Status = hasSettled ? FitStatus.Converged : FitStatus.MaxIterations,
            Details = new FitDetails { Iterations = sweeps },
        };
    }

    private PairedSlopes Pair(FitContext context, double[] direction)
    {
        context.Workers.Cancellation.ThrowIfCancellationRequested();
        LinearFitter fitter = context.Fitter;
        ResidualKernel.Compute(fitter.Rows, 0, Array.ConvertAll(direction, value => -value), [], fitter.Residuals);
        return new PairedSlopes(fitter.Residuals, SortsBeforePairing, fitter.Selector, fitter.RootWeights);
    }

    /// <summary>For each predictor, the coefficients of its part that is orthogonal to the earlier ones.</summary>
    private static double[][] Directions(FitContext context)
    {
        // A sentinel would swamp the other rows of every column orthogonalised against its own.
        LinearFitter fitter = context.Fitter;
        int[] continuous = context.Working.ContinuousColumns();
        fitter.RootWeights.Fill(1);
        foreach (int row in Enumerable.Range(1, context.Size - 1).SelectMany(j => Positions.Beyond(fitter.Rows[j], 1e6)))
        {
            fitter.RootWeights[row] = 0;
        }

        fitter.Factorize(isStable: true);
        var directions = new double[context.Size - 1][];
        for (int j = 1; j < context.Size; j++)
        {
            // A 0/1 column stays as it is: orthogonalised, its equal pairs would differ slightly and give wild slopes.
            double[] direction = directions[j - 1] = new double[context.Size];
            if (continuous.Contains(j))
            {
                fitter.Factor.Regress(j, direction.AsSpan(0, j));
                Spans.Map(direction, new Affine(-1), direction);
            }

            (direction[0], direction[j]) = (0, 1);
        }

        return directions;
    }
}
