using Steadfit.IO;
using Steadfit.IO.Writing;

namespace Steadfit.Cli;

internal sealed class PredictCommand : ToolCommand
{
    private static readonly Operand Model = new("MODEL", "A file that 'steadfit fit --save' wrote.");

    private static readonly Flag
        Interval = new("--interval", "KIND", "Add an interval: confidence, for the mean, or prediction, for one new row."),
        Output = CommonFlags.Output with { Help = "Write the CSV to this file instead of standard output." },
        Weights = Dataset.Weights with { Help = "The rows' prior weights. Default: those that the model was fitted with." };

    public override string Name => "predict";

    public override string Purpose => "Apply a saved model to new rows, and screen them for outliers if they have the response.";

    public override Operand[] Operands => [Model, Dataset.Data];

    public override FlagGroup[] Flags =>
    [
        new("Columns", Dataset.Label, Weights),
        new("Output", Interval, CommonFlags.Level, Output, CommonFlags.Threads),
        FileFlags.Group,
    ];

    public override string[] Examples =>
    [
        "steadfit predict model.json new.csv --interval prediction",
        "steadfit predict model.json new.xlsx --label batch -o screened.csv",
    ];

    public override void Run(Invocation run)
    {
        IntervalKind interval = IntervalKind.Confidence + run.Choice(Interval, "confidence", "prediction") ?? IntervalKind.None;
        if (interval == IntervalKind.None && run.Has(CommonFlags.Level))
        {
            throw new UsageException($"{CommonFlags.Level.Name} has no use without an interval. Add {Interval.Name} prediction.");
        }

        var options =
            new PredictionOptions { Interval = interval, Level = run.SummaryOptions().Level, WeightColumn = run.Text(Weights) };
        string? path = run.OutputPath(Output);
        run.Files.ClaimInput(run.Text(Model)!);
        RegressionModel model = ModelFile.Load(run.Text(Model)!);
        Table table = run.ReadTable(TextColumns(model, run.Texts(Dataset.Label)));
        Column? labels = run.Text(Dataset.Label) is { } name ? table.Column(Dataset.Label, name) : null;
        PredictionList predictions = model.Predict(table, options, run.Cancellation);
        IEnumerable<string> warnings = predictions.Warnings.Select(warning => warning.Message);
        foreach (string note in TextNotes.OnAssumptions(model.Layout.Formula, table).Concat(warnings))
        {
            run.Terminal.Note(note, "Note: ");
        }

        if (model.Layout.Formula.Response is { Syntax: not ColumnSyntax, Columns: [var column, ..] } response)
        {
            run.Terminal.Note($"The predictions are of {response.Text}, not of {Names.Show(column)} itself.", "Note: ");
        }

        run.WriteCsv(path, csv => PredictionCsv.Write(csv, predictions, labels, interval != IntervalKind.None));
    }

    /// <summary>What was text in the fit stays text, although the new rows may have only levels that look like numbers.</summary>
    private static IEnumerable<string> TextColumns(RegressionModel model, string[] labels) => TextColumns(model.Layout)
        .Concat(model.Spread is { } spread ? TextColumns(spread.Function.Layout) : [])
        .Concat(labels.Where(label => !Dataset.Mentions($"{model.Formula} {model.WeightColumn} {model.Spread?.Terms}", label)));

    private static IEnumerable<string> TextColumns(DesignLayout layout) => layout.Formula.Variables
        .Where((variable, index) => layout.Levels[index] is not null && !variable.IsDeclaredFactor)
        .SelectMany(variable => variable.Columns);
}
