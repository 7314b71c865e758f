using Microsoft.Data.Analysis;

namespace Steadfit.ML;

/// <summary>Fits and predicts from a Microsoft.Data.Analysis data frame.</summary>
public static class DataFrameExtensions
{
    /// <summary>
    /// Copies the frame. Strings and characters become text, which a formula treats as a factor; dates stay dates; Booleans
    /// become 0 and 1. Null, NaN and the empty string are missing. Row indices stay the frame's.
    /// </summary>
    /// <exception cref="SteadfitException">The frame has no column, or more rows than an array can hold.</exception>
    public static Table ToSteadfitTable(this DataFrame frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        if (frame.Rows.Count > Array.MaxLength)
        {
            throw new SteadfitException("The data frame has more rows than a table can hold. Fit a sample of them.");
        }

        return new Table(frame.Columns.Select((column, j) => FrameColumns.Convert(
            column, string.IsNullOrEmpty(column.Name) ? FormattableString.Invariant($"Column{j}") : column.Name)));
    }

    /// <summary>Fits a formula to the frame, as <see cref="Regression"/> does for <see cref="ToSteadfitTable"/>.</summary>
    /// <param name="frame">The data.</param>
    /// <param name="formula">In R's notation. Without one, the last column of numbers is fitted on the others.</param>
    /// <param name="estimator">The default is MM.</param>
    /// <param name="options">The seed, the cut-off, threads and progress.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="SteadfitException">The formula does not suit the frame, or the data cannot be fitted.</exception>
    public static RegressionFit FitRegression(
        this DataFrame frame,
        string? formula = null,
        IEstimator? estimator = null,
        FitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Regression.Fit(frame.ToSteadfitTable(), formula, estimator, options, cancellationToken);
}
