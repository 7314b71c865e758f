using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Steadfit.Scatter;

/// <summary>A centre and a scatter matrix, in the order of <see cref="ScatterFit.Columns"/>. Immutable.</summary>
public sealed class ScatterEstimate
{
    internal ScatterEstimate(double[] location, double[][] scatter, double[] squaredDistances, ImmutableArray<int> subset)
    {
        Location = ImmutableCollectionsMarshal.AsImmutableArray(location);
        Scatter = [.. scatter.Select(ImmutableCollectionsMarshal.AsImmutableArray)];
        SquaredDistances = ImmutableCollectionsMarshal.AsImmutableArray(squaredDistances);
        Subset = subset;
    }

    /// <summary>One value for each column.</summary>
    public ImmutableArray<double> Location { get; }

    /// <summary>Symmetric, row by row. An entry too large for a double is the largest double.</summary>
    public ImmutableArray<ImmutableArray<double>> Scatter { get; }

    /// <summary>Each row's squared Mahalanobis distance, in the order of <see cref="ScatterFit.Rows"/>. At most 1e305.</summary>
    public ImmutableArray<double> SquaredDistances { get; }

    /// <summary>The source rows, from 0, that the estimate rests on. Ascending.</summary>
    public ImmutableArray<int> Subset { get; }
}
