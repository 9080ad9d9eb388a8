using Yardstep.Search;

namespace Yardstep.Cli.Frame;

/// <summary>
/// Calls an action at intervals, or never if no thread can be had. A timer would end the process when its thread failed to start.
/// </summary>
internal sealed class Ticker : IDisposable
{
    private readonly object gate = new();
    private bool stopped;

    public Ticker(TimeSpan delay, TimeSpan interval, Action tick) => OwnThreads.TryStart("Yardstep progress", () =>
    {
        // The lock is let go only while waiting, so no tick runs after Dispose.
        lock (gate)
        {
            for (var wait = delay; !stopped && !Monitor.Wait(gate, wait) && !stopped; wait = interval)
            {
                try
                {
                    tick();
                }
                catch (OutOfMemoryException)
                {
                    // The search meets the same limit, and reports it.
                }
            }
        }
    });

    public void Dispose()
    {
        lock (gate)
        {
            stopped = true;
            Monitor.Pulse(gate);
        }
    }
}
