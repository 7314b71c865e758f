using System.Xml.Linq;
using Steadfit.Diagnostics;
using Steadfit.Text;
using static Steadfit.Plots.Html;

namespace Steadfit.Plots;

/// <summary>Which figures the page has, in what order, and the markup around their panels.</summary>
internal sealed class FiguresSection
{
    private readonly PlottedFit plotted;
    private readonly Group[] groups;
    private readonly List<(PanelView, ChartView)> panels = [];

    public FiguresSection(PlottedFit plotted, IEnumerable<int> listed, int maxRows)
    {
        this.plotted = plotted;
        groups = Plan();
        plotted.Begin("Choosing the rows to draw");
        IEnumerable<Chart> charts = groups.SelectMany(group => group.Entries).Select(entry => entry.Chart).OfType<Chart>();
        Shown = Thinning.Choose(charts, plotted.Rows, listed, maxRows, plotted.Workers);
    }

    /// <summary>The positions of the rows that are drawn.</summary>
    public int[] Shown { get; }

    /// <summary>Filled by <see cref="Write()"/>; the markup refers to each by its index.</summary>
    public IReadOnlyList<(PanelView Panel, ChartView Chart)> Panels => panels;

    public List<XElement> Write()
    {
        List<XElement> elements = Thinning.Describe(Shown.Length, plotted.Rows.Count) is { } thinning ? [Note(thinning)] : [];
        LayOut();
        foreach (Group group in groups)
        {
            XElement[] figures = [.. group.Entries.Select(Write)];
            XElement summary = Tag("summary", group.Title, " ", Tag("span", group.Contents));
            elements.AddRange(group.Title is null ? figures : [Tag("details", summary, figures)]);
        }

        return elements;
    }

    private Group[] Plan()
    {
        FigureOptions plain = new(), all = new() { Fits = plotted.ComparedFits };
        FigureOptions pair = new() { Fits = [.. new[] { plotted.Fit, plotted.LeastSquares }.Distinct()] };
        bool hasOnePredictor = plotted.OnlyPredictor is not null;
        bool hasQuantiles = plotted.Fit.Details.Quantile is not null || plotted.QuantileFits.Count > 0;
        FigureKind[] warned = [.. plotted.Doubts.Select(PictureOf).OfType<FigureKind>().Distinct()];
        FigureKind[] checks = [FigureKind.Spread, FigureKind.Partial, FigureKind.Order, FigureKind.QQ, FigureKind.Powers];
        return
        [
            new(null, "", [
                .. warned.Select(Check),
                .. hasQuantiles ? [Try(FigureKind.Quantiles, new() { Fits = plotted.QuantileFits })] : Array.Empty<Entry>(),
                .. hasOnePredictor ? [Try(FigureKind.Scatter, plain)] : Array.Empty<Entry>(),
                Try(FigureKind.Response, pair),
                Try(FigureKind.LeverageResidual, plain),
                Try(FigureKind.Residual, pair)]),
            new("Checks of the model", "spread, curves, order and shape of the errors; powers of the response", [
                .. checks.Except(warned).Select(Check)]),
            new("Row by row", "index, distance and stalactite plots", [
                Try(FigureKind.Index, new() { Measures = ["robust_residual", "cook", "hat", "dffits"] }, "Index plots"),
                Try(FigureKind.Distance, plain),
                Try(FigureKind.Stalactite, plain)]),
            new("Estimators side by side", "response plots, FF and RR matrices, weights", [
                Try(FigureKind.Response, all, "Response plots of each estimator"),
                Try(FigureKind.FF, all),
                Try(FigureKind.RR, all),
                Try(FigureKind.Weights, plain),
                Try(FigureKind.WeightFunctions, plain)]),
            new("Influence on least squares", "four-measure and half-normal plots", [
                Try(FigureKind.FourMeasure, plain),
                Try(FigureKind.HalfNormal, plain)]),
            new("Predictor by predictor", "RSRR and PRSRR plots, flat and in three dimensions", [
                Try(FigureKind.Rsrr, plain),
                Try(FigureKind.Prsrr, plain),
                Try(FigureKind.Rsrr3D, plain),
                Try(FigureKind.Prsrr3D, plain)]),
        ];

        Entry Check(FigureKind kind) => Try(kind, kind == FigureKind.QQ ? pair : plain);
    }

    /// <summary>The figure that shows what a warning is about, if there is one.</summary>
    public static FigureKind? PictureOf(FitWarning warning) => warning.Code switch
    {
        TransformResponse.Code => FigureKind.Powers,
        Curvature.Code => FigureKind.Partial,
        UnequalSpread.Code => FigureKind.Spread,
        SkewedErrors.Code => FigureKind.QQ,
        SerialErrors.Code => FigureKind.Order,
        _ => null,
    };

    private Entry Try(FigureKind kind, FigureOptions options, string? title = null)
    {
        Catalog catalog = Catalog.Find(kind);
        plotted.Begin($"Preparing the {catalog.Name} plot");
        try
        {
            return new Entry(catalog.Name, title ?? catalog.Title, catalog.Build(plotted, options), null);
        }
        catch (SteadfitException obstacle)
        {
            return new Entry(catalog.Name, title ?? catalog.Title, null, obstacle.Message);
        }
    }

    private void LayOut()
    {
        plotted.Begin("Laying out the figures");
        Entry[] drawn = [.. groups.SelectMany(group => group.Entries).Where(entry => entry.Chart is not null)];
        ShownRows shown = new(plotted.Rows, Shown), none = new(plotted.Rows, []);
        plotted.Workers.For(
            drawn.Length, (k, _) => drawn[k].View = new ChartView(drawn[k].Chart!, drawn[k].Chart!.HasRows ? shown : none));
    }

    private XElement Write(Entry entry)
    {
        XAttribute kind = Attribute("data-kind", entry.Kind);
        if (entry is not { Chart: { } chart, View: { } view })
        {
            return Tag("figure", kind, Tag("h3", entry.Title), Note($"Not drawn. {entry.Obstacle}"));
        }

        bool isSolid = chart.Panels[0].Z is not null;
        string classes = (chart.IsMatrix ? ".matrix" : "") + (chart.Columns == 1 ? ".single" : "") + (isSolid ? ".solid" : "");
        XElement? hint = isSolid ? Tag("span.hint", " Drag to turn.") : null;
        XElement grid = Tag(
            "div.panels" + classes,
            Attribute("style", $"--columns: {NumberText.Whole(chart.Columns)}"),
            view.Panels.Select((panel, index) => view.IsDiagonal(index) ? NameCell(panel) : PanelCell(panel, view, entry.Title)));
        return Tag(
            "figure",
            kind,
            Tag("figcaption", Tag("h3", entry.Title), Tag("p.reading", chart.Reading, hint)),
            chart.IsMatrix ? Tag("div.wide", grid) : grid,
            Tag(
                "ul.legend",
                view.Markers.Select(marker => Tag("li", Key(marker), marker.Name)),
                view.Strokes.Select(stroke => Tag("li", Key(stroke), stroke.Name))),
            view.Notes.Select(Note));
    }

    private static XElement NameCell(PanelView panel)
    {
        Tick[] ticks = [.. panel.X.GetTicks(length: 600, isUpright: false)];
        XElement? range = ticks.Length < 2 ? null : Tag("span", $"{ticks[0].Text} to {ticks[^1].Text}");
        return Tag("div.diagonal", Tag("strong", Brief(panel.X.Name)), range);
    }

    private XElement PanelCell(PanelView panel, ChartView chart, string title)
    {
        panels.Add((panel, chart));
        return Tag(
            "div",
            panel.Panel.Title is { } heading ? Tag("h4", heading) : null,
            Tag(
                "div.plot",
                Attribute("data-panel", NumberText.Whole(panels.Count - 1)),
                Attribute("role", "img"),
                Attribute("aria-label", $"{title}: {Brief((panel.Z ?? panel.Y).Name)} against {Brief(panel.X.Name)}"),
                panel.Z is null ? null : Attribute("tabindex", "0")));
    }

    /// <summary>Folded away under its title, if it has one.</summary>
    private sealed record Group(string? Title, string Contents, Entry[] Entries);

    /// <summary>A chart, or the reason that there is none.</summary>
    private sealed record Entry(string Kind, string Title, Chart? Chart, string? Obstacle)
    {
        public ChartView? View { get; set; }
    }
}
