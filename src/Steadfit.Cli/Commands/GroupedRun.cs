using Steadfit.Diagnostics;
using Steadfit.IO;
using Steadfit.IO.Writing;
using Steadfit.Numerics;

namespace Steadfit.Cli;

/// <summary>The work of fit --by. Groups are fitted, reviewed and written a batch at a time, each step on all cores.</summary>
internal sealed class GroupedRun(
    Invocation run,
    Dataset dataset,
    Estimator estimator,
    FitOptions options,
    SummaryOptions summary,
    Func<RegressionFit, WaldTest[]> test,
    PaperTable? paper)
{
    // So many must fail a test before it counts as a mistake.
    private const int GroupsInFirstBatch = 256;
    private const string Untested = "untested";

    private readonly Workers workers = options.CreateWorkers(run.Cancellation);
    private readonly GroupTable? table =
        run.Has(CommonFlags.Json) || paper is not null ? null : new GroupTable(dataset.Groups!.Name, estimator);

    private readonly List<TabulatedFit> tabulated = [];

    public void Run(FitCsv? rows, EffectsCsv? effects)
    {
        using IEnumerator<GroupFit> groups = run.Timing.Reading(() => Regression.FitGroups(
            dataset.Table, dataset.Groups!.Name, dataset.FormulaText, estimator, dataset.ModelOptions, options, run.Cancellation))
                .GetEnumerator();
        dataset.NoteTextColumns();
        WriteAll(groups, rows, effects);
        if (table is not null)
        {
            run.Print(table.Write(run.NewPage()));
        }

        paper?.Print(new CoefficientTable(TableKind.Groups, [.. tabulated]));
    }

    private void WriteAll(IEnumerator<GroupFit> groups, FitCsv? rows, EffectsCsv? effects)
    {
        for (bool isFirst = true; run.Timing.Fitting(() => NextBatch(groups, isFirst)) is { Count: > 0 } batch; isFirst = false)
        {
            var outcomes = new GroupOutcome[batch.Count];
            var lines = new MemoryStream[batch.Count];
            workers.For(batch.Count, (index, _) =>
            {
                GroupOutcome outcome = outcomes[index] = Review(batch[index]);
                if (run.Has(CommonFlags.Json))
                {
                    JsonLine.Write(lines[index] = new MemoryStream(), json => WriteJson(json, outcome));
                }
            });
            if (isFirst)
            {
                RequireSomeTested(outcomes);
            }

            if (run.Has(CommonFlags.Json))
            {
                Print(lines);
            }

            for (int index = 0; index < outcomes.Length; index++)
            {
                table?.Add(outcomes[index]);
                Tabulate(outcomes[index]);
                if (outcomes[index].Fit is { } fit)
                {
                    rows?.Write(fit, outcomes[index].Key);
                    effects?.Write(fit.Model, outcomes[index].Key);
                }
            }
        }
    }

    /// <summary>With a call to the system for many lines, and not for each.</summary>
    private void Print(MemoryStream[] lines)
    {
        var output = new BufferedStream(run.Output, 1 << 16);
        Array.ForEach(lines, line => line.WriteTo(output));
        output.Flush();
    }

    private List<GroupFit> NextBatch(IEnumerator<GroupFit> groups, bool isFirst)
    {
        List<GroupFit> batch = [];
        int most = isFirst ? GroupsInFirstBatch : GroupedFits.GroupsPerThread * workers.Count;
        for (int rows = 0; batch.Count < most && rows < GroupedFits.RowsPerBatch && groups.MoveNext(); rows += batch[^1].RowCount)
        {
            batch.Add(groups.Current);
        }

        // The standard errors are made on first use, and count as fitting.
        workers.For(batch.Count, (index, worker) => _ = batch[index].Fit?.Coefficients);
        return batch;
    }

    private GroupOutcome Review(GroupFit group)
    {
        if (!group.Succeeded)
        {
            return new GroupOutcome(group.Key, null, null, group.Error);
        }

        SummaryOptions review = summary with { Findings = Findings.Check(group.Fit, run.Cancellation) };
        try
        {
            review = review with { Tests = test(group.Fit) };
        }
        catch (SteadfitException failure)
        {
            // In this group the term may be constant, or the level absent.
            review = review with { Findings = [.. review.Findings, new FitWarning(Untested, failure.Message)] };
        }

        return new GroupOutcome(group.Key, group.Fit, review, null);
    }

    /// <summary>A test that fails in every group of the first batch is a mistake on the command line.</summary>
    private static void RequireSomeTested(GroupOutcome[] outcomes)
    {
        FitWarning?[] reasons = [.. outcomes.Where(each => each.Review is not null)
            .Select(each => each.Review!.Findings.FirstOrDefault(finding => finding.Code == Untested))];
        if (reasons is [{ } reason, ..] && !reasons.Contains(null))
        {
            throw new UsageException(reason.Message);
        }
    }

    private void Tabulate(GroupOutcome outcome)
    {
        if (paper is not null && outcome.Fit is { } fit)
        {
            tabulated.Add(TabulatedFit.Of(fit, outcome.Key));
        }

        paper?.Warn(
            outcome.Review?.WarningsOf(outcome.Fit!).Select(warning => warning.Message) ?? [outcome.Error!],
            outcome.Key ?? "missing");
    }

    private void WriteJson(JsonLine json, GroupOutcome outcome)
    {
        json.Text("group", outcome.Key);
        if (outcome is { Fit: { } fit, Review: { } reviewed })
        {
            FitJson.Write(json, fit, reviewed);
        }
        else
        {
            FitJson.WriteFailure(json, estimator.Name, outcome.Error!);
        }
    }
}

/// <summary>A group's fit with its tests and findings, or else the reason that there is none.</summary>
internal sealed record GroupOutcome(string? Key, RegressionFit? Fit, SummaryOptions? Review, string? Error);
