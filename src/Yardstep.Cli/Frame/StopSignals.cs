using System.Diagnostics;
using System.Runtime.InteropServices;
using Yardstep.Search;

namespace Yardstep.Cli.Frame;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, so that a command can still give its best answer.</summary>
internal sealed class StopSignals : IDisposable
{
    // Wrappers such as timeout deliver one request twice. Only a later signal means "now", and ends the process.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly Lazy<PosixSignalRegistration[]> registrations;
    private long firstSignal;

    public StopSignals() => registrations = new(Register);

    /// <summary>Starts to catch the signals, and gives the token that they cancel.</summary>
    public CancellationToken Listen()
    {
        _ = registrations.Value;
        return stop.Token;
    }

    // The token's source is left to the end of the process, since a signal may still be on its way to it.
    public void Dispose()
    {
        if (registrations.IsValueCreated)
            Array.ForEach(registrations.Value, registration => registration.Dispose());
    }

    // Catching a signal takes two threads, and the runtime aborts without them. Uncaught, a signal just ends the process.
    private PosixSignalRegistration[] Register()
    {
        Thread? second = null;
        OwnThreads.TryStart("Yardstep probe", () => (second = OwnThreads.TryStart("Yardstep probe", () => { }))?.Join())?.Join();
        return second is null
            ? []
            : [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
    }

    private void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(firstSignal) < Echo;
        stop.Cancel();
    }
}
