using Steadfit.Diagnostics;
using Steadfit.Scatter;

namespace Steadfit.Plots;

/// <summary>The figures that show how remote each row's predictors are.</summary>
internal static class LeverageCharts
{
    private const double Far = double.PositiveInfinity;
    private static readonly Stroke Cutoff = Stroke.Cutoff with { Name = "Cut-offs" };

    /// <summary>Ritschard and Antille (1992), who keep the residual's sign.</summary>
    public static Chart LeverageResidual(PlottedFit plotted)
    {
        (Distance classical, Distance robust) = Distances(plotted);
        PlottedFit.RequireScale(plotted.Fit);
        string only = plotted.Fit == plotted.LeastSquares ? " distance only" : "";
        return new Chart(
            "Rows outside the horizontal band are far from the fit; rows right of the upright line have unusual predictors. " +
            "Rows that are both do most harm, and the classical panel often hides them.",
            [
                Describe(plotted.LeastSquares, classical, "Classical: least squares"),
                Describe(plotted.Fit, robust, $"Robust{only}: {PlottedFit.NameInSentence(plotted.Fit)} fit"),
            ]);

        Panel Describe(RegressionFit fit, Distance distance, string title)
        {
            double c = plotted.Cutoff, d = distance.Cutoff;
            Measure residual = plotted.Standardized(fit) with { Includes = [-1.3 * c, 1.3 * c] };
            return new Panel(distance.Measure with { Includes = [0, 1.6 * d] }, residual)
            {
                Title = title,
                Guides = [.. ReferenceLines.Band(c, Cutoff), new Guide.Vertical(d, Cutoff)],
                Regions =
                [
                    new("bad leverage", d, Far, c, Far), new("vertical outliers", -Far, d, c, Far),
                    new("good leverage", d, Far, -c, c), new("regular", -Far, d, -c, c),
                    new("bad leverage", d, Far, -Far, -c), new("vertical outliers", -Far, d, -Far, -c),
                ],
                Urgency = plotted.AlsoNaming(robust.IsFlaggedAt),
            };
        }
    }

    /// <summary>Rousseeuw and Van Driessen (1999).</summary>
    public static Chart DistanceDistance(PlottedFit plotted)
    {
        (Distance classical, Distance robust) = Distances(plotted);

        // The classical distance also counts factors, and starts from 0 in a model without an intercept.
        bool areAlike = plotted.Data.HasIntercept && classical.Cutoff == robust.Cutoff;
        return new Chart(
            "Rows above the horizontal line have unusual predictors. Those that are also left of the upright line " +
            "hide each other from the classical distance.",
            [
                new Panel(classical.Measure, robust.Measure)
                {
                    Guides =
                    [
                        Guide.Horizontal(robust.Cutoff, Cutoff),
                        new Guide.Vertical(classical.Cutoff, Cutoff),
                        .. areAlike ? [Guide.Identity(Stroke.Reference with { Name = "Equal distances" })] : Array.Empty<Guide>(),
                    ],
                    Urgency = i => robust.At(i) / robust.Cutoff,
                },
            ]);
    }

    private static (Distance Classical, Distance Robust) Distances(PlottedFit plotted) =>
        ScatterEstimator.Obstacle(plotted.Data) is { } obstacle
            ? throw new SteadfitException(obstacle)
            : (new Distance(plotted.Classical.Mahalanobis2, "Mahalanobis distance"),
                new Distance(plotted.Diagnostics.Robust.McdDistance2, "Robust (MCD) distance"));
}

/// <summary>The root of a squared distance, and of its cut-off.</summary>
internal sealed class Distance(DiagnosticColumn squared, string name)
{
    public double Cutoff { get; } = Math.Sqrt(squared.Cutoff.Upper ?? double.NaN);

    public Measure Measure => new(name, At) { Includes = [0, 1.1 * Cutoff], Yardstick = Cutoff };

    public double At(int position) => Math.Sqrt(squared.At(position));

    public bool IsFlaggedAt(int position) => squared.IsFlaggedAt(position);
}
