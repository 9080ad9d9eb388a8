namespace Yardstep.Solving;

/// <summary>Names the container that a full bay fails on, where counting free slots is proof enough.</summary>
internal static class SlotCount
{
    public static Conflict? Conflict(Instance instance, Ranks ranks)
    {
        int free = instance.Stacks.Sum(stack => instance.Tiers - stack.Count);
        if (Unreachable(instance, ranks, free) is { } buried)
            return new(ConflictCause.TooFull, StopReason.Proved) { Unreachable = buried };
        return Unstackable(instance, ranks, free) is { } incoming
            ? new(ConflictCause.TooFull, StopReason.Proved) { Unstackable = incoming }
            : null;
    }

    /// <summary>
    /// A container on tier j cannot be uncovered until the bay has tiers − j free slots. This lets out all that can be
    /// uncovered and may leave, earliest first, and ignores incoming containers, which only take room.
    /// </summary>
    private static string? Unreachable(Instance instance, Ranks ranks, int free)
    {
        var tiers = instance.Stacks.SelectMany(stack => stack.Select((id, below) => (id, below + 1))).ToDictionary();
        List<string> waiting = [.. ranks.Queue.Where(tiers.ContainsKey)], left = [];
        while (waiting.Count > 0)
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
    private static string? Unstackable(Instance instance, Ranks ranks, int free)
    {
        var incoming = instance.Containers.Where(container => container.Arrival is not null).ToList();
        foreach (var group in incoming.GroupBy(container => container.Arrival).OrderBy(group => group.Key))
        {
            int needed = incoming.Count(container => container.Arrival <= group.Key);
            string[] later = [.. incoming.Where(container => container.Arrival > group.Key).Select(container => container.Id)];
            if (group.All(last => free + MostThatLeave(ranks, [last.Id, .. later]) < needed))
                return group.OrderBy(container => ranks.Of(container.Id)).Last().Id;
        }

        return null;
    }

    private static int MostThatLeave(Ranks ranks, HashSet<string> notStacked)
    {
        string[] stacked = [.. ranks.Queue.Where(id => !notStacked.Contains(id))];
        if (ranks.Queue.FirstOrDefault(notStacked.Contains) is not { } first)
            return stacked.Length;
        int inOrder = stacked.Count(id => ranks.Of(id) <= ranks.Of(first));
        return Math.Min(stacked.Length, inOrder + ranks.MayBeOvertakenBy(first));
    }
}
