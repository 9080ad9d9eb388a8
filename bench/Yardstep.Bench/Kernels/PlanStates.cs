using Yardstep.Search;
using Yardstep.State;

namespace Yardstep.Bench.Kernels;

/// <summary>The states that a kernel works on: as many as it is timed over, spread along a good plan.</summary>
internal sealed class PlanStates
{
    public const int Count = 16;

    public PlanStates(Instance instance, Rules disabled = Rules.None)
    {
        var request = new SearchRequest(instance, new() { Threads = 1, NodeLimit = 20_000 });
        var outcome = Engine.Run(request, default);
        Problem = new(request with { Options = request.Options with { DisabledRules = disabled } });
        var plan = PlanTranslator.Pack(Problem, outcome.Moves!)!;
        Cost = outcome.Cost;

        // A search spends its time in the first half of a plan; the rest is forced.
        Bays = [.. Enumerable.Range(0, Count).Select(i => After(plan.AsSpan(0, i * plan.Length / (2 * Count))))];
    }

    public Problem Problem { get; }

    public PackedBay[] Bays { get; }

    /// <summary>The plan's cost. As a threshold it lets no bound stop early.</summary>
    public long Cost { get; }

    public static Instance FirstOf(string rung) => Ladder.Bays().First(bay => bay.Rung == rung).Instance;

    private PackedBay After(ReadOnlySpan<PackedMove> moves)
    {
        var bay = new PackedBay(Problem);
        foreach (var move in moves)
            bay.Apply(move);
        return bay;
    }
}
