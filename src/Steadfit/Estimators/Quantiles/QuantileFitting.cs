using Steadfit.Numerics;

namespace Steadfit;

/// <summary>The work behind median and quantile regression.</summary>
internal static class QuantileFitting
{
    // A response of a few values, such as a rating, puts most rows on the fit without being exact.
    private const double ExactShareOfCoarse = 0.9;

    // In working units. A predictor with such a value gets a slope that leaves nothing of its ordinary values.
    private const double LeastSentinel = 1e100;

    /// <summary>The objective is the sum of the check function.</summary>
    public static Solution Solve(FitContext context, double quantile, bool mayBeExact = true)
    {
        WorkingData working = context.Working;
        var coefficients = new double[context.Size];
        bool isOptimal = Minimise(context, quantile, coefficients);
        double rounding = Rounding.OnFitSize(working, coefficients);
        double step = StepOfCoarse(context.Data.Response.AsSpan()) / working.Response.Unit;

        // The fit passes through a row for each parameter in any case, so an exact fit takes a majority of the others.
        int others = context.RowCount - working.ParameterCount;
        int needed = working.ParameterCount + (int)((step > 0 ? ExactShareOfCoarse : 0.5) * others) + 1;
        Solution solution = context.Conclude(
            coefficients, fitted => ResidualScale.ReweightedOffFit(fitted, rounding), mayBeExact ? needed : context.RowCount);
        var errors = new QuantileErrors(working, solution.Residuals, quantile, rounding, step);
        return (solution.Scale == 0
            ? ExactFit.WithInference(solution)
            : solution with { Equations = new QuantileEquations(errors, solution.Scale) }) with
        {
            Objective = errors.Loss() * working.ScaleUnit * working.RootWeightUnit,
            Status = isOptimal ? FitStatus.Converged : FitStatus.MaxIterations,
            Weights = null,
            ErrorConsistency = null,
        };
    }

    /// <summary>
    /// Equal sentinels would cancel in the solver, and leave rounding far larger than any residual. So their column is given to
    /// it in units of its largest value, unless the response has sentinels too, which an ordinary slope may reach.
    /// </summary>
    private static bool Minimise(FitContext context, double quantile, double[] coefficients)
    {
        WorkingData working = context.Working;
        int size = coefficients.Length;
        int[] remote =
            working.Response.Largest > LeastSentinel ? [] : RowSets.Where(size, j => working[j].Largest > LeastSentinel);
        if (remote.Length == 0 && working.RootWeights is null)
        {
            return new L1Solver(context.Fitter, quantile).Solve(coefficients);
        }

        Matrix rows = working.RootWeights is { } roots
            ? TimesRootWeights(working, roots)
            : working.Rows.TakeColumns([.. Enumerable.Range(0, size + 1)]);
        Array.ForEach(remote, j => Spans.Map(rows[j], new Affine(1 / working[j].Largest), rows[j]));
        bool isOptimal = new L1Solver(rows, context.Workers, quantile).Solve(coefficients);
        Array.ForEach(remote, j => coefficients[j] /= working[j].Largest);
        return isOptimal;
    }

    /// <summary>The median gap between the different values, if they are at most the root of their number; otherwise 0.</summary>
    private static double StepOfCoarse(ReadOnlySpan<double> values)
    {
        HashSet<double> seen = [];
        foreach (double value in values)
        {
            if (seen.Add(value) && seen.Count > Math.Sqrt(values.Length))
            {
                return 0;
            }
        }

        double[] sorted = [.. seen.Order()];
        return sorted.Zip(sorted[1..], (low, high) => high - low).Order().ElementAtOrDefault((sorted.Length - 2) / 2);
    }

    /// <summary>The working rows carry the root of each weight, and this objective needs the whole of it.</summary>
    private static Matrix TimesRootWeights(WorkingData working, double[] roots)
    {
        var rows = new Matrix(working.RowCount, working.Size + 1);
        for (int j = 0; j < rows.ColumnCount; j++)
        {
            Spans.Multiply(working.Rows[j], roots, rows[j]);
        }

        return rows;
    }
}
