using System.Globalization;
using Steadfit.IO.Writing;
using Steadfit.Numerics;
using Steadfit.Text;

namespace Steadfit.Cli;

/// <summary>One run of a command: the values on its command line, and where its results go.</summary>
internal sealed class Invocation(Arguments arguments, Terminal terminal, CancellationToken cancellation)
{
    public Terminal Terminal { get; } = terminal;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The paths that this run reads and writes.</summary>
    public FileClaims Files { get; } = new();

    public Timing Timing { get; } = new();

    /// <summary>Standard output, with the progress line out of the way.</summary>
    public Stream Output
    {
        get
        {
            Terminal.Progress?.Clear();
            return Terminal.Output;
        }
    }

    public bool Has(Flag flag) => arguments.Find(flag.Name) is not null;

    public string? Text(Operand operand) => arguments.Find(operand.Name)?[0];

    public string? Text(Flag flag) => arguments.Find(flag.Name)?[0];

    /// <summary>One for each time that the flag was given.</summary>
    public string[] Texts(Flag flag) => arguments.Find(flag.Name) ?? [];

    public double? Number(Flag flag) => Text(flag) is { } text ? ParseNumber(flag, text) : null;

    public int? Integer(Flag flag) => Text(flag) is { } text ? ParseInteger(flag, text) : null;

    /// <summary>The items of a value such as a,b,c.</summary>
    public string[]? List(Flag flag) => Text(flag)?.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>The position of the flag's value among the choices, in any letter case.</summary>
    public int? Choice(Flag flag, params string[] choices)
    {
        string? text = Text(flag);
        int index = Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return text is null ? null : index >= 0 ? index : throw BadValue(flag, text, Prose.Join(choices, "or"));
    }

    /// <summary>The checked path of a file that the flag asks for; null without the flag.</summary>
    public string? OutputPath(Flag flag) => Text(flag) is { } path ? Files.ClaimOutput(path, flag.Name) : null;

    public TextPage NewPage() => new(Terminal.Width);

    public void Print(TextPage page) => Terminal.Print(page.ToString());

    public void PrintJson(Action<JsonLine> writeMembers) => JsonLine.Write(Output, writeMembers, CreateWorkers());

    /// <summary>Writes the file whole or not at all; without a path, to standard output.</summary>
    public void WriteCsv(string? path, Action<CsvWriter> write)
    {
        if (path is null)
        {
            Write(Output);
        }
        else
        {
            AtomicFile.Write(path, Write);
        }

        void Write(Stream stream)
        {
            // An interruption may find this thread stuck on a full pipe, from where it cannot clean up before the exit.
            using CancellationTokenRegistration cleanup = Cancellation.Register(() => DiscardDraft(stream));
            using var csv = new CsvWriter(stream, CreateWorkers());
            write(csv);
        }
    }

    public static double ParseNumber(Flag flag, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw BadValue(flag, text, text.Contains(',') ? "a number with a decimal point" : "a number");

    public static int ParseInteger(Flag flag, string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw BadValue(flag, text, text.Length > 9 && text.All(char.IsAsciiDigit) ? "a smaller number" : "a whole number");

    public static UsageException BadValue(Flag flag, string text, string wanted) =>
        new($"{flag.Name} needs {wanted}, not {Names.Show(text)}.");

    /// <summary>Windows cannot delete an open file; there, Ctrl-C ends the pipe's reader too, which frees the writer.</summary>
    private static void DiscardDraft(Stream stream)
    {
        if (!OperatingSystem.IsWindows() && stream is FileStream file
            && Path.GetFileName(file.Name).StartsWith(".steadfit-", StringComparison.Ordinal))
        {
            File.Delete(file.Name);
        }
    }

    private Workers CreateWorkers() => new FitOptions { MaxThreads = Integer(CommonFlags.Threads) }.CreateWorkers(Cancellation);
}
