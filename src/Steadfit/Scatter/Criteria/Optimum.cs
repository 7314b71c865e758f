namespace Steadfit.Scatter;

/// <summary>A criterion's raw estimate.</summary>
/// <param name="Candidate">The centre and shape.</param>
/// <param name="Size">The objective is the dimension times the logarithm of this.</param>
/// <param name="Variance">Distances divided by this are χ² in large normal samples.</param>
internal sealed record Optimum(double[] Candidate, double Size, double Variance);
