using System.Collections.Immutable;
using Steadfit.Numerics;
using Steadfit.Search;

namespace Steadfit.Scatter;

/// <summary>
/// One call to a scatter estimator. A column that most rows make degenerate is set aside, and the rest are searched again.
/// </summary>
internal sealed class ScatterSolver
{
    // With fewer, the covered half barely determines a covariance, and the fit carries a warning.
    private const int FewestRowsPerColumn = 3;

    // With more columns hardly any random subset is clean, and the deterministic starts do the work.
    private const int MostColumnsForRandomStarts = 25, FewStarts = 50;

    private readonly ScatterEstimator estimator;
    private readonly ScatterData data;
    private readonly FitOptions options;
    private readonly Workers workers;
    private readonly int rowCount, coverage;

    // A column of ones, and then the data's columns, standardised.
    private readonly Matrix working;
    private readonly Standardization[] units;
    private readonly List<Hyperplane> hyperplanes = [];

    public ScatterSolver(ScatterEstimator estimator, ScatterData data, FitOptions options, CancellationToken cancellation)
    {
        (this.estimator, this.data, this.options, workers) = (estimator, data, options, options.CreateWorkers(cancellation));
        rowCount = data.Rows.Length;
        coverage = estimator.Coverage.ResolveForScatter(rowCount, data.Columns.Length);
        working = new Matrix(rowCount, data.Columns.Length + 1);
        units = new Standardization[data.Columns.Length];
        working[0].Fill(1);
        (rowCount > RowSample.MostRowsForOneThread ? workers : workers.Sequential).For(units.Length, (j, _) =>
            units[j] = Standardization.Apply(data.Columns[j].Values.AsSpan(), isCentered: true, working[j + 1]));
    }

    public ScatterFit Solve()
    {
        hyperplanes.AddRange(RoundedTotals.Find(data, working, units, workers));
        SetAsideTiedColumns();
        while (true)
        {
            int[] columns =
                [.. Enumerable.Range(0, working.ColumnCount).Except(hyperplanes.Select(plane => plane.Relation.Column))];
            if (columns.Length == 1)
            {
                return Conclude(Point(isRaw: true), Point(isRaw: false), objective: null);
            }

            Matrix rows = hyperplanes.Count == 0 ? working : working.TakeColumns(columns);
            EllipsoidRefiner refiner = estimator.CreateRefiner(rows, workers, coverage);
            double[] best = Search(rows, refiner);
            refiner.Judge(best);
            var covered = new double[best.Length];
            double squares = refiner.Refit(covered);
            if (!SetAsideDependentColumns(refiner, covered, columns))
            {
                return Reweight(refiner, refiner.Finish(best, covered, squares), columns);
            }
        }

        ScatterEstimate Point(bool isRaw) => Estimate([], new double[rowCount], data.Rows, isRaw);
    }

    /// <summary>At the default coverage, "most rows" is more than half. The centre is a median, so those rows are 0.</summary>
    private void SetAsideTiedColumns()
    {
        for (int column = 1; column < working.ColumnCount; column++)
        {
            int tied = working[column].Count(0.0);
            if (2 * tied > Math.Max(rowCount, (2 * coverage) - working.ColumnCount)
                && !hyperplanes.Exists(plane => plane.Relation.Column == column))
            {
                hyperplanes.Add(new Hyperplane(working, new Relation(column, new double[working.ColumnCount], 0)));
            }
        }
    }

    private bool SetAsideDependentColumns(EllipsoidRefiner refiner, double[] covered, int[] columns)
    {
        Relation[] dependent =
            [.. Ellipsoid.Chain(covered, columns, working.ColumnCount, 0).Where((_, k) => refiner.IsDependent(k + 1))];
        hyperplanes.AddRange(dependent.Select(relation => new Hyperplane(working, relation)));
        return dependent.Length > 0;
    }

    private double[] Search(Matrix rows, EllipsoidRefiner whole)
    {
        int size = rows.ColumnCount;
        var best = new double[Shapes.Length(size)];
        if (coverage == rowCount || size == 2)
        {
            whole.SolveDirectly(best);
            return best;
        }

        // On a sample the coverage keeps its share of the rows.
        int CoverageOf(Matrix sample) => Math.Max(size, (int)Math.Ceiling((double)coverage * sample.RowCount / rowCount));

        Refiner Create(Matrix sample, Workers threads) => sample == rows && rowCount > RowSample.MostRowsForOneThread
            ? whole
            : estimator.CreateRefiner(sample, threads, CoverageOf(sample));

        (int starts, int nearRestarts) = estimator.Effort(rowCount);
        var problem = new SearchProblem(rows, best.Length, Create, [.. Enumerable.Range(1, size - 1)], HasResponse: false)
        {
            Starts = estimator.Starts ?? (size - 1 > MostColumnsForRandomStarts ? FewStarts : starts),
            NearRestarts = nearRestarts,
        };
        return SearchEngine.Run(problem, options, workers)[0].Values;
    }

    private ScatterFit Reweight(EllipsoidRefiner refiner, Optimum optimum, int[] columns)
    {
        int dimension = refiner.Dimension;
        (double[] candidate, double size, double variance) = optimum;
        variance *= estimator.SmallSample.At(rowCount, dimension, coverage);
        ScatterEstimate raw = Current(isRaw: true);
        double cutoff = Distributions.ChiSquaredQuantile(Reweighting.KeptShare, dimension);
        variance = Reweighting.Run(refiner, candidate, variance, cutoff);
        double objective = (dimension * Math.Log(size)) + units.Sum(unit => 2 * Math.Log(unit.Unit));
        return Conclude(raw, Current(isRaw: false), hyperplanes.Count == 0 ? Finite.OrNull(objective) : null);

        ScatterEstimate Current(bool isRaw)
        {
            double[] distances = GC.AllocateUninitializedArray<double>(rowCount);
            Spans.Map(refiner.Distances, new Affine(1 / variance), distances);
            Spans.Map(distances, new Clamp(ResidualKernel.Largest), distances);
            List<Relation> chain = Ellipsoid.Chain(candidate, columns, working.ColumnCount, variance);
            return Estimate(chain, distances, data.RowsBeyond(refiner.Mask, 0), isRaw);
        }
    }

    /// <summary>
    /// The raw estimate stays singular, as its definition has it; the reweighted one gives each hyperplane a thickness.
    /// </summary>
    private ScatterEstimate Estimate(List<Relation> chain, double[] distances, ImmutableArray<int> subset, bool isRaw)
    {
        foreach (Hyperplane plane in Enumerable.Reverse(hyperplanes))
        {
            chain.Add(isRaw ? plane.Relation with { Deviation = 0 } : plane.Relation);
            plane.AddSquaredDistances(isRaw ? [] : distances);
        }

        var ellipsoid = new Ellipsoid(chain);
        return new ScatterEstimate(ellipsoid.Location(units), ellipsoid.Scatter(units), distances, subset);
    }

    private ScatterFit Conclude(ScatterEstimate raw, ScatterEstimate reweighted, double? objective)
    {
        ImmutableArray<string> redundant =
            [.. hyperplanes.Where(plane => plane.HoldsEveryRow).Select(plane => data.Columns[plane.Relation.Column - 1].Name)];
        int degrees = units.Length - redundant.Length;
        double cutoff = Distributions.ChiSquaredQuantile(Reweighting.KeptShare, degrees);
        return new ScatterFit(estimator.Name, data, raw, reweighted)
        {
            Coverage = coverage,
            Objective = objective,
            DegreesOfFreedom = degrees,
            Cutoff = cutoff,
            Outliers = data.RowsBeyond(reweighted.SquaredDistances.AsSpan(), cutoff),
            Warnings = [.. hyperplanes.Select(plane => plane.Describe(data)), .. FewRows(rowCount, degrees)],
            RedundantColumns = redundant,
        };
    }

    public static FitWarning[] FewRows(int rowCount, int degrees) => rowCount >= FewestRowsPerColumn * degrees ? [] :
    [
        new FitWarning(
            "few_rows",
            FormattableString.Invariant($"With {rowCount} rows for {degrees} columns, robust distances can find only ") +
            "gross outliers. Five rows for each column or more are advisable."),
    ];
}
