using System.Runtime.CompilerServices;

namespace Steadfit.Numerics;

/// <summary>
/// The inverse of a square set of rows, kept up to date as rows are exchanged. Direction k changes member k's fitted
/// value by 1 and no other member's. It starts as the identity: each slot holds one coordinate still, and has no member.
/// </summary>
internal sealed class Basis
{
    public const int NoMember = -1;

    private readonly Matrix directions;
    private readonly int[] members;

    public Basis(int size)
    {
        directions = new Matrix(size, size);
        members = new int[size];
        Reset();
    }

    public int Size => members.Length;

    public ReadOnlySpan<int> Members => members;

    public Span<double> this[int slot] => directions[slot];

    /// <summary>A direction and zeros up to a whole number of vectors.</summary>
    public Span<double> Padded(int slot) => directions.Padded(slot);

    public void Reset()
    {
        for (int slot = 0; slot < Size; slot++)
        {
            directions[slot].Clear();
            directions[slot, slot] = 1;
            members[slot] = NoMember;
        }
    }

    public void CopyTo(Basis other)
    {
        members.CopyTo(other.members, 0);
        for (int slot = 0; slot < Size; slot++)
        {
            directions[slot].CopyTo(other[slot]);
        }
    }

    /// <summary>Writes a row as a combination of the members.</summary>
    [MethodImpl(Simd.Hot)]
    public void Express(ReadOnlySpan<double> row, Span<double> shares)
    {
        for (int slot = 0; slot < members.Length; slot++)
        {
            Span<double> direction = directions[slot];
            double sum = 0;
            for (int j = 0; j < direction.Length; j++)
            {
                sum += direction[j] * row[j];
            }

            shares[slot] = sum;
        }
    }

    /// <summary>Puts the row whose <paramref name="shares"/> are given into a slot.</summary>
    public void Exchange(int slot, int member, ReadOnlySpan<double> shares)
    {
        var kernel = new ExchangeKernel(directions, slot, shares);
        Simd.Run(ref kernel, Simd.Pad(Size));
        members[slot] = member;
    }

    /// <summary>The empty slot in which a row has its largest share, or -1 if it has none there beyond rounding.</summary>
    public int BestEmptySlot(ReadOnlySpan<double> shares)
    {
        int best = -1;
        double largest = 1e-10;
        for (int slot = 0; slot < members.Length; slot++)
        {
            double share = members[slot] == NoMember
                ? Math.Abs(shares[slot]) / Spans.LargestMagnitude(directions.Padded(slot))
                : 0;
            if (share > largest)
            {
                (best, largest) = (slot, share);
            }
        }

        return best;
    }

    private readonly ref struct ExchangeKernel(Matrix directions, int slot, ReadOnlySpan<double> shares) : IKernel
    {
        private readonly ReadOnlySpan<double> shares = shares;

        [MethodImpl(Simd.Hot)]
        public void Run<T>(nint start, nint end)
            where T : struct, ILanes<T>
        {
            ref double first = ref directions.Origin;
            nint stride = directions.Stride;
            T reciprocal = T.All(1 / shares[slot]);
            for (nint j = 0; j < end; j += T.Count)
            {
                T direction = T.Load(ref first, (slot * stride) + j) * reciprocal;
                for (int other = 0; other < directions.ColumnCount; other++)
                {
                    nint at = (other * stride) + j;
                    T.Store(T.MultiplyAdd(T.All(-shares[other]), direction, T.Load(ref first, at)), ref first, at);
                }

                T.Store(direction, ref first, (slot * stride) + j);
            }
        }
    }
}
