namespace Steadfit.Numerics;

/// <summary>
/// A rank-revealing QR that absorbs a block of rows at a time, so it needs no copy of the matrix. Nothing is squared
/// unscaled, so sentinels do not overflow. Columns keep their order, so that of two redundant ones the later is dropped.
/// </summary>
internal static class Householder
{
    /// <summary>Updates <paramref name="factor"/> with the block's rows, and destroys the block.</summary>
    public static void Absorb(Triangle factor, RowBlock block)
    {
        for (int k = 0; k < factor.Size; k++)
        {
            Span<double> column = block[k], row = factor.Row(k);
            double largest = Spans.LargestMagnitude(column);
            if (largest < 1e-305)
            {
                continue;
            }

            double diagonal = -Math.CopySign(double.Hypot(row[k], Spans.LengthWithin(column, largest)), row[k]);
            double strength = (diagonal - row[k]) / diagonal;
            Spans.Map(column, new Affine(1 / (row[k] - diagonal)), column);
            row[k] = diagonal;
            for (int j = k + 1; j < row.Length; j++)
            {
                double projection = strength * (row[j] + Spans.Dot(column, block[j]));
                row[j] -= projection;
                Spans.AddMultiple(block[j], -projection, column);
            }
        }
    }

    /// <summary>Updates <paramref name="factor"/> with one row by Givens rotations, and destroys the row.</summary>
    public static void Absorb(Triangle factor, Span<double> values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            if (values[k] == 0)
            {
                continue;
            }

            Span<double> row = factor.Row(k);
            double length = Math.Sqrt((row[k] * row[k]) + (values[k] * values[k]));
            if (length is not (> 1e-150 and < 1e150))
            {
                length = double.Hypot(row[k], values[k]);
            }

            double cosine = row[k] / length, sine = values[k] / length;
            (row[k], values[k]) = (length, 0);
            for (int j = k + 1; j < values.Length; j++)
            {
                (row[j], values[j]) = ((cosine * row[j]) + (sine * values[j]), (cosine * values[j]) - (sine * row[j]));
            }
        }
    }

    /// <summary>Marks a column as dependent, handing what its row says of later columns to the rows below.</summary>
    public static void Drop(Triangle factor, int column)
    {
        Span<double> row = factor.Row(column);
        row[..(column + 1)].Clear();
        Absorb(factor, row);
    }

    /// <summary>The length of a column of the factored matrix.</summary>
    public static double ColumnLength(Triangle factor, int column)
    {
        double length = 0;
        for (int k = 0; k <= column; k++)
        {
            length = double.Hypot(length, factor[k, column]);
        }

        return length;
    }
}
