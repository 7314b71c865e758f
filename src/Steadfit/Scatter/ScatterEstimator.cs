using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Scatter;

/// <summary>
/// A high-breakdown estimator of the location and scatter of several columns, and so of each row's robust distance.
/// Columns with fewer than three different values, such as 0/1 codes, are left out.
/// </summary>
public abstract record ScatterEstimator
{
    private protected ScatterEstimator()
    {
    }

    /// <summary><c>mcd</c> or <c>mve</c>.</summary>
    public abstract string Name { get; }

    /// <summary>How many rows the raw estimate covers.</summary>
    public Coverage Coverage { get; init; }

    /// <summary>The number of random starts, which deterministic ones join. Null, the default, for 50 to 500 by size.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int? Starts { get; init => field = value is { } count ? Require.AtLeast(1, count, "The number of starts") : null; }

    /// <summary>Fits the columns of a matrix, which are named x1, x2 and so on. A row with a NaN is dropped.</summary>
    /// <param name="x">A row for each observation.</param>
    /// <param name="options">The seed, threads and progress. Its cut-off is for residuals, and is not used.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="SteadfitException">
    /// No column is continuous, there are not two more rows than columns, a value is infinite, or the coverage is out of range.
    /// </exception>
    public ScatterFit Fit(double[,] x, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(x);
        return Fit(ScatterData.From(x), options, cancellationToken);
    }

    /// <inheritdoc cref="Fit(double[,], FitOptions?, CancellationToken)"/>
    [OverloadResolutionPriority(Precisions.BelowDoubles)]
    public ScatterFit Fit(float[,] x, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(x);
        return Fit(ScatterData.From(x), options, cancellationToken);
    }

    /// <summary>Fits columns of a table. A row with a missing value in one of them is dropped.</summary>
    /// <inheritdoc cref="Fit(double[,], FitOptions?, CancellationToken)"/>
    /// <param name="table">The data.</param>
    /// <param name="columns">The names of columns of numbers or dates; null for all such columns.</param>
    /// <param name="options">The seed, threads and progress. Its cut-off is for residuals, and is not used.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public ScatterFit Fit(
        Table table,
        IEnumerable<string>? columns = null,
        FitOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Fit(ScatterData.From(ScatterData.Choose(table, columns), null, table.RowCount), options, cancellationToken);
    }

    /// <summary>
    /// Fits the continuous predictors of a regression, on its rows. The response and prior weights play no part.
    /// </summary>
    /// <inheritdoc cref="Fit(double[,], FitOptions?, CancellationToken)"/>
    /// <param name="data">The regression, whose factors are left out.</param>
    /// <param name="options">The seed, threads and progress. Its cut-off is for residuals, and is not used.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public ScatterFit Fit(RegressionData data, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Fit(ScatterData.From(data), options, cancellationToken);
    }

    /// <summary>Why the regression has no robust distances, as a sentence for people; null if it has them.</summary>
    internal static string? Obstacle(RegressionData data) => ScatterData.From(data).Obstacle;

    internal abstract SmallSampleFactor SmallSample { get; }

    internal abstract EllipsoidRefiner CreateRefiner(Matrix rows, Workers workers, int coverage);

    /// <summary>The random starts, and the restarts near the best candidate.</summary>
    internal abstract (int Starts, int NearRestarts) Effort(int rowCount);

    internal ScatterFit Fit(ScatterData data, FitOptions? options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new ScatterSolver(this, data.Checked(), options ?? FitOptions.Default, cancellation).Solve();
    }
}
