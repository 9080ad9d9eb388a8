using System.Diagnostics;

namespace Yardstep.Bench.Solvers;

/// <summary>The highest of a reading in bytes, taken every 20 ms and once more at the end.</summary>
internal sealed class PeakMemory : IDisposable
{
    public const double Megabyte = 1 << 20;

    private readonly Func<long> read;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private long peak;

    public PeakMemory(Func<long> read)
    {
        this.read = read;
        timer = new Timer(_ => Sample(), null, Interval, Interval);
    }

    public static TimeSpan Interval { get; } = TimeSpan.FromMilliseconds(20);

    public double Megabytes => Sample() / Megabyte;

    /// <summary>The peak since the process started, or its present size on a system that keeps no peak.</summary>
    public static double MegabytesOf(Process process) => Math.Max(process.PeakWorkingSet64, process.WorkingSet64) / Megabyte;

    public void Dispose() => timer.Dispose();

    private long Sample()
    {
        lock (gate)
            return peak = Math.Max(peak, read());
    }
}
