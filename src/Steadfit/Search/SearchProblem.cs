using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>What to search for.</summary>
/// <param name="Rows">The data, with typical entries near 1.</param>
/// <param name="CandidateLength">How many numbers describe a candidate.</param>
/// <param name="CreateRefiner">Binds the criterion to <paramref name="Rows"/> or to a sample of them.</param>
/// <param name="ContinuousColumns">The columns, other than a response, in which distances mean something.</param>
/// <param name="HasResponse">Whether the last column is a response.</param>
internal sealed record SearchProblem(
    Matrix Rows, int CandidateLength, Func<Matrix, Workers, Refiner> CreateRefiner, int[] ContinuousColumns, bool HasResponse)
{
    /// <summary>As in Rousseeuw and Van Driessen (2006).</summary>
    public const int DefaultStarts = 500;

    // A step costs rows × coefficients², so the budget, in those units, keeps the restarts to small problems.
    private const double MostFarRestarts = 512, FarRestartBudget = 1e7;

    // Ruggedness that was seen earns twice the restarts, or at least these, within this many times the budget.
    private const int SeenBudgets = 4, FewestIfSeen = 256;

    // With fewer coefficients, or more rows for each and no factor, the ordinary starts find the deepest optimum.
    private const int FewestRuggedCoefficients = 8, AmpleRowsPerCoefficient = 7;

    public int Starts { get; init; } = DefaultStarts;

    /// <summary>Lends the samples their memory, if set.</summary>
    public Lease? Lease { get; init; }

    /// <summary>
    /// How many times to restart near the best candidate. A trimmed objective has many shallow optima in each basin;
    /// a smooth one needs none.
    /// </summary>
    public int NearRestarts { get; init; }

    /// <summary>How many times to restart far from the best candidate: see <see cref="WithFarRestarts"/>.</summary>
    public int FarRestarts { get; init; }

    /// <summary>The same once the search has met several deep optima: see <see cref="WithRestartsIfRugged"/>.</summary>
    public int FarRestartsIfRugged { get; init; }

    /// <summary>For each factor level, the change of a candidate that moves its rows alone.</summary>
    public IReadOnlyList<double[]> Levels { get; init; } = [];

    /// <summary>
    /// With many coefficients, and factor levels or few rows for each, the objective has many deep optima, which two steps
    /// from a random start cannot rank. Small problems of that kind can afford to follow many more starts to the end.
    /// </summary>
    public SearchProblem WithFarRestarts()
    {
        int rows = Rows.RowCount, size = CandidateLength;
        bool isRugged = size >= FewestRuggedCoefficients && (rows < AmpleRowsPerCoefficient * size || Levels.Count > 0);
        return isRugged
            ? this with { FarRestarts = (int)Math.Min(MostFarRestarts, FarRestartBudget / rows / size / size) }
            : this;
    }

    /// <summary>
    /// Long-tailed predictors give many deep optima at any number of rows. A smooth objective has several only then, or where
    /// they were expected, so meeting them is a reason to restart more.
    /// </summary>
    public SearchProblem WithRestartsIfRugged()
    {
        double affordable = SeenBudgets * FarRestartBudget / Rows.RowCount / CandidateLength / CandidateLength;
        return CandidateLength >= FewestRuggedCoefficients
            ? this with { FarRestartsIfRugged = (int)Math.Min(Math.Max(FewestIfSeen, 2 * FarRestarts), affordable) }
            : this;
    }
}
