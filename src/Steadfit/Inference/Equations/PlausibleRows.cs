using Steadfit.Numerics;

namespace Steadfit;

/// <summary>Least squares on the rows that a fit kept, and on every other row that could be sound.</summary>
internal sealed class PlausibleRows
{
    // A row could be sound if one normal error in a thousand lies further out.
    private const double Implausible = 0.001;

    // The rows come back in a few rounds, each of which enlarges the scale.
    private const int MostRounds = 20;

    /// <param name="solver">All the rows.</param>
    /// <param name="marks">1 for each that was kept.</param>
    /// <param name="start">Their coefficients and factor.</param>
    public PlausibleRows(IWeightedSolver solver, double[] marks, (double[] Coefficients, Triangle Factor) start)
    {
        (Marks, Coefficients, Factor) = (HugePages.Copy(marks), [.. start.Coefficients], start.Factor);
        double degrees = Spans.Dot(marks, marks) - solver.ParameterCount;
        for (int round = 1; ; round++)
        {
            Spans.Multiply(solver.ComputeResiduals(Coefficients), Marks, solver.RootWeights);
            Scale = Spans.Length(solver.RootWeights) / Math.Sqrt(degrees);
            double bound = Scale * Distributions.StudentTwoSidedQuantile(Implausible, degrees);
            int[] added = round < MostRounds ? FindMore(solver, bound) : [];
            if (added.Length == 0)
            {
                break;
            }

            Array.ForEach(added, row => Marks[row] = 1);
            degrees += added.Length;
            Factor = Refit(solver, added);
        }

        Residuals = solver.CopyResiduals();
    }

    public double[] Marks { get; }

    public double[] Coefficients { get; }

    public Triangle Factor { get; }

    public double[] Residuals { get; }

    public double Scale { get; }

    /// <summary>A remote row is predicted too poorly to be ruled out, but a bad one would carry the fit off.</summary>
    private int[] FindMore(IWeightedSolver solver, double bound)
    {
        // No leverage counts as more than 1, so only the rows within √2 bounds need theirs.
        Span<double> sizes = solver.RootWeights;
        Spans.Map(solver.Residuals, new Deviation(0), sizes);
        Spans.AddMultiple(sizes, double.MaxValue, Marks);
        var near = new int[Spans.CountWithin(sizes, bound * Math.Sqrt(2))];
        Positions.Between(sizes, -1, bound * Math.Sqrt(2), near);
        double[] inverse = new double[Triangle.PackedLength(solver.Size)], leverages = new double[near.Length];
        Factor.Invert(solver.Size, inverse);
        using var lease = new Lease();
        LeverageKernel.Compute(solver.Rows.TakeRows(near, lease), 0, inverse, solver.Size, leverages);
        int count = 0;
        for (int k = 0; k < near.Length; k++)
        {
            bool isPlausible = sizes[near[k]] <= bound * Math.Sqrt(1 + Math.Min(1, leverages[k]));
            (near[count], count) = (near[k], count + (isPlausible ? 1 : 0));
        }

        return near[..count];
    }

    /// <summary>Only the added rows are read, unless the others leave a coefficient free.</summary>
    private Triangle Refit(IWeightedSolver solver, int[] added)
    {
        if (Factor.Rank(solver.Size) == solver.Size)
        {
            Triangle grown = Factor.With(solver.Rows, added);
            grown.Regress(solver.Size, Coefficients);
            return grown;
        }

        var factor = new Triangle(solver.Size + 1);
        Marks.CopyTo(solver.RootWeights);
        solver.Refit(Coefficients);
        solver.Factor.CopyTo(factor);
        return factor;
    }
}
