using Microsoft.ML;

namespace Steadfit.ML;

/// <summary>Adds robust regression to <c>MLContext.Regression.Trainers</c>.</summary>
public static class RobustRegressionCatalog
{
    /// <summary>Creates a trainer for the end of a pipeline. By default it fits Label on Features by MM.</summary>
    public static RobustRegressionTrainer Robust(
        this RegressionCatalog.RegressionTrainers catalog, RobustTrainerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new RobustRegressionTrainer(options ?? new RobustTrainerOptions());
    }
}
