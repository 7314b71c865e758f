namespace Steadfit;

/// <summary>A factor, fitted to simulations of clean normal data, that tends to 1 as the rows grow.</summary>
internal sealed class SmallSampleCorrection(params double[] coefficients)
{
    public static SmallSampleCorrection None { get; } = new();

    /// <summary>The factor's logarithm is linear in these. They stop growing where the simulations stop.</summary>
    public static double[] Terms(int rowCount, int size)
    {
        double crowding = Math.Min((double)size / (rowCount - size), 2.0 / 3);
        double scarcity = 1 / Math.Sqrt(Math.Max(rowCount - size, 4));
        return [Math.Sqrt(crowding), crowding, crowding * crowding, scarcity, scarcity * scarcity, crowding * scarcity];
    }

    public double At(int rowCount, int size) =>
        Math.Exp(Terms(rowCount, size).Zip(coefficients, (term, weight) => term * weight).Sum());
}
