using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// The covariance of Croux, Dhaene and Hoorelbeke (2003) for independent errors: s² B⁻¹ M B⁻¹, with B = Σψ'xx' and
/// M = Σ(ψx - ρc)(ψx - ρc)' - n b²cc'. Here ρ is the S-estimate's loss at its own residuals u₀, b = 1/2, and
/// c = Σψ'ux / Σρ'u₀ carries the error in the scale over to the coefficients.
/// </summary>
internal static class MMSandwich
{
    public static Func<double[][]?> Defer(FitContext context, Solution solution, Solution start, PsiFunction psi)
    {
        Func<LinearFitter> createFitter = context.DeferFitter();
        return () => Root(createFitter(), solution, start, psi);
    }

    private static double[][]? Root(LinearFitter fitter, Solution solution, Solution start, PsiFunction psi)
    {
        int size = fitter.Size;
        psi.ComputeRootWeights(solution.Residuals, solution.Scale, fitter.RootWeights);
        if (fitter.Factorize() < size)
        {
            return null;
        }

        // B need not be positive, so it cannot be factored as a Gram matrix. In whitened columns it is at least well-conditioned.
        Matrix<double> whitening = CreateMatrix.DenseOfRowArrays(fitter.Factor.InverseRows(size, 1));
        var columns = new Matrix(fitter.RowCount, size);
        for (int k = 0; k < size; k++)
        {
            ResidualKernel.Compute(fitter.Rows, 0, (-whitening.Column(k)).ToArray(), [], columns[k]);
        }

        double[] u = Standardized(solution), slopes = Array.ConvertAll(u, psi.Derivative);
        Matrix<double> bread = CrossProducts(columns, slopes);
        Evd<double> meat = Meat(columns, u, slopes, Standardized(start), psi).Evd(Symmetricity.Symmetric);

        // Subtracting b² can leave M slightly indefinite; such a direction gets no variance.
        Matrix<double> meatRoot = meat.EigenVectors * meat.D.Map(value => Math.Sqrt(Math.Max(value, 0)));
        Matrix<double> root = solution.Scale * whitening * bread.Solve(meatRoot);
        return root.ForAll(double.IsFinite) ? root.ToRowArrays() : null;
    }

    /// <summary>Turns each column into its scores, ψx - ρc.</summary>
    private static Matrix<double> Meat(Matrix columns, double[] u, double[] slopes, double[] initial, PsiFunction psi)
    {
        PsiFunction loss = SEstimator.Psi;
        double highest = loss.Rho(loss.Tuning), scaleSlope = initial.Sum(value => value * value * loss.Weight(value)) / highest;
        double[] rho = Array.ConvertAll(initial, value => loss.Rho(value) / highest);
        double[] scores = Array.ConvertAll(u, value => value * psi.Weight(value)), moments = new double[u.Length];
        Spans.Multiply(u, slopes, moments);
        Vector<double> carried = CreateVector.Dense(columns.ColumnCount, k => Spans.Dot(moments, columns[k]) / scaleSlope);
        for (int k = 0; k < columns.ColumnCount; k++)
        {
            Spans.Multiply(columns[k], scores, columns[k]);
            Spans.AddMultiple(columns[k], -carried[k], rho);
        }

        Array.Fill(moments, 1);
        return CrossProducts(columns, moments) - (0.25 * u.Length * carried.OuterProduct(carried));
    }

    private static double[] Standardized(Solution solution) =>
        Array.ConvertAll(solution.Residuals, residual => Math.Clamp(residual / solution.Scale, -1e150, 1e150));

    private static Matrix<double> CrossProducts(Matrix columns, double[] weights)
    {
        Matrix<double> products = CreateMatrix.Dense<double>(columns.ColumnCount, columns.ColumnCount);
        var weighted = new double[weights.Length];
        for (int j = 0; j < columns.ColumnCount; j++)
        {
            Spans.Multiply(columns[j], weights, weighted);
            for (int k = 0; k <= j; k++)
            {
                products[j, k] = products[k, j] = Spans.Dot(weighted, columns[k]);
            }
        }

        return products;
    }
}
