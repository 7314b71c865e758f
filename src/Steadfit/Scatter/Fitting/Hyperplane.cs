using System.Globalization;
using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// A relation that most rows obey exactly. In theory every other row is infinitely far away, which tells a user nothing. So its
/// departure is measured against the median of those departures times three times their share of the rows: a typical one is then
/// an outlier if up to about a tenth of the rows depart, and unremarkable if nearly half do.
/// </summary>
internal sealed class Hyperplane
{
    private const double Rounding = 1e-9;

    private readonly Matrix departures;
    private readonly int offCount;

    /// <param name="working">The rows.</param>
    /// <param name="relation">What most of them obey.</param>
    /// <param name="holdsEveryRow">Whether every departure is already known to be rounding.</param>
    public Hyperplane(Matrix working, Relation relation, bool holdsEveryRow = false)
    {
        departures = new Matrix(working.RowCount, 1);
        ResidualKernel.Compute(working, 0, relation.Coefficients, working.Padded(relation.Column), departures.Padded(0));
        Span<double> values = departures[0];
        for (int i = 0; i < values.Length; i++)
        {
            bool isOff = !holdsEveryRow && Math.Abs(values[i]) > Rounding * (1 + Math.Abs(working[i, relation.Column]));
            values[i] = isOff ? values[i] : 0;
            offCount += values[i] == 0 ? 0 : 1;
        }

        int middle = values.Length - (offCount / 2);
        double typical = offCount == 0 ? 0 : new Selector(values.Length).SmallestMagnitude(values, middle);
        Relation = relation with { Deviation = typical * 3 * offCount / values.Length };
    }

    public Relation Relation { get; }

    public bool HoldsEveryRow => offCount == 0;

    public void AddSquaredDistances(Span<double> distances)
    {
        ReadOnlySpan<double> values = departures[0];
        for (int i = 0; i < distances.Length && !HoldsEveryRow; i++)
        {
            double standardized = values[i] / Relation.Deviation;
            distances[i] = Math.Min(distances[i] + (standardized * standardized), ResidualKernel.Largest);
        }
    }

    public FitWarning Describe(ScatterData data)
    {
        string name = Names.Show(data.Columns[Relation.Column - 1].Name);
        string[] others =
            [.. data.Columns.Where((_, j) => Math.Abs(Relation.Coefficients[j + 1]) > Rounding).Select(each => each.Name)];
        string what = others.Length == 0 ? "has one and the same value" : $"is an exact linear function of {Names.List(others)}";
        string where =
            string.Create(CultureInfo.InvariantCulture, $"{data.Rows.Length - offCount} of the {data.Rows.Length} rows");
        return new FitWarning(
            others.Length == 0 ? "tied_column" : "hyperplane",
            HoldsEveryRow
                ? $"{name} {what}, so it adds nothing to the robust distances."
                : $"{name} {what} in {where}, so it has no robust spread. In the robust distances, the other rows' departures " +
                  "are measured against each other, and count for more the rarer they are.",
            data.RowsBeyond(departures[0], 0));
    }
}
