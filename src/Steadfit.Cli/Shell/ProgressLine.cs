using System.Text;
using Steadfit.Text;

namespace Steadfit.Cli;

/// <summary>One line on a terminal that is rewritten as work goes on. Quick work never shows it.</summary>
internal sealed class ProgressLine(Stream terminal, TimeProvider? clock = null) : IProgress<FitProgress>, IProgress<double>
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(0.5), Interval = TimeSpan.FromSeconds(0.1);

    private readonly Lock gate = new();
    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly long start = (clock ?? TimeProvider.System).GetTimestamp();
    private TimeSpan due = FirstDelay;
    private int shown;

    /// <summary>The share of the input that has been read.</summary>
    public void Report(double value) => Report(new FitProgress("Reading", value));

    public void Report(FitProgress value)
    {
        lock (gate)
        {
            if (clock.GetElapsedTime(start) is var now && now >= due)
            {
                // A line that wraps could not be rewritten.
                string stage = SafeText.Shorten(SafeText.Clean(value.Stage), TextPage.LeastWidth - 6);
                Draw(value.Fraction is { } share ? $"{stage} {NumberText.Whole((int)(100 * share))}%" : $"{stage}...");
                due = now + Interval;
            }
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            if (shown > 0)
            {
                Draw("");
            }
        }
    }

    private void Draw(string text)
    {
        terminal.Write(Encoding.UTF8.GetBytes($"\r{text.PadRight(shown)}\r"));
        shown = text.Length;
    }
}
