using System.Collections.Immutable;

namespace Steadfit.Diagnostics;

/// <summary>The sets that <see cref="KClustering"/> found. Immutable.</summary>
public sealed class KClusteringResult
{
    internal KClusteringResult(
        RegressionData data,
        ImmutableArray<JointInfluence> subsets,
        int rowsSearched,
        int maxSize,
        ImmutableArray<FitWarning> notes)
    {
        (Data, Subsets, RowsSearched, MaxSize, Notes) = (data, subsets, rowsSearched, maxSize, notes);
    }

    /// <summary>What was searched.</summary>
    public RegressionData Data { get; }

    /// <summary>Every candidate, the largest Cook's distance first and those without one last. They may overlap.</summary>
    public ImmutableArray<JointInfluence> Subsets { get; }

    /// <summary>How many rows were clustered.</summary>
    public int RowsSearched { get; }

    /// <summary>The most rows that a set was allowed.</summary>
    public int MaxSize { get; }

    /// <summary>What was restricted or left out.</summary>
    public ImmutableArray<FitWarning> Notes { get; }
}
