using System.CommandLine;
using Steadfit.Benchmarks;

var seed = new Option<int>("--seed") { Description = "Of the simulated data.", DefaultValueFactory = _ => 1, Recursive = true };
var largest = new Option<bool>("--largest") { Description = "Also run the largest case, which takes minutes." };
var methods = new Option<string[]>("--methods") { Description = "Only these.", AllowMultipleArgumentsPerToken = true };
methods.AcceptOnlyFromAmong([.. Race.All.Select(race => race.Name)]);
var mostRows = new Option<int>("--max-rows") { Description = "Leave out larger cells.", DefaultValueFactory = _ => 1_000_000 };
var alone = new Option<bool>("--without-r") { Description = "Leave out the peers." };
var python = new Option<string>("--python") { Description = "One with SciPy.", DefaultValueFactory = _ => "python3" };
var tool = new Argument<FileInfo>("tool") { Description = "The published or installed steadfit." }.AcceptExistingOnly();

var speed = new Command("speed", "Warm times and objectives beside R's.") { methods, mostRows, largest };
speed.SetAction(given =>
{
    using var r = new RProcess();
    string[] names = given.GetValue(methods) ?? [];
    new SpeedBenchmark(r, given.GetValue(seed), given.GetValue(largest))
        .Run([.. Race.All.Where(race => names.Length == 0 || names.Contains(race.Name))], given.GetValue(mostRows));
});

var costs = new Command("costs", "Every method's warm time beside that of our least squares. Needs no R.");
costs.SetAction(given => SpeedBenchmark.CompareCosts(given.GetValue(seed)));

var lines = new Command("lines", "The lines from pairs of rows, beside SciPy's theilslopes. Needs no R.") { python };
lines.SetAction(given => LineBenchmark.Run(given.GetRequiredValue(python), given.GetValue(seed)));

var quantiles = new Command("quantiles", "Quantile regression at 100,000 × 10 beside quantreg's fastest method.");
quantiles.SetAction(given =>
{
    using var r = new RProcess();
    QuantileBenchmark.Run(r, given.GetValue(seed));
});

var gauntlet = new Command("gauntlet", "How often the clean model is found.") { alone };
gauntlet.SetAction(given =>
{
    using RProcess? r = given.GetValue(alone) ? null : new RProcess();
    new GauntletBenchmark(r, given.GetValue(seed)).Run(Contamination.Common, Contamination.Awkward);
});

var captures = new Command("captures", "The same for groups that capture S and LTS, and for the smallest samples.") { alone };
captures.SetAction(given =>
{
    using RProcess? r = given.GetValue(alone) ? null : new RProcess();
    new SmallSampleBenchmark(r, given.GetValue(seed)).Run();
    new GauntletBenchmark(r, given.GetValue(seed)).Run(CapturingGroups.All);
});

var harmless = new Command("harmless", "How often the guard acts on data that has no wrong row. Needs no R.");
harmless.SetAction(given => HarmlessBenchmark.Run(given.GetValue(seed)));

var runs = new Option<int>("--runs") { Description = "Data sets for each line.", DefaultValueFactory = _ => 1000 };
var intervals = new Command("intervals", "How often intervals cover, under many kinds of error.") { alone, runs };
intervals.SetAction(given =>
{
    using RProcess? r = given.GetValue(alone) ? null : new RProcess();
    new IntervalBenchmark(r, given.GetValue(seed), given.GetValue(runs)).Run();
});

var refits = new Command("refit-intervals", "The same for the bootstrap of the methods without a formula. Needs no R.") { runs };
refits.SetAction(given => new IntervalBenchmark(null, given.GetValue(seed), given.GetValue(runs)).RunRefits());

var process = new Command("process", "The tool's cold times and peak memory. Run it at the repository's root.") { tool, largest };
process.SetAction(given =>
{
    using var r = new RProcess();
    using var benchmark = new ProcessBenchmark(r, given.GetRequiredValue(tool).FullName, given.GetValue(seed));
    benchmark.Run(given.GetValue(largest));
});

var sets = new Option<DirectoryInfo>("--sets") { Description = "CSV files, the response last, in place of R's data sets." };
var released = new Option<FileInfo>("--released") { Description = "An earlier steadfit, beside which to time the report." };
var small = new Command("small", "The tool on real data sets and on many groups, beside lmrob.")
{
    tool, sets.AcceptExistingOnly(), released.AcceptExistingOnly(),
};
small.SetAction(given =>
{
    using var r = new RProcess();
    using var benchmark = new SmallDataBenchmark(r, given.GetRequiredValue(tool).FullName, given.GetValue(seed));
    benchmark.Run(given.GetValue(sets), given.GetValue(released)?.FullName);
});

var levels = new Command("levels", "A factor of many levels: beside lmrob, beside a plain fit, and the peak memory.") { tool };
levels.SetAction(given =>
{
    using var r = new RProcess();
    new LevelBenchmark(r, given.GetRequiredValue(tool).FullName, given.GetValue(seed)).Run();
});

var rows = new Option<int>("--rows") { Description = "Of the file.", DefaultValueFactory = _ => 10_000_000 };
var fitted = new Option<string[]>("--methods") { Description = "Only these.", AllowMultipleArgumentsPerToken = true };
fitted.AcceptOnlyFromAmong([.. Steadfit.Estimator.Names]);
var memory = new Command("memory", "The tool's peak memory with each method. Needs no R.") { tool, rows, fitted };
memory.SetAction(given => MemoryBenchmark.Run(
    given.GetRequiredValue(tool).FullName,
    given.GetValue(fitted) is { Length: > 0 } some ? some : Steadfit.Estimator.Names,
    given.GetValue(rows),
    given.GetValue(seed)));

var root = new RootCommand("Steadfit beside its peers, on the same data in the same run.")
{
    seed, speed, small, costs, lines, levels, quantiles, gauntlet, captures, harmless, intervals, refits, process, memory,
};
return root.Parse(args).Invoke();
