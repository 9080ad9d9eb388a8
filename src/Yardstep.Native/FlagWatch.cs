using Yardstep.Search;

namespace Yardstep.Native;

/// <summary>
/// Turns a token's flag, which is all that a signal handler can set, into a cancellation. One thread watches for all calls, since starting
/// one takes longer than a small solve.
/// </summary>
internal sealed class FlagWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);
    private static readonly HashSet<FlagWatch> Running = [];
    private static Thread? watcher;

    private readonly int[]? flag;
    private readonly CancellationTokenSource stop = new();

    public FlagWatch(int[]? flag)
    {
        if ((this.flag = flag) is null)
            return;
        lock (Running)
        {
            Check();
            Running.Add(this);
            watcher ??= OwnThreads.TryStart("Yardstep tokens", Watch);
            Monitor.Pulse(Running);
        }
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        lock (Running)
            Running.Remove(this);
        stop.Dispose();
    }

    private static void Watch()
    {
        lock (Running)
        {
            while (true)
            {
                Monitor.Wait(Running, Running.Count == 0 ? Timeout.InfiniteTimeSpan : Interval);
                foreach (var call in Running)
                    call.Check();
            }
        }
    }

    private void Check()
    {
        if (Volatile.Read(ref flag![0]) != 0)
            stop.Cancel();
    }
}
