namespace Steadfit.Numerics;

/// <summary>
/// Minimises the largest absolute residual by the exchange method (Stiefel, 1959): the dual simplex method in the
/// coefficients and the band's half width. Multipliers are kept positive by tiny random amounts, so ties cannot make it cycle.
/// </summary>
internal sealed class ChebyshevSolver(LinearFitter fitter)
{
    /// <summary>A row that exceeds the band by this share of it is inside.</summary>
    public const double Slack = 1e-12;

    private readonly Basis basis = new(fitter.Size + 1);
    private readonly double[] point = Padded(fitter.Size + 1), multipliers = Padded(fitter.Size + 1);
    private readonly double[] constraint = Padded(fitter.Size + 1), shares = Padded(fitter.Size + 1);

    /// <summary>
    /// Moves the coefficients to an optimum. False if rounding kept it from proving that in time, or as soon as the band is
    /// known to be no narrower than <paramref name="halfWidthToBeat"/>.
    /// </summary>
    public bool Solve(Span<double> coefficients, double halfWidthToBeat = double.PositiveInfinity)
    {
        int size = fitter.Size;
        var random = new RandomStream(0, 0);
        Start(coefficients);
        bool isOptimal = false;
        for (int step = 0; step < 1000 + (200 * size) && point[size] < halfWidthToBeat; step++)
        {
            Span<double> residuals = fitter.ComputeResiduals(point.AsSpan(0, size));
            double largest = Spans.LargestMagnitude(fitter.PaddedResiduals), excess = largest - point[size];
            int row = Positions.OfMagnitude(fitter.PaddedResiduals, largest);
            int member = (2 * row) + (residuals[row] < 0 ? 1 : 0);
            double rounding = 4e-16 * Spans.LargestMagnitude(point);
            isOptimal = excess <= (Slack * largest) + rounding || basis.Members.Contains(member);
            if (isOptimal || !Enter(member, excess, ref random))
            {
                break;
            }
        }

        point.AsSpan(0, size).CopyTo(coefficients);
        return isOptimal;
    }

    private static double[] Padded(int length) => new double[Simd.Pad(length)];

    /// <summary>The band starts with width 0, held by the constraint that a width is not negative.</summary>
    private void Start(ReadOnlySpan<double> coefficients)
    {
        basis.Reset();
        coefficients.CopyTo(point);
        Array.Clear(multipliers);
        (point[fitter.Size], multipliers[fitter.Size]) = (0, 1);
        basis.Exchange(fitter.Size, int.MinValue, multipliers);
    }

    private bool Enter(int member, double excess, ref RandomStream random)
    {
        for (int j = 0; j < fitter.Size; j++)
        {
            constraint[j] = (1 - (2 * (member % 2))) * fitter.Rows[member / 2, j];
        }

        constraint[fitter.Size] = 1;
        basis.Express(constraint, shares);
        int slot = basis.BestEmptySlot(shares);
        double entering = 0;
        if (slot < 0 && (slot = Leaving(out entering)) < 0)
        {
            return false;
        }

        Spans.AddMultiple(multipliers, -entering, shares);
        multipliers[slot] = entering > 0 ? entering : Slack * (1 + random.NextUniform());
        basis.Exchange(slot, member, shares);
        Spans.AddMultiple(point, excess, basis.Padded(slot));
        return true;
    }

    private int Leaving(out double ratio)
    {
        int leaving = -1;
        ratio = double.PositiveInfinity;
        for (int slot = 0; slot < basis.Size; slot++)
        {
            if (shares[slot] > 0 && multipliers[slot] < ratio * shares[slot] && basis.Members[slot] != Basis.NoMember &&
                IsSafePivot(slot))
            {
                (leaving, ratio) = (slot, multipliers[slot] / shares[slot]);
            }
        }

        return leaving;
    }

    // A sentinel's direction is tiny, and so is every other row's share in it.
    private bool IsSafePivot(int slot) => shares[slot] > 1e-9 || shares[slot] > 1e-9 * Spans.LargestMagnitude(basis[slot]);
}
