using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Steadfit.Numerics;

/// <summary>
/// The upper half of a square matrix, row by row: a Gram matrix Z'Z, or a factor R with R'R = Z'Z. In a factor, a row
/// of zeros marks a column that depends on the ones before it. What lies below the diagonal is undefined.
/// </summary>
internal sealed class Triangle
{
    private readonly Matrix rows;

    public Triangle(int size)
    {
        Size = size;
        rows = new Matrix(Simd.Pad(size), GramKernel.PadColumns(size));
        Clear();
    }

    public int Size { get; }

    public int Stride => rows.Stride;

    public ref double Origin => ref rows.Origin;

    private Span<double> Entries => MemoryMarshal.CreateSpan(ref Origin, Stride * rows.ColumnCount);

    public ref double this[int row, int column]
    {
        [MethodImpl(Simd.Inline)]
        get => ref rows[column, row];
    }

    public static int PackedLength(int size) => size * (size + 1) / 2;

    public Span<double> Row(int row) => rows[row][..Size];

    public bool IsDependent(int column) => this[column, column] == 0;

    /// <summary>How many of the leading columns are not dependent.</summary>
    public int Rank(int size)
    {
        int rank = 0;
        for (int k = 0; k < size; k++)
        {
            rank += IsDependent(k) ? 0 : 1;
        }

        return rank;
    }

    public void Clear() => Entries.Clear();

    public void CopyTo(Triangle other) => Entries.CopyTo(other.Entries);

    public void AddMultiple(double factor, Triangle other) => Spans.AddMultiple(Entries, factor, other.Entries);

    /// <summary>
    /// The least-squares coefficients of column <paramref name="target"/> on the leading columns, one for each entry of
    /// <paramref name="coefficients"/>. A dependent column gets 0.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Regress(int target, Span<double> coefficients)
    {
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            Span<double> row = rows[k];

            // The reciprocal and the older terms do not wait for the coefficient just found.
            double sum = row[target], reciprocal = row[k] == 0 ? 0 : 1 / row[k];
            for (int j = coefficients.Length - 1; j > k; j--)
            {
                sum -= row[j] * coefficients[j];
            }

            coefficients[k] = sum * reciprocal;
        }
    }

    /// <summary>Solves X'X b = <paramref name="rightSide"/> for the leading columns. Overwrites the column after them.</summary>
    public void SolveNormalEquations(ReadOnlySpan<double> rightSide, Span<double> solution)
    {
        int target = solution.Length;
        for (int k = 0; k < target; k++)
        {
            double sum = rightSide[k];
            for (int j = 0; j < k; j++)
            {
                sum -= this[j, k] * this[j, target];
            }

            this[k, target] = IsDependent(k) ? 0 : sum / this[k, k];
        }

        Regress(target, solution);
    }

    /// <summary>
    /// The inverse of the leading <paramref name="size"/> columns, packed column by column: column k holds k + 1 entries.
    /// Dependent columns are zero.
    /// </summary>
    public void Invert(int size, Span<double> packed)
    {
        for (int k = 0; k < size; k++)
        {
            Span<double> column = packed.Slice(PackedLength(k), k + 1);
            Regress(k, column[..k]);
            column[k] = -1;
            double factor = IsDependent(k) ? 0 : -1 / this[k, k];
            foreach (ref double entry in column)
            {
                entry *= factor;
            }
        }
    }

    /// <summary>The rows of <paramref name="factor"/> × R⁻¹ for the leading columns: a root of factor² (X'X)⁻¹.</summary>
    public double[][] InverseRows(int size, double factor)
    {
        var packed = new double[PackedLength(size)];
        Invert(size, packed);
        var inverse = new double[size][];
        for (int j = 0; j < size; j++)
        {
            inverse[j] = new double[size];
            for (int k = j; k < size; k++)
            {
                inverse[j][k] = factor * packed[PackedLength(k) + j];
            }
        }

        return inverse;
    }

    /// <summary>R v for the leading columns; its length is that of X v.</summary>
    [MethodImpl(Simd.Hot)]
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int k = 0; k < vector.Length; k++)
        {
            Span<double> row = rows[k];
            double sum = 0;
            for (int j = k; j < vector.Length; j++)
            {
                sum += row[j] * vector[j];
            }

            product[k] = sum;
        }
    }

    /// <summary>log det(X'X) for the leading columns; negative infinity when one is dependent.</summary>
    public double LogDeterminant(int size)
    {
        double sum = 0;
        for (int k = 0; k < size; k++)
        {
            sum += 2 * Math.Log(Math.Abs(this[k, k]));
        }

        return sum;
    }
}
