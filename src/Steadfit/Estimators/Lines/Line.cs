using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit;

/// <summary>What the lines from pairs of rows share: the points, and the way from a slope to a solution.</summary>
internal static class Line
{
    // As a share of its terms, an intercept this small is their rounding.
    private const double InterceptRounding = 1e-14;

    /// <summary>Each passes through the median of y - bx, so its residuals have nearly the law of L1's.</summary>
    public static MethodTraits Traits(string label, string manner, Resistance resistance, Intervals intervals) => new()
    {
        Label = label,
        Manner = _ => manner,
        Resistance = resistance,
        Preference = Preference.Last,
        Intervals = intervals,
        ResidualLaw = _ => ResidualLaw.WithTruncatedScale(Calibrations.L1),
    };

    /// <summary>In working units, but not centred, which would round them and so break ties among the slopes.</summary>
    /// <exception cref="SteadfitException">The model is not a straight line with an intercept.</exception>
    public static SortedPoints PointsOf(FitContext context, string method)
    {
        (RegressionData data, WorkingData working) = (context.Data, context.Working);
        if (!working.HasIntercept)
        {
            throw new SteadfitException($"The method {method} needs an intercept. Take '- 1' or '0 +' out of the formula.");
        }

        if (working.Size != 2)
        {
            throw new SteadfitException(
                $"The method {method} fits a straight line, so it needs just one predictor that varies, " + (working.Size < 2
                    ? "and this model has none. Name one, as in 'y ~ x'."
                    : $"and this model has {NumberText.Count(working.Size - 1)}: " +
                        $"{Names.List([.. working.Kept.Skip(1).Select(j => data.CoefficientNames[j])])}. " +
                        "Name one, as in 'y ~ x', or use mm for several."));
        }

        return new SortedPoints(
            Scaled(data.GetColumn(working.Kept[1]).AsSpan(), working[1]), Scaled(data.Response.AsSpan(), working.Response));

        static double[] Scaled(ReadOnlySpan<double> values, Standardization column)
        {
            var scaled = new double[values.Length];
            Spans.Map(values, new Affine(1 / column.Unit), scaled);
            return scaled;
        }
    }

    /// <summary>The line of this slope through the median of y - bx.</summary>
    public static Solution Through(FitContext context, double slope)
    {
        WorkingData working = context.Working;
        double height = Height(context.Solver, slope);
        bool meetsOrigin = Tidy(working, slope, height - HeightAtOrigin(working, slope)) == 0;
        double[] line = [meetsOrigin ? HeightAtOrigin(working, slope) : height, slope];
        Solution solution = context.Conclude([.. line], ResidualScale.Reweighted);
        if (solution.Scale > 0)
        {
            return solution with { Coefficients = line };
        }

        // An exact fit comes back refitted to the rows on it, but the slope must stay the selected one.
        double rounding = Rounding.SuspiciousSize(working, line);
        double[] residuals = [.. context.Solver.ComputeResiduals(line)];
        return new Solution(line, Array.ConvertAll(residuals, residual => Math.Abs(residual) <= rounding ? 0 : residual), 0);
    }

    /// <summary>med(y - bx) about the working centre. The solver is left holding those differences.</summary>
    public static double Height(IWeightedSolver solver, double slope) =>
        solver.Selector.Median(solver.ComputeResiduals([0, slope]));

    /// <summary>The same for the line through the user's origin. A height less this is the intercept there.</summary>
    public static double HeightAtOrigin(WorkingData working, double slope) =>
        Math.FusedMultiplyAdd(slope, working[1].Center / working[1].Unit, -working.Response.Center / working.Response.Unit);

    /// <summary>Tied decimals give intercepts that should be 0, which matters to whether an interval holds 0.</summary>
    public static double Tidy(WorkingData working, double slope, double intercept) =>
        Math.Abs(intercept) < InterceptRounding * (1 + working.Response.Offset + (Math.Abs(slope) * working[1].Offset))
            ? 0
            : intercept;
}
