using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// Finds the columns of floats that only rounding tells from a combination of earlier ones. The search judges by a double's
/// rounding, and would measure distances along that noise.
/// </summary>
internal static class RoundedTotals
{
    /// <param name="data">The source.</param>
    /// <param name="working">A column of ones, and then its columns.</param>
    /// <param name="units">How each of those was standardised.</param>
    /// <param name="workers">The threads.</param>
    public static IEnumerable<Hyperplane> Find(ScatterData data, Matrix working, Standardization[] units, Workers workers)
    {
        Standardization[] columns =
        [
            new(Center: 0, Unit: 1, IsContinuous: false, Largest: 1),
            .. data.Columns.Zip(units, (column, unit) => unit with
            {
                SourceRounding = column.Precision.RoundingOf(column.Values.AsSpan()),
                IsComputed = column.IsComputed,
            }),
        ];
        if (!Array.Exists(columns, column => column.SourceRounding > 0))
        {
            return [];
        }

        // The ones stand in for a response, which comes last and plays no part.
        Matrix all = working.TakeColumns([.. Enumerable.Range(0, columns.Length), 0]);
        return EstimableColumns.Find(all, columns, workers).LeftOut
            .Select(aliasing => new Hyperplane(working, InWorkingUnits(aliasing, columns), holdsEveryRow: true));
    }

    private static Relation InWorkingUnits(Aliasing aliasing, Standardization[] columns)
    {
        var coefficients = new double[columns.Length];
        foreach ((int source, double multiple) in aliasing.Sources.Zip(aliasing.Multiples))
        {
            coefficients[source] = multiple * columns[source].Unit / columns[aliasing.Column].Unit;
        }

        return new Relation(aliasing.Column, coefficients, Deviation: 0);
    }
}
