using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit;

/// <summary>
/// A tight, remote group can make the wrong fit the true optimum of any criterion that sees only residuals. The guard then
/// fits the other rows by the same method, and judges all the rows by that fit.
/// </summary>
internal static class Guard
{
    // Nearer to a half, the evidence of which rows are the majority is even.
    private const double LargestShare = 0.45;

    // The fit of the other rows may be captured in its turn, by a group that the first one hid.
    private const int MostRounds = 3;

    /// <summary>The same fit, unless its estimator asks for the guard and a group has captured it.</summary>
    public static RegressionFit Apply(RegressionFit fit, Workers workers)
    {
        if (fit is not { Estimator: Estimator { IsGuarded: true }, Traits.Resistance: Resistance.High, Solution.SetAside: null })
        {
            return fit;
        }

        int mostRows = Math.Min((int)(LargestShare * fit.Working.RowCount), fit.Working.ResidualDegrees / 2);
        (RegressionFit majority, Capture? first) = (fit, null);
        for (int round = 0; round < MostRounds; round++)
        {
            if (Find(majority.Twin ?? majority, mostRows, workers) is not { } capture
                || OutnumbersItsLevels(majority, capture) || Refit(majority, capture, workers) is not { } refit)
            {
                break;
            }

            (majority, first, mostRows) = (refit, first ?? capture, mostRows - capture.Positions.Length);
        }

        if (first is null)
        {
            return fit;
        }

        Solution guarded = Extend(fit, majority, first.Suspects.Isolation, workers);
        return !Confirms(guarded, fit, first) ? fit : new(fit.Method, fit.Traits, fit.Data, fit.Working, fit.Options, guarded)
        {
            Estimator = fit.Estimator,
            Fallback = fit.Fallback,
        };
    }

    /// <summary>Rows that only their residuals set apart are no minority if they are most of their own factor levels.</summary>
    private static bool OutnumbersItsLevels(RegressionFit fit, Capture capture)
    {
        if (capture.Suspects.Isolation != Isolation.Response)
        {
            return false;
        }

        HashSet<int> outnumbering = [];
        foreach (double[] level in LevelDirections.Find(fit.Data, fit.Working))
        {
            int[] members = LevelMoves.Members(Directions.Project(fit.Working.Rows, level));
            int[] inGroup = [.. members.Intersect(capture.Positions)];
            outnumbering.UnionWith(2 * inGroup.Length > members.Length ? inGroup : []);
        }

        return 2 * outnumbering.Count > capture.Positions.Length;
    }

    private static Capture? Find(RegressionFit fit, int mostRows, Workers workers) => fit.Working.Absorption is null
        ? Captures.Find(new SampledFit(fit.Working, fit.Solution, fit.Options.Seed, workers, Captures.LeastSample), mostRows)
        : AbsorbedGuard.Find(fit, mostRows, workers);

    /// <summary>Null if the other rows do not give every coefficient and a scale.</summary>
    private static RegressionFit? Refit(RegressionFit fit, Capture capture, Workers workers)
    {
        RegressionData rest = fit.Data.Subset(RowSets.AllBut(fit.Data.RowCount, capture.Positions));
        try
        {
            RegressionFit refit = new FitContext(rest, fit.Options, workers.Cancellation).Fit(fit.Estimator!);
            return refit.Solution.Scale > 0 && refit.Working.Kept.AsSpan().SequenceEqual(fit.Working.Kept) ? refit : null;
        }
        catch (SteadfitException)
        {
            // As for a coverage of more rows than are left.
            return null;
        }
    }

    /// <summary>The majority's solution for all the rows and in their units. Those set aside have the weight 0.</summary>
    private static Solution Extend(RegressionFit whole, RegressionFit majority, Isolation isolation, Workers workers)
    {
        WorkingData working = whole.Working;
        int[] positions = RowSets.Where(working.RowCount, i => majority.Data.Rows.BinarySearch(whole.Data.Rows[i]) < 0);
        Estimator unguarded = (Estimator)whole.Estimator! with { IsGuarded = false };
        var aside = new SetAside(positions, isolation, majority, whole.Solution.Coefficients, unguarded);
        double[] coefficients = working.ToWorking(majority.Working, majority.Solution.Coefficients);
        double scale = majority.Solution.Scale * (majority.Working.ScaleUnit / working.ScaleUnit);
        Solution rows = working.Absorption is not null ? AbsorbedGuard.Extend(whole, majority, aside, workers)
            : new(coefficients, SampledFit.Residuals(working.Rows, coefficients), scale);
        if (whole.Twin is { } twin)
        {
            Solution ofTwin = AbsorbedGuard.Extend(twin, majority.Twin!, aside, workers);
            rows = rows with { Studentized = Array.ConvertAll(ofTwin.Studentized!, each => each * (scale / ofTwin.Scale)) };
        }

        return majority.Solution with
        {
            Coefficients = rows.Coefficients,
            Residuals = rows.Residuals,
            Studentized = rows.Studentized,
            Effects = rows.Effects,
            Accepted = rows.Accepted,
            Scale = scale,
            Weights = () => aside.Extend(majority.Weights.AsSpan()),
            Equations = null,
            Rivals = [],
            SetAside = aside,
        };
    }

    /// <summary>The trial used least squares. The method itself must move too, and away from the group.</summary>
    private static bool Confirms(Solution guarded, RegressionFit captured, Capture capture)
    {
        int[] aside = guarded.SetAside!.Positions;
        double bound = SampledFit.Accepted * guarded.Scale;
        return SampledFit.Separation(guarded.Residuals, captured.Solution.Residuals, bound) >= capture.LeastShift * guarded.Scale
            && (capture.Suspects.Isolation == Isolation.Copies
                || 2 * aside.Count(i => Math.Abs(guarded.Residuals[i]) > bound) > aside.Length);
    }
}
