using System.Text;

namespace Steadfit.Cli.Tests;

public sealed class ProgressLineTests
{
    [Fact]
    public void Only_long_work_shows_and_the_line_is_wiped()
    {
        using var terminal = new MemoryStream();
        var clock = new ManualClock();
        var line = new ProgressLine(terminal, clock);
        line.Report(0.1);
        line.Clear();
        clock.Seconds = 1;
        line.Report(0.5);
        line.Report(0.6);
        line.Clear();
        Assert.Equal("\rReading 50%\r\r           \r", Encoding.UTF8.GetString(terminal.ToArray()));
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
