using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Finds what the spread of a fit's residuals follows, the strongest first, allowing for each before the next.</summary>
internal sealed class SpreadTrends(CheckedRows sample, BulkFit fit, Likelihood likelihood)
{
    // Half for the fitted value, and half over the predictors.
    private const double Significance = 0.016;

    // What the bulk alone must show, where the outliers are significant and continue its trend.
    private const double Suggestive = 0.2;

    // In log-likelihood. Chance gives this once in 200.
    private const double LeastNarrowGain = 4;

    // The standard deviation of the logarithm of the rows' scales. Less costs under a tenth of the precision, and hardly adds
    // an outlier.
    private const double LeastVariation = 0.14;

    // The variance of the logarithm of a scale that is estimated from m rows, times m.
    private const double NoiseOfScale = 0.6;

    // The fitted value moves as the fit does, so a predictor that is nearly as good makes the steadier model.
    private const double FittedHandicap = 0.9;

    private const int MostTerms = 3, MostTried = 3;

    public List<SpreadShape> Found { get; } = [];

    /// <summary>Each row's scale under <see cref="Found"/>, as a multiple of the fit's.</summary>
    public double[] Spreads { get; private set; } = Array.ConvertAll(fit.Standardized, _ => 1.0);

    /// <summary>That whose first fit is this one, with its bends mended.</summary>
    private Likelihood Own => field ??= new Likelihood(fit);

    public SpreadTrends Search(Covariate fitted)
    {
        List<SpreadTest> open = [.. sample.Covariates.Append(fitted).Select(covariate => new SpreadTest(sample, covariate))];
        while (Found.Count < MostTerms && Best(open) is { } shape)
        {
            open.RemoveAll(test => ReferenceEquals(test.Covariate, shape.Covariate));
            Found.Add(shape);
            Spreads = With(shape);
        }

        return this;
    }

    /// <summary>Less what the noise of so many levels would give.</summary>
    private static double Variation(SpreadShape shape, double[] sizes)
    {
        double[] logs = Mapped.Of(shape.Spreads, new Logarithm()), counted = Mapped.Of(sizes, new IsFinite());
        double count = Spans.Dot(counted, counted), noise = NoiseOfScale * ((shape.Covariate.Levels?.Length ?? 2) - 1) / count;
        Spans.Map(logs, new Affine(1, -Spans.Dot(logs, counted) / count), logs);
        Spans.Multiply(logs, counted, logs);
        return Math.Sqrt((Spans.Dot(logs, logs) / count) - noise);
    }

    /// <summary>
    /// Whether most of the rows beyond the bulk are within it at their own scale. They must lie among sound rows: a group at the
    /// far end of the covariate would excuse itself.
    /// </summary>
    private static bool TakesInOutliers(SpreadShape shape, double[] standardized)
    {
        double[] values = shape.Covariate.Values, bulk = shape.Covariate.SortedInBulk(standardized);
        int[] far = Positions.Beyond(standardized, BulkFit.Reach);
        return far.Length < 2 * far.Count(
            i => Math.Abs(standardized[i]) <= BulkFit.Reach * shape.Spreads[i] && values[i] >= bulk[0] && values[i] <= bulk[^1]);
    }

    private SpreadShape? Best(List<SpreadTest> open)
    {
        sample.Workers.Cancellation.ThrowIfCancellationRequested();
        double[] standardized = Mapped.Of(fit.Standardized, Spreads, new Quotient());
        double[] sizes = SpreadTest.SizesInBulk(standardized), withOutliers = SpreadTest.Sizes(standardized);
        bool hasOutliers = Spans.CountWithin(standardized, BulkFit.Reach) < standardized.Length;
        var suspects =
            from test in open
            let significance = Significance / 2 / (test.Covariate.IsFitted ? 1 : sample.Covariates.Count)
            let p = test.PValue(sizes)
            let withThem = hasOutliers && test.PValue(withOutliers) < significance
            where p < significance || withThem
            orderby p
            select SpreadShape.OfBulk(test.Covariate, standardized)
                .Where(shape => p < significance || (p < Suggestive && TakesInOutliers(shape, standardized)))
                .Concat(withThem && Found.Count == 0 ? ThroughOutliers(test.Covariate) : []);
        SpreadShape[] shapes =
            [.. suspects.Take(MostTried).SelectMany(each => each).Where(shape => Variation(shape, sizes) >= LeastVariation)];
        double before = shapes.Length < 2 ? 0 : likelihood.Gain(fit, Spreads);
        return shapes.MaxBy(
            shape => (likelihood.Gain(fit, With(shape)) - before) * (shape.Covariate.IsFitted ? FittedHandicap : 1));
    }

    /// <summary>
    /// A very wide spread makes outliers of all the rows at its end. It is told from a group of wrong rows there by the other
    /// end: only a true spread describes that better too.
    /// </summary>
    private IEnumerable<SpreadShape> ThroughOutliers(Covariate covariate) =>
        from shape in SpreadShape.OfAll(covariate, fit.Standardized)
        let precisions = Mapped.Of(shape.Spreads, new Reciprocal())
        where fit.Reweighted(precisions, sample.Workers) is { } weighted
            && Own.TotalGainOfNarrowHalf(weighted, precisions) >= LeastNarrowGain
        select shape;

    private double[] With(SpreadShape shape) => Mapped.Of(Spreads, shape.Spreads, new Product());
}
