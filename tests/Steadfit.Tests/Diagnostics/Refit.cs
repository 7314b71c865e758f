using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Steadfit.Tests.Diagnostics;

/// <summary>
/// Least squares without some rows, by Math.NET on the raw columns: the definitions that the closed forms must equal.
/// </summary>
internal sealed class Refit
{
    private readonly QR<double> qr;

    public Refit(RegressionData data, params int[] deleted)
    {
        double Root(int i) => Math.Sqrt(data.PriorWeights?[i] ?? 1);
        AllX = Matrix<double>.Build.Dense(data.RowCount, data.CoefficientNames.Length, (i, j) => Root(i) * data.GetColumn(j)[i]);
        AllY = Vector<double>.Build.Dense(data.RowCount, i => Root(i) * data.Response[i]);
        int[] kept = [.. Enumerable.Range(0, data.RowCount).Except(deleted)];
        X = Matrix<double>.Build.DenseOfRowVectors(kept.Select(AllX.Row));
        Vector<double> y = Vector<double>.Build.DenseOfEnumerable(kept.Select(i => AllY[i]));
        qr = X.QR();
        Coefficients = qr.Solve(y);
        Squares = Math.Pow((y - (X * Coefficients)).L2Norm(), 2);
        Variance = Squares / (kept.Length - X.ColumnCount);
        Inverse = qr.R.Inverse() * qr.R.Inverse().Transpose();
    }

    public Matrix<double> AllX { get; }

    public Vector<double> AllY { get; }

    public Matrix<double> X { get; }

    public Vector<double> Coefficients { get; }

    public double Squares { get; }

    public double Variance { get; }

    /// <summary>(X'X)⁻¹.</summary>
    public Matrix<double> Inverse { get; }

    /// <summary>det X'X.</summary>
    public double Volume => Math.Pow(qr.Determinant, 2);

    public double Residual(int row) => AllY[row] - (AllX.Row(row) * Coefficients);

    public double Leverage(int row) => AllX.Row(row) * Inverse * AllX.Row(row);

    public double Cook(Refit full) =>
        Math.Pow((AllX * (Coefficients - full.Coefficients)).L2Norm(), 2) / (X.ColumnCount * full.Variance);

    public double CovRatio(Refit full) => Math.Pow(Variance / full.Variance, X.ColumnCount) * full.Volume / Volume;

    public double AndrewsPregibon(Refit full) => Volume * Squares / (full.Volume * full.Squares);

    public double WelschQ2(int[] deleted)
    {
        Vector<double> b = Inverse * deleted.Select(row => AllX.Row(row) * Residual(row)).Aggregate((sum, next) => sum + next) *
            X.RowCount / deleted.Length;
        return Math.Pow((X * b).L2Norm(), 2) / (X.RowCount * Variance);
    }
}
