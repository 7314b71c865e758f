using System.Buffers;

namespace Steadfit.Numerics;

/// <summary>
/// Scratch matrices for one stage of work, whose memory then serves the next stage or the next fit. The collector would give it
/// back to the system, and getting it again costs more than most passes over it. The shared pool lets go of what lies unused.
/// </summary>
internal sealed class Lease : IDisposable
{
    // Smaller arrays stay out of the large object heap, and their memory is reused anyway. Larger ones get huge pages.
    private const int LeastLength = 85_000 / sizeof(double), MostLength = HugePages.LeastBytes / sizeof(double);

    private readonly List<Matrix> lent = [];

    /// <summary>Whether such a matrix would come from the pool. Any other is simply new.</summary>
    public static bool Lends(int rowCount, int columnCount) =>
        Matrix.StorageLength(rowCount, columnCount) is >= LeastLength and <= MostLength;

    /// <summary>Any thread may take one. Its entries start undefined.</summary>
    public Matrix Take(int rowCount, int columnCount)
    {
        if (!Lends(rowCount, columnCount))
        {
            return new Matrix(rowCount, columnCount);
        }

        double[] storage = ArrayPool<double>.Shared.Rent(Matrix.StorageLength(rowCount, columnCount));
        var matrix = new Matrix(rowCount, columnCount, storage);
        lock (lent)
        {
            lent.Add(matrix);
        }

        return matrix;
    }

    /// <summary>Nothing may use the matrices after this. The lease itself can lend others.</summary>
    public void Dispose()
    {
        foreach (Matrix matrix in lent)
        {
            ArrayPool<double>.Shared.Return(matrix.GiveUpStorage());
        }

        lent.Clear();
    }
}
