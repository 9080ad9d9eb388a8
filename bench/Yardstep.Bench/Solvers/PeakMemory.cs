namespace Yardstep.Bench.Solvers;

/// <summary>The highest of a reading in bytes, taken every 20 ms and once more at the end.</summary>
internal sealed class PeakMemory : IDisposable
{
    private readonly Func<long> read;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private long peak;

    public PeakMemory(Func<long> read)
    {
        this.read = read;
        timer = new Timer(_ => Sample(), null, 20, 20);
    }

    /// <summary>Null if a process was gone before the first reading.</summary>
    public double? Megabytes => Sample() is > 0 and var bytes ? bytes / (1024.0 * 1024) : null;

    public void Dispose() => timer.Dispose();

    private long Sample()
    {
        lock (gate)
            return peak = Math.Max(peak, read());
    }
}
