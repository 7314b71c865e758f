using Steadfit.Diagnostics;

namespace Steadfit.Benchmarks;

/// <summary>
/// In how many contaminated data sets each method finds the clean model: comes within 1 of it, in root mean square over the
/// clean rows. Each kind of contamination has three sizes, three shares and three repeats.
/// </summary>
internal sealed class GauntletBenchmark(RSession? r, int seed)
{
    private const int Repeats = 3;

    private static readonly (int Rows, int Predictors)[] Sizes = [(200, 5), (500, 20), (1000, 40)];
    private static readonly double[] Shares = [0.1, 0.25, 0.4];

    public void Run()
    {
        var random = new Random(seed);
        foreach (IReadOnlyList<Contamination> kinds in (IReadOnlyList<Contamination>[])[Contamination.Common, Contamination.Awkward])
        {
            Markdown.Header(["contamination", "sets", "lts --reweight", "mm", "mm, or a warning", .. r is null ? [] : (string[])["ltsReg", "lmrob"]]);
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
        Markdown.Row([name, $"{outcomes.Count}", .. outcomes[0].Select((_, column) => $"{outcomes.Count(outcome => outcome[column])}")]);

    private static bool IsClean(Sample sample, RegressionFit fit) => IsClean(sample, [.. fit.Coefficients.Select(each => each.Estimate!.Value)]);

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
        RegressionFit mm = new MMEstimator().Fit(sample.ToData());
        bool[] ours = [IsClean(sample, new Reweighted().Fit(sample.ToData())), IsClean(sample, mm), IsClean(sample, mm) || Findings.Check(mm).Any()];
        r?.Load(sample);
        return r is null ? ours : [.. ours, IsClean(sample, r.Run("ltsReg", 0).Found), IsClean(sample, r.Run("lmrob.fit", 0).Found)];
    }
}
