using Steadfit.Diagnostics;

namespace Steadfit.Benchmarks;

/// <summary>
/// In how many contaminated data sets each method finds the clean model: comes within 1 of it, in root mean square over the
/// clean rows. Each kind of contamination has three sizes, three shares and three repeats.
/// </summary>
internal sealed class GauntletBenchmark(RProcess? r, int seed)
{
    private const int Repeats = 3;

    private static readonly (int Rows, int Predictors)[] Sizes = [(200, 5), (500, 20), (1000, 40)];
    private static readonly double[] Shares = [0.1, 0.25, 0.4];

    private readonly string[] peers = r is null ? [] : ["ltsReg", "lmrob.fit"];

    public void Run()
    {
        var random = new Random(seed);
        foreach (IReadOnlyList<Contamination> kinds in new[] { Contamination.Common, Contamination.Awkward })
        {
            Markdown.Header(["contamination", "sets", "lts --reweight", "mm", "mm, or a warning", "mm --start lts", .. peers]);
            List<bool[]> all = [];
            foreach (Contamination kind in kinds)
            {
                bool[][] outcomes =
                [
                    .. from size in Sizes
                       from share in Shares
                       from repeat in Enumerable.Range(0, Repeats)
                       select Try(kind.Make(size.Rows, size.Predictors, share, random)),
                ];
                Print(kind.Name, outcomes);
                all.AddRange(outcomes);
            }

            Print("**all**", all);
        }
    }

    private static void Print(string name, IReadOnlyList<bool[]> outcomes) =>
        Markdown.Row([name, $"{outcomes.Count}", .. outcomes[0].Select((_, column) => $"{outcomes.Count(row => row[column])}")]);

    private static bool IsClean(Sample sample, RegressionFit fit) =>
        IsClean(sample, [.. fit.Coefficients.Select(each => each.Estimate!.Value)]);

    private static bool IsClean(Sample sample, double[] found)
    {
        // A peer's answer ends with its final coefficients.
        double[] coefficients = [.. found.TakeLast(sample.PredictorCount + 1)];
        return found.Length > 0 && Enumerable.Range(0, sample.RowCount)
            .Where(row => !sample.IsBad[row])
            .Average(row => Math.Pow(sample.Predict(row, coefficients) - sample.CleanMean(row), 2)) < 1;
    }

    private bool[] Try(Sample sample)
    {
        RegressionData data = sample.ToData();
        RegressionFit mm = new MMEstimator().Fit(data);
        r?.Load(sample);
        return
        [
            IsClean(sample, new Reweighted().Fit(data)),
            IsClean(sample, mm),
            IsClean(sample, mm) || !Findings.Check(mm).IsEmpty,
            IsClean(sample, new MMEstimator { Start = new LeastTrimmedSquares() }.Fit(data)),
            .. peers.Select(peer => IsClean(sample, r!.Run(peer, 0).Found)),
        ];
    }
}
