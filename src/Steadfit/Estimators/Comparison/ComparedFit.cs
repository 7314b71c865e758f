using System.Diagnostics.CodeAnalysis;

namespace Steadfit;

/// <summary>One method in a <see cref="FitComparison"/>: a fit, or the reason that there is none.</summary>
public sealed record ComparedFit
{
    internal ComparedFit(IEstimator estimator) => Estimator = estimator;

    /// <summary>The method, with its options.</summary>
    public IEstimator Estimator { get; }

    /// <summary>Whether there is a <see cref="Fit"/>, rather than an <see cref="Error"/>.</summary>
    [MemberNotNullWhen(true, nameof(Fit))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Fit is not null;

    /// <summary>The same as the estimator gives on its own.</summary>
    public RegressionFit? Fit { get; internal init; }

    /// <summary>Why the method could not run on this data, for people.</summary>
    public string? Error { get; internal init; }

    /// <summary>Over all the rows. Every consistent method tends to the same value, so a larger one marks a misled fit.</summary>
    public double? MedianAbsoluteResidual { get; internal init; }

    /// <summary>
    /// Whether the fit describes the rows outside <see cref="FitComparison.SuspectRows"/> worse than least squares on them does,
    /// by more than noise explains and by enough to matter.
    /// </summary>
    public bool DepartsFromBulk { get; internal init; }
}
