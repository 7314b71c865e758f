using System.Collections.Concurrent;

namespace Steadfit.Plots;

/// <summary>The rows that are drawn, with what many panels ask of them found once. Safe on any thread.</summary>
internal sealed class ShownRows(RowStyles styles, int[] positions)
{
    private readonly ConcurrentDictionary<Measure, Reading> readings = new(ReferenceEqualityComparer.Instance);

    public RowStyles Styles => styles;

    /// <summary>In <see cref="RegressionData.Rows"/>. All else here is in the order of these.</summary>
    public int[] Positions => positions;

    /// <summary>Each marker in use, with the places in <see cref="Positions"/> of its rows.</summary>
    public (Marker Marker, int[] Places)[] Classes { get; } =
        [.. Enumerable.Range(0, positions.Length).GroupBy(k => styles.MarkerOf(positions[k])).Select(g => (g.Key, g.ToArray()))];

    /// <summary>The places of the rows to name, the most urgent first.</summary>
    public int[] Urgent => field ??= UrgentBy(styles.Urgency);

    public int[] UrgentBy(Func<int, double> urgency) =>
        [.. Enumerable.Range(0, positions.Length).Where(k => urgency(positions[k]) > 1)
            .OrderByDescending(k => urgency(positions[k]))];

    public Reading Read(Measure measure) =>
        readings.GetOrAdd(measure, each => new Reading(each, Array.ConvertAll(positions, i => each.At(i))));

    /// <summary>A measure's values at the rows that are drawn.</summary>
    internal sealed class Reading(Measure measure, double[] values)
    {
        public double[] Values => values;

        public bool HasGaps { get; } = Array.Exists(values, double.IsNaN);

        /// <summary>For a panel that leaves no row out.</summary>
        public Axis Axis => field ??= new Axis(measure, values);
    }
}
