using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// The layout of a candidate ellipsoid: a packed inverse factor as <see cref="EllipsoidFitter"/> takes it, and then the centre.
/// The factor has no term for the column of ones and has determinant 1, so a distance is a squared length in the data's units,
/// and the criteria are simple functions of the covered rows' distances.
/// </summary>
internal static class Shapes
{
    // A direction in which the rows do not vary gets this root sum of squares, so that rows off their plane are far away.
    private const double Thinnest = 1e-10;

    public static int Length(int size) => Triangle.PackedLength(size) + size;

    /// <summary>Fits the marked rows, and returns the geometric mean of their centred sums of squares along the axes.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Fit(EllipsoidFitter fitter, Span<double> candidate)
    {
        fitter.Refit(candidate);
        Triangle factor = fitter.Factor;
        int size = factor.Size, packed = Triangle.PackedLength(size);
        double logarithms = 0;
        for (int k = 1; k < size; k++)
        {
            Span<double> axis = candidate.Slice(Triangle.PackedLength(k), k + 1);
            if (factor.IsDependent(k))
            {
                factor.Regress(k, axis[..k]);
                axis[k] = -1;
                Spans.Map(axis, new Affine(1 / Thinnest), axis);
            }

            logarithms -= Math.Log(Math.Abs(axis[k]));
            candidate[packed + k] = factor[0, k] / factor[0, 0];
        }

        double length = Math.Exp(logarithms / (size - 1));
        Spans.Map(candidate[..packed], new Affine(length), candidate[..packed]);
        (candidate[0], candidate[packed]) = (0, 1);
        return length * length;
    }

    /// <summary>Each row's coordinates along the axes of a packed inverse factor, up to sign.</summary>
    public static void Whiten(Matrix rows, ReadOnlySpan<double> shape, Matrix whitened)
    {
        for (int k = 0; k < rows.ColumnCount; k++)
        {
            ResidualKernel.Compute(rows, 0, shape.Slice(Triangle.PackedLength(k), k + 1), [], whitened[k]);
        }
    }

    /// <summary>The squared distance of one candidate's centre under another's shape.</summary>
    [MethodImpl(Simd.Hot)]
    public static double DistanceOfCenter(ReadOnlySpan<double> shape, ReadOnlySpan<double> other, int size)
    {
        ReadOnlySpan<double> center = other[^size..];
        double sum = 0;
        for (int k = 1, next = 1; k < size; k++)
        {
            double coordinate = 0;
            for (int j = 0; j <= k; j++)
            {
                coordinate += shape[next++] * center[j];
            }

            sum += coordinate * coordinate;
        }

        return sum;
    }
}
