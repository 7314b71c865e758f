using MathNet.Numerics.LinearAlgebra;
using Steadfit.Scatter;

namespace Steadfit.Tests.Scatter;

public class OptimumTests
{
    public static MatrixTheoryData<int, int> SmallProblems => new([1, 2, 3], [1, 2, 3, 4, 5, 6]);

    [Theory]
    [MemberData(nameof(SmallProblems))]
    public void Mcd_equals_brute_force(int columns, int seed)
    {
        Matrix<double> x = Clouds.Normal(13, columns, seed, shifted: seed % 4, shift: 3);
        ScatterFit fit = new MinimumCovarianceDeterminant().Fit(x.ToArray());

        int[] best = Subsets(13, (14 + columns) / 2).MinBy(rows => Clouds.Covariance(Clouds.Take(x, rows)).Determinant())!;
        Assert.Equal(best, fit.Raw.Subset);
        Assert.Equal(Math.Log(Clouds.Covariance(Clouds.Take(x, best)).Determinant()), fit.Objective!.Value, 1e-9);
    }

    [Theory]
    [MemberData(nameof(SmallProblems))]
    public void Mve_equals_brute_force(int columns, int seed)
    {
        Matrix<double> x = Clouds.Normal(11, columns, seed, shifted: seed % 4, shift: 3);
        double ours = new MinimumVolumeEllipsoid().Fit(x.ToArray()).Objective!.Value;

        double least =
            Subsets(11, (12 + columns) / 2).Min(rows => EnclosingLogDeterminant(Clouds.Take(x, rows), giveUpAt: ours + 0.01));
        Assert.Equal(least, ours, 1e-3);
    }

    // covMcd(x)$crit, x being the predictors of each set.
    [Theory]
    [InlineData("hbk", -1.047858)]
    [InlineData("stackloss", 5.472581)]
    [InlineData("wood", -36.27009)]
    public void Mcd_has_the_objective_of_robustbase(string name, double expected) =>
        Assert.Equal(
            expected, new MinimumCovarianceDeterminant().Fit(RegressionData.From(DataSets.Load(name))).Objective!.Value, 1e-5);

    // b <- x[MASS::cov.mve(x)$best, ]; log(det(cov(b))) + ncol(x) * log(sort(mahalanobis(x, colMeans(b), cov(b)))[nrow(b)])
    [Theory]
    [InlineData("hbk", 3.847641)]
    [InlineData("stackloss", 10.1273)]
    [InlineData("wood", -25.0169)]
    public void Mve_is_smaller_than_that_of_MASS(string name, double theirs) =>
        Assert.True(new MinimumVolumeEllipsoid().Fit(RegressionData.From(DataSets.Load(name))).Objective < theirs);

    [Theory]
    [InlineData(25, 2)]
    [InlineData(400, 4)]
    [InlineData(5000, 3)]
    public void The_objective_of_mve_is_that_of_its_raw_ellipsoid(int rows, int columns)
    {
        ScatterFit fit = new MinimumVolumeEllipsoid().Fit(Clouds.Normal(rows, columns, 1, rows / 5).Multiply(7).ToArray());

        double reach = fit.Raw.SquaredDistances.Order().ElementAt(fit.Coverage - 1);
        Assert.Equal(Math.Log((reach * Clouds.ScatterOf(fit.Raw)).Determinant()), fit.Objective!.Value, 1e-8);
    }

    [Fact]
    public void Among_many_rows_mve_still_improves_on_the_ellipsoid_of_mcd()
    {
        for (int seed = 1; seed <= 5; seed++)
        {
            double[,] x = Clouds.Normal(4000, 2, seed, shifted: 800).ToArray();
            ScatterFit mcd = new MinimumCovarianceDeterminant().Fit(x);

            double reach = mcd.Raw.SquaredDistances.Order().ElementAt(mcd.Coverage - 1);
            double volume = Math.Log((reach * Clouds.ScatterOf(mcd.Raw)).Determinant());
            Assert.True(new MinimumVolumeEllipsoid().Fit(x).Objective < volume - 0.01);
        }
    }

    [Fact]
    public void Mcd_at_full_coverage_is_classical()
    {
        Matrix<double> x = Clouds.Normal(40, 3, 1, shifted: 4);
        ScatterFit fit = new MinimumCovarianceDeterminant { Coverage = Coverage.Fraction(1) }.Fit(x.ToArray());

        Clouds.AssertClose(x.ColumnSums() / 40, fit.Raw.Location, 1e-12);
        Clouds.AssertClose(Clouds.Covariance(x).Enumerate(), Clouds.ScatterOf(fit.Raw).Enumerate(), 1e-12);
    }

    [Fact]
    public void Mve_at_full_coverage_encloses_every_row()
    {
        Matrix<double> x = Clouds.Normal(40, 2, 1);
        ScatterFit fit = new MinimumVolumeEllipsoid { Coverage = Coverage.Count(40) }.Fit(x.ToArray());

        Assert.Equal(EnclosingLogDeterminant(x, double.PositiveInfinity), fit.Objective!.Value, 1e-3);
    }

    [Theory]
    [InlineData("mcd", 40, 1e-9)]
    [InlineData("mve", 16, 1e-5)]
    public void The_estimate_is_affine_equivariant(string method, int rows, double tolerance)
    {
        for (int seed = 1; seed <= 5; seed++)
        {
            Matrix<double> x = Clouds.Normal(rows, 3, seed, shifted: 3), map = Clouds.Normal(3, 3, 100 + seed);
            ScatterFit before = Clouds.Named(method).Fit(x.ToArray()),
                after = Clouds.Named(method).Fit(((x * map) + 50).ToArray());

            Assert.Equal(
                before.Objective!.Value + (2 * Math.Log(Math.Abs(map.Determinant()))), after.Objective!.Value, tolerance);
            Clouds.AssertClose(before.SquaredDistances, after.SquaredDistances, 1e-8);
            Clouds.AssertClose((CreateVector.DenseOfEnumerable(before.Raw.Location) * map) + 50, after.Raw.Location, tolerance);
        }
    }

    private static IEnumerable<int[]> Subsets(int rows, int count) =>
        from mask in Enumerable.Range(0, 1 << rows)
        where int.PopCount(mask) == count
        select Enumerable.Range(0, rows).Where(row => ((mask >> row) & 1) == 1).ToArray();

    /// <summary>Titterington's (1976) multiplicative weights, whose determinant rises to the optimum.</summary>
    private static double EnclosingLogDeterminant(Matrix<double> x, double giveUpAt)
    {
        int columns = x.ColumnCount;
        Matrix<double> lifted = x.InsertColumn(0, CreateVector.Dense(x.RowCount, 1.0));
        Vector<double> weights = CreateVector.Dense(x.RowCount, 1.0 / x.RowCount);
        while (true)
        {
            Matrix<double> moments = lifted.TransposeThisAndMultiply(lifted.MapIndexed((i, _, value) => value * weights[i]));
            Vector<double> leverages = (lifted * moments.Inverse()).PointwiseMultiply(lifted).RowSums() / (columns + 1);
            double bound = Math.Log(moments.Determinant()) + (columns * Math.Log(columns));
            if (bound > giveUpAt || leverages.Maximum() < 1.0001)
            {
                return bound;
            }

            weights = weights.PointwiseMultiply(leverages);
        }
    }
}
