namespace Steadfit.Cli;

/// <summary>The table that DATA names, with the roles that FORMULA and the flags give its columns.</summary>
internal sealed class Dataset
{
    private readonly Invocation run;

    /// <summary>Reads the file, so claim the outputs and read the other flags first.</summary>
    public Dataset(Invocation run)
    {
        this.run = run;
        string[] keys = [.. run.Texts(Label), .. run.Texts(By)], clusters = run.List(ErrorFlags.Cluster) ?? [];

        // As text, 007 stays 007; but a number that the formula uses must not turn into a factor.
        Table = run.ReadTable(
            keys.Concat(clusters).Where(name => !Mentions($"{FormulaText} {run.Text(Weights)} {run.Text(Spread)}", name)));
        (Labels, Groups) = (Find(Label), Find(By));
        ModelOptions = new ModelOptions
        {
            WeightColumn = WeightsText(),
            Spread = run.Text(Spread),
            ClusterColumns = run.ClusterColumns(Table),
            ExcludedColumns = keys,
        };
    }

    public static Operand Data { get; } = new("DATA", "A CSV, Excel or Parquet file, or - for standard input.");

    public static Operand Formula { get; } = new(
        "FORMULA",
        "As in R, such as \"log(y) ~ x + I(x^2) + site\"; text columns are factors. " +
        "Default: the last numeric column on the others.",
        IsOptional: true);

    public static Flag Label { get; } = new("--label", "COLUMN", "Names the rows in the output.");

    public static Flag Weights { get; } = new(
        "--weights",
        "EXPRESSION",
        "Prior weights, inversely proportional to each row's error variance: a column, or arithmetic such as \"1/conc^2\".");

    public static Flag Spread { get; } = new(
        "--spread",
        "TERMS",
        "Estimate how the errors' scale changes: \"log(x)\" for a power of x, a factor for a scale in each level, " +
        "fitted for a power of the fitted value.");

    public static Flag By { get; } = new("--by", "COLUMN", "Fit each group of rows on its own.");

    public Table Table { get; }

    public Column? Labels { get; }

    public Column? Groups { get; }

    public ModelOptions ModelOptions { get; }

    public string? FormulaText => run.Text(Formula);

    public RegressionData ToRegressionData()
    {
        RegressionData data = run.Timing.Reading(() => RegressionData.From(Table, FormulaText, ModelOptions));
        NoteTextColumns();
        return data;
    }

    /// <summary>Call once the formula has been checked against the table.</summary>
    public void NoteTextColumns()
    {
        bool HasNoRole(Column column) =>
            column != Labels && column != Groups && !ModelOptions.ClusterColumns.Contains(column.Name);
        TextColumn[] columns = [.. Table.Columns.OfType<TextColumn>()];
        IEnumerable<string> notes = columns.Length == 0 ? []
            : FormulaText is null ? TextNotes.OnUnused(columns.Where(column => HasNoRole(column)))
            : TextNotes.OnUsed(new TableDesign(Table, FormulaText, ModelOptions).Formula, Table);
        foreach (string note in notes)
        {
            run.Terminal.Note(note, "Note: ");
        }
    }

    /// <summary>The fit with its standard errors, which --timing counts as part of it.</summary>
    public RegressionFit Fit(IEstimator estimator, FitOptions options)
    {
        RegressionData data = ToRegressionData();
        return run.Timing.Fitting(() =>
        {
            RegressionFit fit = estimator.Fit(data, options, run.Cancellation);
            ReleaseBuffers(data);
            _ = fit.Coefficients;
            return fit;
        });
    }

    /// <summary>A stage leaves buffers a column long, which the collector would let pile up under the next stage's.</summary>
    public static void ReleaseBuffers(RegressionData data)
    {
        if (data.RowCount >= 50_000)
        {
            // Freed pages must go back as well where they would not be used again: with absorbed factors the buffers differ in
            // size from stage to stage, and the collector sets the very longest aside.
            GCCollectionMode mode =
                data.Absorbed.Length > 0 || data.RowCount >= 2_000_000 ? GCCollectionMode.Aggressive : GCCollectionMode.Forced;
            GC.Collect(GC.MaxGeneration, mode, blocking: true, compacting: mode == GCCollectionMode.Aggressive);
        }
    }

    /// <summary>Whether the formula has this name as a whole word, in any letter case.</summary>
    public static bool Mentions(string? formula, string column)
    {
        (string text, string name) = ($" {Names.Fold(formula ?? "")} ", Names.Fold(column));
        for (int at = 1; name.Length > 0 && at + name.Length < text.Length; at++)
        {
            if (text.AsSpan(at).StartsWith(name) && !IsInName(text[at - 1]) && !IsInName(text[at + name.Length]))
            {
                return true;
            }
        }

        return false;

        static bool IsInName(char character) => char.IsLetterOrDigit(character) || character is '_' or '.';
    }

    private string? WeightsText() =>
        run.Text(Weights) is { } text && WeightExpression.Parse(Table, text) is not null ? text : Find(Weights)?.Name;

    private Column? Find(Flag flag) => run.Text(flag) is { } name ? Table.Column(flag, name) : null;
}
