using Steadfit.Numerics;
using static Steadfit.Text.NumberText;

namespace Steadfit.Diagnostics;

/// <summary>A response with so few values, or one so common, that a robust fit takes the ties for its bulk.</summary>
internal static class TiedResponse
{
    public const string Code = "tied_response";

    // From here on, a flat fit through the ties has a smaller robust scale than a true relation of moderate strength.
    private const double CommonShare = 0.35;

    // As of yes and no, or a short rating scale.
    private const int FewValues = 5;

    // In fewer rows ties say little about the kind of response.
    private const int FewestRows = 20;

    /// <summary>The commonest value, its share, and the number of values if they are few. Null if the ties do no harm.</summary>
    public static (double Value, double Share, int? Count)? Find(Evidence evidence)
    {
        RegressionData data = evidence.Fit.Data;
        double[] values = evidence.Sampled.IsSampled
            ? Array.ConvertAll(evidence.Sampled.SamplePositions, i => data.ObservedResponse[i])
            : [.. data.ObservedResponse];
        (double commonest, int most, int count) = Ties.Among(values);
        double share = (double)most / values.Length;
        return values.Length >= FewestRows && count > 1 && (count <= FewValues || share >= CommonShare)
            ? (commonest, share, count <= FewValues ? count : null)
            : null;
    }

    /// <summary>Null for least squares with errors that allow for unequal spread, which suits any response.</summary>
    public static FitWarning? Describe(RegressionFit fit, (double Value, double Share, int? Count) ties)
    {
        bool isLeastSquares = fit.Traits.IsLeastSquares;
        if (isLeastSquares && fit.RequestedCovariance is not (CovarianceKind.Classical or CovarianceKind.SmallSample))
        {
            return null;
        }

        string response = fit.Data.ResponseName;
        string common = $"{NumberColumn.Format(ties.Value)} in {RoundPercent(ties.Share)} of the rows";
        string what =
            ties.Count is { } count ? $"{response} takes only {Whole(count)} values, and is {common}" : $"{response} is {common}";
        string harm = isLeastSquares
            ? "Least squares still estimates its mean, but the errors cannot be normal or equal, as these standard errors assume."
            : "A robust fit is drawn to the ties, and takes the other rows for outliers. Least squares estimates the mean " +
              "of such a response, and robust standard errors hold for it.";
        return new FitWarning(Code, $"The response is heavily tied: {what}. {harm}")
        {
            Remedy = Advice.ForTies(fit),
        }.OfModel(new Excuse([], 0, IsComplete: false));
    }
}
