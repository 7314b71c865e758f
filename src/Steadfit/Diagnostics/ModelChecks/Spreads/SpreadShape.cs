using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>One term of a model of the spread, roughly fitted.</summary>
/// <param name="Covariate">What it follows.</param>
/// <param name="Text">As <see cref="ModelOptions.Spread"/> writes it.</param>
/// <param name="Spreads">The factor by which it multiplies each row's scale.</param>
internal sealed record SpreadShape(Covariate Covariate, string Text, double[] Spreads)
{
    // A step changes a row's scale by a factor of e at most, so these reach a thousandth.
    private const int Steps = 8;

    // No later step would change a scale by this share, which no message shows.
    private const double Settled = 1e-3;

    // Its exponential is still a normal double.
    private const double LargestLogarithm = 708;

    // Of a standard normal: the mean of its magnitude, and of the logarithm of that.
    private const double MeanMagnitude = 0.798, MeanLogMagnitude = -0.635;

    // In scales. Beyond these, one residual of 0 or one sentinel would decide a mean of logarithms.
    private const double LeastMagnitude = 1e-3, LargestMagnitude = 1e3;

    // Of the rows, at each end. Beyond, a covariate counts as no further out.
    private const double Tail = 0.01;

    /// <summary>The ways in which the spread of the bulk may follow a covariate. The bulk grows as the wide end does.</summary>
    public static IEnumerable<SpreadShape> OfBulk(Covariate covariate, double[] standardized) =>
        from form in Forms(covariate, standardized)
        select new SpreadShape(covariate, form.Text, ByScoring(standardized, form.Solve));

    /// <summary>The same for all the rows, outliers too, by least squares on the logarithms (Harvey, 1976).</summary>
    public static IEnumerable<SpreadShape> OfAll(Covariate covariate, double[] standardized)
    {
        double[] logs = Mapped.Of(standardized, new LogMagnitude());
        foreach ((string text, Func<double[], Trend> solve) in Forms(covariate, new double[logs.Length]))
        {
            var spreads = new double[logs.Length];
            solve(logs).Fitted(spreads);
            Spans.Map(spreads, new Affine(1, -MeanLogMagnitude), spreads);
            Spans.Map(spreads, new Factor(), spreads);
            yield return new SpreadShape(covariate, text, spreads);
        }
    }

    /// <summary>The rows whose standardised residual is in the bulk set the covariate's range.</summary>
    private static IEnumerable<(string Text, Func<double[], Trend> Solve)> Forms(Covariate covariate, double[] standardized)
    {
        if (covariate.Levels is not null)
        {
            yield return (covariate.Text, values => Trend.Among(covariate, values));
            yield break;
        }

        double[] sorted = covariate.SortedInBulk(standardized);
        (double low, double high) = (Covariate.Quantile(sorted, Tail), Covariate.Quantile(sorted, 1 - Tail));
        double[] plain = Mapped.Of(covariate.Values, new Between(low, high));
        bool isLogged = covariate.IsFitted ? low > 0 : covariate.IsWorthLogging(low, high);
        if (isLogged)
        {
            double[] logged = Mapped.Of(plain, new Logarithm());
            yield return (covariate.IsFitted ? covariate.Text : $"log({covariate.Text})", values => Trend.Along(logged, values));
        }

        if (!(isLogged && covariate.IsFitted))
        {
            yield return (covariate.Text, values => Trend.Along(plain, values));
        }
    }

    /// <summary>Fisher scoring for the mean magnitude, on the rows that are in the bulk at their own scale.</summary>
    private static double[] ByScoring(double[] standardized, Func<double[], Trend> solve)
    {
        double[] spreads = new double[standardized.Length], change = new double[spreads.Length];
        Array.Fill(spreads, 1);
        for (int step = 0; step < Steps; step++)
        {
            Pairwise.Map(standardized, spreads, new Excess(), change);
            solve(change).Fitted(change);
            Pairwise.Map(spreads, change, new Stepped(), spreads);
            if (Spans.LargestMagnitude(change) < Settled)
            {
                break;
            }
        }

        return spreads;
    }

    private readonly struct LogMagnitude : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => T.Log(new Between(LeastMagnitude, LargestMagnitude).Apply(T.Abs(value)));
    }

    /// <summary>By what share a residual is larger than its spread would have it. NaN beyond the bulk.</summary>
    private readonly struct Excess : IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T> =>
            T.MultiplyAdd(BulkFit.OnlyBulk.Apply(T.Abs(left) / right), T.All(1 / MeanMagnitude), T.All(-1));
    }

    private readonly struct Stepped : IPairOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T left, T right)
            where T : struct, ILanes<T> => left * new Factor().Apply(new Between(-1, 1).Apply(right));
    }

    /// <summary>Of a logarithm. A level that is too small for a scale of its own keeps the common one.</summary>
    private readonly struct Factor : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T> => T.Exp(new KeptBelow(LargestLogarithm, 0).Apply(value));
    }
}
