using System.Diagnostics;
using Steadfit.Text;

namespace Steadfit.Cli;

/// <summary>The clocks behind --timing. Each adds up over all the calls.</summary>
internal sealed class Timing
{
    private readonly Stopwatch reading = new(), fitting = new();

    public T Reading<T>(Func<T> work) => Measure(reading, work);

    public T Fitting<T>(Func<T> work) => Measure(fitting, work);

    public override string ToString() => $"read_seconds={Seconds(reading)} fit_seconds={Seconds(fitting)}";

    private static string Seconds(Stopwatch clock) => NumberText.Fixed(clock.Elapsed.TotalSeconds, 6);

    private static T Measure<T>(Stopwatch clock, Func<T> work)
    {
        clock.Start();
        T result = work();
        clock.Stop();
        return result;
    }
}
