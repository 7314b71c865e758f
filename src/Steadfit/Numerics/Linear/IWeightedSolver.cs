namespace Steadfit.Numerics;

/// <summary>
/// The two halves of every iterative regression: residuals, and a weighted least-squares refit. A solver may fit parameters of
/// its own besides the coefficients that its caller sees, so the columns do not give the degrees of freedom.
/// It owns its buffers, and serves one caller at a time.
/// </summary>
internal interface IWeightedSolver
{
    /// <summary>The columns whose coefficients the caller sees, and then the response.</summary>
    Matrix Rows { get; }

    Workers Workers { get; }

    Selector Selector { get; }

    int RowCount { get; }

    /// <summary>The number of coefficients that the caller sees.</summary>
    int Size { get; }

    /// <summary>All that is fitted, seen or not: each costs a degree of freedom.</summary>
    int ParameterCount { get; }

    /// <summary>The rows that the unseen parameters fit exactly, whatever their values.</summary>
    int LoneRowCount { get; }

    Span<double> Residuals { get; }

    /// <summary>The residuals without those rows, in any order.</summary>
    ReadOnlySpan<double> FreeResiduals { get; }

    /// <summary>The residuals and some zeros, for sums to which a zero adds nothing.</summary>
    Span<double> PaddedResiduals { get; }

    /// <summary>The square root of each row's weight in the next refit.</summary>
    Span<double> RootWeights { get; }

    /// <summary>R with R'R = X'WX, as of the last refit.</summary>
    Triangle Factor { get; }

    Span<double> ComputeResiduals(ReadOnlySpan<double> coefficients);

    /// <summary>Weighted least squares, by QR if <paramref name="isStable"/>. Returns the rank of the weighted rows.</summary>
    int Refit(Span<double> coefficients, bool isStable = false);

    /// <summary>
    /// The same fit, found as a correction to the <paramref name="coefficients"/> that gave <see cref="Residuals"/>. Repeated,
    /// it refines away the rounding of the Gram matrix, so an iteration can converge to full precision.
    /// </summary>
    int Correct(Span<double> coefficients, double share = 1);

    /// <summary>Only fills <see cref="Factor"/>, and returns its rank.</summary>
    int Factorize(bool isStable = false);

    /// <summary>x'(X'WX)⁻¹x for each row, from <see cref="Factor"/>.</summary>
    void ComputeLeverages(Matrix leverages, int column = 0);
}

internal static class WeightedSolvers
{
    /// <summary>On all the threads, since most of the time goes in first touching the new array.</summary>
    public static double[] CopyResiduals(this IWeightedSolver solver)
    {
        double[] copy = HugePages.Allocate(solver.RowCount);
        int parts = solver.Workers.Count;
        solver.Workers.For(parts, (part, _) =>
        {
            var rows = new Range((int)((long)part * copy.Length / parts), (int)((part + 1L) * copy.Length / parts));
            solver.Residuals[rows].CopyTo(copy.AsSpan(rows));
        });
        return copy;
    }
}
