using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// An estimate as the root of Σ ψᵢxᵢ = 0: all that a covariance needs to know of a method. The scores ψᵢ give the meat of a
/// sandwich, and their slopes the bread. It holds no buffer, since it lives as long as the fit.
/// </summary>
/// <param name="residuals">Times the roots of any prior weights.</param>
/// <param name="scale">The unit of the scores, in which the residuals are measured.</param>
internal abstract class EstimatingEquations(double[] residuals, double scale)
{
    // In scales: small enough to be squared.
    private const double LargestResidual = 1e150;

    public double Scale => scale;

    /// <summary>Set where the scale is an estimate whose own error reaches the coefficients.</summary>
    public ScaleEquation? ScaleEquation { get; init; }

    /// <summary>Whether one linear step says how the estimate moves in a resample. If not, the bootstrap refits.</summary>
    public virtual bool IsSmooth => true;

    /// <summary>Whether a far row can get the weight 0, and so leave no trace in the scores.</summary>
    public virtual bool CanReject => false;

    /// <summary>Set where a score's standard deviation is known, as this times its weight, and need not be estimated.</summary>
    public virtual double? ScoreDeviation => null;

    protected double[] Residuals => residuals;

    /// <summary>The rows of a root of the method's own covariance for errors of equal spread; null if it has none here.</summary>
    public abstract double[][]? EqualSpreadRoot(Func<IWeightedSolver> createSolver);

    /// <summary>The same as the method's paper gives it, without our corrections.</summary>
    public virtual double[][]? ClassicalRoot(Func<IWeightedSolver> createSolver) => EqualSpreadRoot(createSolver);

    /// <summary>
    /// Lends a solver, before any threads call <see cref="Evaluate"/>. If the equations are those of least squares, this may
    /// return the factor of their rows, which is then that of the bread too.
    /// </summary>
    public virtual Triangle? Prepare(IWeightedSolver solver) => null;

    /// <summary>
    /// For the rows from <paramref name="first"/> on: the root of each weight, the score and its slope. A row of weight 0 has
    /// neither. With equal spread, the variance of a score and the mean of its slope go roughly with the weight.
    /// </summary>
    public abstract void Evaluate(int first, Span<double> rootWeights, Span<double> scores, Span<double> slopes);

    /// <summary>Multiplies a sandwich's standard errors, for what the correction for leverage leaves in small samples.</summary>
    public virtual double SandwichCorrection(int rowCount, int degrees) => 1;

    /// <summary>What is left of a coefficient's degrees of freedom, where only some rows tell the slopes.</summary>
    public virtual double SandwichDegrees(double ofRows) => ofRows;

    /// <summary>Adds to a sandwich's root whatever else moves the estimate.</summary>
    public virtual double[][] Widen(double[][] root) => root;

    /// <summary>The residuals in scales, for the rows from <paramref name="first"/> on.</summary>
    public void Standardize(int first, Span<double> standardized)
    {
        Spans.Map(residuals.AsSpan(first, standardized.Length), new Affine(1 / scale), standardized);
        Spans.Map(standardized, new Clamp(LargestResidual), standardized);
    }

    protected double Standardize(double residual) => Math.Clamp(residual / Scale, -LargestResidual, LargestResidual);
}
