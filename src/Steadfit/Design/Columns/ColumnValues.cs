using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Numbers that nothing writes to: an array, or a stretch of one that holds several columns.</summary>
internal readonly struct ColumnValues(double[] array, int start, int length) : IReadOnlyList<double>
{
    public int Length => length;

    int IReadOnlyCollection<double>.Count => length;

    public double this[int index] => AsSpan()[index];

    public static implicit operator ColumnValues(ImmutableArray<double> values) =>
        new(ImmutableCollectionsMarshal.AsArray(values)!, 0, values.Length);

    public ReadOnlySpan<double> AsSpan() => new(array, start, length);

    /// <summary>A copy, unless the array is the column's alone.</summary>
    public ImmutableArray<double> ToImmutableArray() =>
        length == array.Length ? ImmutableCollectionsMarshal.AsImmutableArray(array) : [.. AsSpan()];

    public ColumnValues Pick(ReadOnlySpan<int> positions)
    {
        ReadOnlySpan<double> values = AsSpan();
        double[] picked = HugePages.Allocate(positions.Length);
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[positions[i]];
        }

        return new ColumnValues(picked, 0, picked.Length);
    }

    public IEnumerator<double> GetEnumerator() => new ArraySegment<double>(array, start, length).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
