using Steadfit.Numerics;

namespace Steadfit.Search;

/// <summary>Looks for a deeper optimum in the best basin, by restarting from random handfuls of the rows that it accepts.</summary>
internal static class Shaker
{
    private const int ShakesPerRound = 8;

    // Polishing exchanges a few rows, so it gains about this over the number of rows at most.
    private const double PolishGain = 5;

    public static void Improve(Level level, Candidate best, SearchProblem problem, int seed)
    {
        best.Spread = level.Refiner.Polish(best.Values, best.Spread);
        if (problem.Shakes == 0 || best.Spread == 0)
        {
            return;
        }

        var inliers = new double[level.RowCount];
        var trials = new Candidate[ShakesPerRound];
        for (int first = 0, end = problem.Shakes; first < end; first += ShakesPerRound)
        {
            int count = Math.Min(ShakesPerRound, end - first), offset = first;
            double before = best.Spread;
            double promising = best.Spread * (1 + (PolishGain / level.RowCount));
            level.Refiner.MarkInliers(best.Values, best.Spread, inliers);
            level.For(count, (index, refiner) =>
            {
                var random = new RandomStream(seed, 1, offset + index);
                Candidate trial = trials[index] = level.FitMarked(refiner, Handful(inliers, problem.Rows.ColumnCount, ref random));
                trial.Spread = refiner.Converge(trial.Values, isPrecise: true);
                if (trial.Spread < promising && Math.Abs(trial.Spread - best.Spread) > 1e-9 * best.Spread)
                {
                    trial.Spread = refiner.Polish(trial.Values, trial.Spread);
                }
            });

            foreach (Candidate trial in trials.AsSpan(0, count))
            {
                if (trial.Spread < best.Spread)
                {
                    trial.Values.CopyTo(best.Values, 0);
                    best.Spread = trial.Spread;
                }
            }

            // A clear gain after the first round shows a rugged basin, which earns more shakes.
            if (first > 0 && best.Spread < before * (1 - 1e-4))
            {
                end = Math.Min(first + count + problem.Shakes, 2 * problem.Shakes);
            }
        }
    }

    /// <summary>A fit to a twentieth to a quarter of the rows strays about as far as the shallow optima lie apart.</summary>
    private static double[] Handful(double[] inliers, int columnCount, ref RandomStream random)
    {
        var marks = new double[inliers.Length];
        double draws = (2 * columnCount) + (inliers.Length * (0.05 + (0.2 * random.NextUniform())));
        for (int draw = 0; draw < draws; draw++)
        {
            int row = random.Next(marks.Length);
            marks[row] = inliers[row];
        }

        return marks;
    }
}
