using System.Collections;
using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>One measure for every row in use, with its cut-off. Immutable.</summary>
public sealed class DiagnosticColumn
{
    private readonly RegressionData data;
    private readonly Func<int, double> valueAt;

    // Made on first use. A race only makes an equal value twice.
    private ImmutableArray<int> flagged;

    /// <summary>A measure that follows from a few others is a formula, so that it takes no memory.</summary>
    internal DiagnosticColumn(RegressionData data, string name, string title, Func<int, double> valueAt, Cutoff cutoff)
    {
        (this.data, Name, Title, this.valueAt, Cutoff) = (data, name, title, valueAt, cutoff);
    }

    internal DiagnosticColumn(RegressionData data, string name, string title, double[] values, Cutoff cutoff)
        : this(data, name, title, position => values[position], cutoff)
    {
    }

    /// <summary>The measure's key in JSON and CSV, such as <c>cook</c>. Names do not change.</summary>
    public string Name { get; }

    /// <summary>The measure in a few words, for people.</summary>
    public string Title { get; }

    /// <summary>The coefficient that a column of DFBETAS or PRSRR is about; otherwise null.</summary>
    public string? Term { get; internal init; }

    /// <summary>The bounds beyond which a row is among <see cref="Flagged"/>.</summary>
    public Cutoff Cutoff { get; }

    /// <summary>In the order of <see cref="RegressionData.Rows"/>. Null where the measure is undefined or infinite.</summary>
    public IReadOnlyList<double?> Values => new ValueList(this, data.RowCount);

    /// <summary>The source rows, from 0, beyond the cut-off. A row whose value is infinite is among them.</summary>
    public ImmutableArray<int> Flagged =>
        flagged.IsDefault ? flagged = data.SourceRows(RowSets.Where(data.RowCount, IsFlaggedAt)) : flagged;

    /// <summary>NaN where the measure is undefined; may be infinite.</summary>
    internal double At(int position) => valueAt(position);

    internal bool IsFlaggedAt(int position) => Cutoff.Flags(valueAt(position));

    /// <summary>The same values under another rule.</summary>
    internal DiagnosticColumn JudgedBy(string name, string title, Cutoff cutoff) => new(data, name, title, valueAt, cutoff);

    private sealed class ValueList(DiagnosticColumn column, int count) : IReadOnlyList<double?>
    {
        public int Count => count;

        public double? this[int index] =>
            (uint)index < (uint)Count ? Cutoff.Finite(column.At(index)) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<double?> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
