using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// Covariances of the form factor² (X'BX)⁻¹ (X'MX) (X'BX)⁻¹, as a root, without forming a product that squares twice.
/// </summary>
internal static class Sandwich
{
    /// <summary><paramref name="bread"/> and <paramref name="meat"/> are the roots of the diagonals of B and M.</summary>
    public static double[][] Root(LinearFitter fitter, ReadOnlySpan<double> bread, ReadOnlySpan<double> meat, double factor)
    {
        int size = fitter.Size;
        meat.CopyTo(fitter.RootWeights);
        fitter.Factorize();
        var meatFactor = new Triangle(size + 1);
        fitter.Factor.CopyTo(meatFactor);
        bread.CopyTo(fitter.RootWeights);
        fitter.Factorize();
        double[][] root = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        var column = new double[size];
        for (int k = 0; k < size; k++)
        {
            Span<double> row = meatFactor.Row(k);
            row[..k].Clear();
            fitter.Factor.SolveNormalEquations(row, column);
            for (int j = 0; j < size; j++)
            {
                root[j][k] = factor * column[j];
            }
        }

        return root;
    }
}
