using System.Text;

namespace Steadfit.Plots;

/// <summary>
/// One HTML page on a fit: its findings in words, other estimators, linked figures and the flagged rows. It needs no other
/// file and no network. Immutable. The same fit and options give the same page.
/// </summary>
public sealed class Report
{
    private readonly List<byte[]> pieces;

    private Report(List<byte[]> pieces) => this.pieces = pieces;

    /// <summary>
    /// Runs the comparison, the diagnostics and the checks, with the fit's seed, cut-off and threads. The page holds values of
    /// the drawn rows, and all the source's columns for the flagged ones.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There are fewer labels than rows, or no estimator to compare but least squares.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Report Create(RegressionFit fit, ReportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        options ??= new ReportOptions();
        var plotted = new PlottedFit(fit, options.Labels, cancellationToken)
        {
            EstimatorsToCompare = options.Estimators,
            QuantileFits = options.Quantiles?.Fits ?? [],
        };
        plotted.RequireSameData(plotted.QuantileFits);
        return new Report(Page.Write(plotted, options));
    }

    /// <summary>The whole page, to be stored as UTF-8.</summary>
    public string ToHtml() => string.Concat(pieces.Select(Encoding.UTF8.GetString));

    /// <summary>Writes the page whole or not at all.</summary>
    /// <exception cref="SteadfitException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.Write(path, stream => pieces.ForEach(piece => stream.Write(piece)));
}
