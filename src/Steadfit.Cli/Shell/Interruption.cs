using System.Runtime.InteropServices;

namespace Steadfit.Cli;

/// <summary>Turns Ctrl-C and a request to terminate into cancellation, so that a half-written file is removed.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    // Never disposed: a signal may still be on its way when the work ends.
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel)];

    public CancellationToken Token => source.Token;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Cancel(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();

        // A read that waits on a terminal or a pipe never looks at the token.
        new Thread(() =>
        {
            Thread.Sleep(Grace);
            Environment.Exit(Tool.Interrupted);
        })
        { IsBackground = true }.Start();
    }
}
