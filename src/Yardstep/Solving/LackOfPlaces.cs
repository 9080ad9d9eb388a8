using Yardstep.Bounds;
using Yardstep.Search;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Names the container to blame where there is no plan even without windows.</summary>
internal static class LackOfPlaces
{
    /// <summary>The container that the stacking rules leave no place, where that shows without a search.</summary>
    public static Conflict? OfConfinement(SearchRequest infeasible) => infeasible.Instance.IsBlock
        ? PlainParts(infeasible).Select(OfConfinedBay).FirstOrDefault(conflict => conflict is not null)
        : OfConfinedBay(infeasible);

    /// <summary>The stacking rules are not to blame for a bay that is too full without them.</summary>
    public static Conflict OfDeadlock(SearchRequest infeasible, Budget budget)
    {
        var instance = infeasible.Instance;
        var plain = instance.Containers.Select(c => c with { AllowedStacks = null, MaxTier = null, Group = null, TopOnly = false });
        var withoutRules = infeasible with { Instance = instance.Edited(null, plain, draft => draft.Heights = null) };
        var probes = new WindowProbes(withoutRules, budget);
        var verdict = instance.HasStackingRules ? probes.Keeping([]) : Verdict.NoPlan;
        var ifComplete = verdict == Verdict.Unknown ? probes.Limit : StopReason.Proved;
        var blamed = verdict == Verdict.NoPlan ? withoutRules : infeasible;
        return instance.IsBlock ? OfStuckBlock(blamed, budget, ifComplete) : OfStuckBay(blamed, budget, ifComplete);
    }

    /// <summary>If one of these has no plan, neither has the block.</summary>
    private static IEnumerable<SearchRequest> PlainParts(SearchRequest block) =>
        BlockPart.Closed(block.Instance)
            .Where(part => !part.Instance.IsBlock).Select(part => new SearchRequest(part.Instance, block.Options));

    private static Conflict? OfConfinedBay(SearchRequest infeasible)
    {
        var problem = new Problem(infeasible);
        if (problem.StackingRules is not { } rules)
            return null;
        var (confinement, start) = (new Confinement(problem, rules), new PackedBay(problem));
        if (confinement.PinnedBlocker(start) is { } slot)
        {
            var stack = infeasible.Instance.Stacks[slot / PackedBay.Stride];
            var (pinned, buried) = (stack[slot % PackedBay.Stride], stack[start.WellPlacedFrom(slot) % PackedBay.Stride]);
            return new(ConflictCause.StackingRules, StopReason.Proved) { Containers = [pinned], Unreachable = buried };
        }

        return confinement.Homeless is { } place && problem.Numbering.Incoming[place].Id is var id
            ? new(ConflictCause.StackingRules, StopReason.Proved) { Containers = [id], Unstackable = id }
            : null;
    }

    /// <summary>A bay that has no plan even alone is the clearest to blame, and far smaller to search than the block.</summary>
    private static Conflict OfStuckBlock(SearchRequest infeasible, Budget budget, StopReason ifComplete)
    {
        var stuck = PlainParts(infeasible).TakeWhile(_ => budget.Spent is null).FirstOrDefault(part => part.Instance.Containers.Count > 0
            && (BlockPart.IsOnePart(infeasible.Instance) || new WindowProbes(part, budget).Keeping([]) == Verdict.NoPlan));
        return stuck is null
            ? new BlockDeadlockSearch(infeasible, budget).Conflict(ifComplete)
            : OfStuckBay(stuck, budget, ifComplete);
    }

    private static Conflict OfStuckBay(SearchRequest infeasible, Budget budget, StopReason ifComplete)
    {
        var instance = infeasible.Instance;
        if (!instance.HasStackingRules)
            return new DeadlockSearch(infeasible, budget).Conflict();

        var (part, nodes) = ConfinedParts.FindImpossible(instance, budget.Share(1), budget.Cancellation);
        budget.Charge(nodes);
        return new DeadlockSearch(infeasible with { Instance = part ?? instance }, budget).Conflict(ifComplete);
    }
}
