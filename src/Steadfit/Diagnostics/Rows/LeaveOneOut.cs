using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// The pieces from which every single-row deletion measure follows. They come from closed forms, except for the few rows
/// that hold nearly all of the information about a coefficient or nearly all of the sum of squares: there the forms
/// cancel, so the fit is repeated without the row. There can be only about p such rows.
/// </summary>
internal sealed class LeaveOneOut
{
    private const double LeastShareLeft = 1e-4;

    private readonly Deletions fits;

    public LeaveOneOut(Deletions fits)
    {
        this.fits = fits;
        int count = fits.RowCount;
        Basis = new Matrix(count, fits.Size);
        (Hat, RootComplement) = (HugePages.Allocate(count), HugePages.Allocate(count));
        (Adjusted, RootSquaresLeft) = (HugePages.Allocate(count), HugePages.Allocate(count));
        ComputeBasis();
        ResidualKernel.Compute(fits.Rows, 0, fits.Full.Coefficients, fits.Rows[fits.Size], Adjusted);
        int[] dominant = RowSets.Where(count, position => !TryClosedForm(position));
        if (dominant.Length > 0)
        {
            Refit(fits.FactorWithout(dominant), dominant);
        }
    }

    /// <summary>X R⁻¹: orthonormal columns that span the predictors.</summary>
    public Matrix Basis { get; }

    public double[] Hat { get; }

    /// <summary>√(1 - h), which is 0 exactly for a row that alone fixes a coefficient.</summary>
    public double[] RootComplement { get; }

    /// <summary>r / √(1 - h); NaN where h is 1.</summary>
    public double[] Adjusted { get; }

    /// <summary>The root of the error sum of squares without the row.</summary>
    public double[] RootSquaresLeft { get; }

    public double Residual(int position) => RootComplement[position] == 0 ? 0 : Adjusted[position] * RootComplement[position];

    /// <summary>A row of <see cref="Basis"/> times a vector.</summary>
    public double Project(ReadOnlySpan<double> direction, int position)
    {
        double sum = 0;
        for (int k = 0; k < direction.Length; k++)
        {
            sum = double.MultiplyAddEstimate(direction[k], Basis[position, k], sum);
        }

        return sum;
    }

    /// <summary>
    /// The jackknifed residuals that another response would have, in O(np): for envelopes, whose responses are standard
    /// normal whatever the prior weights. NaN where undefined.
    /// </summary>
    public void Jackknife(ReadOnlySpan<double> response, Span<double> jackknifed)
    {
        var coordinates = new double[fits.Size];
        for (int k = 0; k < coordinates.Length; k++)
        {
            coordinates[k] = Spans.Dot(Basis[k], response);
        }

        ResidualKernel.Compute(Basis, 0, coordinates, response, jackknifed);
        double squares = Spans.Dot(jackknifed, jackknifed);
        int degrees = fits.Full.Degrees - 1;
        for (int i = 0; i < jackknifed.Length; i++)
        {
            // Below this the residual is all rounding.
            double adjusted = RootComplement[i] > 1e-10 && degrees > 0 ? jackknifed[i] / RootComplement[i] : double.NaN;
            jackknifed[i] = adjusted / Math.Sqrt((squares - (adjusted * adjusted)) / degrees);
        }
    }

    private static void Multiply(Matrix rows, int first, ReadOnlySpan<double> vector, Span<double> products)
    {
        var negated = new double[vector.Length];
        Spans.Map(vector, new Affine(-1), negated);
        ResidualKernel.Compute(rows, first, negated, [], products);
    }

    private void ComputeBasis()
    {
        var inverse = new double[Triangle.PackedLength(fits.Size)];
        var chunks = new RowChunks(fits.RowCount);
        fits.Full.Factor.Invert(fits.Size, inverse);
        fits.Workers.For(chunks.Count, (chunk, _) =>
        {
            (int start, int length) = chunks[chunk];
            LeverageKernel.Compute(fits.Rows, start, inverse, fits.Size, Hat.AsSpan(start, length));
            for (int k = 0; k < fits.Size; k++)
            {
                Multiply(fits.Rows, start, inverse.AsSpan(Triangle.PackedLength(k), k + 1), Basis[k].Slice(start, length));
            }
        });
    }

    private bool TryClosedForm(int position)
    {
        double rootSquares = fits.Full.RootSquares;
        RootComplement[position] = Math.Sqrt(1 - Hat[position]);
        Adjusted[position] = rootSquares == 0 ? 0 : Adjusted[position] / RootComplement[position];
        double share = rootSquares == 0 ? 0 : Adjusted[position] / rootSquares, left = 1 - (share * share);
        RootSquaresLeft[position] = rootSquares * Math.Sqrt(left);
        return (1 - Hat[position]) * left > LeastShareLeft && left > 0;
    }

    /// <summary>Halving the set gives each of its k rows a factor without that row for k log k additions.</summary>
    private void Refit(Triangle without, ReadOnlySpan<int> positions)
    {
        fits.Workers.Cancellation.ThrowIfCancellationRequested();
        if (positions.Length > 1)
        {
            int half = positions.Length / 2;
            Refit(without.With(fits.Rows, positions[half..]), positions[..half]);
            Refit(without.With(fits.Rows, positions[..half]), positions[half..]);
        }
        else if (fits.FitWithout(without, positions) is { } rest)
        {
            Correct(positions[0], rest);
        }
        else
        {
            int row = positions[0];
            (Hat[row], RootComplement[row], Adjusted[row], RootSquaresLeft[row]) = (1, 0, double.NaN, double.NaN);
        }
    }

    private void Correct(int position, PartialFit rest)
    {
        double[] whitened = rest.Factor.Whiten(fits.Predictors(position)), basisRow = new double[fits.Size];
        double distance = TriangleAlgebra.Normalize(whitened), root = 1 / double.Hypot(1, distance), rootHat = distance * root;
        (Hat[position], RootComplement[position], RootSquaresLeft[position]) = (rootHat * rootHat, root, rest.RootSquares);
        Adjusted[position] = fits.Full.RootSquares == 0 ? 0 : fits.Residual(position, rest) * root;

        // The row of the basis points the way in which deleting the row moves the fit.
        fits.Full.Factor.Multiply(rest.Factor.Solve(whitened), basisRow);
        TriangleAlgebra.Normalize(basisRow);
        for (int k = 0; k < basisRow.Length; k++)
        {
            Basis[position, k] = rootHat * basisRow[k];
        }
    }
}
