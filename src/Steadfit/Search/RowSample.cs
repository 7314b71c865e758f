using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Some or all of the rows, on which candidates are judged, with a refiner for each thread.</summary>
internal sealed class RowSample
{
    /// <summary>
    /// With more rows, threads share each pass of one refiner instead of each taking a candidate and a set of buffers.
    /// </summary>
    public const int MostRowsForOneThread = 20_000;

    private readonly SearchProblem problem;
    private readonly Workers acrossCandidates, acrossRows;
    private readonly Refiner?[] refiners;

    public RowSample(SearchProblem problem, Matrix rows, Workers workers)
    {
        this.problem = problem;
        Rows = rows;
        (acrossCandidates, acrossRows) = rows.RowCount > MostRowsForOneThread
            ? (workers.Sequential, workers)
            : (workers, workers.Sequential);
        refiners = new Refiner?[acrossCandidates.Count];
    }

    public Matrix Rows { get; }

    public int RowCount => Rows.RowCount;

    /// <summary>The refiner for work outside <see cref="For"/>.</summary>
    public Refiner Refiner => RefinerOf(0);

    public Refiner RefinerOf(int worker) => refiners[worker] ??= problem.CreateRefiner(Rows, acrossRows);

    public void For(int count, Action<int, Refiner> task) =>
        acrossCandidates.For(count, (index, worker) => task(index, RefinerOf(worker)));

    /// <summary>Replaces each candidate's spread, and sorts by it.</summary>
    public void Update(List<Candidate> candidates, Func<Refiner, Candidate, double> refine)
    {
        For(candidates.Count, (index, refiner) => candidates[index].Spread = refine(refiner, candidates[index]));
        Candidate.Sort(candidates);
    }

    /// <summary>Gives each thread an equal part of the candidates, for work that is quicker on many at once.</summary>
    public void Share(Candidate[] candidates, Action<Refiner, ArraySegment<Candidate>> task)
    {
        int parts = Math.Min(acrossCandidates.Count, (candidates.Length + LaneBuffer.Lanes - 1) / LaneBuffer.Lanes);
        For(parts, (part, refiner) =>
        {
            int first = part * candidates.Length / parts, end = (part + 1) * candidates.Length / parts;
            task(refiner, new ArraySegment<Candidate>(candidates, first, end - first));
        });
    }

    public Candidate FitMarked(Refiner refiner, ReadOnlySpan<double> mask)
    {
        var candidate = new Candidate(new double[problem.CandidateLength]);
        refiner.FitMarked(mask, candidate.Values);
        return candidate;
    }
}
