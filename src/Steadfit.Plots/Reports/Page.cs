using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Plots.Html;

namespace Steadfit.Plots;

/// <summary>Fills the template with the sections.</summary>
internal static partial class Page
{
    private static readonly string[] Scripts = ["selection.js", "tables.js", "tip.js", "traces.js", "panel.js", "main.js"];

    public static string Write(Subject subject, ReportOptions options)
    {
        subject.Begin("Checking the fit");
        var flagged = new FlaggedRows(subject, options.MaxRows / 4);
        var sets = new SetsSection(subject);
        var figures = new FiguresSection(subject, flagged.Positions.Concat(sets.Positions), options.MaxRows);
        string title = options.Title ?? $"What the bulk of the data says about {Brief(subject.Data.ResponseName)}";
        Dictionary<string, string> parts = new()
        {
            ["title"] = Markup([Tag("title", title)]),
            ["heading"] = Markup([Tag("h1", title), Tag("p", Describe(subject, options))]),
            ["findings"] = Markup(FindingsSection.Write(subject, flagged)),
            ["coefficients"] = Markup(CoefficientsSection.Write(subject)),
            ["figures"] = Markup(figures.Write()),
            ["rows"] = Markup(flagged.Write()),
            ["sets"] = Markup(sets.Write()),
            ["repeat"] = Markup(
                [Tag("dl", Recipe(subject, options).Select(entry => new[] { Tag("dt", entry.Name), Tag("dd", entry.Value) }))]),
            ["data"] = PageData.Write(subject, figures),
            ["styles"] = Assets.ReadText("page.css"),
            ["licence"] = Assets.ReadText("plotly-licence.txt"),
            ["plotly"] = Assets.ReadText("plotly.js"),
            ["scripts"] = string.Join('\n', Scripts.Select(Assets.ReadText)),
        };

        // In one pass, so that a placeholder in a user's text is not filled in its turn.
        return Placeholder().Replace(Assets.ReadText("page.html"), match => parts[match.Groups[1].Value]);
    }

    private static string Markup(IEnumerable<XElement> elements) =>
        string.Join('\n', elements.Select(element => element.ToString(SaveOptions.DisableFormatting)));

    private static object?[] Describe(Subject subject, ReportOptions options) =>
    [
        Tag("code", PlainText.Fit(subject.Data.Formula, size: 1, width: 120)),
        $" · {Subject.NameOf(subject.Fit)} fit of {NumberText.Count(subject.Data.RowCount, "row")}",
        options.Source is null ? null : $" from {options.Source}",
        subject.Data.DroppedRows.IsEmpty ? null : $", {NumberText.Count(subject.Data.DroppedRows.Length)} more dropped",
    ];

    private static IEnumerable<(string Name, object Value)> Recipe(Subject subject, ReportOptions options)
    {
        if (options.Command is not null)
        {
            yield return ("Command", Tag("code", options.Command));
        }

        if (options.Source is not null)
        {
            yield return ("Data", options.Source);
        }

        yield return ("Formula", Tag("code", subject.Data.Formula));
        yield return ("Rows", Heading.DescribeRows(subject.Data, subject.Labels));
        yield return ("Method", Heading.DescribeMethod(subject.Fit));
        if (Heading.DescribeWork(subject.Fit) is { } work)
        {
            yield return ("Details", work);
        }

        yield return ("Cut-off", NumberText.Short(subject.Cutoff));
        yield return ("Seed", NumberText.Whole(subject.Fit.Options.Seed));
        string version = typeof(Page).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        yield return ("Version", $"Steadfit {version.Split('+')[0]}");
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Placeholder();
}
