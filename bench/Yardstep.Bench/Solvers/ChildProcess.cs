using System.ComponentModel;
using System.Diagnostics;

namespace Yardstep.Bench.Solvers;

/// <summary>What a process has used so far.</summary>
/// <param name="PeakMegabytes">Its resident memory; null if it was gone before the first reading.</param>
internal readonly record struct Usage(double WallSeconds, double CpuSeconds, double? PeakMegabytes);

/// <summary>One finished run of a program.</summary>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors, Usage Usage, bool WasKilled)
{
    /// <summary>Kills the program as soon as a reading of its usage is too much.</summary>
    public static ChildProcess Run(ProcessStartInfo start, Func<Usage, bool> isTooMuch)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(start);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        Usage usage = default;
        bool killed = false;
        while (!killed && !process.WaitForExit(PeakMemory.Interval))
        {
            usage = Read(process, usage) with { WallSeconds = clock.Elapsed.TotalSeconds };
            killed = isTooMuch(usage);
        }

        if (killed)
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result.Trim(), usage with { WallSeconds = clock.Elapsed.TotalSeconds }, killed);
    }

    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static Usage Read(Process process, Usage last)
    {
        try
        {
            process.Refresh();
            double megabytes = PeakMemory.MegabytesOf(process);
            double? peak = megabytes > (last.PeakMegabytes ?? 0) ? megabytes : last.PeakMegabytes;
            return last with { CpuSeconds = process.TotalProcessorTime.TotalSeconds, PeakMegabytes = peak };
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return last; // It has just ended.
        }
    }
}
