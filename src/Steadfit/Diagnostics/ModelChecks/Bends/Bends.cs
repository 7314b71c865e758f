using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A covariate with which the residuals bend.</summary>
/// <param name="Covariate">A predictor, or the fitted value.</param>
/// <param name="Shape">The plainest that mends it.</param>
/// <param name="Size">As <see cref="BendTest.Size"/>.</param>
internal sealed record Bend(Covariate Covariate, BendShape Shape, double Size)
{
    /// <summary>Set if the covariate's numbers only name groups: how many.</summary>
    public int? Levels { get; init; }

    /// <summary>Whether those groups go after the formula's bar.</summary>
    public bool IsAbsorbed { get; init; }
}

/// <summary>Finds the bends of a fit, the strongest first, mending each before it looks for the next.</summary>
internal static class Bends
{
    // Over all the covariates.
    private const double Significance = 0.01;

    // In scales. A smaller bend adds under 3% to the residuals' spread.
    private const double LeastSize = 0.25;

    // A plainer shape is preferred if it gains this share of what the most flexible one does.
    private const double PlainEnough = 0.8;

    private const int MostBends = 4;

    // A swing that persists longer than this allows for is part of the relation, for all that the data can tell.
    private const double LargestDependence = 10;

    public static (List<Bend> Found, BulkFit Mended) Find(CheckedRows sample, BulkFit fit, Likelihood likelihood)
    {
        List<Bend> found = [];
        List<Covariate> open = [.. sample.Covariates.Where(covariate => covariate.Levels is null)];
        double significance = Significance / (open.Count + 1);
        List<int> columns = [.. Enumerable.Range(0, fit.Size)];
        while (found.Count < MostBends && Strongest(sample, fit, open, significance) is var (covariate, shapes, test))
        {
            open.Remove(covariate);
            int? own = covariate.OnlyColumn is { } column ? columns.IndexOf(column) : null;
            if (Mend(sample, fit, likelihood, shapes, own) is var (shape, mended) && Holds(sample, test, mended, significance))
            {
                (fit, _) = (mended, shape.Replaces && columns.Remove(covariate.OnlyColumn!.Value));
                found.Add(new Bend(covariate, shape, test.Size));
            }
        }

        if (found.Count == 0 && LongTails.Find(sample, fit) is var (logged, straightened))
        {
            return ([logged], straightened);
        }

        // What no one predictor explains: a response on the wrong scale, or an interaction.
        if (found.Count == 0 && sample.Covariates.Count > 1
            && Strongest(sample, fit, [sample.FittedOf(fit, isOwnResponse: false)], significance) is var (fitted, ways, overall)
            && Mend(sample, fit, likelihood, ways, null) is var (way, bent) && Holds(sample, overall, bent, significance))
        {
            return ([new Bend(fitted, way, overall.Size)], bent);
        }

        return (found, fit);
    }

    private static (Covariate, List<BendShape>, BendTest)? Strongest(
        CheckedRows sample, BulkFit fit, List<Covariate> open, double significance)
    {
        (Covariate, List<BendShape>, BendTest Test)? strongest = null;
        foreach (Covariate covariate in open)
        {
            sample.Workers.Cancellation.ThrowIfCancellationRequested();
            if (BendShape.For(covariate, fit) is [.., BendShape flexible] shapes
                && BendTest.Of(sample, fit, flexible.Functions()) is { Size: >= LeastSize } test
                && test.PValue() < significance && !(test.Size <= strongest?.Test.Size))
            {
                strongest = (covariate, shapes, test);
            }
        }

        return strongest;
    }

    private static (BendShape, BulkFit)? Mend(
        CheckedRows sample, BulkFit fit, Likelihood likelihood, List<BendShape> shapes, int? own)
    {
        double before = likelihood.Gain(fit);
        (BendShape Shape, BulkFit Fit, double Gain)[] tried =
        [
            .. from shape in shapes
               let rows = sample.Extend(fit, shape.Functions(), shape.Replaces ? own : null)
               let mended = BulkFit.From(rows, fit.RootWeights, sample.Workers)
               where mended is not null
               select (shape, mended, likelihood.Gain(mended) - before),
        ];
        double best = tried.Select(each => each.Gain).DefaultIfEmpty().Max();
        return best > 0 && Array.Find(tried, each => each.Gain >= PlainEnough * best) is var (chosen, refit, _)
            ? (chosen, refit)
            : null;
    }

    /// <summary>A series wanders by chance, and its rows are then fewer than they seem.</summary>
    private static bool Holds(CheckedRows sample, BendTest test, BulkFit mended, double significance)
    {
        double[] left = Mapped.Of(mended.Standardized, BulkFit.OnlyBulk);
        return test.PValue(Math.Min(LargestDependence, sample.Neighbours.Dependence(test.Shape, left))) < significance;
    }
}
