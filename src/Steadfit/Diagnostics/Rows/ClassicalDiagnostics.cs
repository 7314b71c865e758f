using System.Collections.Immutable;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>
/// How remote each row is, and how much deleting it changes least squares. Several outliers can hide each other from all of
/// these: see <see cref="RobustDiagnostics"/> and <see cref="JointInfluence"/>. Below, n counts the rows, p the coefficients
/// that can be estimated, and c is <see cref="FitOptions.Cutoff"/>. Immutable.
/// </summary>
public sealed class ClassicalDiagnostics
{
    internal ClassicalDiagnostics(Deletions fits, LeaveOneOut rows)
    {
        (Data, Design) = (fits.Data, rows);
        var measures = new DeletionMeasures(fits, rows);
        var quantiles = new Quantiles(fits.RowCount);
        double n = fits.RowCount, p = fits.Size, c = fits.Options.Cutoff;
        int predictors = fits.Size - (Data.HasIntercept ? 1 : 0);
        Cutoff residual = Cutoff.Around(0, c);
        Hat = new(Data, "hat", "hat value", rows.Hat, Cutoff.Above(2 * p / n));
        Mahalanobis2 = new(
            Data, "mahalanobis2", "squared Mahalanobis distance", measures.Mahalanobis2(),
            predictors == 0 ? default : Cutoff.Above(Distributions.ChiSquaredQuantile(0.975, predictors)));
        Standardized = Column("standardized", "standardised residual", measures.Standardized, residual);
        Studentized = Column("studentized", "studentised residual", measures.Studentized, residual);
        Jackknifed = Column("jackknifed", "jackknifed residual", measures.Jackknifed, residual);
        Cook = Column("cook", "Cook's distance", measures.Cook, Cutoff.Above(Math.Min(0.5, 2 * p / n)));
        Dffits = Column("dffits", "DFFITS", measures.Dffits, Cutoff.Around(0, 2 * Math.Sqrt(p / n)));
        MsRatio = Column("msratio", "MSRATIO", measures.MsRatio, Cutoff.Above((n - p - 1 + (c * c)) / (n - p)));
        CovRatio = Column("covratio", "CovRatio", measures.CovRatio, Cutoff.Around(1, 3 * p / n));
        AndrewsPregibon = Column(
            "andrews_pregibon", "Andrews-Pregibon ratio", measures.AndrewsPregibon, Cutoff.Below((n - p - 1) / (2 * (n - p))));
        WelschQ2 = Column("welsch_q2", "Welsch's Q²", measures.WelschQ2, Cutoff.Above(9 * p));

        double[] pena = measures.Pena();
        double middle = quantiles.MedianMagnitude(i => pena[i]), spread = quantiles.MedianMagnitude(i => pena[i], middle);
        Pena = new(Data, "pena", "Peña's statistic", pena, Cutoff.Around(middle, 4.5 * spread));
        CookMedian = Cook.JudgedBy(
            "cook_median", "Cook's distance, by its median", Cutoff.Above(6.25 * quantiles.MedianMagnitude(Cook.At)));
        DffitsMedian = Dffits.JudgedBy(
            "dffits_median", "DFFITS, by its median", Cutoff.Around(0, 2.5 * quantiles.MedianMagnitude(Dffits.At)));
        AndrewsPregibonMedian = AndrewsPregibon.JudgedBy(
            "andrews_pregibon_median",
            "Andrews-Pregibon, by its median",
            Cutoff.Below(1 - (2.5 * quantiles.MedianMagnitude(AndrewsPregibon.At, 1))));
        Dfbetas = TermColumns.Tabulate(
            Data, fits.Workers, 0, "DFBETAS", Cutoff.Around(0, 2 / Math.Sqrt(n)), (column, _) => measures.Dfbetas(column));
        Notes = [.. ClassicalNotes.Of(fits, rows, Columns)];

        DiagnosticColumn Column(string name, string title, Func<int, double> measure, Cutoff cutoff) =>
            new(Data, name, title, measure, cutoff);
    }

    /// <summary>What was examined.</summary>
    public RegressionData Data { get; }

    /// <summary>The diagonal h of the hat matrix. Flagged above 2p/n.</summary>
    public DiagnosticColumn Hat { get; }

    /// <summary>Of the predictors from their mean, or from 0 without an intercept. Flagged above χ²'s 97.5% point.</summary>
    public DiagnosticColumn Mahalanobis2 { get; }

    /// <summary>r / s. Flagged beyond ±c.</summary>
    public DiagnosticColumn Standardized { get; }

    /// <summary>r / (s √(1 - h)), R's <c>rstandard</c>. Flagged beyond ±c.</summary>
    public DiagnosticColumn Studentized { get; }

    /// <summary>The same with the s of the fit without the row, R's <c>rstudent</c>. Flagged beyond ±c.</summary>
    public DiagnosticColumn Jackknifed { get; }

    /// <summary>How far all the fitted values move without the row. Flagged above min(0.5, 2p/n).</summary>
    public DiagnosticColumn Cook { get; }

    /// <summary>How far the row moves its own fitted value, in standard errors, with its sign. Flagged beyond ±2√(p/n).</summary>
    public DiagnosticColumn Dffits { get; }

    /// <summary>
    /// For each of <see cref="RegressionData.CoefficientNames"/>, how far the row moves it, in standard errors. Flagged
    /// beyond ±2/√n. A redundant coefficient's values are null.
    /// </summary>
    public ImmutableArray<DiagnosticColumn> Dfbetas { get; }

    /// <summary>The mean squared error over that without the row. Flagged where <see cref="Jackknifed"/> is.</summary>
    public DiagnosticColumn MsRatio { get; }

    /// <summary>
    /// The determinant of the coefficients' covariance without the row over that with it. Flagged outside 1 ± 3p/n.
    /// </summary>
    public DiagnosticColumn CovRatio { get; }

    /// <summary>The share of det [X y]'[X y] that is left without the row. Flagged below (n - p - 1) / (2(n - p)).</summary>
    public DiagnosticColumn AndrewsPregibon { get; }

    /// <summary>(n - 1) DFFITS² / (1 - h). Flagged above 9p.</summary>
    public DiagnosticColumn WelschQ2 { get; }

    /// <summary>How much the other rows move this one's fitted value (Peña, 2005). Flagged 4.5 MADs from its median.</summary>
    public DiagnosticColumn Pena { get; }

    /// <summary>The values of <see cref="Cook"/>, flagged above 6.25 medians (Ritschard and Antille, 1992).</summary>
    public DiagnosticColumn CookMedian { get; }

    /// <summary>The values of <see cref="Dffits"/>, flagged beyond 2.5 times their median size.</summary>
    public DiagnosticColumn DffitsMedian { get; }

    /// <summary>The values R of <see cref="AndrewsPregibon"/>, flagged where 1 - R is above 2.5 medians.</summary>
    public DiagnosticColumn AndrewsPregibonMedian { get; }

    /// <summary>Why values are null, and which columns were left out as redundant.</summary>
    public ImmutableArray<FitWarning> Notes { get; }

    /// <summary>What the measures follow from.</summary>
    internal LeaveOneOut Design { get; }

    /// <summary>Each measure that has one value for a row, once.</summary>
    internal ImmutableArray<DiagnosticColumn> Columns =>
    [
        Hat, Mahalanobis2, Standardized, Studentized, Jackknifed, Cook, Dffits, MsRatio, CovRatio, AndrewsPregibon, WelschQ2,
        Pena,
    ];

    /// <summary>Takes O(np²) time and O(np) memory. Prior weights give the diagnostics of weighted least squares.</summary>
    /// <param name="data">The rows and the model.</param>
    /// <param name="options">The cut-off and threads.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SteadfitException">There are too few rows.</exception>
    public static ClassicalDiagnostics Compute(
        RegressionData data, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        var fits = new Deletions(data, options, cancellationToken);
        fits.Options.Report("Deleting each row");
        return new ClassicalDiagnostics(fits, new LeaveOneOut(fits));
    }

    internal ImmutableArray<int> FlaggedByAnyDfbetas(Workers? workers = null) =>
        Data.SourceRows(RowSets.Where(Data.RowCount, IsFlaggedByDfbetasAt, workers ?? Workers.One));

    internal bool IsFlaggedByDfbetasAt(int position)
    {
        foreach (DiagnosticColumn column in Dfbetas)
        {
            if (column.IsFlaggedAt(position))
            {
                return true;
            }
        }

        return false;
    }
}
