using System.Diagnostics;
using System.Text.Json;
using Yardstep.Json;

namespace Yardstep.Bench.Race;

/// <summary>Runs one contestant in a process of its own, so that its memory can be measured and capped.</summary>
internal static class ContestantProcess
{
    public const string Verb = "contestant";

    /// <summary>The parent's side. The model is null for the engine.</summary>
    public static Attempt Run(string solver, string bayPath, string? modelPath, Terms terms)
    {
        string order = JsonSerializer.Serialize(new Order(solver, bayPath, modelPath, terms));
        var start = new ProcessStartInfo("dotnet", [typeof(ContestantProcess).Assembly.Location, Verb, order]);

        // Solves last microseconds, so code must be fully optimised from its first call.
        start.Environment["DOTNET_TieredCompilation"] = "0";

        // A limit on address space would stop the .NET runtime from starting, so the cap is on resident memory.
        bool OverCap(Usage usage) => usage.PeakMegabytes > terms.MemoryMegabytes;
        double patience = 1.1 * terms.TimeLimitSeconds + 10;
        var child = ChildProcess.Run(start, usage => OverCap(usage) || Math.Min(usage.WallSeconds, usage.CpuSeconds) > patience);
        if (child.WasKilled)
        {
            var (wall, cpu, megabytes) = child.Usage;
            return new(OverCap(child.Usage) ? Ending.OutOfMemory : Ending.Overran, null, null, wall, cpu, 0, megabytes ?? 0);
        }

        // A solver's library may have printed lines of its own before the report.
        return child.ExitCode == 0
            ? JsonSerializer.Deserialize<Attempt>(child.Output.TrimEnd().Split('\n')[^1])!
            : throw new FailedRunException($"{solver} failed on {bayPath} with exit code {child.ExitCode}: {child.Errors}");
    }

    /// <summary>The child's side.</summary>
    public static void Serve(string order)
    {
        var (solver, bayPath, modelPath, terms) = JsonSerializer.Deserialize<Order>(order)!;
        var bay = InstanceJson.Read(File.ReadAllBytes(bayPath));
        var attempt = modelPath is null ? Contestant.RunEngine(bay, terms) : Contestant.RunMip(solver, bay, modelPath, terms);
        Console.WriteLine("\n" + JsonSerializer.Serialize(attempt));
    }

    private sealed record Order(string Solver, string BayPath, string? ModelPath, Terms Terms);
}
