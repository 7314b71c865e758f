using System.Collections.Immutable;

namespace Steadfit.Plots;

/// <summary>One figure, ready to be written as SVG or PNG. Immutable. The same fit and options give the same file.</summary>
public sealed class Figure
{
    private const double MostPixels = 2e8;

    private readonly FigurePainter painter;

    private Figure(FigureKind kind, Chart chart, FigurePainter painter) =>
        (Kind, Title, Caption, this.painter) = (kind, chart.Title, chart.Reading, painter);

    /// <summary>The command line's name for each <see cref="FigureKind"/>, in the same order.</summary>
    public static ImmutableArray<string> KindNames { get; } =
        [.. Enum.GetValues<FigureKind>().Select(kind => Catalog.Find(kind).Name)];

    /// <summary>What is drawn.</summary>
    public FigureKind Kind { get; }

    /// <summary>The line at the top of the figure.</summary>
    public string Title { get; }

    /// <summary>A sentence or two on how to read it, which the picture leaves to the document around it.</summary>
    public string Caption { get; }

    /// <summary>
    /// Computes what the figure needs, with the fit's seed, cut-off and threads. Rows are marked by their class under the fit.
    /// </summary>
    /// <exception cref="SteadfitException">
    /// The kind does not apply, a measure or term is unknown, or the width is too small.
    /// </exception>
    /// <exception cref="ArgumentException">The labels or the other fits are not of this data.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Figure Create(
        FigureKind kind, RegressionFit fit, FigureOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        options ??= new FigureOptions();
        var plotted = new PlottedFit(fit, options.Labels, cancellationToken);
        Chart chart = Catalog.Find(kind).Build(plotted, options);
        chart = chart with { Title = options.Title ?? chart.Title };
        int limit = chart.IsMatrix ? Math.Max(options.MaxRows / 4, Thinning.LeastRows) : options.MaxRows;
        int[] shown = chart.HasRows ? Thinning.Choose([chart], plotted.Rows, [], limit, plotted.Workers) : [];
        string? thinning = chart.HasRows ? Thinning.Describe(shown.Length, fit.Data.RowCount) : null;
        string subtitle = $"Rows marked by the {PlottedFit.NameInSentence(fit)} fit of {fit.Data.Formula}";
        var view = new ChartView(chart, plotted.Rows, shown);
        return new Figure(kind, chart, new FigurePainter(view, chart.HasRows ? subtitle : "", thinning, options.Width));
    }

    /// <summary>A whole SVG document. Its text is text, and it refers to no other file.</summary>
    public string ToSvg()
    {
        var canvas = new SvgCanvas(painter.Width, painter.Height);
        canvas.BeginDocument(Title, Caption);
        painter.Paint(canvas);
        return canvas.Root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>A PNG file's bytes. It needs no installed font.</summary>
    /// <param name="scale">Dots for each pixel of the width. The default gives 288 to the inch.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The scale is not from 0.5 to 8, or would give more than 200 million dots.
    /// </exception>
    /// <exception cref="SteadfitException">SkiaSharp's native library cannot be loaded.</exception>
    public byte[] ToPng(double scale = 3)
    {
        double most = Math.Min(8, Math.Floor(10 * Math.Sqrt(MostPixels / painter.Width / painter.Height)) / 10);
        Require.Between(0.5, most, scale, "The scale");
        try
        {
            return Rasterize(scale);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw new SteadfitException(
                "PNG needs the library libSkiaSharp, which is not beside the program or does not load on this system. " +
                "Copy it there from the folder that was published, or write SVG instead.",
                error);
        }
    }

    /// <summary>Writes the file whole or not at all, as SVG or PNG according to its extension.</summary>
    /// <param name="path">Ends in <c>.svg</c> or <c>.png</c>.</param>
    /// <param name="scale">As for <see cref="ToPng"/>; SVG ignores it.</param>
    /// <exception cref="SteadfitException">The extension is another, or the file cannot be written.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The scale is out of range.</exception>
    public void Save(string path, double scale = 3)
    {
        byte[] bytes = IsPng(path) ? ToPng(scale) : System.Text.Encoding.UTF8.GetBytes(ToSvg());
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    private static bool IsPng(string path) => Path.GetExtension(Require.NotNull(path)).ToUpperInvariant() switch
    {
        ".PNG" => true,
        ".SVG" => false,
        _ => throw new SteadfitException($"Cannot tell the format of {Names.Show(path)}. End its name in .svg or .png."),
    };

    private byte[] Rasterize(double scale)
    {
        using var canvas = new PngCanvas(painter.Width, painter.Height, scale);
        painter.Paint(canvas);
        return canvas.Encode();
    }
}
