using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Tells when the stacking rules leave a container no place, which a search of a large bay could never show.</summary>
internal sealed class Confinement
{
    private readonly Problem problem;
    private readonly StackingRules rules;
    private readonly bool mayBePinned;

    public Confinement(Problem problem, StackingRules rules)
    {
        (this.problem, this.rules) = (problem, rules);
        var numbering = problem.Numbering;
        mayBePinned = numbering.Instance.Containers.Any(container => uint.PopCount(rules[numbering.NumberOf(container.Id)].Stacks) <= 1);
        var start = new PackedBay(problem);
        Homeless = Enumerable.Range(0, problem.Incoming).Where(place => LacksSlot(start, place)).Cast<int?>().FirstOrDefault();
    }

    /// <summary>The place in the queue of a container that can never be stacked, if any.</summary>
    public int? Homeless { get; }

    public bool IsStuck(PackedBay bay) => Homeless is not null || PinnedBlocker(bay) is not null;

    /// <summary>The slot of a blocker that may be put on no other stack, and may not leave before what it blocks either.</summary>
    public int? PinnedBlocker(PackedBay bay)
    {
        for (int stack = 0; mayBePinned && stack < problem.Stacks; stack++)
        {
            for (int slot = stack * PackedBay.Stride + 1; slot <= bay.TopSlot(stack); slot++)
            {
                int container = bay.Containers[slot];
                if (!bay.IsWellPlaced(slot) && (rules[container].Stacks & ~(1u << stack)) == 0
                    && !(problem.Leaves(container) && MayBeOvertaken(bay, bay.Lowest[slot])))
                {
                    return slot;
                }
            }
        }

        return null;
    }

    private bool MayBeOvertaken(PackedBay bay, int rank) =>
        bay.Status.AsSpan(problem.Leaving + 1)[(rank + 1)..].Count(MoveRules.Gone) < problem.Allowance[rank];

    /// <summary>Counts the containers that must be in the slots that this one may use, at one time.</summary>
    /// <remarks>
    /// Call those slots the zone. A container is confined if it starts in the zone or comes in, and may be put nowhere else. Take the
    /// moment at which the last confined one of this group is stacked. Its truck has not been served, nor has that of any later
    /// group. It is not known which is last, so its rank is taken to be the latest of them. Of the ranks after the earliest such truck,
    /// only as many have left as may overtake it. The rest are in the zone, and at the least the last one is.
    /// </remarks>
    private bool LacksSlot(PackedBay start, int place)
    {
        var zone = rules[problem.IncomingContainer[place]];
        List<byte> confined = [];
        int slots = 0, groupEnd = problem.GroupEnd[place], latestInGroup = 0, waiting = Problem.Stays;
        foreach (int stack in new StackSet(zone.Stacks))
        {
            int tiers = Math.Min(zone.MaxTier, rules.HeightOf(stack));
            slots += tiers;
            confined.AddRange(start.Containers.AsSpan().Slice(stack * PackedBay.Stride, Math.Min(tiers, start.Heights[stack])));
        }

        confined.RemoveAll(container => !rules[container].IsWithin(zone));
        for (int other = 0; other < problem.Incoming; other++)
        {
            byte container = problem.IncomingContainer[other];
            if (other >= groupEnd)
            {
                waiting = Math.Min(waiting, problem.Rank[container]);
            }
            else if (rules[container].IsWithin(zone))
            {
                confined.Add(container);
                latestInGroup = problem.GroupEnd[other] == groupEnd ? Math.Max(latestInGroup, problem.Rank[container]) : latestInGroup;
            }
        }

        // The last one is in the zone whatever its rank, and is not yet counted if no rank of its group is a later one.
        int last = latestInGroup <= waiting && latestInGroup != Problem.Stays ? 1 : 0;
        waiting = Math.Min(waiting, latestInGroup);
        int staying = confined.Count(container => !problem.Leaves(container));
        int later = confined.Count(container => problem.Leaves(container) && problem.Rank[container] > waiting);
        return Math.Max(1, last + staying + Math.Max(0, later - problem.Allowance[waiting])) > slots;
    }
}
