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

    /// <summary>Shears, shifts and stretches a candidate at random, by up to a share of its spread, keeping its volume.</summary>
    public static void Perturb(Span<double> candidate, int size, double spread, double share, ref RandomStream random)
    {
        Span<double> center = candidate[^size..];
        double stretched = 1;
        for (int k = 1; k < size; k++)
        {
            Span<double> axis = candidate.Slice(Triangle.PackedLength(k), k + 1);
            axis[0] += spread * share * ((2 * random.NextUniform()) - 1);
            for (int j = 1; j < k; j++)
            {
                double shear = share * ((2 * random.NextUniform()) - 1);
                Spans.AddMultiple(axis[..(j + 1)], shear, candidate.Slice(Triangle.PackedLength(j), j + 1));
            }

            double stretch = k < size - 1 ? Math.Exp(share * (random.NextUniform() - 0.5)) : 1 / stretched;
            stretched *= stretch;
            Spans.Map(axis, new Affine(stretch), axis);
            center[k] = -Spans.Dot(axis[..k], center[..k]) / axis[k];
        }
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
