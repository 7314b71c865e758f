using System.Numerics;

namespace Steadfit;

public sealed partial class RegressionData
{
    private static double[][] ColumnsOfRows<T>(IReadOnlyList<T[]> x, int responses)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(x);
        int width = x.Count == 0 ? 0 : x[0]?.Length ?? 0;
        ArrayDesign.CheckShape(x.Count, width, responses);
        double[][] columns = ArrayDesign.NewColumns(responses, width);
        for (int i = 0; i < responses; i++)
        {
            T[] row = x[i];
            if (row?.Length != width)
            {
                throw new SteadfitException(FormattableString.Invariant(
                    $"Row {i + 1} has {row?.Length ?? 0} predictors but row 1 has {width}. Give every row the same number."));
            }

            for (int j = 0; j < row.Length; j++)
            {
                columns[j][i] = double.CreateChecked(row[j]);
            }
        }

        return columns;
    }

    private static void CheckRowMajor(int cells, int predictorCount, int responses)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(predictorCount);
        if (cells != (long)predictorCount * responses)
        {
            throw new SteadfitException(FormattableString.Invariant(
                $"x has {cells} values, which is not {predictorCount} for each of the {responses} in y. Make them agree."));
        }

        ModelLimits.CheckDesign(responses, predictorCount);
    }
}
