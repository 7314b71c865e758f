using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>One working column as a combination of a constant and others, and how far rows typically depart from that.</summary>
/// <param name="Column">The column explained.</param>
/// <param name="Coefficients">One for each working column, the ones included; 0 for those that play no part.</param>
/// <param name="Deviation">The standard deviation of the departures.</param>
internal sealed record Relation(int Column, double[] Coefficients, double Deviation);

/// <summary>
/// A location and scatter as a chain of relations, each of which uses only the columns explained before it. Unlike an inverse
/// factor, this can hold a singular scatter.
/// </summary>
internal sealed class Ellipsoid(IReadOnlyList<Relation> chain)
{
    /// <summary>The chain of a refiner's candidate, whose distances are divided by <paramref name="variance"/>.</summary>
    /// <param name="candidate">As <see cref="Shapes"/> lays it out.</param>
    /// <param name="columns">The working column behind each of the candidate's.</param>
    /// <param name="width">The number of working columns.</param>
    /// <param name="variance">The scatter's size.</param>
    public static List<Relation> Chain(ReadOnlySpan<double> candidate, int[] columns, int width, double variance)
    {
        List<Relation> chain = [];
        for (int k = 1; k < columns.Length; k++)
        {
            ReadOnlySpan<double> axis = candidate.Slice(Triangle.PackedLength(k), k + 1);
            var coefficients = new double[width];
            for (int j = 0; j < k; j++)
            {
                coefficients[columns[j]] = -axis[j] / axis[k];
            }

            chain.Add(new Relation(columns[k], coefficients, Math.Sqrt(variance) / Math.Abs(axis[k])));
        }

        return chain;
    }

    public double[] Location(Standardization[] units)
    {
        var center = new double[units.Length + 1];
        center[0] = 1;
        foreach (Relation relation in chain)
        {
            center[relation.Column] = Spans.Dot(relation.Coefficients, center);
        }

        return [.. units.Select((unit, j) => Saturate(unit.Center + (unit.Unit * center[j + 1])))];
    }

    public double[][] Scatter(Standardization[] units)
    {
        // Each column as a combination of the relations' independent departures.
        int count = units.Length;
        double[][] root = [.. units.Select(_ => new double[count])], scatter = [.. units.Select(_ => new double[count])];
        for (int k = 0; k < count; k++)
        {
            (int column, double[] coefficients, double deviation) = chain[k];
            for (int earlier = 0; earlier < k; earlier++)
            {
                Spans.AddMultiple(root[column - 1], coefficients[chain[earlier].Column], root[chain[earlier].Column - 1]);
            }

            root[column - 1][k] = deviation;
        }

        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                scatter[i][j] = scatter[j][i] = Saturate(Spans.Dot(root[i], root[j]) * units[i].Unit * units[j].Unit);
            }
        }

        return scatter;
    }

    // NaN arises only where infinities of both signs meet.
    private static double Saturate(double value) =>
        double.IsNaN(value) ? double.MaxValue : Math.Clamp(value, double.MinValue, double.MaxValue);
}
