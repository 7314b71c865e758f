using System.Runtime.InteropServices;

namespace Steadfit;

/// <summary>Turns rows of floats into columns of doubles.</summary>
internal static class FloatColumns
{
    public static double[][] Of(float[,] x)
    {
        ReadOnlySpan<float> cells =
            x.Length == 0 ? [] : MemoryMarshal.CreateReadOnlySpan(ref x[x.GetLowerBound(0), x.GetLowerBound(1)], x.Length);
        return Of(cells, x.GetLength(0), x.GetLength(1));
    }

    public static double[][] Of(ReadOnlySpan<float> rowMajor, int rows, int width)
    {
        double[][] columns = ArrayDesign.NewColumns(rows, width);
        for (int i = 0; i < rows; i++)
        {
            ReadOnlySpan<float> row = rowMajor.Slice(i * width, width);
            for (int j = 0; j < row.Length; j++)
            {
                columns[j][i] = row[j];
            }
        }

        return columns;
    }
}
