using System.Diagnostics;

namespace Yardstep.Bench.Race;

/// <summary>
/// Times a run by the lesser of wall time and processor time. On an idle machine that is the wall time; on a busy one, a
/// solver is not charged for the time in which other programs had its core.
/// </summary>
internal static class RaceClock
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    /// <summary>Runs the work, and cancels its token once it has had its time.</summary>
    public static (T Result, double Wall, double Cpu) Run<T>(double limitSeconds, Func<CancellationToken, T> work)
    {
        using var stop = new CancellationTokenSource();
        var wall = new Stopwatch();
        double cpuBefore = CpuSeconds();
        using var watch = new Timer(_ =>
        {
            if (Math.Min(wall.Elapsed.TotalSeconds, CpuSeconds() - cpuBefore) >= limitSeconds)
                stop.Cancel();
        }, null, Tick, Tick);

        cpuBefore = CpuSeconds();
        wall.Start();
        var result = work(stop.Token);
        wall.Stop();
        double cpu = CpuSeconds() - cpuBefore;

        // A tick that is under way must end before its token is disposed.
        watch.DisposeAsync().AsTask().Wait();
        return (result, wall.Elapsed.TotalSeconds, cpu);
    }

    private static double CpuSeconds() => Environment.CpuUsage.TotalTime.TotalSeconds;
}
