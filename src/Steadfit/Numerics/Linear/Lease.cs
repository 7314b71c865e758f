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

    /// <summary>Any thread may take one. Its entries start undefined.</summary>
    public Matrix Take(int rowCount, int columnCount)
    {
        int length = Matrix.StorageLength(rowCount, columnCount);
        if (length is < LeastLength or > MostLength)
        {
            return new Matrix(rowCount, columnCount);
        }

        var matrix = new Matrix(rowCount, columnCount, ArrayPool<double>.Shared.Rent(length));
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
