using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Steadfit.Numerics;
using Floats = System.Numerics.Vector<float>;

namespace Steadfit.Search;

/// <summary>
/// Weighted least squares for as many fits at once as a vector has floats, one in each lane. No lane sees another, so a result
/// depends neither on the vector's width nor on the fits beside it. Floats are enough to rank starts and to reach a basin.
/// </summary>
internal sealed class LaneFitter(LaneRows rows)
{
    // A smaller scale than this share of the terms that cancel in a residual, or than the floor, is too near their rounding.
    private const float LeastScaleShare = 1e-4f, ScaleFloor = 1e-9f;

    private readonly LaneGram gram = new(rows);

    public LaneRows Rows => rows;

    public LaneBuffer Coefficients { get; } = new(rows.Size);

    public LaneBuffer Residuals { get; } = new(rows.RowCount + LaneRows.RowsPerPass);

    public LaneBuffer Weights { get; } = new(rows.RowCount);

    /// <summary>The correction that <see cref="Solve"/> found.</summary>
    public LaneBuffer Step { get; } = new(rows.Size);

    /// <summary>The same in the metric of the weighted fitted values.</summary>
    public LaneBuffer Image { get; } = new(rows.Size);

    /// <summary>Returns the least scale that they can show.</summary>
    [MethodImpl(Simd.Hot)]
    public Floats ComputeResiduals()
    {
        Span<Floats> coefficients = Coefficients.Vectors;
        ref Floats residuals = ref Residuals.Vectors[0];
        ref float entries = ref MemoryMarshal.GetArrayDataReference(rows.Entries);
        nint size = rows.Size, width = size + 1, firstDense = rows.SparseCount;
        for (nint i = 0, end = rows.RowCount; i < end; i += LaneRows.RowsPerPass)
        {
            ref float a = ref Unsafe.Add(ref entries, i * width), b = ref Unsafe.Add(ref a, width);
            ref float c = ref Unsafe.Add(ref b, width), d = ref Unsafe.Add(ref c, width);
            Floats first = At(ref a, size), second = At(ref b, size), third = At(ref c, size), fourth = At(ref d, size);
            for (nint j = firstDense; j < size; j++)
            {
                Floats factor = -Unsafe.Add(ref MemoryMarshal.GetReference(coefficients), j);
                first = Vector.MultiplyAddEstimate(factor, At(ref a, j), first);
                second = Vector.MultiplyAddEstimate(factor, At(ref b, j), second);
                third = Vector.MultiplyAddEstimate(factor, At(ref c, j), third);
                fourth = Vector.MultiplyAddEstimate(factor, At(ref d, j), fourth);
            }

            (Unsafe.Add(ref residuals, i), Unsafe.Add(ref residuals, i + 1)) = (first, second);
            (Unsafe.Add(ref residuals, i + 2), Unsafe.Add(ref residuals, i + 3)) = (third, fourth);
        }

        for (int j = 0; j < firstDense; j++)
        {
            Floats factor = -coefficients[j];
            foreach (nint i in rows.Supports[j])
            {
                ref Floats residual = ref Unsafe.Add(ref residuals, i);
                residual = Vector.MultiplyAddEstimate(factor, At(ref entries, (i * width) + j), residual);
            }
        }

        Floats terms = default;
        foreach (Floats coefficient in coefficients)
        {
            terms = Vector.MaxNative(terms, Vector.Abs(coefficient));
        }

        return Vector.MaxNative(LeastScaleShare * terms, new Floats(ScaleFloor));
    }

    /// <inheritdoc cref="LaneGram.Solve" path="/summary"/>
    [MethodImpl(Simd.Inline)]
    public Vector<int> Solve() => gram.Solve(Weights.Vectors, Residuals.Vectors, Step.Vectors, Image.Vectors);

    [MethodImpl(Simd.Inline)]
    private static Floats At(ref float origin, nint offset) => new(Unsafe.Add(ref origin, offset));
}
