using System.Text.Json;

namespace Steadfit.IO;

/// <summary>
/// A JSON value that knows its place, so that a wrong one is an <see cref="InvalidDataException"/> that names it.
/// </summary>
internal readonly struct JsonField(JsonElement element, string path)
{
    public bool IsNull => element.ValueKind == JsonValueKind.Null;

    public JsonField this[string key] =>
        Has(key)
            ? new JsonField(element.GetProperty(key), Child(key))
            : throw new InvalidDataException($"'{Child(key)}' is missing.");

    public bool Has(string key) => Require(JsonValueKind.Object, "an object").TryGetProperty(key, out _);

    public string Text() => Require(JsonValueKind.String, "text").GetString()!;

    public string[] Texts() => Array.ConvertAll(Items(), item => item.Text());

    public bool Flag() =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetBoolean() : throw Wrong("true or false");

    public int Integer(int minimum) =>
        Require(JsonValueKind.Number, "a whole number").TryGetInt32(out int value) && value >= minimum
            ? value
            : throw Wrong(FormattableString.Invariant($"a whole number from {minimum}"));

    /// <summary>NaN for null.</summary>
    public double Number() => TryRead(element, out double value) ? value : throw Wrong("a finite number");

    public double NonNegativeNumber() => Number() is >= 0 and double value ? value : throw Wrong("a number, 0 or more");

    /// <summary>NaN for each null.</summary>
    /// <param name="count">How many there must be; null for any number.</param>
    public double[] Numbers(int? count)
    {
        var values = new double[Length(count)];
        int index = 0;
        foreach (JsonElement item in element.EnumerateArray())
        {
            if (!TryRead(item, out values[index++]))
            {
                throw Wrong("a list of finite numbers");
            }
        }

        return values;
    }

    /// <param name="count">How many there must be; null for any number.</param>
    public JsonField[] Items(int? count = null)
    {
        var items = new JsonField[Length(count)];
        int index = 0;
        foreach (JsonElement item in element.EnumerateArray())
        {
            items[index] = new JsonField(item, FormattableString.Invariant($"{path}[{index}]"));
            index++;
        }

        return items;
    }

    public InvalidDataException Wrong(string expected) => new($"'{path}' should be {expected}.");

    private static bool TryRead(JsonElement item, out double value)
    {
        value = double.NaN;
        return item.ValueKind == JsonValueKind.Null ||
            (item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out value) && double.IsFinite(value));
    }

    private int Length(int? count)
    {
        int length = Require(JsonValueKind.Array, "a list").GetArrayLength();
        return count is null || length == count ? length : throw Wrong(FormattableString.Invariant($"a list of {count}"));
    }

    private JsonElement Require(JsonValueKind kind, string expected) =>
        element.ValueKind == kind ? element : throw Wrong(expected);

    private string Child(string key) => path.Length == 0 ? key : $"{path}.{key}";
}
