using System.Collections.Immutable;

namespace Steadfit;

/// <summary>
/// The base of the built-in estimators. Each is an immutable record of options, so <c>with</c> makes a variant.
/// </summary>
public abstract record Estimator : IEstimator
{
    private protected Estimator()
    {
    }

    /// <summary>What <see cref="FromName"/> accepts.</summary>
    public static ImmutableArray<string> Names { get; } =
    [
        "ols", "l1", "chebyshev", "huber", "bisquare", "bi-huber", "bi-bisquare", "lts", "lta", "lms", "rlts", "rlta", "rlqs",
        "bb", "mba", "mba-lata", "hbreg", "s", "mm", "tau", "theil",
    ];

    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <summary>The method in a few words, for people.</summary>
    public abstract string Description { get; }

    /// <summary>
    /// Whether the method takes <see cref="RegressionData.PriorWeights"/>. One that does not refuses such data.
    /// </summary>
    public virtual bool AcceptsPriorWeights => false;

    /// <summary>The estimator with this <see cref="Name"/> and its default options.</summary>
    /// <exception cref="ArgumentException">The name is not among <see cref="Names"/>, in any letter case.</exception>
    public static Estimator FromName(string name) => Require.NotNull(name).ToLowerInvariant() switch
    {
        "ols" => new LeastSquares(),
        "l1" => new LeastAbsoluteDeviations(),
        "chebyshev" => new Chebyshev(),
        "huber" => new MEstimator(),
        "bisquare" => new MEstimator { Psi = PsiFunction.Bisquare() },
        "bi-huber" => new BoundedInfluence(),
        "bi-bisquare" => new BoundedInfluence { Psi = PsiFunction.Bisquare() },
        "lts" => new LeastTrimmedSquares(),
        "lta" => new LeastTrimmedAbsoluteDeviations(),
        "lms" => new LeastMedianOfSquares(),
        "rlts" => new AdaptiveCoverage(),
        "rlta" => new AdaptiveCoverage { Trimmed = new LeastTrimmedAbsoluteDeviations() },
        "rlqs" => new AdaptiveCoverage { Trimmed = new LeastMedianOfSquares() },
        "bb" => new BBEstimator(),
        "mba" => new MedianBall(),
        "mba-lata" => new MedianBall { UsesLata = true },
        "hbreg" => new Hbreg(),
        "s" => new SEstimator(),
        "mm" => new MMEstimator(),
        "tau" => new TauEstimator(),
        "theil" => new Theil(),
        _ => throw new ArgumentException(
            $"There is no method {Steadfit.Names.Show(name)}. Use one of {string.Join(", ", Names)}."),
    };

    /// <inheritdoc/>
    public RegressionFit Fit(RegressionData data, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new FitContext(data, options, cancellationToken).Fit(this);
    }

    internal abstract Solution Solve(FitContext context);
}
