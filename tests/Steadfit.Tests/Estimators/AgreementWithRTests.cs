namespace Steadfit.Tests.Estimators;

/// <summary>
/// R 4.2.2 with robustbase 0.95 and quantreg 5.94. Below, d is stackloss, w is rep(1:3, 7), and lmrob runs with
/// lmrob.control(refine.tol = 1e-10, rel.tol = 1e-10, k.max = 2000, max.it = 500).
/// </summary>
public class AgreementWithRTests
{
    private static RegressionData Weighted => RegressionData.From(
        new Table(
            [.. DataSets.Load("stackloss").Columns, new NumberColumn("w", Enumerable.Range(0, 21).Select(i => 1.0 + (i % 3)))]),
        options: new ModelOptions { WeightColumn = "w" });

    [Fact]
    public void Least_squares_equals_lm()
    {
        // summary(lm(stack_loss ~ ., d, weights = w))
        RegressionFit fit = new LeastSquares().Fit(Weighted);
        Near.Equal([-40.1790887318, 0.6909939765, 1.2496152463, -0.1238193004], fit.Estimates(), 1e-9);
        Near.Equal([13.3846457134, 0.1437590544, 0.3868697613, 0.1724682691], fit.StandardErrors(), 1e-9);
        Near.Equal([4.870824484, 0.8932198636, 47.40188013], [fit.Scale, fit.RSquared!.Value, fit.Anova!.F!.Value], 1e-9);
    }

    [Fact]
    public void Bounded_influence_keeps_its_definition_at_a_leverage_point_of_small_weight()
    {
        // w <- rep(1, 12); for (i in 1:2000) { f <- lm(y ~ x, weights = w); r <- resid(f); h <- hatvalues(f)
        //   w <- pmin(1, 1.345 * sqrt(48) / 8 * mad(r) * (1 - h) / sqrt(h) / abs(r)) }
        double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 70], y = [1.2, 1.9, 3.4, 3.8, 5.1, 6.3, 6.6, 8.2, 9.1, 9.7, 11.4, 45];
        Near.Equal([1.7726954744, 0.7076379159], new BoundedInfluence().Fit(RegressionData.From(x, y)).Estimates(), 1e-6);
    }

    [Fact]
    public void L1_equals_rq()
    {
        // rq(stack_loss ~ ., data = d, weights = w)
        RegressionFit fit = new LeastAbsoluteDeviations().Fit(Weighted);
        Near.Equal(
            [-39.73147023086, 0.83353584447, 0.56622114216, -0.05953827461, 86.39368165],
            [.. fit.Estimates(), fit.Objective!.Value],
            1e-9);
    }

    [Theory]
    [InlineData("stackloss", 1.912351909, new[] { -41.5246116761, 0.9388454768, 0.5795527447, -0.1129218619 })]
    [InlineData("hbk", 0.7891732039, new[] { -0.1896161361, 0.0852735663, 0.04101314874, -0.05371340059 })]
    [InlineData(
        "wood", 0.01351701242, new[] { 0.3783893238, 0.2165123734, -0.08076849266, -0.563887376, -0.3981652755, 0.6046394427 })]
    [InlineData("stars", 0.4714579032, new[] { -4.969387732, 2.253161292 })]
    [InlineData("salinity", 0.9999905171, new[] { 18.39327159, 0.7104831934, -0.1777044144, -0.6273273209 })]
    public void MM_equals_lmrob(string data, double scale, double[] coefficients)
    {
        RegressionFit fit = Regression.Fit(DataSets.Load(data));
        Near.Equal([scale, .. coefficients], [fit.Scale, .. fit.Estimates()], 1e-6);
    }

    [Fact]
    public void MM_has_the_S_fit_weights_and_R_squared_of_lmrob()
    {
        // f <- lmrob(stack_loss ~ ., d); coef(f$init.S); f$rweights; summary(f)$r.squared
        RegressionFit fit = new MMEstimator().Fit("stackloss");
        Near.Equal([-36.92542291801, 0.84957480749, 0.43047390597, -0.07353884871], fit.Details.Initial!.Estimates(), 1e-6);
        Near.Equal([0.8117935470, 0.8732017690, 0.6748570462, 0.1215237957], fit.Weights.Take(4), 1e-6);
        Near.Equal(0.9592785995, fit.RSquared, 1e-5);
    }

    [Fact]
    public void MM_equals_lmrob_with_prior_weights_and_at_another_efficiency()
    {
        // lmrob(stack_loss ~ ., d, weights = w), and with tuning.psi = 3.443689, which is 85% efficient
        RegressionFit fit = new MMEstimator().Fit(Weighted);
        Near.Equal(
            [2.589473146, -40.7122922524, 0.9298236883, 0.5019038204, -0.0976817264], [fit.Scale, .. fit.Estimates()], 1e-6);
        RegressionFit lessEfficient = new MMEstimator { Psi = PsiFunction.Bisquare().WithEfficiency(0.85) }.Fit("stackloss");
        Near.Equal([-37.56198460566, 0.81776944472, 0.54460334133, -0.07326821404], lessEfficient.Estimates(), 1e-5);
    }
}
