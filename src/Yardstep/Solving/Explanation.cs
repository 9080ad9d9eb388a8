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

        var conflict = Find(infeasible with { Instance = ClosedWindows.DropFrom(infeasible.Instance) }, budget);
        return conflict.In(infeasible.Instance, BayOf(conflict.Unreachable, infeasible.Instance));
    }

    private static Conflict Find(SearchRequest infeasible, Budget budget)
    {
        if ((SlotCount.Conflict(infeasible.Instance) ?? LackOfPlaces.OfConfinement(infeasible)) is { } counted)
            return counted;

        var probes = new WindowProbes(infeasible, budget);
        var withoutWindows = probes.Windowed.Count == 0 ? Verdict.NoPlan : probes.Keeping([]);
        return withoutWindows switch
        {
            Verdict.NoPlan => LackOfPlaces.OfDeadlock(infeasible, budget),
            Verdict.Plan => OfWindows(probes),
            _ => new(ConflictCause.Unknown, probes.Limit) { Containers = [.. probes.Windowed.Select(container => container.Id)] },
        };
    }

    /// <summary>The bay that a container starts in, if it cannot be relocated out of it.</summary>
    private static int? BayOf(string? id, Instance block) => id is null || BlockPart.IsOnePart(block) ? null
        : block.Stacks.Index().Where(stack => stack.Item.Contains(id)).Select(stack => (int?)block.Layout.PlaceOf(stack.Index + 1).Bay)
            .FirstOrDefault();

    private static Conflict OfWindows(WindowProbes probes)
    {
        var (containers, minimal) = Reduce(probes);
        probes.RenewAllowance();
        bool widenByProved = probes.NarrowWidening(tooLittle: 0) + 1 == probes.LeastOverrun;
        return new(ConflictCause.Windows, minimal && widenByProved ? StopReason.Proved : probes.Limit)
        {
            Containers = containers,
            Minimal = minimal,
            WidenBy = probes.LeastOverrun,
            WidenByProved = widenByProved,
        };
    }

    /// <summary>
    /// Drops windows, half at a time, for as long as the rest still conflict. A window that was needed stays needed as the
    /// set shrinks, so one pass leaves a minimal set. Late windows go first: an early conflict is the cheaper one to prove.
    /// </summary>
    private static (string[] Containers, bool Minimal) Reduce(WindowProbes probes)
    {
        HashSet<Container> kept = [.. probes.Windowed];
        List<Container> undecided = [];
        Drop([.. probes.Windowed.OrderByDescending(FirstDeadline)]);

        // With fewer windows left, a probe that ran out before may now be easy.
        bool minimal = true;
        foreach (var container in undecided)
        {
            minimal &= TryWithout([container]) != Verdict.Unknown;
            if (!minimal && probes.IsSpent)
                break;
        }

        return ([.. probes.Windowed.Where(kept.Contains).Select(container => container.Id)], minimal);

        void Drop(Container[] some)
        {
            if (probes.IsSpent)
            {
                undecided.AddRange(some);
                return;
            }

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
            var verdict = probes.Keeping([.. kept.Except(some)]);
            if (verdict == Verdict.NoPlan)
                kept.ExceptWith(some);
            return verdict;
        }
    }

    private static int FirstDeadline(Container container) => Math.Min(
        container.Departure + container.MaxRetrievalDelay ?? int.MaxValue,
        container.Arrival + container.MaxStackingDelay ?? int.MaxValue);
}
