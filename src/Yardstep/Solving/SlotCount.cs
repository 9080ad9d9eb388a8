namespace Yardstep.Solving;

/// <summary>Names the container that a full bay fails on, where counting free slots is proof enough.</summary>
internal static class SlotCount
{
    public static Conflict? Conflict(Instance instance)
    {
        var ranks = new Ranks(instance);
        IEnumerable<Instance> parts = instance.IsBlock ? BlockPart.Closed(instance).Select(part => part.Instance) : [instance];
        if (parts.Select(Unreachable).OfType<string>().MinBy(ranks.Of) is { } buried)
            return new(ConflictCause.TooFull, StopReason.Proved) { Unreachable = buried };
        return Unstackable(instance, ranks) is { } incoming
            ? new(ConflictCause.TooFull, StopReason.Proved) { Unstackable = incoming }
            : null;
    }

    private static int FreeSlots(Instance instance) => instance.Stacks.Sum(stack => instance.Tiers - stack.Count);

    /// <summary>
    /// A container on tier j cannot be uncovered until the bay has tiers − j free slots. This lets out all that can be
    /// uncovered and may leave, earliest first, and ignores incoming containers, which only take room.
    /// </summary>
    private static string? Unreachable(Instance instance)
    {
        var (ranks, free) = (new Ranks(instance), FreeSlots(instance));
        var tiers = instance.Stacks.SelectMany(stack => stack.Select((id, below) => (id, below + 1))).ToDictionary();
        List<string> waiting = [.. ranks.Queue.Where(tiers.ContainsKey)], left = [];
        while (waiting.Count > 0 && free + left.Count < instance.Tiers - 1)
        {
            string? next = waiting.Find(id => free + left.Count >= instance.Tiers - tiers[id]);
            if (next is null || !ranks.MayLeave(next, waiting[0], left))
                return waiting[0];
            waiting.Remove(next);
            left.Add(next);
        }

        return null;
    }

    /// <summary>
    /// While a container waits to be stacked, so does its truck, and few later trucks may go ahead of that one. This counts
    /// the slots that can have been freed by the time the last of each group is stacked, whichever of the group is last.
    /// </summary>
    private static string? Unstackable(Instance instance, Ranks ranks)
    {
        var incoming = instance.Containers.Where(container => container.Arrival is not null).ToList();
        int free = FreeSlots(instance), needed = incoming.Count;
        var later = default(WaitingTrucks);
        string? earliest = null;
        foreach (var group in incoming.GroupBy(container => container.Arrival, container => container.Id).OrderByDescending(g => g.Key))
        {
            if (group.All(last => free + later.And(last, ranks).MostThatLeave(ranks) < needed))
                earliest = group.OrderBy(ranks.Of).Last();
            later = group.Aggregate(later, (waiting, id) => waiting.And(id, ranks));
            needed -= group.Count();
        }

        return earliest;
    }

    /// <summary>The trucks of containers that are not yet stacked: how many, one of the earliest rank, and how many share it.</summary>
    private readonly record struct WaitingTrucks(int Count, string? First, int OfItsRank)
    {
        public WaitingTrucks And(string id, Ranks ranks) =>
            !ranks.Leaves(id) ? this
            : First is null || ranks.Of(id) < ranks.Of(First) ? new(Count + 1, id, 1)
            : ranks.Of(id) > ranks.Of(First) ? this with { Count = Count + 1 }
            : new(Count + 1, ranks.MayBeOvertakenBy(id) < ranks.MayBeOvertakenBy(First) ? id : First, OfItsRank + 1);

        public int MostThatLeave(Ranks ranks) => First is null
            ? ranks.Queue.Count
            : Math.Min(ranks.Queue.Count - Count, ranks.CountUpToRankOf(First) - OfItsRank + ranks.MayBeOvertakenBy(First));
    }
}
