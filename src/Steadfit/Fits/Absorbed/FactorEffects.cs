namespace Steadfit;

/// <summary>What a model keeps of an absorbed factor, in the user's units. Each array has an entry for each level.</summary>
/// <param name="Levels">Their names.</param>
/// <param name="Effects">As in <see cref="LevelEffect"/>.</param>
/// <param name="RowCounts">Likewise.</param>
/// <param name="Sets">Likewise.</param>
/// <param name="Weights">The total weight of the level's rows, which says how well its effect is known.</param>
/// <param name="Redundancy">Sums to 0 over the levels of a row only if the data can estimate that combination.</param>
/// <param name="Shifts">For each coefficient but the intercept, the level's effect on that predictor.</param>
internal sealed record FactorEffects(
    AbsorbedLevels Levels,
    double[] Effects,
    int[] RowCounts,
    int[] Sets,
    double[] Weights,
    double[] Redundancy,
    double[][] Shifts)
{
    /// <summary>In the order of the formula.</summary>
    public static FactorEffects[] Of(RegressionFit fit)
    {
        (WorkingData working, Absorption absorption, Partialling partialling) =
            (fit.Working, fit.Working.Absorption!, fit.Working.Partialling!);
        double[] ofRows = partialling.Weights, weights = absorption.Total(i => ofRows[i]), redundancy = absorption.Redundancy();
        return Array.ConvertAll(fit.Data.Absorbed, factor =>
        {
            int first = absorption.OffsetOf(factor);
            return new FactorEffects(
                factor.Levels,
                Part(fit.Solution.Effects!, working.Response.Unit),
                [.. Enumerable.Range(0, factor.Count).Select(level => factor[level].Length)],
                absorption.Sets[first..(first + factor.Count)],
                Part(weights, working.RootWeightUnit * working.RootWeightUnit),
                Part(redundancy, 1),
                [.. partialling.Predictors.Select((each, j) => Part(each.Effects, working.StandardizationOf(j).Unit)).Skip(1)]);

            double[] Part(double[] table, double unit) => Array.ConvertAll(
                table[first..(first + factor.Count)], value => Math.Clamp(value * unit, double.MinValue, double.MaxValue));
        });
    }

    public IEnumerable<LevelEffect> List()
    {
        string name = Levels.Name;
        return Effects.Select((effect, level) => new LevelEffect
        {
            Factor = name,
            Level = Levels.Label(level),
            Effect = effect,
            RowCount = RowCounts[level],
            ConnectedSet = Sets[level],
        });
    }
}
