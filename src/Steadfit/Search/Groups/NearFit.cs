using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>What some rows would do to a <see cref="NearFit"/> if they joined it.</summary>
/// <param name="Change">Of the coefficients.</param>
/// <param name="Size">The root mean square change of the near rows' fitted values, in their scale.</param>
/// <param name="Conflict">Its square over what chance would give: an F ratio.</param>
/// <param name="Degrees">Those of that ratio's numerator.</param>
internal sealed record Pull(double[] Change, double Size, double Conflict, double Degrees);

/// <summary>
/// Least squares on the rows outside a group, less their own outliers. Groups are tested against this, and not against the
/// fit's own method, so that the test is cheap and its null law is known whatever the method.
/// </summary>
/// <param name="Rows">All the rows, the group's included.</param>
/// <param name="Fit">Of the near rows within three scales.</param>
/// <param name="Residuals">Of all the rows.</param>
/// <param name="Mask">1 for the rows that were fitted.</param>
internal sealed record NearFit(Matrix Rows, PartialFit Fit, double[] Residuals, double[] Mask)
{
    /// <summary>In scales: a smaller change of the fitted values does not matter, however sure it is.</summary>
    public const double LeastShift = 0.25;

    /// <summary>The rows beyond the coefficients that a near fit needs.</summary>
    public const int FewestDegrees = 3;

    // Reweighting has settled by then, but for a borderline row or two.
    private const int MostSteps = 8;

    public double Scale => Fit.Scale;

    public int Count => Fit.Degrees + Size;

    private int Size => Fit.Coefficients.Length;

    /// <summary>Reweighted from the fit under trial, or a rival that suits the rows better. Null if too few are left.</summary>
    public static NearFit? Without(int[] group, SampledFit trial, LinearFitter fitter, bool keepsRows = true)
    {
        int size = trial.Size, nearCount = fitter.RowCount - group.Length, kept = 0;
        if (nearCount < size + FewestDegrees)
        {
            return null;
        }

        double[] coefficients = [.. trial.Solution.Rivals.Select(rival => rival.Coefficients).Prepend(trial.Coefficients)
            .MinBy(start =>
            {
                fitter.ComputeResiduals(start);
                return Middle();
            })!];
        // A caller that wants only the fit gets no residuals or mask, which on large data are two columns for each group.
        double[] keptMask = keepsRows ? new double[fitter.RowCount] : [];
        Span<double> mask = keepsRows ? keptMask : fitter.RootWeights;
        double consistency = ResidualScale.MadToDeviation * (1 + (5.0 / (nearCount - size))), rootSquares = 0;
        fitter.ComputeResiduals(coefficients);
        for (int step = 0; step < MostSteps; step++)
        {
            double bound = SampledFit.Accepted * consistency * Middle();
            Spans.Map(fitter.Residuals, new Within(bound), mask);
            kept = (int)Spans.Dot(mask, mask);
            mask.CopyTo(fitter.RootWeights);
            fitter.Refit(coefficients);
            Spans.Multiply(fitter.ComputeResiduals(coefficients), mask, fitter.RootWeights);
            (double before, rootSquares) = (rootSquares, Spans.Length(fitter.RootWeights));
            if (Math.Abs(rootSquares - before) <= 1e-3 * rootSquares)
            {
                break;
            }
        }

        // Rows that fit exactly still have a scale to be judged by.
        rootSquares = Math.Max(rootSquares, Rounding.SuspiciousSize(trial.Working, coefficients) * Math.Sqrt(kept));
        var fit = new PartialFit(fitter.Factor.With(fitter.Rows, []), coefficients, rootSquares, kept - size);
        return kept > size ? new NearFit(fitter.Rows, fit, keepsRows ? [.. fitter.Residuals] : [], keptMask) : null;

        double Middle()
        {
            Array.ForEach(group, position => fitter.Residuals[position] = ResidualKernel.Largest);
            return fitter.Selector.SmallestMagnitude(fitter.Residuals, (nearCount + size + 1) / 2);
        }
    }

    /// <summary>The root mean square change of the near rows' fitted values at other coefficients, in their scale.</summary>
    public double ShiftTo(double[] coefficients) =>
        Fit.Factor.Distance(coefficients, Fit.Coefficients) / Scale / Math.Sqrt(Count);

    public Pull PullOf(int[] positions)
    {
        Triangle joined = Fit.Factor.With(Rows, positions);
        var change = new double[Size];
        joined.Regress(Size, change);
        double size = ShiftTo(change);
        Spans.AddMultiple(change, -1, Fit.Coefficients);
        (double expected, double degrees) = ChancePull(joined);
        return new Pull(change, size, size * size * Count / expected, degrees);
    }

    /// <summary>Whether rows that follow the model would pull so hard less often than this.</summary>
    public bool Contradicts(Pull pull, double significance) =>
        pull.Conflict > 1 && Distributions.FisherUpperTail(pull.Conflict, pull.Degrees, Fit.Degrees) < significance;

    /// <summary>
    /// If the group follows the model, its squared pull is Σμχ²₁ over the eigenvalues μ of its block of the hat matrix.
    /// Returns the mean, and Satterthwaite's degrees of freedom.
    /// </summary>
    private (double Mean, double Degrees) ChancePull(Triangle joined)
    {
        List<double[]> whitened = [];
        double trace = 0, squares = 0;
        for (int k = 0; k < Size; k++)
        {
            if (Fit.Factor.IsDependent(k))
            {
                continue;
            }

            double[] row = [.. Fit.Factor.Row(k)[..Size]];
            Array.Clear(row, 0, k);
            row = joined.Whiten(row);
            double diagonal = 1 - Spans.Dot(row, row);
            (trace, squares) = (trace + diagonal, squares + (diagonal * diagonal));
            foreach (double[] earlier in whitened)
            {
                squares += 2 * Math.Pow(Spans.Dot(row, earlier), 2);
            }

            whitened.Add(row);
        }

        return trace > 1e-9 ? (trace, trace * trace / squares) : (double.PositiveInfinity, 1);
    }
}
