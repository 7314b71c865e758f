using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Search;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>Remote rows that decide the fit.</summary>
internal static class LeverageGroups
{
    public const string Code = "leverage_group";

    // A refit copies the data twice. With more rows, the trial's own fit of the near rows is shown.
    private const int MostRowsRefitted = 100_000;

    public static FitWarning Describe(Evidence evidence, GroupVerdict verdict)
    {
        RegressionFit fit = evidence.Fit;
        RegressionFit? refit = fit.Estimator is { } estimator && evidence.RowCount <= MostRowsRefitted
            ? evidence.TryFit(estimator, fit.Data.Subset(RowSets.AllBut(evidence.RowCount, verdict.Deciding)))
            : null;
        ImmutableArray<int> rows = fit.Data.SourceRows(verdict.Deciding);
        bool isLarge = rows.Length >= 10 && 5 * rows.Length > evidence.RowCount;
        (string points, string them) = rows.Length == 1
            ? ("an extreme leverage point", "it")
            : (isLarge ? "a group far out in the predictors" : "extreme leverage points", "them");
        Bend? logged = ModelReview.Prepare(evidence, []) is var (sample, bulk)
            ? LongTails.Reconciling(sample, bulk, [.. verdict.Deciding.Order()])
            : null;
        return new FitWarning(
            Code,
            $"The fit is decided by {Prose.Rows(rows)}: {points} that it passes close to, " +
            $"and that the other rows {(verdict.IsContradicted ? "contradict" : "do not bear out")}. " +
            $"Without {them}: {evidence.Describe(refit is null ? verdict.Without : evidence.ToWorking(refit))}. " +
            $"Check {them} for errors, and whether the model holds that far out" +
            (isLarge ? ": so many rows may follow a curve, or a relation of their own." : ".") +
            (logged is null ? "" : $" With {logged.Shape.Text} the rows agree, and the fit is closer."),
            rows)
        {
            Remedy = logged is null ? null : Advice.Reshape(fit, [logged]),
        };
    }
}
