namespace Steadfit.Studies;

/// <summary>Fits the calibrated methods to one data set, running each search only once.</summary>
internal static class CleanFits
{
    private static readonly string[] WithoutSearch = ["ols", "l1", "huber", "bisquare", "bi-huber", "bi-bisquare"];

    public static IEnumerable<(string Method, RegressionFit Fit)> Of(RegressionData data)
    {
        RegressionFit mm = Fit(new MMEstimator()), lts = Fit(new LeastTrimmedSquares());
        return
        [
            ("mm", mm),
            ("s", mm.Details.Initial!),
            ("tau", Fit(new TauEstimator())),
            ("lts", lts),
            ("lts reweighted", Fit(new Reweighted { Initial = new Finished(lts) })),
            ("hbreg", Fit(new Hbreg { Resistant = new Finished(lts) })),
            .. WithoutSearch.Select(method => (method, Fit(Estimator.FromName(method)))),
        ];

        RegressionFit Fit(Estimator estimator) => estimator.Fit(data, Simulation.OneThread);
    }

    private sealed class Finished(RegressionFit fit) : IEstimator
    {
        public string Name => fit.Method;

        public RegressionFit Fit(
            RegressionData data, FitOptions? options = null, CancellationToken cancellationToken = default) => fit;
    }
}
