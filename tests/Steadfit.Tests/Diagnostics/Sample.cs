using MathNet.Numerics.Distributions;

namespace Steadfit.Tests.Diagnostics;

/// <summary>Seeded rows of y = 1 + Σx + noise, which a test may then spoil.</summary>
internal sealed class Sample
{
    private readonly Random random;

    public Sample(int rowCount, int predictorCount, int seed, Func<double, double>? shape = null)
    {
        random = new Random(seed);
        X = [.. Enumerable.Range(0, rowCount).Select(_ =>
            Enumerable.Range(0, predictorCount).Select(_ => shape is null ? Noise() : shape(Noise())).ToArray())];
        Y = [.. X.Select(row => 1 + row.Sum() + Noise())];
    }

    public double[][] X { get; }

    public double[] Y { get; }

    public ArrayOptions Options { get; init; } = new();

    public RegressionData Data => RegressionData.From(X, Y, Options);

    public static RegressionData Load(string name, string? formula = null) => RegressionData.From(DataSets.Load(name), formula);

    public static int[] FromOne(IEnumerable<int> rows) => [.. rows.Select(row => row + 1)];

    public double Noise() => Normal.Sample(random, 0, 1);

    /// <summary>Changes the first rows.</summary>
    public Sample Spoil(int count, Action<Sample, int> change)
    {
        for (int row = 0; row < count; row++)
        {
            change(this, row);
        }

        return this;
    }

    /// <summary>The same rows with a factor g whose levels have no effect.</summary>
    public RegressionData WithFactor(Func<int, string> level)
    {
        IEnumerable<Column> predictors = X[0].Select((_, j) => new NumberColumn($"x{j + 1}", X.Select(row => row[j])));
        var table = new Table([.. predictors, new TextColumn("g", Y.Select((_, row) => level(row))), new NumberColumn("y", Y)]);
        return RegressionData.From(table, "y ~ .");
    }
}
