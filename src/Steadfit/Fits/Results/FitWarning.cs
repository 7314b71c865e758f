using System.Collections.Immutable;

namespace Steadfit;

/// <summary>Something that the reader of a fit should know, in words.</summary>
public sealed class FitWarning
{
    internal FitWarning(string code, string message, ImmutableArray<int>? rows = null)
    {
        Code = code;
        Message = message;
        Rows = rows ?? [];
    }

    /// <summary>
    /// Names the kind of warning for programs, such as <c>exact_fit</c>. Codes do not change; more may be added.
    /// </summary>
    public string Code { get; }

    /// <summary>What was found and what to try, with rows counted from 1. The wording may change between releases.</summary>
    public string Message { get; }

    /// <summary>The source rows concerned, counted from 0; often none.</summary>
    public ImmutableArray<int> Rows { get; }

    /// <summary>The fit to try next; null where only the user can decide.</summary>
    public Remedy? Remedy { get; internal init; }

    /// <summary>Whether it leaves the fit as sound as it was, and so is listed after those that do not.</summary>
    internal bool IsMinor { get; init; }

    /// <summary>Whether it is about the model, and so holds whatever the method.</summary>
    internal bool IsOfModel { get; private init; }

    /// <summary>What the checks of the model found, if it is one of theirs, for its pictures.</summary>
    internal IReview? Review { get; private init; }

    /// <summary>Set on a fault of the model that makes sound rows look like outliers.</summary>
    internal Excuse? Excuse { get; private init; }

    /// <inheritdoc/>
    public override string ToString() => Message;

    internal FitWarning OfModel(Excuse? excuse, IReview? review = null) =>
        new(Code, Message, Rows) { Remedy = Remedy, IsMinor = IsMinor, IsOfModel = true, Review = review, Excuse = excuse };

    /// <summary>The same warning about a fit by another estimator.</summary>
    internal FitWarning For(IEstimator estimator) => new(Code, Message, Rows)
    {
        Remedy = Remedy?.For(estimator),
        IsMinor = IsMinor,
        IsOfModel = IsOfModel,
        Review = Review,
        Excuse = Excuse,
    };

    /// <summary>A fit's own warnings and the findings about it, the most important first.</summary>
    internal static FitWarning[] InOrder(IEnumerable<FitWarning> own, IEnumerable<FitWarning> findings) =>
        [.. own.Concat(findings).OrderBy(warning => warning.IsMinor)];
}

/// <summary>What is left of a fit's outliers once the faults of its model are allowed for.</summary>
/// <param name="StillFar">The source rows that would still be significant, among those examined.</param>
/// <param name="Share">Their share of the rows examined.</param>
/// <param name="IsComplete">Whether every row was examined, and not a sample.</param>
internal sealed record Excuse(ImmutableArray<int> StillFar, double Share, bool IsComplete)
{
    /// <summary>The checks never saw the rows that were set aside, so no fault that they found explains those.</summary>
    public Excuse WithSetAside(RegressionFit fit)
    {
        double aside = (double)fit.SetAsideRows.Length / fit.Data.RowCount;
        return new([.. StillFar.Concat(fit.SetAsideRows).Order()], aside + (Share * (1 - aside)), IsComplete);
    }
}
