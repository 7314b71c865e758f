using System.Reflection;
using System.Text;
using System.Xml.Linq;
using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Plots.Html;

namespace Steadfit.Plots;

/// <summary>Fills the template with the sections.</summary>
internal static class Page
{
    private static readonly string[] Scripts = ["selection.js", "tables.js", "tip.js", "traces.js", "panel.js", "main.js"];

    /// <summary>Pieces of UTF-8, to be joined.</summary>
    public static List<byte[]> Write(PlottedFit plotted, ReportOptions options)
    {
        plotted.Begin("Checking the fit");
        var flagged = new FlaggedRows(plotted, options.MaxRows / 4);
        var sets = new SetsSection(plotted);
        var figures = new FiguresSection(plotted, flagged.Positions.Concat(sets.Positions), options.MaxRows);
        string title = options.Title ?? $"What the bulk of the data says about {Brief(plotted.Data.ResponseName)}";
        Dictionary<string, List<byte[]>> parts = new()
        {
            ["title"] = Markup([Tag("title", title)]),
            ["heading"] = Markup([Tag("h1", title), Tag("p", Describe(plotted, options))]),
            ["findings"] =
                Markup(FindingsSection.Write(plotted, flagged, options.RemedyCommand ?? CommandWriter.OfLibrary.Command)),
            ["coefficients"] = Markup(CoefficientsSection.Write(plotted)),
            ["figures"] = Markup(figures.Write()),
            ["rows"] = Markup(flagged.Write()),
            ["sets"] = Markup(sets.Write()),
            ["repeat"] = Markup(
                [Tag("dl", Recipe(plotted, options).Select(entry => new[] { Tag("dt", entry.Name), Tag("dd", entry.Value) }))]),
            ["data"] = PageData.Write(plotted, figures),
            ["styles"] = [Assets.Read("page.css")],
            ["licence"] = [Assets.Read("plotly-licence.txt")],
            ["plotly"] = [Assets.Read("plotly.js")],
            ["scripts"] = Lines(Scripts.Select(Assets.Read)),
        };

        // Only the template is searched, so a placeholder in a user's text is not filled in its turn.
        string[] template = Encoding.UTF8.GetString(Assets.Read("page.html")).Split(["{{", "}}"], StringSplitOptions.None);
        return [.. template.SelectMany((piece, k) => k % 2 == 0 ? [Encoding.UTF8.GetBytes(piece)] : parts[piece])];
    }

    private static List<byte[]> Lines(IEnumerable<byte[]> lines) =>
        [.. lines.SelectMany(line => new byte[][] { [(byte)'\n'], line }).Skip(1)];

    private static List<byte[]> Markup(IEnumerable<XElement> elements) =>
        Lines(elements.Select(element => Encoding.UTF8.GetBytes(element.ToString(SaveOptions.DisableFormatting))));

    private static object?[] Describe(PlottedFit plotted, ReportOptions options) =>
    [
        Tag("code", PlainText.Fit(plotted.Data.Formula, size: 1, width: 120)),
        $" · {plotted.Fit.Traits.Label} fit of {NumberText.Count(plotted.Data.RowCount, "row")}",
        options.Source is null ? null : $" from {options.Source}",
        plotted.Data.DroppedRows.IsEmpty ? null : $", {NumberText.Count(plotted.Data.DroppedRows.Length)} more dropped",
    ];

    private static IEnumerable<(string Name, object Value)> Recipe(PlottedFit plotted, ReportOptions options)
    {
        if (options.Command is not null)
        {
            yield return ("Command", Tag("code", options.Command));
        }

        if (options.Source is not null)
        {
            yield return ("Data", options.Source);
        }

        yield return ("Formula", Tag("code", plotted.Data.Formula));
        yield return ("Rows", Heading.DescribeRows(plotted.Data, plotted.Labels));
        if (plotted.Data.Spread is { } spread)
        {
            yield return ("Spread", Tag("code", spread.Text));
        }

        if (Heading.DescribeAbsorbed(plotted.Fit) is { } absorbed)
        {
            yield return ("Absorbed", $"{absorbed} Leverage and influence are those on the slopes, with the effects held fixed.");
        }

        yield return ("Method", Heading.DescribeMethod(plotted.Fit));
        if (Heading.DescribeWork(plotted.Fit) is { } work)
        {
            yield return ("Details", work);
        }

        yield return ("Cut-off", NumberText.Short(plotted.Cutoff));
        yield return ("Seed", NumberText.Whole(plotted.Fit.Options.Seed));
        string version = typeof(Page).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        yield return ("Version", $"Steadfit {version.Split('+')[0]}");
    }
}
