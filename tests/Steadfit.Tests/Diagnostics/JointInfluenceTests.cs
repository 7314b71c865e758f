using Steadfit.Diagnostics;

namespace Steadfit.Tests.Diagnostics;

public sealed class JointInfluenceTests
{
    // Tables 2.15 to 2.17 of "Low Breakdown Regression Procedures"; the last three of Table 2.16 are recomputed with m = 2.
    [Theory]
    [InlineData("example-2-3", new[] { 9 }, new[] { 0.2626, 0.480, 8.619, 0.703, 2.190 })]
    [InlineData("example-2-3", new[] { 8, 9 }, new[] { 33.835, 0.011, 8949.25, 14.509, 0.2746 })]
    [InlineData("stackloss", new[] { 20, 3, 3 }, new[] { 1.160, 0.207, 83.211, 2.475, 0.033 })]
    public void The_published_values_are_reproduced(string name, int[] rows, double[] expected) =>
        Near.Equal(expected, JointInfluence.Compute(Sample.Load(name), rows).Measures.Select(measure => measure.Raw), 5e-4);

    [Fact]
    public void The_yardsticks_are_those_of_table_2_17()
    {
        JointInfluence set = JointInfluence.Compute(Sample.Load("stackloss"), [3, 20]);
        Near.Equal(
            [1, 0.44, 1.80, 0.87, 0.43],
            set.Measures.Select(measure => measure.Cutoff.Lower ?? measure.Cutoff.Upper!.Value),
            5e-3);
        Assert.All(set.Measures, measure => Assert.True(measure.IsFlagged));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 1e10)]
    public void Each_measure_equals_a_refit_without_the_rows(int seed, double error)
    {
        double[] weights = [.. Enumerable.Range(0, 30).Select(i => seed == 2 ? 1.0 + i : 1)];
        RegressionData data = new Sample(30, seed + 1, seed) { Options = new() { Weights = weights } }
            .Spoil(2, (sample, row) => sample.Y[row] += error).Data;
        var full = new Refit(data);
        foreach (JointInfluence set in new KClustering().Run(data).Subsets.Add(JointInfluence.Compute(data, [0, 1, 17])))
        {
            int[] rows = [.. set.Rows];
            var rest = new Refit(data, rows);
            double dffits = Math.Sqrt(full.X.ColumnCount * full.Variance * rest.Cook(full) / (rows.Length * rest.Variance));
            Near.Equal(
                [rest.Cook(full), rest.AndrewsPregibon(full), rest.WelschQ2(rows), dffits, rest.CovRatio(full)],
                set.Measures.Select(measure => measure.Raw),
                1e-8);
            Near.Equal(rest.Coefficients, set.CoefficientsWithout.Select(value => value!.Value), 1e-8);
            Near.Equal(Math.Sqrt(rest.Variance), set.ScaleWithout, 1e-8);
        }
    }

    [Fact]
    public void Deleting_a_whole_level_gives_nulls_and_a_note()
    {
        JointInfluence set = JointInfluence.Compute(new Sample(20, 1, 4).WithFactor(row => row < 3 ? "a" : "b"), [0, 1, 2]);
        Assert.Equal([null, 0, null, null, null], set.Measures.Select(measure => measure.Value));
        Assert.Equal("leverage_one", Assert.Single(set.Notes).Code);
    }

    [Theory]
    [InlineData(new int[0], "Choose from 1 to 3 rows")]
    [InlineData(new[] { 1, 2, 3, 4 }, "Choose from 1 to 3 rows")]
    [InlineData(new[] { 0 }, "Row 1 is not in the fit")]
    [InlineData(new[] { 6 }, "Row 7 is not in the data. Choose among rows 2-6")]
    public void A_set_that_cannot_be_deleted_is_refused(int[] rows, string words)
    {
        RegressionData data = new Sample(6, 1, 5).Spoil(1, (sample, row) => sample.Y[row] = double.NaN).Data;
        Assert.Contains(
            words, Assert.Throws<SteadfitException>(() => JointInfluence.Compute(data, rows)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("example-2-3", new[] { 9, 10 })]
    [InlineData("wood", new[] { 4, 6, 8, 19 })]
    [InlineData("hbk", new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })]
    public void Clustering_ranks_the_masked_set_high(string name, int[] rows) =>
        Assert.Contains(
            new KClustering().Run(Sample.Load(name)).Subsets.Take(3), set => Sample.FromOne(set.Rows).SequenceEqual(rows));

    [Fact]
    public void Clustering_large_data_finds_a_planted_set_and_says_what_it_restricted()
    {
        KClusteringResult result = new KClustering { MaxRows = 60 }.Run(
            new Sample(20_000, 3, 6).Spoil(6, (sample, row) => sample.X[row][0] += 60).Data);
        Assert.Contains(result.Subsets, set => set.Rows.SequenceEqual(Enumerable.Range(0, 6)) && set.Cook.IsFlagged);
        Assert.Equal((60, "restricted"), (result.RowsSearched, Assert.Single(result.Notes).Code));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_growing_core_gives_the_clusters_of_the_definition(int k)
    {
        const int Points = 14, MaxSize = 8;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            double[] place = [.. Enumerable.Range(0, Points).Select(_ => random.NextDouble())];
            (int A, int B)[] edges = [.. Enumerable.Range(0, Points).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b)))
                .OrderBy(edge => Math.Abs(place[edge.a] - place[edge.b]) + (0.1 * random.NextDouble()))];
            IEnumerable<int[]> expected = Enumerable.Range(1, edges.Length).SelectMany(count => Components(edges[..count], k));
            Assert.Equal(
                expected.Where(cluster => cluster.Length <= MaxSize)
                    .Select(cluster => string.Join(',', cluster)).Distinct().Order(),
                new CoreGraph(Points, k)
                    .Clusters(edges, MaxSize, CancellationToken.None).Select(cluster => string.Join(',', cluster)).Order());
        }
    }

    private static IEnumerable<int[]> Components((int A, int B)[] edges, int k)
    {
        ILookup<int, int> links =
            edges.Concat(edges.Select(edge => (A: edge.B, B: edge.A))).ToLookup(edge => edge.A, edge => edge.B);
        if (links.FirstOrDefault(point => point.Count() < k) is { } weak)
        {
            return Components([.. edges.Where(edge => edge.A != weak.Key && edge.B != weak.Key)], k);
        }

        return links.Select(point => links.Aggregate(
            new[] { point.Key }, (reached, _) => [.. reached.Union(reached.SelectMany(each => links[each])).Order()]));
    }
}
