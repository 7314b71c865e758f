using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Rows whose predictors are remote enough, together, to steer a fit.</summary>
/// <param name="View">What showed them.</param>
/// <param name="Positions">Ascending.</param>
/// <param name="Weight">What they tell about a slope, over what all the other rows do.</param>
/// <param name="IsIsolated">Whether a wide gap parts them from the rest, whom they far outweigh.</param>
internal sealed record FarGroup(RemotenessView View, int[] Positions, double Weight, bool IsIsolated)
{
    // A lighter group moves a slope by less than a third of its disagreement; one four times heavier than the rest sets it.
    private const double LeastWeight = 0.5, IsolatingWeight = 4;

    // Ratios of neighbouring distances: wider than a long tail leaves by chance, and wide enough to be worth a second look.
    private const double IsolatingGap = 3, NotableGap = 1.5;

    /// <summary>
    /// All the far rows, and those beyond the widest gap among them: a cluster may lie beyond a harmless long tail.
    /// </summary>
    public static void Collect(RemotenessView view, Matrix rows, List<FarGroup> groups)
    {
        if (view(rows) is not { } distances || Spans.CountWithin(distances, Remoteness.Far) == distances.Length)
        {
            return;
        }

        double[] far = RadixSort.Sorted(RowSets.Take(distances, Numerics.Positions.Beyond(distances, Remoteness.Far)));
        (double gap, double edge) = (far[0] / Remoteness.Far, Remoteness.Far);
        Add(edge, gap);
        for (int k = 1; k < far.Length; k++)
        {
            (gap, edge) = far[k] / far[k - 1] > gap ? (far[k] / far[k - 1], far[k - 1]) : (gap, edge);
        }

        if (edge > Remoteness.Far && gap > NotableGap)
        {
            Add(edge, gap);
        }

        void Add(double bound, double gapBelow)
        {
            int[] positions = Numerics.Positions.Beyond(distances, bound);
            ReadOnlySpan<double> beyond = far.AsSpan(far.Length - positions.Length);
            double weight = Spans.Dot(beyond, beyond) / (distances.Length - positions.Length);
            if (weight < LeastWeight || 2 * positions.Length > distances.Length)
            {
                return;
            }

            var group = new FarGroup(view, positions, weight, weight >= IsolatingWeight && gapBelow >= IsolatingGap);
            int twin = groups.FindIndex(other => other.Positions.AsSpan().SequenceEqual(positions));
            if (twin < 0)
            {
                groups.Add(group);
            }
            else if (group.IsIsolated)
            {
                groups[twin] = group;
            }
        }
    }
}
