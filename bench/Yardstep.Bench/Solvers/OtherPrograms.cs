using System.Diagnostics;
using Yardstep.Json;

namespace Yardstep.Bench.Solvers;

/// <summary>Solves in a fresh process. The seconds are those that the program itself reports.</summary>
internal static class OtherPrograms
{
    /// <summary>The executable under test, which must give a result unless it is older than the bay's stacking rules.</summary>
    public static Run Yardstep(string executable, Instance instance, SolveOptions options)
    {
        var child = StartYardstep(executable, instance, options);
        return instance.HasStackingRules && child.Errors.Contains("unknown key", StringComparison.Ordinal)
            ? Failure(child, executable)
            : RequiredResultOf(child, executable);
    }

    /// <summary>The executable under test, on a classic bay.</summary>
    public static Run Premarshal(string executable, Instance instance, SolveOptions options)
    {
        double seconds = options.TimeLimit!.Value.TotalSeconds;
        string[] settings =
            ["--json", "--quiet", "--time-limit", $"{seconds}", "--threads", $"{options.Threads}", "--tiers", $"{instance.Tiers}"];
        var child = Start(executable, ".dat", CasertaVossText.Of(instance), file => ["premarshal", file, .. settings], seconds);
        return RequiredResultOf(child, executable);
    }

    public static Run OtherYardstep(string executable, Instance instance, SolveOptions options)
    {
        var child = StartYardstep(executable, instance, options);
        return ResultOf(child) ?? Failure(child, executable);
    }

    /// <summary>Kills a program that overruns its time limit by far.</summary>
    public static ChildProcess Start(string program, string extension, string input, Func<string, string[]> arguments, double timeLimit)
    {
        using var file = new TemporaryFile(extension);
        File.WriteAllText(file.Path, input);
        return ChildProcess.Run(new ProcessStartInfo(program, arguments(file.Path)), usage => usage.WallSeconds > 3 * timeLimit + 60);
    }

    /// <summary>Another solver's crash says nothing about the bay, and must not end a long comparison.</summary>
    public static Run Failure(ChildProcess child, string solver)
    {
        Console.Error.WriteLine($"warning: {solver} gave no result (exit code {child.ExitCode}). {child.Errors.Split('\n')[^1]}");
        return new(SolveStatus.Unknown, null, null, child.Usage.WallSeconds) { Crashed = true };
    }

    private static ChildProcess StartYardstep(string executable, Instance instance, SolveOptions options)
    {
        // The command would explain an infeasible bay and count that time, which a solve in this process does not.
        double seconds = options.TimeLimit!.Value.TotalSeconds;
        string[] settings =
        [
            "--json", "--quiet", "--explain", "none",
            "--time-limit", $"{seconds}", "--threads", $"{options.Threads}", "--memory-limit", $"{options.MemoryLimitMegabytes}",
        ];
        return Start(executable, ".json", InstanceJson.Write(instance), file => ["solve", file, .. settings], seconds);
    }

    private static Run? ResultOf(ChildProcess child) =>
        Run.FromJson(child.Output) is { } run ? run with { PeakMegabytes = child.Usage.PeakMegabytes } : null;

    private static Run RequiredResultOf(ChildProcess child, string executable) =>
        ResultOf(child) ?? throw new UsageException($"{executable} gave no result (exit code {child.ExitCode}). {child.Errors}");
}
