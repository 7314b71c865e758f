namespace Steadfit.Plots;

/// <summary>What a figure shows, and how large it is. A kind ignores the options that are not about it.</summary>
public sealed record FigureOptions
{
    /// <summary>Names for the rows, shown in place of their numbers: one cell for each row of the source.</summary>
    public Column? Labels { get; init; }

    /// <summary>
    /// Fits of the same <see cref="RegressionData"/> to draw in place of the main one, which still marks the rows. Without any,
    /// the matrices and <see cref="FigureKind.Scatter"/> draw the usual comparison of estimators.
    /// </summary>
    public IReadOnlyList<RegressionFit> Fits { get; init => field = Require.NotNull(value); } = [];

    /// <summary>
    /// For <see cref="FigureKind.Index"/>, a panel for each of these: a <see cref="Diagnostics.DiagnosticColumn.Name"/> such as
    /// <c>cook</c> or <c>dfbetas</c>. Without any, the robust residual.
    /// </summary>
    public IReadOnlyList<string> Measures { get; init => field = Require.NotNull(value); } = [];

    /// <summary>For a kind with a panel for each coefficient, the coefficients' names. Without any, the first few.</summary>
    public IReadOnlyList<string> Terms { get; init => field = Require.NotNull(value); } = [];

    /// <summary>Replaces the kind's own title.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// In pixels at 96 to the inch. Text keeps its size. Null, the default, for one that suits the number of panels.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 300 to 3,000.</exception>
    public int? Width { get; init => field = value is { } width ? (int)Require.Between(300, 3000, width, "The width") : null; }

    /// <summary>
    /// The most rows drawn; a quarter of it in a matrix. Of more, the extremes are kept and the bulk is thinned. The default is
    /// 5,000.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 100.</exception>
    public int MaxRows { get; init => field = Require.AtLeast(Thinning.LeastRows, value, "The number of rows"); } = 5000;
}
