using System.Text.Encodings.Web;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.IO.Writing;

/// <summary>
/// Streams one JSON object on one line, by the rules that all results share: what is undefined is null, rows count from 1,
/// and no text can steer a terminal. The names of members are ours, and need no escaping.
/// </summary>
internal sealed class JsonLine
{
    private readonly OutputBuffer output;
    private bool needsComma;

    private JsonLine(OutputBuffer output) => this.output = output;

    public Workers Workers => output.Workers;

    public static void Write(Stream stream, Action<JsonLine> writeMembers, Workers? workers = null)
    {
        var json = new JsonLine(new OutputBuffer(stream, workers ?? Workers.One));
        writeMembers(json.Open('{'));
        json.Close('}').output.Append('\n');
        json.output.Flush();
    }

    public JsonLine Text(string name, string? value) => Name(name).TextValue(value);

    public JsonLine Number(string name, double? value) => Name(name).NumberValue(value);

    public JsonLine Integer(string name, long? value) => value is { } number ? Name(name).IntegerValue(number) : Null(name);

    public JsonLine Boolean(string name, bool? value) =>
        value is { } truth ? Name(name).Literal(truth ? "true"u8 : "false"u8) : Null(name);

    public JsonLine Null(string name) => Name(name).Literal("null"u8);

    /// <summary>Takes a source row from 0, and writes it from 1.</summary>
    public JsonLine Row(string name, int row) => Integer(name, row + 1);

    /// <summary>Takes source rows from 0, and writes them from 1.</summary>
    public JsonLine Rows(string name, IEnumerable<int> rows) => Array(name, rows, row => IntegerValue(row + 1));

    public JsonLine Texts(string name, IEnumerable<string?> values) => Array(name, values, value => TextValue(value));

    public JsonLine Numbers(string name, IEnumerable<double?> values) => Array(name, values, value => NumberValue(value));

    public JsonLine Numbers(string name, ReadOnlySpan<double> values)
    {
        Name(name).Open('[');
        foreach (double value in values)
        {
            NumberValue(value);
        }

        return Close(']');
    }

    public JsonLine Object(string name, Action writeMembers)
    {
        Name(name).Open('{');
        writeMembers();
        return Close('}');
    }

    public JsonLine Objects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) => Array(name, items, item =>
    {
        Open('{');
        writeMembers(item);
        Close('}');
    });

    /// <summary>
    /// For long arrays. <paramref name="writeMembers"/> may be called on several threads at once, and must write to the line
    /// that it is given.
    /// </summary>
    public JsonLine Objects(string name, int count, Action<JsonLine, int> writeMembers)
    {
        Name(name).Open('[');
        output.AppendRows(count, (block, start, end) =>
        {
            var part = new JsonLine(block) { needsComma = start > 0 };
            for (int index = start; index < end; index++)
            {
                writeMembers(part.Open('{'), index);
                part.Close('}');
                block.EndItem();
            }
        });
        return Close(']');
    }

    private JsonLine Array<T>(string name, IEnumerable<T> items, Action<T> writeItem)
    {
        Name(name).Open('[');
        foreach (T item in items)
        {
            writeItem(item);
            output.EndItem();
        }

        return Close(']');
    }

    private JsonLine TextValue(string? value)
    {
        if (value is null)
        {
            return Literal("null"u8);
        }

        // The default encoder would escape every + of a formula.
        JavaScriptEncoder encoder =
            SafeText.IsSafe(value) ? JavaScriptEncoder.UnsafeRelaxedJsonEscaping : JavaScriptEncoder.Default;
        StartValue().Append('"');
        output.Append(encoder.Encode(value));
        output.Append('"');
        return this;
    }

    private JsonLine NumberValue(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Literal("null"u8);
        }

        StartValue().AppendNumber(number);
        return this;
    }

    private JsonLine IntegerValue(long value)
    {
        StartValue().AppendInteger(value);
        return this;
    }

    private JsonLine Literal(ReadOnlySpan<byte> text)
    {
        StartValue().Append(text);
        return this;
    }

    private JsonLine Name(string name)
    {
        Open('"').output.Append(name);
        output.Append("\":"u8);
        return this;
    }

    private JsonLine Open(char mark)
    {
        StartValue().Append(mark);
        needsComma = false;
        return this;
    }

    private JsonLine Close(char mark)
    {
        output.Append(mark);
        needsComma = true;
        return this;
    }

    private OutputBuffer StartValue()
    {
        if (needsComma)
        {
            output.Append(',');
        }

        needsComma = true;
        return output;
    }
}
