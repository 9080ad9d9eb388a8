namespace Yardstep.Solving;

/// <summary>Runs a search on a thread of its own. On the pool's threads, a few searches would starve a web server of them.</summary>
internal static class OffThePool
{
    // The task takes no token, since a cancelled search still has an answer. What awaits it goes on in the pool.
    public static Task<T> Run<T>(Func<T> search) => Task.Factory.StartNew(
        search,
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);
}
