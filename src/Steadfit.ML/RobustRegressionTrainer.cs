using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Steadfit.ML;

/// <summary>
/// Trains a linear model with a Steadfit estimator. The result is ML.NET's own linear transformer, which adds a Score
/// column and can be loaded and used without Steadfit.
/// </summary>
public sealed class RobustRegressionTrainer : IEstimator<RegressionPredictionTransformer<LinearRegressionModelParameters>>
{
    private readonly RobustTrainerOptions options;

    internal RobustRegressionTrainer(RobustTrainerOptions options) => this.options = options;

    /// <summary>
    /// Reads the data once, into memory. Rows with a NaN are left out, and a redundant feature gets the weight 0.
    /// </summary>
    /// <exception cref="SteadfitException">
    /// A column is absent or has another type, the data cannot be fitted, or a coefficient is too large for a Single.
    /// </exception>
    public RegressionPredictionTransformer<LinearRegressionModelParameters> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        RegressionData data = TrainingData.Read(input, options);
        RegressionFit fit = options.Estimator.Fit(data, options.FitOptions, options.CancellationToken);
        float[] coefficients = [.. data.CoefficientNames.Select((name, j) => Narrow(fit.Model.Estimate.Coefficient(j), name))];
        options.OnFit?.Invoke(fit);
        return data.HasIntercept
            ? LinearTransformer.Create(options.FeatureColumnName, coefficients[1..], coefficients[0])
            : LinearTransformer.Create(options.FeatureColumnName, coefficients, bias: 0);
    }

    /// <summary>The input's columns and Score.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The label or the features are absent or have another type.</exception>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        LinearTransformer.Trainer(options.LabelColumnName, options.FeatureColumnName).GetOutputSchema(inputSchema);

    private static float Narrow(double coefficient, string name) =>
        float.IsFinite((float)coefficient)
            ? (float)coefficient
            : throw new SteadfitException(
                $"The coefficient of {Names.Show(name)} is too large for ML.NET's Single. Rescale the features or the label.");
}
