using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Least squares of some values on one covariate, leaving out those that are NaN.</summary>
/// <param name="Fitted">Writes each row's fitted value; NaN in a level that is too small.</param>
/// <param name="Count">The values used.</param>
/// <param name="Degrees">Those of the covariate.</param>
/// <param name="Explained">The sum of squares that it explains.</param>
/// <param name="Total">The sum of squares about the mean.</param>
internal sealed record Trend(Action<double[]> Fitted, double Count, int Degrees, double Explained, double Total)
{
    // In a smaller level the residuals mirror each other too closely to have a spread of their own.
    private const int FewestInLevel = 5;

    public static Trend Along(double[] covariate, double[] values)
    {
        var sums = LineSums.Of(covariate, values);
        var line = new Affine(sums.Slope, sums.AtFirst);
        return new Trend(Write, sums.Count, 1, sums.Explained, sums.Total);

        void Write(double[] fitted)
        {
            Spans.Map(covariate, new Affine(1, -covariate[0]), fitted);
            Spans.Map(fitted, line, fitted);
        }
    }

    public static Trend Among(Covariate factor, double[] values)
    {
        var levels = new (double Count, double Sum, double Squares)[factor.Levels!.Length];
        double[] codes = factor.Values, means = new double[levels.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                ref var level = ref levels[double.ConvertToIntegerNative<int>(codes[i])];
                level = (level.Count + 1, level.Sum + values[i], level.Squares + (values[i] * values[i]));
            }
        }

        (double count, double sum, double squares, double explained, int used) = (0, 0, 0, 0, 0);
        for (int k = 0; k < levels.Length; k++)
        {
            means[k] = levels[k].Count >= FewestInLevel ? levels[k].Sum / levels[k].Count : double.NaN;
            if (levels[k].Count >= FewestInLevel)
            {
                (count, sum, squares, used) =
                    (count + levels[k].Count, sum + levels[k].Sum, squares + levels[k].Squares, used + 1);
            }
        }

        double mean = sum / count;
        for (int k = 0; k < levels.Length; k++)
        {
            explained += levels[k].Count >= FewestInLevel ? (levels[k].Count - 1) * (means[k] - mean) * (means[k] - mean) : 0;
        }

        return new Trend(Write, count, used - 1, explained, squares - (count * mean * mean));

        void Write(double[] fitted)
        {
            for (int i = 0; i < fitted.Length; i++)
            {
                fitted[i] = means[double.ConvertToIntegerNative<int>(codes[i])];
            }
        }
    }
}
