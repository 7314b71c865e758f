using System.Text.Encodings.Web;
using System.Text.Json;
using Steadfit.Text;

namespace Steadfit.IO.Writing;

/// <summary>
/// Streams one JSON object on one line, by the rules that all results share: what is undefined is null, rows count from 1,
/// and no text can steer a terminal.
/// </summary>
internal sealed class JsonLine
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter writer;
    private readonly CancellationToken cancellation;

    private JsonLine(Utf8JsonWriter writer, CancellationToken cancellation) =>
        (this.writer, this.cancellation) = (writer, cancellation);

    public static void Write(Stream stream, Action<JsonLine> writeMembers, CancellationToken cancellation = default)
    {
        // The default encoder would escape every + of a formula.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            writer.WriteStartObject();
            writeMembers(new JsonLine(writer, cancellation));
            writer.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public JsonLine Text(string name, string? value)
    {
        writer.WritePropertyName(name);
        return TextValue(value);
    }

    public JsonLine Number(string name, double? value)
    {
        writer.WritePropertyName(name);
        return NumberValue(value);
    }

    public JsonLine Integer(string name, long? value)
    {
        if (value is not { } number)
        {
            return Null(name);
        }

        writer.WriteNumber(name, number);
        return this;
    }

    public JsonLine Boolean(string name, bool? value)
    {
        if (value is not { } truth)
        {
            return Null(name);
        }

        writer.WriteBoolean(name, truth);
        return this;
    }

    public JsonLine Null(string name)
    {
        writer.WriteNull(name);
        return this;
    }

    /// <summary>Takes a source row from 0, and writes it from 1.</summary>
    public JsonLine Row(string name, int row) => Integer(name, row + 1);

    /// <summary>Takes source rows from 0, and writes them from 1.</summary>
    public JsonLine Rows(string name, IEnumerable<int> rows) => Array(name, rows, row => writer.WriteNumberValue(row + 1));

    public JsonLine Texts(string name, IEnumerable<string?> values) => Array(name, values, value => TextValue(value));

    public JsonLine Numbers(string name, IEnumerable<double?> values) => Array(name, values, value => NumberValue(value));

    public JsonLine Object(string name, Action writeMembers)
    {
        writer.WriteStartObject(name);
        writeMembers();
        writer.WriteEndObject();
        return this;
    }

    public JsonLine Objects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) => Array(name, items, item =>
    {
        writer.WriteStartObject();
        writeMembers(item);
        writer.WriteEndObject();
    });

    private JsonLine Array<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            writeItem(item);
            if (writer.BytesPending > FlushBytes)
            {
                cancellation.ThrowIfCancellationRequested();
                writer.Flush();
            }
        }

        writer.WriteEndArray();
        return this;
    }

    private JsonLine TextValue(string? value)
    {
        if (value is null || SafeText.IsSafe(value))
        {
            writer.WriteStringValue(value);
        }
        else
        {
            writer.WriteRawValue($"\"{JavaScriptEncoder.Default.Encode(value)}\"");
        }

        return this;
    }

    private JsonLine NumberValue(double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumberValue(number + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }

        return this;
    }
}
