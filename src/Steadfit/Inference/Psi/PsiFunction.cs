using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The function ψ that limits a standardised residual's pull in an M-estimator. Derive from it to supply your own: it must be
/// odd, with ψ'(0) = 1 and 0 ≤ ψ(u)/u ≤ 1, and safe to call from several threads.
/// </summary>
public abstract record PsiFunction
{
    // Each of thousands of groups asks for the same. A race only finds an equal value twice.
    private static Tuple<PsiFunction, double>? lastConsistency;

    /// <summary>Creates a function with a tuning constant.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The constant is not positive and finite.</exception>
    protected PsiFunction(double tuning) => Tuning = tuning;

    /// <summary>A short name, which becomes the estimator's.</summary>
    public abstract string Name { get; }

    /// <summary>The constant, in standard deviations: the smaller, the more robust and the less efficient.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive and finite.</exception>
    public double Tuning { get; init => field = Require.Positive(value, "The tuning constant"); }

    /// <summary>Whether ψ returns to 0, so that the objective has several minima and the start matters.</summary>
    public abstract bool IsRedescending { get; }

    /// <summary>The efficiency against least squares when the errors are normal, from 0 to 1.</summary>
    public double Efficiency => Math.Pow(NormalMean(u => u * u * Weight(u)), 2) / NormalMean(u => Math.Pow(u * Weight(u), 2));

    /// <summary>The name in a figure.</summary>
    internal virtual string Label => Name.ToUpperInvariant();

    /// <summary>That of the M-estimate with this function, if it was simulated.</summary>
    internal virtual Calibration? Calibration => null;

    /// <summary>The same for bounded influence.</summary>
    internal virtual Calibration? BoundedCalibration => null;

    /// <summary>Huber's function: linear up to the constant and flat beyond. The default gives 95% efficiency.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The constant is not positive and finite.</exception>
    public static PsiFunction Huber(double tuning = 1.345) => new HuberPsi(tuning);

    /// <summary>Tukey's bisquare, which ignores residuals beyond the constant. The default gives 95% efficiency.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The constant is not positive and finite.</exception>
    public static PsiFunction Bisquare(double tuning = 4.685) => new BisquarePsi(tuning);

    /// <summary>The loss ρ, whose derivative is ψ, with ρ(0) = 0.</summary>
    public abstract double Rho(double u);

    /// <summary>ψ(u)/u, and 1 at 0.</summary>
    public abstract double Weight(double u);

    /// <summary>ψ'(u).</summary>
    public abstract double Derivative(double u);

    /// <summary>The same function with the constant that gives this <see cref="Efficiency"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The function cannot have that efficiency; Huber's has at least 0.64.
    /// </exception>
    public PsiFunction WithEfficiency(double efficiency)
    {
        const double LeastTuning = 0.01;
        double least = Math.Ceiling(100 * (this with { Tuning = LeastTuning }).Efficiency + 0.5) / 100;
        Require.Between(least, 0.999, efficiency, $"The efficiency of {Name}");
        return this with
        {
            Tuning =
                Distributions.SolveDecreasing(c => -(this with { Tuning = Math.Max(c, LeastTuning) }).Efficiency, -efficiency),
        };
    }

    /// <summary>E w / E ψ' at the normal law, which makes a weighted R² consistent.</summary>
    internal double ErrorConsistency() => lastConsistency is { } known && known.Item1 == this
        ? known.Item2
        : (lastConsistency = new(this, NormalMean(Weight) / NormalMean(u => u * u * Weight(u)))).Item2;

    internal virtual void ComputeRootWeights(ReadOnlySpan<double> residuals, double scale, Span<double> roots)
    {
        for (int i = 0; i < residuals.Length; i++)
        {
            double u = Standardize(residuals[i], scale), weight = Weight(u);
            roots[i] = weight is >= 0 and <= 1
                ? Math.Sqrt(weight)
                : throw new InvalidOperationException(
                    FormattableString.Invariant($"The weight of {Name} at {u} is {weight}, not from 0 to 1."));
        }
    }

    internal virtual void ComputeDerivatives(ReadOnlySpan<double> standardized, Span<double> derivatives)
    {
        for (int i = 0; i < standardized.Length; i++)
        {
            derivatives[i] = Derivative(standardized[i]);
        }
    }

    internal virtual double SumRho(ReadOnlySpan<double> residuals, double scale) => Sum(residuals, scale, Rho);

    /// <summary>Σψ² and Σψ'.</summary>
    internal virtual (double Squares, double Derivatives) SumMoments(ReadOnlySpan<double> residuals, double scale) =>
        (Sum(residuals, scale, u => Math.Pow(u * Weight(u), 2)), Sum(residuals, scale, Derivative));

    private static double Standardize(double residual, double scale) =>
        Math.Clamp(residual / scale, -ResidualKernel.Largest, ResidualKernel.Largest);

    private static double Sum(ReadOnlySpan<double> residuals, double scale, Func<double, double> function)
    {
        double sum = 0;
        foreach (double residual in residuals)
        {
            sum += function(Standardize(residual, scale));
        }

        return sum;
    }

    /// <summary>The mean of an even function of a standard normal, by Simpson's rule on each side of the constant.</summary>
    private double NormalMean(Func<double, double> function)
    {
        const double End = 9;
        return Integral(0, Math.Min(Tuning, End)) + Integral(Math.Min(Tuning, End), End);

        double Integral(double from, double to)
        {
            const int Intervals = 400;
            double width = (to - from) / Intervals, sum = 0;
            for (int i = 0; i <= Intervals; i++)
            {
                double u = from + (i * width);
                sum += (i is 0 or Intervals ? 1 : 2 + (2 * (i % 2))) * function(u) * Distributions.NormalDensity(u);
            }

            return 2 * sum * width / 3;
        }
    }
}
