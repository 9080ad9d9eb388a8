using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Json;

namespace Yardstep.Bench.Solvers;

/// <summary>Solves in a fresh process. The seconds are those that the program itself reports.</summary>
internal static partial class OtherPrograms
{
    /// <summary>The executable under test, which must give a result.</summary>
    public static Run Yardstep(string executable, Instance instance, SolveOptions options)
    {
        var child = StartYardstep(executable, instance, options);
        return ResultOf(child) ?? throw new UsageException($"{executable} gave no result (exit code {child.ExitCode}). {child.Errors}");
    }

    public static Run OtherYardstep(string executable, Instance instance, SolveOptions options)
    {
        var child = StartYardstep(executable, instance, options);
        return ResultOf(child) ?? Failure(child, executable);
    }

    /// <summary>Jin and Tanaka's ucrp-idbb or rcrp-idbb.</summary>
    public static Run Peer(string binary, Instance instance, int seconds)
    {
        var priorities = instance.Containers.ToDictionary(container => container.Id, container => container.Departure);
        var stacks = instance.Stacks.Select(stack => string.Join(' ', stack.Select(id => priorities[id]).Prepend(stack.Count)));
        string input = $"{instance.Stacks.Count} {instance.Tiers} {priorities.Count}\n{string.Join('\n', stacks)}\n";
        var child = Start(binary, ".txt", input, file => ["-i", file, "-t", $"{seconds}"], seconds);

        // A bay that needs no relocation gets an empty list of moves and no line of progress.
        if (child.ExitCode == 0 && child.Output.TrimEnd().EndsWith("\n[]", StringComparison.Ordinal))
            return new(SolveStatus.Optimal, 0, 0, 0);
        if (PeerProgress().Matches(child.Output) is not [.., var last] || child.ExitCode != 0)
            return Failure(child, binary);

        decimal Number(string name) => decimal.Parse(last.Groups[name].Value, CultureInfo.InvariantCulture);
        var status = Number("low") == Number("best") ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(status, Number("best"), Number("low"), (double)Number("seconds"), (long)Number("nodes"));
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

    /// <summary>Kills a program that overruns its time limit by far.</summary>
    private static ChildProcess Start(string program, string extension, string input, Func<string, string[]> arguments, double timeLimit)
    {
        using var file = new TemporaryFile(extension);
        File.WriteAllText(file.Path, input);
        return ChildProcess.Run(new ProcessStartInfo(program, arguments(file.Path)), usage => usage.WallSeconds > 3 * timeLimit + 60);
    }

    /// <summary>Another solver's crash says nothing about the bay, and must not end a long comparison.</summary>
    private static Run Failure(ChildProcess child, string solver)
    {
        Console.Error.WriteLine($"warning: {solver} gave no result (exit code {child.ExitCode}). {child.Errors.Split('\n')[^1]}");
        return new(SolveStatus.Unknown, null, null, child.Usage.WallSeconds) { Crashed = true };
    }

    [GeneratedRegex(@"best_lb = (?<low>\d+) .* best_ub = (?<best>\d+) .* time = (?<seconds>[\d.]+) / nodes = (?<nodes>\d+)")]
    private static partial Regex PeerProgress();
}
