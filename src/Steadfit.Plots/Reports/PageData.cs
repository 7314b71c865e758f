using System.Text.Json;
using System.Text.Json.Nodes;
using Steadfit.Text;

namespace Steadfit.Plots;

/// <summary>The panels as JSON for the page's script; Web/types.d.ts describes it. The writer escapes every &lt;.</summary>
internal static class PageData
{
    private const double WidestName = 220;

    /// <summary>Pieces of UTF-8, to be joined.</summary>
    public static List<byte[]> Write(PlottedFit plotted, FiguresSection figures)
    {
        var pieces = new byte[1 + figures.Panels.Count][];
        var writers = new PanelJson?[plotted.Workers.Count];
        plotted.Workers.For(pieces.Length, (k, worker) => pieces[k] = (writers[worker] ??= new PanelJson()).Write(json =>
        {
            if (k == 0)
            {
                WriteHead(json.Writer, plotted, figures.Shown);
            }
            else
            {
                WritePanel(json, figures.Panels[k - 1].Panel, figures.Panels[k - 1].Chart);
            }
        }));
        byte[] comma = [(byte)','];
        return [pieces[0], .. pieces.Skip(1).SelectMany(panel => new[] { comma, panel }).Skip(1), [.. "]}"u8]];
    }

    /// <summary>All that comes before the first panel.</summary>
    private static void WriteHead(Utf8JsonWriter json, PlottedFit plotted, int[] shown)
    {
        json.WriteStartObject();
        json.WriteStartObject("rows");
        foreach (int position in shown)
        {
            string response = PlainText.Number(plotted.Data.ObservedResponse[position], 6);
            string fitted = PlainText.Number(plotted.Fit.FittedValues[position], 5);
            string kind = plotted.Rows.MarkerOf(position).Name.ToLowerInvariant();
            json.WriteStartObject(NumberText.Whole(plotted.Rows.Number(position)));
            json.WriteString("label", plotted.Rows.Label(position) is { } label ? PlainText.Fit(label, 1, width: 60) : null);
            json.WriteString("summary", $"{kind}; observed {response}, fitted {fitted}");
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WritePropertyName("cube");
        new JsonObject { ["turn"] = Cube.Turn, ["tilt"] = Cube.Tilt, ["reach"] = Cube.Reach, ["lift"] = Cube.Lift }.WriteTo(json);
        json.WriteStartArray("panels");
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    private static void WritePanel(PanelJson json, PanelView view, ChartView chart)
    {
        Axis[] axes = view.Z is null ? [view.X, view.Y] : [view.X, view.Y, view.Z];
        json.Writer.WriteStartObject();
        json.Node("axes", List(axes, axis => Describe(axis, isUpright: axis == view.Y)));
        json.Writer.WriteBoolean("isBare", chart.Chart.IsMatrix);
        json.Objects("series", view.Series, series =>
        {
            json.Coordinates(view, [series.Points]);
            json.Node("marker", Describe(series.Marker, chart.MarkerScale));
            json.Writer.WriteBoolean("isOverlay", view.Panel.Overlays.Any(overlay => overlay.Marker == series.Marker));
            json.List("rows", series.Numbers, json.Writer.WriteNumberValue);
            json.List("values", axes.Zip(view.Panel.Measures), each => WriteValues(each.First, each.Second, series));
        });
        WriteLines("lines", onTop: false);
        WriteLines("topLines", onTop: true);
        json.Objects("labels", Frames(view, chart.Chart), frame =>
        {
            json.Writer.WriteNumber("width", frame.PanelWidth);
            json.Objects("items", view.Captions.Concat(LabelPlacer.Place(view, frame.Area)), WriteLabel);
        });
        json.Writer.WriteEndObject();

        void WriteLines(string name, bool onTop) =>
            json.Objects(name, view.Lines.Where(line => line.Stroke.IsOnTop == onTop).GroupBy(line => line.Stroke), lines =>
            {
                json.Coordinates(view, lines.Select(line => line.Points), liftsPen: true);
                json.Node("line", Describe(lines.Key));
            });

        // Null where the axis itself shows them.
        void WriteValues(Axis axis, Measure measure, Series series)
        {
            if (axis.IsLinear && axis.Format is TickFormat.Number or TickFormat.Whole && view.Z is null)
            {
                json.Writer.WriteNullValue();
            }
            else
            {
                json.List(null, series.Positions, i => json.Writer.WriteStringValue(ValueText(measure, i)));
            }
        }

        void WriteLabel(Label label)
        {
            json.Coordinates(view, [[label.Anchor]]);
            json.Writer.WriteString("text", label.Text);
            json.Writer.WriteString("color", label.IsMuted ? Palette.Muted : Palette.Ink);
            json.List("offset", [Math.Round(label.Offset.X), Math.Round(label.Offset.Y)], json.Number);
            json.Writer.WriteBoolean("hasLeader", label.HasLeader);
        }
    }

    /// <summary>The widths that page.css gives a panel on a phone and on larger screens, and the frame within each.</summary>
    private static IEnumerable<(double PanelWidth, Box Area)> Frames(PanelView view, Chart chart)
    {
        (double Width, double Shape)[] sizes =
            chart.IsMatrix ? [(120, 1)] :
            view.Z is not null ? [(320, 0.9), (500, 0.9)] :
            chart.Columns == 1 ? [(320, 0.8), (640, 5.0 / 12), (1000, 5.0 / 12)] :
            [(320, 0.8), (490, 0.8)];
        (double across, double down) = chart.IsMatrix || view.Z is not null ? (4, 4) : (66, 52);
        return sizes.Select(size => (size.Width, new Box(0, 0, size.Width - across, (size.Width * size.Shape) - down)));
    }

    private static JsonObject Describe(Axis axis, bool isUpright)
    {
        var json = new JsonObject
        {
            ["name"] = PlainText.Fit(axis.Name, Sizes.AxisTitle, WidestName),
            ["title"] = PlainText.Fit(axis.Title, Sizes.AxisTitle, 1.2 * WidestName),
            ["range"] = axis.IsReversed ? new JsonArray(axis.Max, axis.Min) : new JsonArray(axis.Min, axis.Max),
        };
        if (!axis.IsLinear || axis.Format != TickFormat.Number)
        {
            List<Tick> ticks = axis.GetTicks(isUpright ? 220 : 270, isUpright);
            json["ticks"] = new JsonObject { ["at"] = List(ticks, tick => tick.At), ["texts"] = List(ticks, tick => tick.Text) };
        }

        return json;
    }

    private static JsonObject Describe(Marker marker, double scale) => new()
    {
        ["symbol"] = marker.Shape switch
        {
            Shape.Circle => "circle",
            Shape.Triangle => "triangle-up",
            Shape.Diamond => "diamond",
            Shape.Square => "square",
            _ => "cross-thin",
        } + (marker.IsOpen ? "-open" : ""),

        // plotly.js sizes these by their area rather than their width.
        ["size"] = Math.Round(marker.Size * scale * (marker.Shape is Shape.Circle or Shape.Square ? 1 : 0.8), 1),
        ["color"] = marker.Color,
        ["opacity"] = marker.Opacity,
        ["line"] = new JsonObject { ["width"] = marker.IsOpen ? marker.LineWidth : 0 },
    };

    private static JsonObject Describe(Stroke stroke) => new()
    {
        ["color"] = stroke.Color,
        ["width"] = stroke.Width,
        ["dash"] = stroke.Dashes.Length == 0
            ? "solid"
            : string.Join(',', stroke.Dashes.Select(length => NumberText.Short(length) + "px")),
    };

    private static string ValueText(Measure measure, int position) =>
        measure.Levels is { } levels ? levels[(int)Math.Round(measure.At(position))]
        : measure.Format == TickFormat.Date ? NumberColumn.Format(measure.At(position), isDate: true)
        : PlainText.Number(measure.At(position), 5);
}
