using Steadfit.Numerics;

namespace Steadfit.Tests.Numerics;

/// <summary>Seeded inputs for the numerical tests.</summary>
internal static class Draws
{
    public static double[] Normal(int count, int seed)
    {
        var random = new RandomStream(seed, 99);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextNormal())];
    }

    public static Matrix Matrix(int rows, int columns, int seed)
    {
        var matrix = new Matrix(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            Normal(rows, (seed * 1000) + j).CopyTo(matrix[j]);
        }

        return matrix;
    }

    /// <summary>An intercept, predictors and a response; rounded to a few values if <paramref name="isTied"/>.</summary>
    public static Matrix Regression(int rows, int size, int seed, bool isTied = false)
    {
        Matrix matrix = Matrix(rows, size + 1, seed);
        matrix[0].Fill(1);
        for (int j = 1; j <= size && isTied; j++)
        {
            Array.ConvertAll(matrix[j].ToArray(), Math.Round).CopyTo(matrix[j]);
        }

        return matrix;
    }

    public static double[] Residuals(Matrix rows, double[] coefficients) =>
    [
        .. Enumerable.Range(0, rows.RowCount)
            .Select(i => rows[i, coefficients.Length] - coefficients.Select((b, j) => b * rows[i, j]).Sum()),
    ];
}
