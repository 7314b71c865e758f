using System.Collections.Immutable;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Diagnostics;

/// <summary>A group that captures a regression captures the MCD too, so distances are from the rows kept.</summary>
internal static class MajorityDistances
{
    // In standard deviations: small enough to be squared and summed.
    private const double Farthest = 1e100;

    /// <summary>The squared distance of every row of the fit, from a scatter estimate of its majority.</summary>
    public static double[] Of(RegressionFit fit, ScatterFit scatter)
    {
        if (fit.Solution.SetAside is not { } aside)
        {
            return ImmutableCollectionsMarshal.AsArray(scatter.SquaredDistances)!;
        }

        ImmutableArray<DesignColumn> all = ScatterData.From(fit.Data).Columns;
        DesignColumn[] columns = [.. scatter.Columns.Select(name => all.First(column => column.Name == name))];
        ScatterEstimate estimate = scatter.Reweighted;
        double[] units = [.. estimate.Scatter.Select((row, j) => row[j] > 0 ? Math.Sqrt(row[j]) : 1)];
        Matrix<double> inverse = Matrix<double>.Build
            .Dense(units.Length, units.Length, (j, k) => estimate.Scatter[j][k] / units[j] / units[k]).PseudoInverse();
        double[] distances = aside.Extend(scatter.SquaredDistances.AsSpan());
        foreach (int i in aside.Positions)
        {
            Vector<double> offset = Vector<double>.Build.Dense(
                units.Length, j => Math.Clamp((columns[j].Values[i] - estimate.Location[j]) / units[j], -Farthest, Farthest));
            distances[i] = offset * inverse * offset;
        }

        return distances;
    }
}
