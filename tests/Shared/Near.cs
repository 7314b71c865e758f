namespace Steadfit.TestSupport;

internal static class Near
{
    /// <summary>Equal within the tolerance, as a share of the expected value or, below 1, absolutely.</summary>
    public static void Equal(double expected, double? actual, double tolerance = 1e-10) =>
        Assert.True(
            expected == actual || Math.Abs(expected - (actual ?? double.NaN)) <= tolerance * Math.Max(1, Math.Abs(expected)),
            FormattableString.Invariant($"Expected {expected}, got {actual}."));

    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), pair => Equal(pair.First, pair.Second, tolerance));
    }
}
