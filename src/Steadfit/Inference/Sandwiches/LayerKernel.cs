using System.Runtime.CompilerServices;
using Steadfit.Numerics;

namespace Steadfit;

/// <summary>
/// What each row of a block gives a sandwich. It leaves the slope for the bread in the first scratch column, the root of the
/// variance in the second, or in the third if the row fixes a coefficient alone, and corrects the scores for leverage.
/// </summary>
internal readonly ref struct LayerKernel(ScoreBlock block, WhitenedScores all, bool isCorrected) : IKernel
{
    [MethodImpl(Simd.Hot)]
    public void Run<T>(nint start, nint end)
        where T : struct, ILanes<T>
    {
        ref double roots = ref block.RootWeights[0], scores = ref block.Scores[0];
        ref double slopes = ref block.Slopes[0], leverages = ref block.Leverages[0];
        ref double bread = ref block.Scratch[0], seen = ref block.OtherScratch[0], unseen = ref block.ThirdScratch[0];
        double? known = all.Equations.ScoreDeviation;
        T one = T.All(1), whole = T.All(WhitenedScores.WholeLeverage), slopePerWeight = T.All(all.SlopePerWeight);
        T pooled = T.All(Math.Sqrt(all.PooledVariance));
        for (nint i = start; i < end; i += T.Count)
        {
            T root = T.Load(ref roots, i), leverage = isCorrected ? T.Load(ref leverages, i) : default;
            leverage = T.IfLess(leverage, one, leverage, one);

            // A row that the fit bends to says little of its own error, so its slope leans on the average.
            T slope = T.MultiplyAdd(T.Load(ref slopes, i), one - leverage, root * root * slopePerWeight * leverage);
            T score = T.IfLess(whole, leverage, default, T.Load(ref scores, i) / T.Sqrt(one - leverage));
            T size = known is { } deviation ? T.All(deviation) * root * root : T.IfLess(whole, leverage, root * pooled, score);
            T.Store(slope, ref bread, i);
            T.Store(score, ref scores, i);
            T.Store(T.IfLess(whole, leverage, default, T.Abs(size)), ref seen, i);
            T.Store(T.IfLess(whole, leverage, size, default), ref unseen, i);
        }
    }
}
