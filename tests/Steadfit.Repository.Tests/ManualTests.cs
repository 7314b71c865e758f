using System.Diagnostics;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Steadfit.Repository.Tests;

/// <summary>Runs the manual's samples in a scratch folder that holds a copy of samples/.</summary>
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

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(DataSets.RepositoryRoot, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md");

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void CSharp_samples_compile_cleanly_and_run(string page) => Assert.All(CodeBlock().Matches(Read(page)), block =>
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(
            Compiler.Compile([CSharpSyntaxTree.ParseText(block.Groups["code"].Value)]).Emit(image).Diagnostics,
            diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id is not ("CS1701" or "CS1702"));
        image.Position = 0;
        Environment.CurrentDirectory = scratch.FullName;
        new AssemblyLoadContext(page).LoadFromStream(image).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
    });

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Commands_print_what_the_page_shows(string page) => Assert.All(ShellBlock().Matches(Read(page)), block =>
    {
        MatchCollection commands = Command().Matches(block.Groups["commands"].Value);
        string output = string.Concat(commands.Select(command => Run(command.Groups[1].Value)));
        Assert.All(
            block.Groups["output"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line != "..."),
            line => Assert.Contains(line, output, StringComparison.Ordinal));
    });

    [Fact]
    public void Links_lead_to_a_file_and_a_heading() => Assert.All(Pages, page => Assert.All(Link().Matches(Read(page)), link =>
    {
        string file = link.Groups["file"].Value, target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Assert.True(Path.Exists(Path.Combine(DataSets.RepositoryRoot, target)), $"{page} links to {target}.");
        if (link.Groups["anchor"].Success)
        {
            Assert.Contains(link.Groups["anchor"].Value, Heading().Matches(Read(target)).Select(Anchor));
        }
    }));

    public void Dispose()
    {
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        scratch.Delete(recursive: true);
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(DataSets.RepositoryRoot, page));

    private static string Anchor(Match heading) => string.Concat(
        heading.Groups[1].Value.ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));

    [GeneratedRegex("```csharp\n(?<code>[^`]*(`(?!``)[^`]*)*)```")]
    private static partial Regex CodeBlock();

    [GeneratedRegex("```sh\n(?<commands>.*?)```(\n\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("^(?:steadfit|dotnet run --project src/Steadfit.Cli -c Release --) (.*?)(?: +#.*)?$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"([^\"]*)\"|(\\S+)")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    private string Run(string arguments)
    {
        IEnumerable<string> words = Word().Matches(arguments).Select(word => word.Groups[1].Value + word.Groups[2].Value);
        string assembly = Path.Combine(AppContext.BaseDirectory, "Steadfit.Cli.dll");
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", [assembly, .. words])
        {
            WorkingDirectory = scratch.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["COLUMNS"] = null },
        })!;
        string output = tool.StandardOutput.ReadToEnd(), error = tool.StandardError.ReadToEnd();
        tool.WaitForExit();
        Assert.True(tool.ExitCode == 0, $"steadfit {arguments}: {error}");
        return output;
    }
}
