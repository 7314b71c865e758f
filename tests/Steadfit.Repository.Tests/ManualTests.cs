using System.Diagnostics;
using System.Text.RegularExpressions;
using static Steadfit.TestSupport.Manual;

namespace Steadfit.Repository.Tests;

/// <summary>Runs the manual's samples in a scratch folder that holds a copy of samples/.</summary>
[Collection(Snippet.Collection)]
public sealed partial class ManualTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("steadfit-manual-");

    public ManualTests()
    {
        string copy = scratch.CreateSubdirectory("samples").FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(DataSets.RepositoryRoot, "samples")))
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }
    }

    public static TheoryData<string> PagesWithCode => [.. Pages.Where(page => CodeBlock().IsMatch(Read(page)))];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Command().IsMatch(Read(page)))];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void CSharp_samples_compile_cleanly_and_run(string page)
    {
        Environment.CurrentDirectory = scratch.FullName;
        Assert.All(CodeBlock().Matches(Read(page)), block => Snippet.Run(block.Groups["code"].Value));
    }

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Commands_print_what_the_page_shows(string page) => Assert.All(ShellBlock().Matches(Read(page)), block =>
    {
        MatchCollection commands = Command().Matches(block.Groups["commands"].Value);
        string output = string.Concat(commands.Select(command => Run("Steadfit.Cli", command.Groups[1].Value)));
        Assert.All(
            block.Groups["output"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line != "..."),
            line => Assert.Contains(line, output, StringComparison.Ordinal));
    });

    [Fact]
    public void The_sample_project_finds_the_giants()
    {
        // R: lmrob has the slope 2.253, and lm -0.413. Rousseeuw and Leroy (1987) name the giants.
        string output = Run("StarCluster", "");
        Assert.Contains("Slope of the bulk: 2.25", output, StringComparison.Ordinal);
        Assert.Contains("Slope by least squares: -0.41", output, StringComparison.Ordinal);
        Assert.Contains("Stars that disagree: 11, 20, 30, 34", output, StringComparison.Ordinal);
        Assert.Contains("New star 1 follows the bulk", output, StringComparison.Ordinal);
        Assert.Contains("New star 2 is an outlier", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_FSharp_sample_compiles_cleanly_and_finds_its_outlier_from_each_kind_of_data()
    {
        string output = RunDotnet(
            "fsi", "--warnaserror", $"--lib:{AppContext.BaseDirectory}", "-r:MathNet.Numerics.dll", "-r:Steadfit.dll",
            "samples/trend.fsx");

        // All its rows but the ninth lie about the line 2x.
        Assert.Equal(Enumerable.Repeat("slope 2.0, outliers [8]", 3), output.TrimEnd().Split(Environment.NewLine));
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        scratch.Delete(recursive: true);
    }

    [GeneratedRegex("```csharp\n(?<code>[^`]*(`(?!``)[^`]*)*)```")]
    private static partial Regex CodeBlock();

    [GeneratedRegex("```sh\n(?<commands>.*?)```(\n\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("^(?:steadfit|dotnet run --project src/Steadfit.Cli -c Release --) (.*?)(?: +#.*)?$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"([^\"]*)\"|(\\S+)")]
    private static partial Regex Word();

    private string Run(string program, string arguments)
    {
        IEnumerable<string> words = Word().Matches(arguments).Select(word => word.Groups[1].Value + word.Groups[2].Value);
        return RunDotnet([Path.Combine(AppContext.BaseDirectory, $"{program}.dll"), .. words]);
    }

    private string RunDotnet(params string[] arguments)
    {
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = scratch.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["COLUMNS"] = null },
        })!;
        string output = tool.StandardOutput.ReadToEnd(), error = tool.StandardError.ReadToEnd();
        tool.WaitForExit();
        Assert.True(tool.ExitCode == 0, $"{string.Join(' ', arguments)}: {error}");
        return output;
    }
}
