using System.Diagnostics;
using System.Text.Json;
using Yardstep.Json;

namespace Yardstep.Research.Race;

/// <summary>Runs one contestant in a process of its own, so that its memory can be measured and capped.</summary>
internal static class ChildProcess
{
    public const string Verb = "contestant";
    public const double Megabyte = 1 << 20;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    /// <summary>The parent's side. The model is null for the engine.</summary>
    public static Attempt Run(string solver, string bayPath, string? modelPath, Terms terms)
    {
        string order = JsonSerializer.Serialize(new Order(solver, bayPath, modelPath, terms));
        var start = new ProcessStartInfo("dotnet", [typeof(ChildProcess).Assembly.Location, Verb, order])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var child = Process.Start(start)!;
        var (output, errors) = (child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync());

        if (Watch(child, terms) is { } killed)
            return killed;
        if (child.ExitCode != 0)
            throw new RaceException($"{solver} failed on {bayPath} with exit code {child.ExitCode}: {errors.Result.Trim()}");

        // A solver's library may have printed lines of its own before the report.
        return JsonSerializer.Deserialize<Attempt>(output.Result.TrimEnd().Split('\n')[^1])!;
    }

    /// <summary>The child's side.</summary>
    public static void Serve(string order)
    {
        var (solver, bayPath, modelPath, terms) = JsonSerializer.Deserialize<Order>(order)!;
        var bay = InstanceJson.Read(File.ReadAllBytes(bayPath));
        var attempt = modelPath is null ? Contestant.RunEngine(bay, terms) : Contestant.RunMip(solver, bay, modelPath, terms);
        Console.WriteLine("\n" + JsonSerializer.Serialize(attempt));
    }

    // A limit on address space would stop the .NET runtime from starting, so the cap is on resident memory, by polling.
    private static Attempt? Watch(Process child, Terms terms)
    {
        var clock = Stopwatch.StartNew();
        double patience = 1.1 * terms.TimeLimitSeconds + 10;
        while (!child.WaitForExit(Poll))
        {
            if (Usage(child) is not var (megabytes, cpu))
                continue;
            if (megabytes > terms.MemoryMegabytes || Math.Min(clock.Elapsed.TotalSeconds, cpu) > patience)
            {
                child.Kill();
                child.WaitForExit();
                var ending = megabytes > terms.MemoryMegabytes ? Ending.OutOfMemory : Ending.Overran;
                return new Attempt(ending, null, null, clock.Elapsed.TotalSeconds, cpu, 0, megabytes);
            }
        }
        return null;
    }

    private static (double Megabytes, double CpuSeconds)? Usage(Process child)
    {
        try
        {
            child.Refresh();
            return (Math.Max(child.PeakWorkingSet64, child.WorkingSet64) / Megabyte, child.TotalProcessorTime.TotalSeconds);
        }
        catch (Exception exception) when (exception is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended since the last poll.
            return null;
        }
    }

    private sealed record Order(string Solver, string BayPath, string? ModelPath, Terms Terms);
}
