namespace Steadfit.Diagnostics;

/// <summary>A row's place in the plot of robust residuals against robust distances (Rousseeuw and van Zomeren, 1990).</summary>
public enum RowClass
{
    /// <summary>Ordinary predictors, and near the fit.</summary>
    Regular,

    /// <summary>Ordinary predictors, but far from the fit.</summary>
    VerticalOutlier,

    /// <summary>Remote predictors, but near the fit.</summary>
    GoodLeverage,

    /// <summary>Remote predictors, and far from the fit: the kind that does least squares most harm.</summary>
    BadLeverage,
}
