using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>A measure that has a column for each coefficient.</summary>
internal static class TermColumns
{
    /// <summary>
    /// The columns of the coefficients from <paramref name="first"/> on. <paramref name="compute"/> takes a working column
    /// and a worker's number; a redundant coefficient has no working column, and no values.
    /// </summary>
    public static ImmutableArray<DiagnosticColumn> Tabulate(
        RegressionData data, Workers workers, int first, string acronym, Cutoff cutoff, Func<int, int, double[]> compute)
    {
        int[] kept = data.GetWorking(workers).Kept;
        var columns = new DiagnosticColumn[data.CoefficientNames.Length - first];
        workers.For(columns.Length, (index, worker) =>
        {
            string term = data.CoefficientNames[first + index];
            int column = Array.BinarySearch(kept, first + index);
            double[] values = column < 0 ? Undefined(data.RowCount) : compute(column, worker);
            columns[index] =
                new DiagnosticColumn(data, acronym.ToLowerInvariant(), $"{acronym} of {term}", values, cutoff) { Term = term };
        });
        return [.. columns];
    }

    public static double[] Undefined(int rowCount)
    {
        var values = new double[rowCount];
        Array.Fill(values, double.NaN);
        return values;
    }
}
