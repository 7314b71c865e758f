using Steadfit.Diagnostics;
using Steadfit.IO.Writing;

namespace Steadfit.Cli;

internal sealed class DiagnoseCommand : ToolCommand
{
    public override string Name => "diagnose";

    public override string Purpose => "Find the rows that are remote, fit badly or steer least squares, and say why.";

    public override FlagGroup[] Flags =>
    [
        .. DiagnosticRun.Flags,
        ErrorFlags.Group,
        MethodFlags.Group,
        MethodFlags.Options,
        FileFlags.Group,
    ];

    public override string[] Examples =>
    [
        "steadfit diagnose samples/hbk.csv",
        "steadfit diagnose samples/stackloss.csv --method lts --rows diagnostics.csv",
        "steadfit diagnose states.csv \"fuel ~ tax + income\" --label state --json",
    ];

    public override void Run(Invocation run)
    {
        (Estimator estimator, FitOptions options) = (run.Estimator(usesSeed: true), run.FitOptions());
        var output = new DiagnosticRun(run);
        RegressionFit fit = run.Timing.Fitting(() => estimator.Fit(output.Data, options, run.Cancellation));
        IReadOnlyList<FitWarning> findings = Findings.Check(fit, run.Cancellation);
        Dataset.ReleaseBuffers(fit.Data);
        RowDiagnostics diagnostics =
            RowDiagnostics.Compute(fit, fit.Data, defersSlow: false, () => Dataset.ReleaseBuffers(fit.Data), run.Cancellation);

        // The diagnostics have notes of their own on redundant columns and exact fits.
        SummaryOptions summary = output.Summary with
        {
            Findings = [.. fit.Warnings.Where(warning => !diagnostics.Notes.Any(note => note.Code == warning.Code)), .. findings],
        };
        output.Write(
            csv => csv.Write(diagnostics),
            json => DiagnosticsJson.Write(json, diagnostics, summary),
            () => diagnostics.Summary(summary));
    }
}
