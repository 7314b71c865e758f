namespace Steadfit.Diagnostics;

/// <summary>
/// Makes remedies that run. Each either adds to the model or moves to a method that the warning in hand cannot send back, so
/// advice cannot go in a circle. Where the method would refuse the change, the default method takes over.
/// </summary>
internal static class Advice
{
    // With fewer, the next fit would only warn of too few rows.
    private const int FewestRowsPerCoefficient = 3;

    /// <summary>Null if that is the method already.</summary>
    public static Remedy? WithMethod(RegressionFit fit, Estimator estimator) =>
        fit.Method == estimator.Name ? null : Remedy.Repeat(fit)?.WithMethod(estimator);

    /// <summary>The spread was found in what the bends leave, and without them it would cover for them.</summary>
    public static Remedy? WithSpread(RegressionFit fit, string terms, List<Bend> bends)
    {
        Remedy? remedy = Keeping(fit, fit.Estimator is Estimator { SpreadPsi: not null })?.WithSpread(terms);
        return bends.Count > 0 && HasRowsFor(fit, bends) ? remedy?.WithFormula(Rewrite(fit, response: null, bends)) : remedy;
    }

    /// <summary>Null where the user's own kind of covariance would refuse clusters.</summary>
    public static Remedy? WithCluster(RegressionFit fit, string column) =>
        fit.Options.Covariance is null or CovarianceKind.Auto or CovarianceKind.Robust or CovarianceKind.Bootstrap
            ? Keeping(fit, CovarianceRules.Offers(fit.Traits, fit.Options.Covariance == CovarianceKind.Bootstrap
                ? CovarianceKind.Bootstrap
                : CovarianceKind.Cluster))?.WithCluster(column)
            : null;

    public static Remedy? WithCovariance(RegressionFit fit, CovarianceKind kind) =>
        Keeping(fit, CovarianceRules.Offers(fit.Traits, kind))?.WithCovariance(kind);

    public static Remedy? WithResponse(RegressionFit fit, string response, List<Bend> bends) =>
        Remedy.Repeat(fit)?.WithFormula(Rewrite(fit, response, bends));

    public static Remedy? Reshape(RegressionFit fit, List<Bend> bends)
    {
        if (!HasRowsFor(fit, bends))
        {
            return null;
        }

        bool takesAnyTerms = fit.Traits.Intervals == Intervals.ByEquations || fit.Coverage is not null;
        return Keeping(fit, takesAnyTerms)?.WithFormula(Rewrite(fit, response: null, bends));
    }

    public static Remedy? ForTies(RegressionFit fit)
    {
        Remedy? remedy = fit.Traits.IsLeastSquares ? Remedy.Repeat(fit) : WithMethod(fit, new LeastSquares());
        return fit.RequestedCovariance is CovarianceKind.Cluster or CovarianceKind.Serial or CovarianceKind.Bootstrap
            ? remedy
            : remedy?.WithCovariance(CovarianceKind.Robust);
    }

    /// <summary>For MM from S: the start that outliers capture less easily, if the data allows it.</summary>
    public static Remedy? WithTrimmedStart(RegressionFit fit) =>
        fit is { Estimator: MMEstimator { Start: SEstimator } mm, Data: { IsWeighted: false, Absorbed: [] } }
            ? Remedy.Repeat(fit)!.WithOption(mm with { Start = new LeastTrimmedSquares() }, "--start", "lts")
            : null;

    private static bool HasRowsFor(RegressionFit fit, List<Bend> bends) => fit.Working.ResidualDegrees + fit.Working.Size
        >= FewestRowsPerCoefficient * (fit.Working.Size + bends.Sum(bend => bend.Levels ?? bend.Shape.Functions().Length));

    private static string Rewrite(RegressionFit fit, string? response, List<Bend> bends) =>
        fit.Layout.Formula.With(response, text => bends.Find(bend => bend.Covariate.Variable!.Text == text) switch
        {
            null => text,
            { IsAbsorbed: true } => null,
            var bend => bend.Shape.Text,
        }) + (bends.Find(bend => bend.IsAbsorbed) is { } absorbed ? $" | {absorbed.Covariate.Text}" : "");

    private static Remedy? Keeping(RegressionFit fit, bool isAble) =>
        isAble ? Remedy.Repeat(fit) : Remedy.Repeat(fit)?.WithMethod(Estimator.Default);
}
