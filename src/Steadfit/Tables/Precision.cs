namespace Steadfit;

/// <summary>The type in which numbers were stored before they became doubles. Later members are coarser.</summary>
internal enum Precision
{
    Double,
    Single,
    Half,
}

internal static class Precisions
{
    /// <summary>The priority of an overload for floats. C# would otherwise prefer it for <c>[1, 2, 3]</c>, and round.</summary>
    public const int BelowDoubles = -1;

    public static double[] Widen(ReadOnlySpan<float> values)
    {
        double[] wide = GC.AllocateUninitializedArray<double>(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            wide[i] = values[i];
        }

        return wide;
    }

    /// <summary>
    /// The share of a value by which storing it, and a step or two of arithmetic before, may have moved it: twice the type's
    /// unit roundoff. It is 0 for doubles, whose rounding is allowed for everywhere, and for whole numbers that fit exactly.
    /// </summary>
    public static double RoundingOf(this Precision precision, ReadOnlySpan<double> values)
    {
        if (precision == Precision.Double)
        {
            return 0;
        }

        double largestExact = precision == Precision.Single ? 1 << 24 : 1 << 11;
        foreach (double value in values)
        {
            if (Math.Abs(value) > largestExact || !double.IsInteger(value))
            {
                return 2 / largestExact;
            }
        }

        return 0;
    }
}
