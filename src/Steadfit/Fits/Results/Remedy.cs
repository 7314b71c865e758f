using System.Collections.Immutable;

namespace Steadfit;

/// <summary>The fit to try next: the one that gave the warning, with a change that should end it. Immutable.</summary>
public sealed class Remedy
{
    private Remedy(RegressionFit fit, IEstimator estimator)
    {
        (Formula, Estimator, FitOptions) = (fit.Data.Formula, estimator, fit.Options);
        ModelOptions = new ModelOptions
        {
            WeightColumn = fit.Data.WeightColumn,
            Spread = fit.Data.Spread?.Text,
            ClusterColumns = [.. fit.Data.Clusters.Select(way => way.Name)],
        };
    }

    /// <summary>The whole formula, changed or not.</summary>
    public string Formula { get; private set; }

    /// <summary>The method, with its options.</summary>
    public IEstimator Estimator { get; private set; }

    /// <summary>The weights, the spread and the clusters.</summary>
    public ModelOptions ModelOptions { get; private set; }

    /// <summary>The covariance, the seed and the cut-off.</summary>
    public FitOptions FitOptions { get; private set; }

    /// <summary>What differs besides the formula, as the command line's options.</summary>
    internal ImmutableArray<(string Flag, string? Value)> Changes { get; private set; } = [];

    internal bool ChangesFormula { get; private set; }

    internal bool ChangesMethod { get; private set; }

    /// <summary>Makes the fit.</summary>
    /// <param name="table">The table that the first fit came from.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SteadfitException">The table does not suit the formula.</exception>
    public RegressionFit Fit(Table table, CancellationToken cancellationToken = default) =>
        Estimator.Fit(RegressionData.From(table, Formula, ModelOptions), FitOptions, cancellationToken);

    /// <summary>The same fit again, to be changed. Null for given coefficients, which cannot be refitted.</summary>
    internal static Remedy? Repeat(RegressionFit fit) => fit.Estimator is { } estimator ? new Remedy(fit, estimator) : null;

    internal Remedy WithFormula(string formula) => Changed(copy => (copy.Formula, copy.ChangesFormula) = (formula, true));

    internal Remedy WithSpread(string terms) =>
        With("--spread", terms).Changed(copy => copy.ModelOptions = ModelOptions with { Spread = terms });

    internal Remedy WithCluster(string column) =>
        With("--cluster", column).Changed(copy => copy.ModelOptions = ModelOptions with { ClusterColumns = [column] });

    internal Remedy WithCovariance(CovarianceKind kind) =>
        With("--covariance", CovarianceRules.NameOf(kind))
            .Changed(copy => copy.FitOptions = FitOptions with { Covariance = kind });

    /// <summary>Another method, with its default options.</summary>
    internal Remedy WithMethod(IEstimator estimator) =>
        WithOption(estimator, "--method", estimator.Name).Changed(copy => copy.ChangesMethod = true);

    /// <summary>The same change to a fit by another estimator, unless the change is one of method.</summary>
    internal Remedy For(IEstimator estimator) => ChangesMethod ? this : Changed(copy => copy.Estimator = estimator);

    /// <summary>The same method, with one option changed.</summary>
    internal Remedy WithOption(IEstimator estimator, string flag, string value) =>
        With(flag, value).Changed(copy => copy.Estimator = estimator);

    internal Remedy With(string flag, string? value) => Changed(copy => copy.Changes = Changes.Add((flag, value)));

    private Remedy Changed(Action<Remedy> change)
    {
        var copy = (Remedy)MemberwiseClone();
        change(copy);
        return copy;
    }
}
