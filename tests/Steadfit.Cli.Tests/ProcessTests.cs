using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Steadfit.Cli.Tests;

/// <summary>What only a real process can show.</summary>
public sealed class ProcessTests
{
    private static readonly string ToolPath = typeof(Tool).Assembly.Location;

    [Fact]
    public void Output_is_utf_8_in_any_locale()
    {
        using Process tool = Start("fit", "-", "--label", "name");
        tool.StandardInput.Write(Scratch.Line(_ => "Zürich"));
        tool.StandardInput.Close();
        Assert.Matches(@"\n +5  Zürich +58\.7", tool.StandardOutput.ReadToEnd());
    }

    [Fact]
    public void A_closed_pipe_is_no_error()
    {
        using Process tool = Start("fit", "-");
        tool.StandardOutput.Close();
        tool.StandardInput.Write(Scratch.Line(_ => "a"));
        tool.StandardInput.Close();
        Assert.Equal("", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);
    }

    [Fact]
    public void A_signal_during_a_write_leaves_no_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There is no kill command.");
        using var scratch = new Scratch();
        string data = scratch.Write("data.csv", Scratch.Line(i => $"g{i / 10}", rows: 10_000));

        // The tool cannot finish while its output, which is more than a pipe holds, goes unread.
        using Process tool = Start("fit", data, "--by", "name", "--method", "ols", "--json", "--rows", scratch["rows.csv"]);
        Assert.NotNull(tool.StandardOutput.ReadLine());
        using (var kill = Process.Start("sh", ["-c", "kill -TERM " + tool.Id.ToString(CultureInfo.InvariantCulture)]))
        {
            kill.WaitForExit();
        }

        tool.WaitForExit();
        Assert.Equal(130, tool.ExitCode);
        Assert.Equal(["data.csv"], scratch.Names);
    }

    private static Process Start(params string[] args) => Process.Start(new ProcessStartInfo("dotnet", [ToolPath, .. args])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardInputEncoding = new UTF8Encoding(false),
        StandardOutputEncoding = Encoding.UTF8,
        Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1" },
    })!;
}
