using System.Text.Json;

namespace Steadfit.Cli.Tests;

public class RemedyTests
{
    // The errors are 4% of the signal, alternately above and below it.
    private static readonly string Calibration = "it's conc,area,batch\n" + string.Concat(Enumerable.Range(0, 60).Select(i =>
        FormattableString.Invariant($"{Math.Pow(2, i / 6)},{Math.Pow(2, i / 6) * (50 + (2 * Math.Sin(i * i)))},b{i % 12}\n")));

    [Fact]
    public void A_remedy_keeps_the_users_options_but_not_the_outputs_and_runs()
    {
        string[] options = ["--efficiency", "0.9", "--cluster", "batch", "--missing", "-999", "--level", "0.9"];
        JsonElement remedy = Run(["area ~ `it's conc`", .. options, "--timing", "--json"]).Json
            .GetProperty("warnings")[0].GetProperty("remedy");
        string[] next = [.. remedy.GetProperty("options").EnumerateArray().Select(word => word.GetString()!)];
        Assert.Equal(options.Order(), next[..^2].Order());
        Assert.Equal("--spread", next[^2]);
        Assert.Empty(
            Run([remedy.GetProperty("formula").GetString()!, .. next, "--json"]).Json.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public void Another_method_does_not_inherit_options_that_it_would_refuse()
    {
        JsonElement remedy = Run(["area ~ `it's conc`", "--method", "lts", "--coverage", "0.75", "--json"]).Json
            .GetProperty("warnings")[0].GetProperty("remedy");
        Assert.Equal(["--method", "mm", "--spread"], remedy.GetProperty("options").EnumerateArray().SkipLast(1)
            .Select(word => word.GetString()));
    }

    [Fact]
    public void The_command_is_quoted_for_the_shell()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "PowerShell doubles a quote instead.");
        Assert.Contains("""Try:     steadfit fit - 'area ~ `it'\''s conc`' --spread""", Run(["area ~ `it's conc`"]).Output);
    }

    private static Outcome Run(string[] words) => Outcome.WithInput(Calibration, ["fit", "-", .. words]);

    [Fact]
    public void A_fault_that_groups_share_is_told_once_with_its_command()
    {
        string table = "g,x,y\n" + string.Concat(Enumerable.Range(0, 180).Select(i =>
            FormattableString.Invariant($"{"abc"[i % 3]},{i},{Math.Pow(i - 90, 2) - 900 + (99 * Math.Sin(i * i))}\n")));
        string text = Outcome.WithInput(table, "fit", "-", "y ~ x", "--by", "g").Text;
        Assert.Matches(
            @"\n\n- Group 'a': The model misses a curve.*\n.* in groups 'b', 'c'.\n" +
            @"  Try: steadfit fit - 'y ~ poly\(x, 2\)' --by g\n$",
            text);
    }
}
