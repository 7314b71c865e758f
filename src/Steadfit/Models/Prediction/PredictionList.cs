using System.Collections;
using System.Collections.Immutable;

namespace Steadfit;

/// <summary>One prediction for each row of a table, in its order. Immutable.</summary>
public sealed class PredictionList : IReadOnlyList<Prediction>
{
    private readonly Prediction[] rows;

    internal PredictionList(Prediction[] rows, bool hasResponse, ImmutableArray<string> warnings) =>
        (this.rows, HasResponse, Warnings) = (rows, hasResponse, warnings);

    /// <summary>Whether the table has the response, so that rows can have residuals and outlier flags.</summary>
    public bool HasResponse { get; }

    /// <summary>Assumptions that the predictions rest on, as sentences for the user.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <inheritdoc/>
    public int Count => rows.Length;

    /// <inheritdoc/>
    public Prediction this[int index] => rows[index];

    /// <inheritdoc/>
    public IEnumerator<Prediction> GetEnumerator() => ((IEnumerable<Prediction>)rows).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
