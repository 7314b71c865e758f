namespace Steadfit.Scatter;

/// <summary>
/// What a raw scatter, already consistent, is multiplied by so that 2.5% of clean normal rows lie beyond the cut-off. The search
/// picks the rows that happen to lie flattest, so the others look far away. The <c>fit-distances</c> study in bench/ compiles
/// this file and prints its coefficients.
/// </summary>
internal sealed class SmallSampleFactor(params double[] coefficients)
{
    public static SmallSampleFactor Determinant { get; } = new(0.947, 4.773, -4.161, -1.133, 0.476, 0.002, 0.995);

    public static SmallSampleFactor Volume { get; } = new(0.105, 4.902, -3.218, -0.734, 0.032, 0.435, 0.467);

    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>The logarithm of the factor's logarithm is linear in these, so the factor falls to 1 as the rows grow.</summary>
    public static double[] Terms(int rowCount, int columnCount, int coverage)
    {
        double narrowness = 1 / Math.Sqrt(columnCount), depth = Math.Log(Math.Max((double)rowCount / columnCount, 2));
        double trimming = Math.Log(2.0 * (rowCount - coverage) / (rowCount - columnCount));
        return [1, narrowness, narrowness * narrowness, depth, depth * narrowness, 1 / depth, trimming];
    }

    public double At(int rowCount, int columnCount, int coverage) => coverage == rowCount
        ? 1
        : Math.Exp(Math.Exp(Terms(rowCount, columnCount, coverage).Zip(coefficients, (term, weight) => term * weight).Sum()));
}
