using Steadfit.Text;

namespace Steadfit.Cli;

/// <summary>The flags that choose an estimator and set its options.</summary>
internal static class MethodFlags
{
    public static readonly Flag
        Method = new(
            "--method",
            "METHOD",
            $"One of {string.Join(", ", Steadfit.Estimator.Names.AsSpan())}. Default: {Steadfit.Estimator.Default.Name}."),
        Reweight = new("--reweight", null, "End a high-breakdown method with least squares on the rows that are not outliers."),
        Quantile = new("--quantile", "Q[,Q]", "The quantile that the method quantile fits, or a list of them. Default: 0.5."),
        Guard = new("--guard", "on|off", "Set aside a group that captures a high-breakdown fit. Default: on for mm, else off."),
        Coverage = new("--coverage", "N|FRACTION", "The rows that a trimmed fit covers. Default: just over half."),
        Search = new("--search", "SEARCH", "A trimmed fit's search: auto (the default), concentration, elemental or exact."),
        Starts = new("--starts", "N", "Most random starts of a trimmed, s, mm or tau fit. Default: 500, or 3000 if elemental."),
        Tuning = new("--tuning", "C", "The constant of the weight function; for bi-*, before the correction for size."),
        Efficiency = new("--efficiency", "SHARE", "Sets that constant by the efficiency at normal errors. Default: 0.95."),
        Psi = new("--psi", "bisquare|huber", "The weight function of mm's last stage. Default: bisquare."),
        Start = new("--start", "METHOD", "The first fit. Default: s for mm, ols for a Huber fit, and that for a bisquare fit."),
        StartTuning = new("--start-tuning", "C", "The constant of that Huber fit. Default: 1.345."),
        Scale = new("--scale", "updated|fixed", "Whether huber, bisquare and bi-* estimate the scale anew at each step."),
        Leverage = new("--leverage", "updated|fixed", "The same for the leverage weights of bi-*. Default: updated."),
        MaxIterations = new("--max-iterations", "N", "The most reweighting steps. Default: 500."),
        Multiplier =
            new("--multiplier", "K", "Adaptive coverage counts rows within K times the last covered residual. Default: 6."),
        Grid = new("--grid", "SHARES", "The coverages that rlts, rlta and rlqs choose from. Default: 0.75,0.9,0.99,1."),
        Attractor = new("--attractor", "METHOD", "hbreg's resistant fit. Default: lts."),
        Consistent = new("--consistent", "METHOD", "hbreg's efficient fit. Default: ols."),
        Criterion = new("--criterion", "lta|lts|lms", "How hbreg ranks its fits. Default: lta."),
        Penalty = new("--penalty", "A", "hbreg's factor on the criteria of its robust fits. Default: 1.4."),
        Centers = new("--centers", "N", "The random centres of mba and mba-lata. Default: 7."),
        SortedPairs = new(
            "--sorted-pairs",
            null,
            "theil pairs the rows in the order of each predictor, not of the file. For the usual lines from all pairs, " +
            "use theil-sen, siegel or passing-bablok.");

    public static FlagGroup Group { get; } = new("Fitting", Method, CommonFlags.Cutoff, CommonFlags.Seed, CommonFlags.Threads);

    public static FlagGroup Options { get; } = new(
        "Options of particular methods (an error with any other)",
        Reweight, Guard, Coverage, Search, Starts, Tuning, Efficiency, Psi, Start, StartTuning, Scale, Leverage,
        MaxIterations, Multiplier, Grid, Attractor, Consistent, Criterion, Penalty, Centers, Quantile, SortedPairs);

    /// <summary>The estimator that --method names, with its options.</summary>
    /// <param name="run">The command line.</param>
    /// <param name="usesSeed">Whether the command draws random numbers itself, so that --seed matters with any method.</param>
    public static Estimator Estimator(this Invocation run, bool usesSeed = false)
    {
        Estimator estimator = run.Estimators(Method, [run.Text(Method) ?? Steadfit.Estimator.Default.Name], usesSeed)[0];
        if (run.Has(Dataset.Spread))
        {
            SpreadFit.RequireAccepts(estimator);
        }

        if (run.Has(Dataset.Weights))
        {
            FitContext.RequireAcceptsWeights(estimator);
        }

        run.RequireStandardErrors(estimator);
        return estimator;
    }

    /// <summary>Those of --quantile, each once, in the order given; none without the flag.</summary>
    public static double[] Quantiles(this Invocation run) =>
    [
        .. (run.List(Quantile) ?? [])
            .Select(text => new QuantileRegression().Set<QuantileRegression, double>(
                Quantile, Invocation.ParseNumber(Quantile, text), (each, value) => each with { Quantile = value }).Quantile)
            .Distinct(),
    ];

    /// <summary>The fits at the quantiles, if --quantile lists several.</summary>
    public static QuantileProcess? FitQuantileList(this Invocation run, RegressionData data, FitOptions options) =>
        run.Quantiles() is { Length: > 1 } list
            ? run.Timing.Fitting(() => QuantileProcess.Of(data, list, options, run.Cancellation))
            : null;

    public static T SetCoverage<T>(this T options, Invocation run, Func<T, Coverage, T> apply)
    {
        // Only the spelling tells all the rows, 1.0, from a count. A count of 1 means nothing, so it is all the rows too.
        bool isCount = run.Text(Coverage) is { } text and not "1" && text.All(char.IsAsciiDigit);
        return options.Set(Coverage, run.Number(Coverage), (each, value) =>
            apply(each, isCount ? Steadfit.Coverage.Count(run.Integer(Coverage)!.Value) : Steadfit.Coverage.Fraction(value)));
    }

    /// <summary>Each option goes to all the methods that take it, and is an error if none does.</summary>
    public static Estimator[] Estimators(this Invocation run, Flag source, string[] names, bool usesSeed = false)
    {
        usesSeed |= run.CovarianceKind() == CovarianceKind.Bootstrap;
        List<Flag> unused = [.. Options.Flags.Concat(usesSeed ? [] : [CommonFlags.Seed]).Where(run.Has)];
        Estimator[] estimators = Array.ConvertAll(names, name => new EstimatorBuilder(run, unused).Build(source, name));
        if (unused is [Flag flag, ..])
        {
            string subject = names.Length == 1 ? $"The method {estimators[0].Name} does not use" : "None of these methods uses";
            string[] users = [.. Steadfit.Estimator.Names.Where(name => EstimatorBuilder.Takes(run, name, flag))];
            string remedy = users.Length == 0 ? " with the other options given. Leave it out."
                : $". Leave it out, or use {Prose.Join(users, "or")}.";
            throw new UsageException($"{subject} {flag.Name}{remedy}");
        }

        return estimators;
    }
}
