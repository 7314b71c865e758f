using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>The normal equations of a correction, for each lane's own weights and residuals.</summary>
internal sealed class LaneGram(LaneRows rows)
{
    /// <summary>The cross products of one pass over the rows: as many as keep their sums in registers.</summary>
    public const int TileWidth = 8;

    // Of its column's sum of squares. A smaller pivot is mostly the rounding of floats, and its coefficient stays as it is.
    private const float LeastPivotShare = 2e-5f;

    // Row j has the products with columns j and later, then that with the residuals, and room for a tile to overshoot.
    private readonly int stride = rows.Size + 1 + TileWidth;
    private readonly LaneBuffer products = new(rows.Size * (rows.Size + 1 + TileWidth)), diagonal = new(rows.Size);
    private float[]? medianRoom;

    /// <summary>Returns a mask of the lanes in which no row of some dense column has a weight.</summary>
    /// <param name="weights">One for each row.</param>
    /// <param name="residuals">The same.</param>
    /// <param name="step">Receives the correction.</param>
    /// <param name="image">Receives the same in the metric of the weighted fitted values.</param>
    [MethodImpl(Simd.Hot)]
    public Vector<int> Solve(Span<Floats> weights, Span<Floats> residuals, Span<Floats> step, Span<Floats> image)
    {
        int size = rows.Size;
        ref Floats gram = ref products.Vectors[0];
        Span<Floats> pivots = diagonal.Vectors;
        for (int j = 0; j < size; j++)
        {
            ref Floats row = ref Unsafe.Add(ref gram, j * stride);
            for (int first = j; first < size; first += TileWidth)
            {
                Tile(j, first, ref weights[0], ref residuals[0], ref row);
            }

            pivots[j] = Unsafe.Add(ref row, j);
            if (j < rows.SparseCount && rows.Supports[j].Length > 0 && Vector.EqualsAny(pivots[j], Floats.Zero))
            {
                Reclaim(j, residuals, ref row, ref pivots[j]);
            }
        }

        Vector<int> failed = Factor(ref gram, pivots);
        for (int k = size - 1; k >= 0; k--)
        {
            ref Floats row = ref Unsafe.Add(ref gram, k * stride);
            Floats sum = image[k] = Unsafe.Add(ref row, size);
            for (int j = size - 1; j > k; j--)
            {
                sum = Vector.MultiplyAddEstimate(-Unsafe.Add(ref row, j), step[j], sum);
            }

            step[k] = sum * pivots[k];
        }

        return failed;
    }

    /// <summary>
    /// As <see cref="FreeDirections"/> does: in a lane that gives no row of a level a weight, its equation becomes a move to the
    /// median of those rows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Reclaim(int column, Span<Floats> residuals, ref Floats row, ref Floats square)
    {
        int[] support = rows.Supports[column];
        Span<float> moves = (medianRoom ??= new float[rows.RowCount]).AsSpan(0, support.Length);
        for (int lane = 0; lane < Floats.Count; lane++)
        {
            if (square[lane] == 0)
            {
                for (int k = 0; k < moves.Length; k++)
                {
                    moves[k] = residuals[support[k]][lane] / rows.Entries[(support[k] * (rows.Size + 1)) + column];
                }

                moves.Sort();
                Unsafe.Add(ref row, rows.Size) = Unsafe.Add(ref row, rows.Size).WithElement(lane, moves[(moves.Length - 1) / 2]);
                Unsafe.Add(ref row, column) = square = square.WithElement(lane, 1);
            }
        }
    }

    /// <summary>Cholesky's method, which turns each sum of squares into the reciprocal of its pivot's root.</summary>
    [MethodImpl(Simd.Hot)]
    private Vector<int> Factor(ref Floats gram, Span<Floats> pivots)
    {
        nint size = rows.Size, width = stride;
        Vector<int> failed = default;
        for (int k = 0; k < size; k++)
        {
            ref Floats row = ref Unsafe.Add(ref gram, k * width);
            Floats pivot = Unsafe.Add(ref row, k);
            Vector<int> isSound = Vector.GreaterThan(pivot, LeastPivotShare * pivots[k]);
            bool needsWeight = k >= rows.SparseCount && rows.Supports[k].Length > 0;
            failed |= needsWeight ? ~Vector.GreaterThan(pivots[k], Floats.Zero)
                : default;
            Floats reciprocal = pivots[k] = Vector.ConditionalSelect(isSound, Floats.One / Vector.SquareRoot(pivot), Floats.Zero);
            for (nint j = k + 1; j <= size; j++)
            {
                Unsafe.Add(ref row, j) *= reciprocal;
            }

            for (nint i = k + 1; i < size; i++)
            {
                Floats factor = -Unsafe.Add(ref row, i);
                if (factor == Floats.Zero)
                {
                    // As between two levels of a factor.
                    continue;
                }

                ref Floats later = ref Unsafe.Add(ref gram, i * width);
                for (nint j = i; j <= size; j++)
                {
                    Unsafe.Add(ref later, j) =
                        Vector.MultiplyAddEstimate(factor, Unsafe.Add(ref row, j), Unsafe.Add(ref later, j));
                }
            }
        }

        return failed;
    }

    /// <summary>One column's products with those from <paramref name="first"/> on; the last tile adds the residuals.</summary>
    [MethodImpl(Simd.Hot)]
    private void Tile(int column, int first, ref Floats weights, ref Floats residuals, ref Floats row)
    {
        nint width = rows.Size + 1, count = rows.Size - first, own = column - first;
        ref float origin = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(rows.Entries), first);
        Floats a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
        Floats withResiduals = default;
        foreach (nint i in rows.Supports[column])
        {
            ref float x = ref Unsafe.Add(ref origin, i * width);
            Floats weighted = Unsafe.Add(ref weights, i) * Unsafe.Add(ref x, own);
            (a, b) = (Add(a, weighted, ref x, 0), Add(b, weighted, ref x, 1));
            if (count > 2)
            {
                (c, d) = (Add(c, weighted, ref x, 2), Add(d, weighted, ref x, 3));
                if (count > 4)
                {
                    (e, f) = (Add(e, weighted, ref x, 4), Add(f, weighted, ref x, 5));
                    (g, h) = (Add(g, weighted, ref x, 6), Add(h, weighted, ref x, 7));
                    if (count > TileWidth)
                    {
                        continue;
                    }
                }
            }

            withResiduals = Vector.MultiplyAddEstimate(weighted, Unsafe.Add(ref residuals, i), withResiduals);
        }

        ref Floats sums = ref Unsafe.Add(ref row, first);
        (sums, Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2), Unsafe.Add(ref sums, 3)) = (a, b, c, d);
        (Unsafe.Add(ref sums, 4), Unsafe.Add(ref sums, 5), Unsafe.Add(ref sums, 6), Unsafe.Add(ref sums, 7)) = (e, f, g, h);
        Unsafe.Add(ref sums, count) = withResiduals;
    }

    [MethodImpl(Simd.Inline)]
    private static Floats Add(Floats sum, Floats weighted, ref float x, nint offset) =>
        Vector.MultiplyAddEstimate(weighted, new Floats(Unsafe.Add(ref x, offset)), sum);
}
