using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>The τ-scale of Yohai and Zamar (1988) as a criterion, lowered as in Salibian-Barrera, Willems and Zamar (2008).</summary>
internal sealed class TauRefiner(LinearFitter fitter) : RegressionRefiner(fitter)
{
    /// <summary>The bisquare constant of the efficient ρ, for 95% efficiency at the normal law.</summary>
    public const double Tuning = 6.08;

    // E ρ(Z / Tuning), from the normal moments 1, 3 and 15; the tail beyond Tuning is below 1e-8.
    private const double ExpectedRho = (3 / Square) - (9 / (Square * Square)) + (15 / (Square * Square * Square));
    private const double Square = Tuning * Tuning;

    protected override double NoisePerSpread => 1;

    /// <summary>The M-scale of the last residuals weighed.</summary>
    public double Scale { get; private set; }

    /// <summary>The share, from 0 to 1, of the efficient ρ in the last weights.</summary>
    public double EfficientShare { get; private set; }

    protected override double Weigh(double guess, bool isRough)
    {
        Scale = MScale.Solve(Fitter, guess > 0 ? Scale : 0, isRough ? 1e-1 : 1e-14);
        if (Scale == 0)
        {
            return 0;
        }

        double robustFactor = 1 / (MScale.Tuning * Scale), efficientFactor = 1 / (Tuning * Scale);
        double robustSlope = BisquareSums.Of(Fitter.PaddedResiduals, robustFactor).Slope;
        (double rho, double slope) = BisquareSums.Of(Fitter.PaddedResiduals, efficientFactor);
        double robustPart = ((2 * rho) - slope) / (MScale.Tuning * MScale.Tuning), efficientPart = robustSlope / Square;
        EfficientShare = efficientPart > 0 ? efficientPart / (robustPart + efficientPart) : 0;
        Spans.Map(Fitter.Residuals, new MixedRootWeight(robustFactor, efficientFactor, EfficientShare), Fitter.RootWeights);
        return Scale * Math.Sqrt(rho / (Fitter.RowCount * ExpectedRho));
    }

    private readonly record struct MixedRootWeight(double RobustFactor, double EfficientFactor, double Share) : IOperator
    {
        [MethodImpl(Simd.Inline)]
        public T Apply<T>(T value)
            where T : struct, ILanes<T>
        {
            T robust = new BisquareRootWeight(RobustFactor).Apply(value), efficient = new BisquareRootWeight(EfficientFactor).Apply(value);
            return T.Sqrt((T.All(1 - Share) * robust * robust) + (T.All(Share) * efficient * efficient));
        }
    }
}
