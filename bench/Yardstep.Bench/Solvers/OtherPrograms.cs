using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Json;

namespace Yardstep.Bench.Solvers;

/// <summary>Solves in a fresh process. The seconds are those that the program itself reports.</summary>
internal static partial class OtherPrograms
{
    public static Run Yardstep(string executable, Instance instance, SolveOptions options)
    {
        double seconds = options.TimeLimit!.Value.TotalSeconds;
        string[] limits =
        [
            "--time-limit", $"{seconds}", "--threads", $"{options.Threads}", "--memory-limit", $"{options.MemoryLimitMegabytes}",
        ];
        var child = Start(executable, ".json", InstanceJson.Write(instance), file => ["solve", file, "--json", "--quiet", .. limits], seconds);
        return child.Output.StartsWith('{')
            ? Run.FromJson(child.Output) with { PeakMegabytes = child.Usage.PeakMegabytes }
            : throw new UsageException($"{executable} gave no result (exit code {child.ExitCode}). {child.Errors}");
    }

    /// <summary>Any <c>COMMAND FILE SECONDS</c> that prints status, objective, lowerBound and seconds as JSON.</summary>
    public static Run Baseline(string command, Instance instance, double seconds)
    {
        var child = Start(command, ".json", InstanceJson.Write(instance), file => [file, $"{seconds}"], seconds);
        return child.Output.StartsWith('{') ? Run.FromJson(child.Output) : Failure(child, "the baseline");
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
            return Failure(child, "the peer");

        decimal Number(string name) => decimal.Parse(last.Groups[name].Value, CultureInfo.InvariantCulture);
        var status = Number("low") == Number("best") ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(status, Number("best"), Number("low"), (double)Number("seconds"), (long)Number("nodes"));
    }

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
        return new(SolveStatus.Unknown, null, null, child.Usage.WallSeconds);
    }

    [GeneratedRegex(@"best_lb = (?<low>\d+) .* best_ub = (?<best>\d+) .* time = (?<seconds>[\d.]+) / nodes = (?<nodes>\d+)")]
    private static partial Regex PeerProgress();
}
