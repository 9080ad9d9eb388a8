using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Dispatching;

namespace Yardstep.Cli.Options;

/// <summary>The options that limit the dispatcher's work on each move.</summary>
/// <param name="command">Takes the options.</param>
/// <param name="usualNodes">The node limit if neither limit is given. Without it there is a time limit then.</param>
internal sealed class MoveLimitOptions(YardstepCommand command, long? usualNodes = null)
{
    private const double MostSeconds = 86_400;

    private readonly Option<double?> timeLimit = command.Takes(Parsed.Value(
        "--time-limit",
        "SECONDS",
        "The most time for each move"
            + (usualNodes is null ? $" [default: {DispatchOptions.UsualTimeLimit.TotalSeconds}, or none with --node-limit]" : ""),
        $"seconds from 0 to {MostSeconds}, such as 1 or 0.05",
        text => Parsed.Number(text) is >= 0 and <= MostSeconds and var seconds ? seconds : (double?)null));

    private readonly Option<long?> nodeLimit = command.Takes(Parsed.Count(
        "--node-limit",
        "N",
        "The most nodes for each move. Without a time limit, every run then gives the same"
            + (usualNodes is null ? "" : $" [default: {usualNodes}, or none with --time-limit]")));

    private readonly Option<int?> seed =
        command.Takes(Parsed.Integer("--seed", "N", "Picks the sampled truck times [default: 1]", least: 0));

    private readonly Option<int?> threads = command.Takes(Parsed.Threads());

    public DispatchOptions Read(Call call) => new()
    {
        TimeLimit = call.Get(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        NodeLimit = call.Get(nodeLimit) ?? (call.Has(timeLimit) ? null : usualNodes),
        Threads = call.Get(threads),
        Seed = call.Get(seed) ?? 1,
    };
}
