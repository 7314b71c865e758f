using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Steadfit.ML;

/// <summary>
/// Makes ML.NET's own linear model with given coefficients, so that saving, loading and explaining it work as they do for
/// ML.NET's trainers. That model has no public constructor, and a custom transformer has no public way to be saved. So the
/// coefficients are fed in as three exact steps of gradient descent from 0, each of which adds label × (features, 1).
/// </summary>
internal static class LinearTransformer
{
    public static RegressionPredictionTransformer<LinearRegressionModelParameters> Create(
        string featureColumn, float[] weights, float bias)
    {
        var schema = SchemaDefinition.Create(typeof(Step));
        SchemaDefinition.Column features = schema[nameof(Step.Features)], label = schema[nameof(Step.Label)];
        features.ColumnType = new VectorDataViewType(NumberDataViewType.Single, weights.Length);
        (features.ColumnName, label.ColumnName) = (featureColumn, featureColumn + ".Step");

        // The first step sets the weights, the second takes its 1 back out of the bias, and the third sets the bias.
        var zeros = new float[weights.Length];
        Step[] steps = [new(weights, 1), new(zeros, -1), new(zeros, bias)];
        var transformer = Trainer(label.ColumnName, featureColumn).Fit(new MLContext().Data.LoadFromEnumerable(steps, schema));
        return transformer.Model.Bias == bias && transformer.Model.Weights.SequenceEqual(weights)
            ? transformer
            : throw new NotSupportedException("This version of ML.NET did not take over the fitted coefficients. Use version 6.");
    }

    public static OnlineGradientDescentTrainer Trainer(string labelColumn, string featureColumn) =>
        new MLContext().Regression.Trainers.OnlineGradientDescent(new OnlineGradientDescentTrainer.Options
        {
            LabelColumnName = labelColumn,
            FeatureColumnName = featureColumn,
            LossFunction = new LabelAsGradient(),
            LearningRate = 1,
            DecreaseLearningRate = false,
            NumberOfIterations = 1,
            L2Regularization = 0,
            Averaged = false,
            Shuffle = false,
        });

    private sealed record Step(float[] Features, float Label);

    private sealed class LabelAsGradient : IRegressionLoss
    {
        // The trainer skips a step whose loss is 0.
        public double Loss(float output, float label) => 1;

        public float Derivative(float output, float label) => -label;
    }
}
