using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>
/// The deterministic starts. A fixed number of random starts has breakdown point 0 (Olive and Hawkins, 2011), and with
/// many predictors hardly any random subset is clean. These choose rows by where they lie, whatever the dimension.
/// </summary>
internal sealed class GuaranteedStarts(SearchProblem problem, RowSample sample)
{
    /// <summary>Families are independent, so threads can make them side by side.</summary>
    public const int FamilyCount = 3;

    // These starts are few, so each can afford more steps than a random one.
    private const int StepsFactor = 2;

    private readonly Matrix cloud = PointCloud.Standardize(sample.Rows, AllColumns(problem));

    /// <summary>The half of the rows nearest the median: of the response if there is one (BB), else of every column.</summary>
    public static void MarkNearMedian(SearchProblem problem, Matrix rows, Span<double> mask) =>
        PointCloud.MarkNearMedian(rows, problem.HasResponse ? [rows.ColumnCount - 1] : problem.ContinuousColumns, mask);

    /// <summary>From all the rows, and from the half nearest the median. They belong to no family.</summary>
    public static List<Candidate> MakePlainest(SearchProblem problem, RowSample sample, int steps) =>
        Make([[.. Enumerable.Repeat(1.0, sample.RowCount)], NearMedian(problem, sample)], sample, sample.Refiner, steps);

    public List<Candidate> Make(int family, Refiner refiner, int steps) => Make(Subsets(family), sample, refiner, steps);

    private static List<Candidate> Make(List<double[]> masks, RowSample sample, Refiner refiner, int steps)
    {
        List<Candidate> made = [];
        foreach (double[] mask in masks)
        {
            Candidate candidate = sample.FitMarked(refiner, mask);
            candidate.Spread = refiner.Screen(candidate.Values, StepsFactor * steps);
            candidate.IsGuaranteed = true;
            made.Add(candidate);
        }

        return made;
    }

    private static int[] AllColumns(SearchProblem problem) =>
        problem.HasResponse ? [.. problem.ContinuousColumns, problem.Rows.ColumnCount - 1] : problem.ContinuousColumns;

    private List<double[]> Subsets(int family) => family switch
    {
        0 => TwoGroupSplits.Find(cloud),
        1 => PointCloud.CentralAndOuterHalves(cloud),
        2 when problem.HasResponse && problem.ContinuousColumns.Length > 0 =>
            PointCloud.CentralAndOuterHalves(cloud.TakeColumns([.. Enumerable.Range(0, cloud.ColumnCount - 1)])),
        _ => [],
    };

    private static double[] NearMedian(SearchProblem problem, RowSample sample)
    {
        var mask = new double[sample.RowCount];
        MarkNearMedian(problem, sample.Rows, mask);
        return mask;
    }
}
