using System.Collections.Immutable;
using Steadfit.Numerics;
using static Steadfit.Text.NumberText;

namespace Steadfit.Diagnostics;

/// <summary>
/// Gray and Ling (1984): jointly influential rows have large entries between them in the hat matrix H* of [X y]. The
/// clusters of H*, -H* and |H*| are candidates, and each is scored by <see cref="JointInfluence"/>.
/// </summary>
public sealed record KClustering
{
    private const int LargestK = 3;

    /// <summary>The most rows in a set, and never more than (n - p)/2. The default is 20.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 2.</exception>
    public int MaxSize { get; init => field = Require.AtLeast(2, value, "The largest size of a set"); } = 20;

    /// <summary>
    /// The most rows to cluster. Of more, those with the largest diagonals of H* are kept, since these bound the other
    /// entries. The default is 200.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 2 to 2,000.</exception>
    public int MaxRows { get; init => field = (int)Require.Between(2, 2000, value, "The number of rows to cluster"); } = 200;

    /// <summary>Finds the candidate sets and scores them.</summary>
    /// <param name="data">The rows and the model.</param>
    /// <param name="options">The threads and progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SteadfitException">There are too few rows.</exception>
    public KClusteringResult Run(RegressionData data, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        var fits = new Deletions(data, options, cancellationToken);
        int maxSize = Math.Min(MaxSize, fits.Full.Degrees / 2);
        if (fits.Full.RootSquares == 0)
        {
            return new KClusteringResult(fits.Data, [], 0, maxSize, [.. fits.Notes()]);
        }

        fits.Options.Report("Clustering the rows");
        var rows = new LeaveOneOut(fits);
        int[] kept = MostRemote(fits, rows);
        List<int[]> candidates =
            FindCandidates([.. kept.Select(position => Coordinates(fits, rows, position))], maxSize, fits.Workers);
        ImmutableArray<JointInfluence> subsets = Score(fits, [.. candidates.Select(set => Array.ConvertAll(set, k => kept[k]))]);
        IEnumerable<FitWarning> restriction = kept.Length == fits.RowCount ? [] :
        [
            new FitWarning(
                "restricted",
                $"Only the {Count(kept.Length)} most remote of the {Count(fits.RowCount)} rows were clustered " +
                "(by the diagonal of the hat matrix of [X y]). Each set was scored against all the rows."),
        ];
        return new KClusteringResult(fits.Data, subsets, kept.Length, maxSize, [.. fits.Notes(), .. restriction]);
    }

    /// <summary>The row of an orthonormal basis of [X y], so that H* holds their inner products.</summary>
    private static double[] Coordinates(Deletions fits, LeaveOneOut rows, int position)
    {
        var coordinates = new double[fits.Size + 1];
        rows.Basis.CopyRow(position, coordinates.AsSpan(0, fits.Size));
        coordinates[^1] = ResidualShare(fits, rows, position);
        return coordinates;
    }

    private static double ResidualShare(Deletions fits, LeaveOneOut rows, int position) =>
        rows.Residual(position) / fits.Full.RootSquares;

    private static List<int[]> FindCandidates(double[][] points, int maxSize, Workers workers)
    {
        List<(int First, int Second, double Entry)> pairs = new(points.Length * points.Length / 2);
        for (int first = 0; first < points.Length; first++)
        {
            for (int second = first + 1; second < points.Length; second++)
            {
                pairs.Add((first, second, Spans.Dot(points[first], points[second])));
            }
        }

        // Each pair is alike in H* or in -H*, so the order by |H*| holds the other two.
        int[] order = RadixSort.Order([.. pairs.Select(pair => double.MinNumber(-Math.Abs(pair.Entry), 0))]);
        Func<double, double>[] similarities = [entry => entry, entry => -entry, Math.Abs];
        var found = new List<int[]>[similarities.Length];
        workers.For(found.Length, (index, _) =>
        {
            IEnumerable<(int, int)> edges =
                Array.FindAll(order, k => similarities[index](pairs[k].Entry) > 0).Select(k => (pairs[k].First, pairs[k].Second));
            found[index] = [.. Enumerable.Range(1, LargestK)
                .SelectMany(k => new CoreGraph(points.Length, k).Clusters(edges, maxSize, workers.Cancellation))];
        });
        return [.. found.SelectMany(sets => sets).DistinctBy(set => string.Join(',', set))];
    }

    /// <summary>One factor without any candidate's rows serves them all: each adds back the few rows that it keeps.</summary>
    private static ImmutableArray<JointInfluence> Score(Deletions fits, int[][] candidates)
    {
        int[] involved = [.. candidates.SelectMany(set => set).Distinct().Order()];
        Triangle without = fits.FactorWithout(involved);
        var scored = new JointInfluence[candidates.Length];
        fits.Options.Report("Scoring the clusters");
        fits.Workers.For(scored.Length, (index, _) =>
            scored[index] =
                new JointInfluence(fits, candidates[index], without.With(fits.Rows, [.. involved.Except(candidates[index])])));
        return [.. scored.OrderByDescending(set => set.Cook.Raw).ThenBy(set => set.Rows.Length)];
    }

    /// <summary>A row of leverage 1 is left out: it has no tie to any other.</summary>
    private int[] MostRemote(Deletions fits, LeaveOneOut rows)
    {
        if (fits.RowCount <= MaxRows)
        {
            return [.. Enumerable.Range(0, fits.RowCount)];
        }

        return [.. Enumerable.Range(0, fits.RowCount)
            .OrderByDescending(i => rows.RootComplement[i] == 0 ? 0 : rows.Hat[i] + Math.Pow(ResidualShare(fits, rows, i), 2))
            .Take(MaxRows)
            .Order()];
    }
}
