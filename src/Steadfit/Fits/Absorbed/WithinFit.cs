using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>A fit with absorbed factors as an ordinary one, of partialled data: the effects are held where they are.</summary>
internal static class WithinFit
{
    public static RegressionFit Of(RegressionFit fit)
    {
        Matrix rows = fit.Working.Rows;
        return Of(fit, fit.Data, [.. Enumerable.Range(0, rows.RowCount)], fit.Solution, (i, j) => rows[i, j]);
    }

    /// <summary>The same for some rows, however they were partialled.</summary>
    /// <param name="fit">Gives the method and the options.</param>
    /// <param name="data">The fit's, or a part of that. What follows is in its working units.</param>
    /// <param name="positions">Ascending.</param>
    /// <param name="solution">The coefficients, the scale and every row's residual.</param>
    /// <param name="valueAt">For a position and a working column after the intercept's.</param>
    /// <exception cref="SteadfitException">There are too few rows.</exception>
    public static RegressionFit Of(
        RegressionFit fit, RegressionData data, int[] positions, Solution solution, Func<int, int, double> valueAt)
    {
        Workers workers = fit.Options.CreateWorkers(CancellationToken.None);
        WorkingData working = data.GetWorking(workers);
        Absorption absorption = working.Absorption!;
        var within = new RegressionData(
            data.Formula,
            data.ResponseName,
            [.. positions.Select(i => InUserUnits(i, working.Size, ResponseAt(i)))],
            [.. data.Predictors.Select((column, j) => Array.BinarySearch(working.Kept, j + 1) is >= 0 and int kept
                ? column with { Values = positions.Select(i => InUserUnits(i, kept, valueAt(i, kept))).ToImmutableArray() }
                : column with { Values = new double[positions.Length].ToImmutableArray() })],
            hasIntercept: true,
            data.SourceRows(positions),
            data.DroppedRows,
            data.IsWeighted ? [.. positions.Select(i => Math.Pow(absorption.PriorRoot(i) * working.RootWeightUnit, 2))] : null);
        WorkingData other = within.GetWorking(workers);
        double unit = working.ScaleUnit / other.ScaleUnit;
        double[] residuals = Array.ConvertAll(positions, i => solution.JudgedResiduals[i] * unit);
        var restated = new Solution(other.ToWorking(working, solution.Coefficients), residuals, solution.Scale * unit);
        return new RegressionFit(fit.Method, fit.Traits, within, other, fit.Options, restated);

        double ResponseAt(int i) => solution.JudgedResiduals[i] + (solution.Coefficients[0] * absorption.PriorRoot(i))
            + Enumerable.Range(1, working.Size - 1).Sum(j => Saturate(solution.Coefficients[j] * valueAt(i, j)));

        double InUserUnits(int i, int column, double value) =>
            Saturate(working[column].Center + (value / absorption.PriorRoot(i) * working[column].Unit));

        static double Saturate(double value) => Math.Clamp(value, -ResidualKernel.Largest, ResidualKernel.Largest);
    }
}
