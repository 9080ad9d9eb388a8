using Yardstep.Bounds;
using Yardstep.Search;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Finds out why a request that is proved infeasible has no plan.</summary>
internal static class Explanation
{
    /// <summary>The result of a proof with its conflict, found within what the proof has left of the limits.</summary>
    public static SolveResult AddTo(SolveStatistics proof, SearchRequest infeasible, CancellationToken cancellation)
    {
        var budget = new Budget(infeasible.Options, proof, cancellation);
        var conflict = Of(infeasible, budget);
        return new(SolveStatus.Infeasible, StopReason.Proved, null, null, budget.Statistics) { Conflict = conflict };
    }

    public static Conflict? Of(SearchRequest infeasible, Budget budget)
    {
        if (infeasible.Options.Explain == ExplainEffort.None)
            return null;

        infeasible = infeasible with { Instance = ClosedWindows.DropFrom(infeasible.Instance) };
        if ((SlotCount.Conflict(infeasible.Instance, new Ranks(infeasible.Instance)) ?? OfConfinement(infeasible)) is { } counted)
            return counted;

        var trials = new WindowTrials(infeasible, budget);
        var withoutWindows = trials.Windowed.Count == 0 ? Verdict.NoPlan : trials.Keeping([]);
        return withoutWindows switch
        {
            Verdict.NoPlan => OfDeadlock(infeasible, budget),
            Verdict.Plan => OfWindows(trials),
            _ => new(ConflictCause.Unknown, trials.Limit) { Containers = [.. trials.Windowed.Select(container => container.Id)] },
        };
    }

    /// <summary>The container that the stacking rules leave no place, where that shows without a search.</summary>
    public static Conflict? OfConfinement(SearchRequest infeasible)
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

    /// <summary>The stacking rules are not to blame for a bay that is too full without them.</summary>
    private static Conflict OfDeadlock(SearchRequest infeasible, Budget budget)
    {
        var instance = infeasible.Instance;
        var plain = instance.Containers.Select(c => c with { AllowedStacks = null, MaxTier = null, Group = null, TopOnly = false });
        var withoutRules = infeasible with { Instance = instance.Edited(null, plain, draft => draft.Heights = null) };
        var trials = new WindowTrials(withoutRules, budget);
        var verdict = instance.HasStackingRules ? trials.Keeping([]) : Verdict.NoPlan;
        if (verdict == Verdict.NoPlan)
            return new DeadlockSearch(withoutRules, budget).Conflict();

        var (part, nodes) = ConfinedParts.FindImpossible(instance, budget.Share(1), budget.Cancellation);
        budget.Charge(nodes);
        return new DeadlockSearch(infeasible with { Instance = part ?? instance }, budget)
            .Conflict(ifComplete: verdict == Verdict.Plan ? StopReason.Proved : trials.Limit);
    }

    private static Conflict OfWindows(WindowTrials trials)
    {
        var (containers, minimal) = Reduce(trials);
        trials.RenewAllowance();
        bool widenByProved = trials.NarrowWidening(tooLittle: 0) + 1 == trials.LeastOverrun;
        return new(ConflictCause.Windows, minimal && widenByProved ? StopReason.Proved : trials.Limit)
        {
            Containers = containers,
            Minimal = minimal,
            WidenBy = trials.LeastOverrun,
            WidenByProved = widenByProved,
        };
    }

    /// <summary>
    /// Drops windows, half at a time, for as long as the rest still conflict. A window that was needed stays needed as the
    /// set shrinks, so one pass leaves a minimal set. Late windows go first: an early conflict is the cheaper one to prove.
    /// </summary>
    private static (string[] Containers, bool Minimal) Reduce(WindowTrials trials)
    {
        HashSet<Container> kept = [.. trials.Windowed];
        List<Container> undecided = [];
        Drop([.. trials.Windowed.OrderByDescending(FirstDeadline)]);

        // With fewer windows left, a trial that ran out before may now be easy.
        bool minimal = true;
        foreach (var container in undecided)
            minimal &= TryWithout([container]) != Verdict.Unknown;
        return ([.. trials.Windowed.Where(kept.Contains).Select(container => container.Id)], minimal);

        void Drop(Container[] some)
        {
            var verdict = TryWithout(some);
            if (verdict != Verdict.NoPlan && some.Length > 1)
            {
                Drop(some[..(some.Length / 2)]);
                Drop(some[(some.Length / 2)..]);
            }
            else if (verdict == Verdict.Unknown)
            {
                undecided.Add(some[0]);
            }
        }

        Verdict TryWithout(Container[] some)
        {
            var verdict = trials.Keeping([.. kept.Except(some)]);
            if (verdict == Verdict.NoPlan)
                kept.ExceptWith(some);
            return verdict;
        }
    }

    private static int FirstDeadline(Container container) => Math.Min(
        container.Departure + container.MaxRetrievalDelay ?? int.MaxValue,
        container.Arrival + container.MaxStackingDelay ?? int.MaxValue);
}
