using Yardstep.State;

namespace Yardstep.Search;

/// <summary>Gives each bay of a block that has no first plan to the search for plain bays, which knows far more ways to dig.</summary>
/// <remarks>If a bay has no plan even alone, neither has the block: see <see cref="BlockPart"/>.</remarks>
internal sealed class BayByBay(BlockProblem problem, SearchMonitor<BlockMove> monitor, SolveOptions limits, CancellationToken cancellation)
{
    // For all bays together, and at least for each. A bay is done with at its first plan, so few take that many.
    private const long MostNodes = 40_000, LeastNodesForABay = 4_000;

    // No bay gets more than one of so many parts of the time that is left.
    private const int PartsOfTheTime = 8;

    /// <summary>For each bay, the moves that clear it if the trucks keep to their order. Bays that are one part share them.</summary>
    public Queue<BlockMove>?[] Scripts { get; } = new Queue<BlockMove>?[problem.Map.Bays];

    /// <summary>Returns whether some bay is proved to have no plan. It takes at most half of the nodes.</summary>
    public bool FindImpossible()
    {
        var parts = BlockPart.Closed(problem.Instance).FindAll(part => !part.Instance.IsBlock);
        long nodes = Math.Min(limits.NodeLimit / 4 ?? long.MaxValue, Math.Max(MostNodes, LeastNodesForABay * parts.Count));
        foreach (var part in parts.TakeWhile(_ => !monitor.Poll()))
        {
            var outcome = Solve(InOrderOfTime(part.Instance), nodes / parts.Count);
            if (outcome.Moves is { } moves)
                Keep(part, moves);
            else if (part.Instance.Flexibility > 0)
                outcome = Solve(part.Instance, nodes / parts.Count);
            if (outcome is { StopReason: StopReason.Proved, Moves: null })
                return true;
        }

        return false;
    }

    /// <summary>A plan that minds the waits serves in the order of the times, and so can be joined with those of the other bays.</summary>
    private static Instance InOrderOfTime(Instance bay) => bay.With(
        containers: bay.Containers.Select(c => c with { Departure = c.Departure * Limits.Tiers, Arrival = c.Arrival * Limits.Tiers }),
        flexibility: 0,
        weights: new());

    private SearchOutcome Solve(Instance bay, long nodes)
    {
        var share = limits with { TimeLimit = monitor.TimeLeft / PartsOfTheTime, NodeLimit = nodes, Threads = 1 };
        var outcome = Engine.Run(new(bay, share with { DisabledRules = Rules.None }) { AnyPlan = true }, cancellation);
        monitor.AddNodes(outcome.Nodes);
        return outcome;
    }

    private void Keep(BlockPart part, IReadOnlyList<Move> moves)
    {
        var script = new Queue<BlockMove>(BlockPlans.Pack(problem, [.. moves.Select(part.ToBlock)])!);
        for (int bay = part.FirstBay - 1; problem.Map.FirstStack(bay) < part.StacksBefore + part.Instance.Stacks.Count; bay++)
            Scripts[bay] = script;
    }
}
