using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A measure that has a column for each coefficient.</summary>
internal static class TermColumns
{
    public static Func<int, double> Undefined { get; } = _ => double.NaN;

    /// <summary>
    /// The columns of the coefficients from <paramref name="first"/> on. <paramref name="compute"/> takes a working column
    /// and a worker's number; a redundant coefficient has no working column, and no values.
    /// </summary>
    public static ImmutableArray<DiagnosticColumn> Tabulate(
        RegressionData data, Workers workers, int first, string acronym, Cutoff cutoff, Func<int, int, Func<int, double>> compute)
    {
        int[] kept = data.GetWorking(workers).Kept;
        var columns = new DiagnosticColumn[data.CoefficientNames.Length - first];
        workers.For(columns.Length, (index, worker) =>
        {
            string term = data.CoefficientNames[first + index];
            int column = Array.BinarySearch(kept, first + index);
            Func<int, double> values = column < 0 ? Undefined : compute(column, worker);
            columns[index] =
                new DiagnosticColumn(data, acronym.ToLowerInvariant(), $"{acronym} of {term}", values, cutoff) { Term = term };
        });
        return [.. columns];
    }
}
