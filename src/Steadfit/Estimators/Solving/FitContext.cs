using System.Diagnostics.CodeAnalysis;
using Steadfit.Numerics;
using Steadfit.Search;
using Steadfit.Text;

namespace Steadfit;

/// <summary>One call to an estimator: the data, the threads, and buffers that the stages of a composite method share.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A lease that is never ended is left to the collector.")]
internal sealed class FitContext
{
    // Up to here QR costs too little to be worth avoiding.
    private const int FewRows = 2000;

    private readonly Lease lease = new();
    private IWeightedSolver? solver;

    /// <exception cref="SteadfitException">There are too few rows.</exception>
    public FitContext(RegressionData data, FitOptions? options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        CovarianceRules.RequireSuitsData(options?.Covariance, data.Clusters.Length > 0);

        // What is not one method's fit, such as a comparison, takes the default method's spread.
        Data = SpreadFit.Settle(data, Estimator.Default, options, cancellation);
        Options = options ?? FitOptions.Default;
        Workers = Options.CreateWorkers(cancellation);
        Working = Data.GetWorking(Workers);
    }

    public RegressionData Data { get; }

    public FitOptions Options { get; }

    public Workers Workers { get; }

    public WorkingData Working { get; }

    public int RowCount => Working.RowCount;

    /// <summary>The number of coefficients that can be estimated.</summary>
    public int Size => Working.Size;

    /// <summary>Bound to all the rows. Whatever it holds is lost when another estimator runs.</summary>
    public IWeightedSolver Solver =>
        solver ??= Working.Absorption is null ? Working.CreateSolver(Workers, lease) : new AbsorbingSolver(Working, Workers);

    /// <summary>The same, if the data has absorbed factors.</summary>
    public AbsorbingSolver? Absorbing => Working.Absorption is null ? null : (AbsorbingSolver)Solver;

    /// <summary>The same, for a method that needs every parameter to have a column.</summary>
    public LinearFitter Fitter => (LinearFitter)Solver;

    public static void RequireAcceptsWeights(IEstimator estimator)
    {
        if (estimator is MMEstimator mm)
        {
            RequireAcceptsWeights(mm.Start);
        }
        else if (estimator is Estimator { AcceptsPriorWeights: false })
        {
            throw new SteadfitException(
                $"The method {estimator.Name} cannot take prior weights. " +
                $"Leave them out, or use {Prose.Join([.. Estimator.Names.Where(TakesWeights)], "or")}.");
        }

        static bool TakesWeights(string name) => Estimator.FromName(name).AcceptsPriorWeights;
    }

    /// <exception cref="SteadfitException">There are such factors, and the method cannot absorb them.</exception>
    public static void RequireAbsorbs(IEstimator estimator, IReadOnlyList<string> factors)
    {
        if (factors.Count > 0 && estimator is Estimator { AcceptsAbsorbedFactors: false } known)
        {
            string[] able = [.. Estimator.Names.Where(name => Estimator.FromName(name).AcceptsAbsorbedFactors)];
            string options = !able.Contains(known.Name) ? "" : known is Reweighted ? ", reweighted," : ", from that start,";
            throw RegressionData.AbsorbedRefusal($"The method {known.Name}{options}", factors, $"use {Prose.Join(able, "or")}");
        }
    }

    public RegressionFit Fit(IEstimator estimator)
    {
        if (estimator is not Estimator builtIn)
        {
            RegressionFit fit = estimator.Fit(Data, Options with { Covariance = null }, Workers.Cancellation);
            return ReferenceEquals(fit?.Data, Data)
                ? fit
                : throw new InvalidOperationException(
                    $"The estimator '{estimator.Name}' must return a fit of the data that it was given.");
        }

        if (Data.Spread is not null && !builtIn.AcceptsPriorWeights)
        {
            SpreadFit.RequireAccepts(builtIn);
        }

        if (Data.PriorWeights is not null)
        {
            RequireAcceptsWeights(builtIn);
        }

        // Least squares can afford all the columns, and takes them to give each level the standard errors that were asked for.
        bool needsColumns = builtIn.Traits.IsLeastSquares && (Options.Covariance is not null || Data.Clusters.Length > 0);
        if (builtIn.AcceptsAbsorbedFactors && !needsColumns && DummyCoding.CanRestate(Data))
        {
            RegressionFit twin = new FitContext(Data.Twin!, Options, Workers.Cancellation).FitOnce(builtIn);
            return new DummyCoding(Data, Working, twin).ToFit();
        }

        RequireAbsorbs(builtIn, Data.AbsorbedFactors);
        Absorbing?.Reset();
        return new RegressionFit(builtIn.Name, builtIn.Traits, Data, Working, Options, builtIn.Solve(this))
        {
            Estimator = builtIn,
            Fallback = Estimator.Default,
        };
    }

    /// <summary>The same, as the last use of this context, whose buffers can then serve the standard errors.</summary>
    public RegressionFit FitOnce(Estimator estimator)
    {
        RegressionFit fit = Fit(estimator);
        if (solver is AbsorbingSolver)
        {
            Working.ReturnMatrix(solver.Rows);
        }

        solver = null;
        lease.Dispose();
        return fit;
    }

    /// <summary>A search over these rows, for a criterion that works through a fitter.</summary>
    public SearchProblem Problem(Func<LinearFitter, Refiner> createRefiner) => new(
        Working.Rows,
        Size,
        (rows, workers) => createRefiner(
            rows == Working.Rows && RowCount > RowSample.MostRowsForOneThread ? Fitter : new(rows, workers, lease: lease)),
        Working.ContinuousColumns(),
        HasResponse: true)
    {
        Lease = lease,
        Levels = LevelDirections.Find(Data, Working),
    };

    /// <summary>The solution at these coefficients: an exact fit if enough rows lie on it, else with the given scale.</summary>
    /// <param name="coefficients">Taken over by the solution.</param>
    /// <param name="scale">Computes a positive scale from the fitter's residuals.</param>
    /// <param name="rowsOnExactFit">How many rows make a fit exact; by default a majority.</param>
    public Solution Conclude(double[] coefficients, Func<IWeightedSolver, double> scale, int? rowsOnExactFit = null)
    {
        for (int j = 0; j < Size; j++)
        {
            // A slope that should be 0, as with whole numbers, comes out as rounding.
            coefficients[j] = Math.Abs(coefficients[j]) * Working[j].Largest < 1e-15 ? 0 : coefficients[j];
        }

        Solver.ComputeResiduals(coefficients);
        if (ExactFit.Detect(this, coefficients, rowsOnExactFit ?? ExactFit.Majority(this)) is { } exact)
        {
            return exact;
        }

        double[] residuals = Solver.CopyResiduals();
        return Complete(coefficients, residuals, Math.Clamp(scale(Solver), 1e-305, ResidualKernel.Largest));
    }

    /// <summary>The solution whose residuals the solver last computed, with its absorbed effects if it has any.</summary>
    public Solution Complete(double[] coefficients, double[] residuals, double scale) =>
        new(coefficients, residuals, scale) { Effects = Absorbing?.CenterEffects(out coefficients[0]) };

    /// <summary>Least squares to full accuracy, with the fitter's root weights.</summary>
    public double[] RefitStably()
    {
        var coefficients = new double[Size];
        if (RowCount > FewRows && Absorbing is null && Cholesky.TryFactor(Fitter.Gram(), Size, Cholesky.AllTheDigits) &&
            Fitter.Factor.Rank(Size) == Size)
        {
            Fitter.Factor.Regress(Size, coefficients);
        }
        else
        {
            Solver.Refit(coefficients, isStable: true);
        }

        return coefficients;
    }
}
