using System.Collections.Immutable;

namespace Steadfit.Diagnostics;

/// <summary>Every single-row diagnostic, classical and robust, as columns. Immutable.</summary>
public sealed class RowDiagnostics
{
    // Made on first use. A race only makes an equal value twice.
    private ImmutableArray<DiagnosticColumn> columns;

    private RowDiagnostics(ClassicalDiagnostics classical, RobustDiagnostics robust) => (Classical, Robust) = (classical, robust);

    /// <summary>The measures of least squares, whatever the fit's method.</summary>
    public ClassicalDiagnostics Classical { get; }

    /// <summary>The measures that rest on the given fit, and the robust distances.</summary>
    public RobustDiagnostics Robust { get; }

    /// <summary>Every column but those of DFBETAS and PRSRR, which come one for each coefficient.</summary>
    public ImmutableArray<DiagnosticColumn> Columns => !columns.IsDefault ? columns : columns =
    [
        .. Classical.Columns, .. Robust.Columns, Classical.CookMedian, Classical.DffitsMedian, Classical.AndrewsPregibonMedian,
    ];

    /// <summary>Why values are null, and what was left out.</summary>
    public ImmutableArray<FitWarning> Notes => [.. Classical.Notes, .. Robust.Notes];

    /// <summary>The one of <see cref="Columns"/> with this <see cref="DiagnosticColumn.Name"/>.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public DiagnosticColumn this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name) ?? throw new KeyNotFoundException(
            $"There is no measure {Names.Show(name)}. " +
            Names.Hint(name, [.. Columns.Select(column => column.Name)], "measures"));

    /// <summary>Uses the fit's data, seed, cut-off and threads. Memory is proportional to the data.</summary>
    public static RowDiagnostics Compute(RegressionFit fit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Compute(fit, fit.Data, defersSlow: false, stageEnded: null, cancellationToken);
    }

    /// <summary>With the classical measures taken from other values of the same rows and columns.</summary>
    /// <param name="fit">The fit whose residuals are examined.</param>
    /// <param name="forLeastSquares">The other values.</param>
    /// <param name="defersSlow">Whether the slow robust measures wait for their first use.</param>
    /// <param name="stageEnded">Called whenever a copy of the data has become garbage.</param>
    /// <param name="cancellation">Stops the work.</param>
    internal static RowDiagnostics Compute(
        RegressionFit fit, RegressionData forLeastSquares, bool defersSlow, Action? stageEnded, CancellationToken cancellation)
    {
        var fits = new Deletions(forLeastSquares, fit.Options, cancellation);

        // The scatter estimates copy the data, and so does least squares' basis. In this order they are never held together.
        double[] rootComplement = [];
        var robust = new RobustDiagnostics(fit.Central, i => rootComplement[i], fits.Workers);
        stageEnded?.Invoke();
        if (!defersSlow)
        {
            robust.Complete();
            stageEnded?.Invoke();
        }

        fit.Options.Report("Deleting each row");
        var rows = new LeaveOneOut(fits);
        rootComplement = rows.RootComplement;
        return new RowDiagnostics(new ClassicalDiagnostics(fits, rows), robust);
    }
}
