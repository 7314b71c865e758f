using Steadfit.Scatter;

namespace Steadfit.Benchmarks;

/// <summary>One of our methods against its peers in R.</summary>
/// <param name="Name">Ours.</param>
/// <param name="Peers">Their names in peers.R; the fastest counts.</param>
/// <param name="Fit">Goes from plain arrays to what the peer also computes.</param>
/// <param name="MostRows">Larger cells are left out.</param>
internal sealed record Race(string Name, string[] Peers, Func<Sample, FitOptions, Race.Outcome> Fit, int MostRows = int.MaxValue)
{
    public static IReadOnlyList<Race> All { get; } =
    [
        // ltsReg also reweights, and lmrob.fit also finds the covariance.
        new("lts", ["ltsReg"], (sample, options) =>
        {
            RegressionFit fit = Whole(new Reweighted(), sample, options);
            return new(fit.Objective!.Value, found => Covered(sample, found, fit).Sum(r => r * r));
        }),
        new("mm", ["lmrob.fit"], (sample, options) => new(Whole(new MMEstimator(), sample, options).Scale, found => found[0])),
        new("mcd", ["covMcd"], (sample, options) => Volume(new MinimumCovarianceDeterminant(), sample, options)),
        new("lms", ["lqs"], (sample, options) =>
        {
            RegressionFit fit = Whole(new LeastMedianOfSquares(), sample, options);
            return new(fit.Objective!.Value, found => Math.Pow(Covered(sample, found, fit).Last(), 2));
        }, MostRows: 10_000),
        new("mve", ["cov.mve"], (sample, options) => Volume(new MinimumVolumeEllipsoid(), sample, options), MostRows: 10_000),

        // rlm centres its MAD at 0, so both fits are judged at our scale.
        new("huber", ["rlm"], (sample, options) =>
        {
            RegressionFit fit = WithResiduals(new MEstimator().Fit(sample.ToData(), options));
            return new(fit.Objective!.Value, found => Magnitudes(sample, found).Sum(r => PsiFunction.Huber().Rho(r / fit.Scale)));
        }),
        new("l1", ["br", "fn", "pfn"], (sample, options) => new(
            WithResiduals(new LeastAbsoluteDeviations().Fit(sample.ToData(), options)).Objective!.Value,
            found => Magnitudes(sample, found).Sum())),
    ];

    /// <summary>A fit with its standard errors, residuals and outliers.</summary>
    public static RegressionFit Whole(IEstimator estimator, Sample sample, FitOptions options)
    {
        RegressionFit fit = WithResiduals(estimator.Fit(sample.ToData(), options));
        _ = (fit.Coefficients, fit.Outliers);
        return fit;
    }

    /// <summary>quantreg's simplex method is far slower than its interior-point methods beyond 10,000 rows.</summary>
    public IEnumerable<string> PeersFor(Sample sample) => Peers.Where(peer => peer != "br" || sample.RowCount <= 10_000);

    private static RegressionFit WithResiduals(RegressionFit fit)
    {
        _ = fit.Residuals;
        return fit;
    }

    private static IEnumerable<double> Magnitudes(Sample sample, double[] coefficients) =>
        sample.Y.Select((y, row) => Math.Abs(y - sample.Predict(row, coefficients)));

    private static IEnumerable<double> Covered(Sample sample, double[] coefficients, RegressionFit ours) =>
        Magnitudes(sample, coefficients).Order().Take(ours.Coverage!.Value);

    private static Outcome Volume(ScatterEstimator estimator, Sample sample, FitOptions options)
    {
        ScatterFit fit = estimator.Fit(sample.ToData(), options);
        _ = fit.SquaredDistances;
        return new(Math.Exp(fit.Objective!.Value), found => Math.Exp(found[0]));
    }

    /// <summary>Our objective, and how to find the same of the peer's answer.</summary>
    internal sealed record Outcome(double Objective, Func<double[], double> PeerObjective);
}
