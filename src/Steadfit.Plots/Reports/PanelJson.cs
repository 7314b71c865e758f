using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using Steadfit.Text;

namespace Steadfit.Plots;

/// <summary>Writes one piece of the page's JSON after another, through the same buffers. One thread at a time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A JSON writer over memory has nothing to release.")]
internal sealed class PanelJson
{
    private const int DigitsInCube = 3;

    private readonly ArrayBufferWriter<byte> buffer = new();

    public PanelJson() => Writer = new Utf8JsonWriter(buffer);

    public Utf8JsonWriter Writer { get; }

    public byte[] Write(Action<PanelJson> write)
    {
        buffer.ResetWrittenCount();
        Writer.Reset();
        write(this);
        Writer.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    public void Node(string name, JsonNode node)
    {
        Writer.WritePropertyName(name);
        node.WriteTo(Writer);
    }

    public void Number(double value)
    {
        Span<byte> text = stackalloc byte[ShortestDecimal.Room];
        int length = double.IsFinite(value)
            ? ShortestDecimal.Write(value, text)
            : throw new ArgumentOutOfRangeException(nameof(value), value, "JSON has no such number.");
        Writer.WriteRawValue(text[..length], skipInputValidation: true);
    }

    /// <summary>Without a name, it is an item of another list.</summary>
    public void List<T>(string? name, IEnumerable<T> items, Action<T> writeItem)
    {
        if (name is not null)
        {
            Writer.WritePropertyName(name);
        }

        Writer.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
        }

        Writer.WriteEndArray();
    }

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) => List(name, items, item =>
    {
        Writer.WriteStartObject();
        writeMembers(item);
        Writer.WriteEndObject();
    });

    /// <summary>A list for each axis, rounded to well within a pixel. A null lifts the pen after each run of points.</summary>
    public void Coordinates(PanelView view, IEnumerable<IReadOnlyList<Point>> runs, bool liftsPen = false)
    {
        Along("x", point => point.X, view.Z is null ? view.X.Digits : DigitsInCube);
        Along("y", point => point.Y, view.Z is null ? view.Y.Digits : DigitsInCube);
        if (view.Z is not null)
        {
            Along("z", point => point.Z, DigitsInCube);
        }

        void Along(string name, Func<Point, double> coordinate, int digits) => List(name, runs, run =>
        {
            for (int k = 0, count = run.Count; k < count; k++)
            {
                Number(Decimals.Significant(coordinate(run[k]), digits));
            }

            if (liftsPen)
            {
                Writer.WriteNullValue();
            }
        });
    }
}
