using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.Diagnostics;

/// <summary>
/// Finds extreme leverage points that have small residuals because the fit has gone out of its way to meet them.
/// </summary>
internal static class LeverageGroups
{
    public const string Code = "leverage_group";

    private const int MostGroupsTried = 8, MostRemoteRowsAdded = 500;
    private const double Level = 0.01;

    // A refit copies the data twice. With more rows, the trial's own fit of the near rows is shown.
    private const int MostRowsRefitted = 100_000;

    // A group that a sample misses is small, so to steer the fit each of its rows must have this leverage in the sample.
    private const double RemoteLeverage = 0.05;

    public static FitWarning? Check(Evidence evidence)
    {
        int[] columns = evidence.Fit.Working.ContinuousColumns();
        if (columns.Length == 0 || evidence.RowCount < evidence.Size + 4)
        {
            return null;
        }

        Matrix rows = evidence.IsSampled ? SampleWithRemoteRows(evidence) : evidence.Rows;
        GroupVerdict? verdict = Strongest(evidence, rows, Views(evidence, columns));
        if (verdict is not null && evidence.IsSampled)
        {
            verdict = Strongest(evidence, evidence.Rows, [verdict.Group.View]);
        }

        return verdict is null ? null : Describe(evidence, verdict);
    }

    private static List<RemotenessView> Views(Evidence evidence, int[] columns)
    {
        List<RemotenessView> views = [];
        foreach (int column in columns)
        {
            AddDirection(j => j == column ? 1 : 0);
        }

        if (columns.Length > 1)
        {
            // A cluster that has captured the fit stands out where the fit differs from its rivals.
            views.Add(rows => Remoteness.Overall(rows, columns, evidence.Workers.Sequential));
            AddDirection(j => evidence.Coefficients[j]);
            foreach (Rival rival in evidence.Fit.Solution.Rivals)
            {
                AddDirection(j => evidence.Coefficients[j] - rival.Coefficients[j]);
            }
        }

        return views;

        void AddDirection(Func<int, double> component)
        {
            var direction = new double[columns[^1] + 1];
            foreach (int j in columns)
            {
                direction[j] = component(j);
            }

            Factors.Normalize(direction);
            views.Add(rows => Remoteness.Along(rows, direction));
        }
    }

    private static GroupVerdict? Strongest(Evidence evidence, Matrix rows, List<RemotenessView> views)
    {
        List<FarGroup> groups = [];
        foreach (RemotenessView view in views)
        {
            evidence.Workers.Cancellation.ThrowIfCancellationRequested();
            FarGroup.Collect(view, rows, groups);
        }

        if (groups.Count == 0)
        {
            return null;
        }

        var trial = new GroupTrial(evidence, rows);
        double level = Level / Math.Min(groups.Count, MostGroupsTried);
        GroupVerdict? strongest = null;
        foreach (FarGroup group in groups.Count > MostGroupsTried ? Heaviest(groups) : groups)
        {
            GroupVerdict? verdict = trial.Judge(group, level);
            strongest = verdict is not null && (strongest is null || verdict.Conflict > strongest.Conflict) ? verdict : strongest;
        }

        return strongest;
    }

    private static List<FarGroup> Heaviest(List<FarGroup> groups) =>
        [.. groups.OrderByDescending(group => group.Weight).Take(MostGroupsTried)];

    private static Matrix SampleWithRemoteRows(Evidence evidence)
    {
        var factorizer = new RowFactorizer(evidence.Sample, evidence.Workers.Sequential);
        var inverse = new double[Triangle.PackedLength(evidence.Size)];
        factorizer.RootWeights.Fill(1);
        factorizer.Factorize(evidence.Size);
        factorizer.Factor.Invert(evidence.Size, inverse);
        double bound = RemoteLeverage + (2.0 * evidence.Size / evidence.Sample.RowCount);
        var chunks = new RowChunks(evidence.RowCount);
        var remote = new (int Position, double Leverage)[chunks.Count][];
        var buffers = new double[]?[evidence.Workers.Count];
        evidence.Workers.For(chunks.Count, (chunk, worker) =>
        {
            (int start, int length) = chunks[chunk];
            double[] leverages = buffers[worker] ??= new double[chunks[0].Length];
            LeverageKernel.Compute(evidence.Rows, start, inverse, evidence.Size, leverages.AsSpan(0, length));
            remote[chunk] =
                Array.ConvertAll(Positions.Beyond(leverages.AsSpan(0, length), bound), i => (start + i, leverages[i]));
        });

        IEnumerable<int> added = remote.SelectMany(found => found)
            .OrderByDescending(row => row.Leverage).Take(MostRemoteRowsAdded).Select(row => row.Position);
        return evidence.Rows.TakeRows([.. evidence.SamplePositions.Union(added)]);
    }

    private static FitWarning Describe(Evidence evidence, GroupVerdict verdict)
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
        return new FitWarning(
            Code,
            $"The fit is decided by {Prose.Rows(rows)}: {points} that it passes close to, " +
            $"and that the other rows {(verdict.IsContradicted ? "contradict" : "do not bear out")}. " +
            $"Without {them}: {evidence.Describe(refit is null ? verdict.Without : evidence.ToWorking(refit))}. " +
            $"Check {them} for errors, and whether the model holds that far out" +
            (isLarge ? ": so many rows may follow a curve, or a relation of their own." : "."),
            rows);
    }
}
