using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>The samples of rows that a search climbs: small groups, their union, larger samples, and all the rows.</summary>
internal sealed class SampleLadder(SearchProblem problem, int seed, Workers workers)
{
    // Several groups, as in Rousseeuw and Van Driessen (2006), so that one with too many outliers does not decide.
    private const int MostGroups = 5;

    // A group is as small as can still rank starts: its covered half has five rows for each column or more.
    private const int FewestRowsPerGroup = 200, GroupRowsPerColumn = 10;

    // Each sample has this many times the rows of the last, so all before it together cost little beside it.
    private const int Growth = 8;

    // A sample of a third of the rows or more saves too little, and gives way to all of them.
    private const long LeastSaving = 3;

    private readonly int groupSize = Math.Max(FewestRowsPerGroup, GroupRowsPerColumn * problem.Rows.ColumnCount);

    public RowSample All => field ??= new RowSample(problem, problem.Rows, workers);

    public RowSample First() => SampleOf(MostGroups * groupSize);

    public RowSample After(RowSample sample) =>
        SampleOf(LeastSaving * Growth * sample.RowCount < problem.Rows.RowCount ? Growth * sample.RowCount : int.MaxValue);

    public RowSample[] SplitIntoGroups(RowSample whole)
    {
        int count = Math.Min(MostGroups, whole.RowCount / groupSize);
        if (count < 2)
        {
            return [whole];
        }

        var random = new RandomStream(seed, -1);
        int[] order = [.. Enumerable.Range(0, whole.RowCount)];
        for (int drawn = 0; drawn < order.Length; drawn++)
        {
            random.Draw(order, drawn);
        }

        int size = order.Length / count;
        return [.. Enumerable.Range(0, count).Select(Group)];

        RowSample Group(int index) => new(problem, whole.Rows.TakeRows(order.AsSpan(index * size, size)), workers);
    }

    private RowSample SampleOf(int rowCount)
    {
        Matrix rows = problem.Rows;
        if (rowCount >= rows.RowCount)
        {
            return All;
        }

        int[] chosen = new RandomStream(seed, -rowCount).SpreadRows(rows.RowCount, rowCount);
        Matrix sample = problem.Lease?.Take(rowCount, rows.ColumnCount) ?? new Matrix(rowCount, rows.ColumnCount);
        workers.For(rows.ColumnCount, (column, _) => rows.CopyRows(chosen, sample, column));
        return new RowSample(problem, sample, workers);
    }
}
