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
    public const int DefaultStarts = 500;

    public int Starts { get; init; } = DefaultStarts;

    /// <summary>
    /// How many times to restart near the best candidate. A trimmed objective has many shallow optima in each basin;
    /// a smooth one needs none.
    /// </summary>
    public int Shakes { get; init; }
}
