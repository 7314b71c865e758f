using System.Globalization;
using System.Xml.Linq;

namespace Steadfit.Plots;

/// <summary>Builds markup as a tree, so that no text can become a tag.</summary>
internal static class Html
{
    /// <param name="name">A tag, and any classes after dots, as in a selector.</param>
    /// <param name="content">Texts, attributes, elements, or lists of them; null is skipped.</param>
    public static XElement Tag(string name, params object?[] content)
    {
        string[] parts = name.Split('.', StringSplitOptions.RemoveEmptyEntries);

        // The empty text forces an end tag, since HTML has no <td/>.
        var element = new XElement(
            parts[0], parts.Length > 1 ? Attribute("class", string.Join(' ', parts[1..])) : null, "", content);
        for (XNode? node = element.FirstNode; node is not null; node = node.NextNode)
        {
            if (node is XText text)
            {
                text.Value = PlainText.Clean(text.Value);
            }
        }

        return element;
    }

    public static XAttribute Attribute(string name, string value) => new(name, PlainText.Clean(value));

    public static XElement Note(string text) => Tag("p.note", text);

    /// <summary>Makes an element select these source rows.</summary>
    public static XAttribute Selects(IEnumerable<int> rows) =>
        Attribute("data-rows", string.Join(',', rows.Select(row => (row + 1).ToString(CultureInfo.InvariantCulture))));

    public static XElement Button(params object?[] content) => Tag("button", Attribute("type", "button"), content);

    public static XElement RowHeading(params object?[] content) => Tag("th", Attribute("scope", "row"), content);

    /// <summary>A cell that sorts by its number, whatever its text.</summary>
    public static XElement NumberCell(double value, string text, string classes = "") => Tag(
        "td" + classes,
        double.IsNaN(value) ? null : Attribute("data-key", value.ToString(CultureInfo.InvariantCulture)),
        double.IsNaN(value) ? "" : text);

    public static XElement Table(string classes, IEnumerable<XElement> headings, IEnumerable<XElement> rows) => Tag(
        "div.scroll", Attribute("tabindex", "0"), Tag("table" + classes, Tag("thead", Tag("tr", headings)), Tag("tbody", rows)));

    /// <summary>A legend's sample of a marker or a stroke.</summary>
    public static XElement Key(object key)
    {
        var canvas = new SvgCanvas(key is Marker ? 18 : 30, 16);
        FigurePainter.PaintKey(canvas, key, new Point(0, 8));
        canvas.Root.SetAttributeValue("aria-hidden", "true");
        return canvas.Root;
    }

    /// <summary>A user's name, cut to suit a table.</summary>
    public static string Brief(string text) => PlainText.Fit(text, size: 1, width: 24);

    /// <summary>With a true minus sign, which a line never breaks after.</summary>
    public static string Signed(string number) => number.Replace('-', '−');
}
