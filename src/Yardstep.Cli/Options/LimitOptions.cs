using System.CommandLine;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Options;

/// <summary>The options that limit a search.</summary>
internal sealed class LimitOptions(YardstepCommand command)
{
    private const double DefaultSeconds = 60;

    /// <summary>A longer limit is as good as none, and would not fit every timer.</summary>
    private static readonly TimeSpan Forever = TimeSpan.FromDays(10_000);

    private readonly Option<double?> timeLimit = command.Takes(Parsed.Value(
        "--time-limit",
        "SECONDS",
        $"Stop after this long; 'none' for no limit [default: {DefaultSeconds}]",
        "seconds such as 10 or 0.5, or 'none'",
        ParseSeconds));

    private readonly Option<int?> threads = command.Takes(Parsed.Threads());

    private readonly Option<long?> nodeLimit = command.Takes(Parsed.Count("--node-limit", "N", "Stop after this many nodes"));

    private readonly Option<int?> memoryLimit = command.Takes(Parsed.Integer(
        "--memory-limit",
        "MB",
        $"The most memory for the search [default: {SolveOptions.UsualMemoryMegabytes}, or half of what there is]",
        least: 1));

    private readonly Option<double?> gap = command.Takes(
        Parsed.Fraction("--gap", "Stop once the gap between plan and bound is this small, such as 0.05"));

    /// <param name="call">The run of the command.</param>
    /// <param name="solvePerThread">Whether each thread has a solve of its own, so that they must share the memory.</param>
    public SolveOptions Read(Call call, bool solvePerThread = false)
    {
        double seconds = call.Get(timeLimit) ?? DefaultSeconds;
        return new()
        {
            TimeLimit = seconds < Forever.TotalSeconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = call.Get(threads),
            NodeLimit = call.Get(nodeLimit),
            MemoryLimitMegabytes = call.Get(memoryLimit)
                ?? SolveOptions.DefaultMemoryMegabytes(solvePerThread ? call.Get(threads) ?? Environment.ProcessorCount : 1),
            Gap = call.Get(gap) ?? 0,
        };
    }

    private static double? ParseSeconds(string text) =>
        text is "none" or "inf" ? double.PositiveInfinity : Parsed.Number(text) is >= 0 and var seconds ? seconds : null;
}
