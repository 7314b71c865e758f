namespace Steadfit.Scatter;

/// <summary>
/// What a raw scatter, already consistent, is multiplied by so that 2.5% of clean normal rows lie beyond the cut-off. The search
/// picks the rows that happen to lie flattest, so the others look far away. The <c>fit-distances</c> study in bench/ fits the
/// coefficients, on the same terms.
/// </summary>
internal sealed class SmallSampleFactor(params double[] coefficients)
{
    public static SmallSampleFactor Determinant { get; } = new(1.5, 0, 0, -0.8, 0, 0, 1);

    public static SmallSampleFactor Volume { get; } = new(1.5, 0, 0, -0.8, 0, 0, 1);

    public double At(int rowCount, int columnCount, int coverage)
    {
        if (coverage == rowCount)
        {
            return 1;
        }

        double narrowness = 1 / Math.Sqrt(columnCount), depth = Math.Log(Math.Max((double)rowCount / columnCount, 2));
        double trimming = Math.Log(2.0 * (rowCount - coverage) / (rowCount - columnCount));
        ReadOnlySpan<double> terms = [1, narrowness, narrowness * narrowness, depth, depth * narrowness, 1 / depth, trimming];
        return Math.Exp(Math.Exp(Numerics.Spans.Dot(terms, coefficients)));
    }
}
