namespace Yardstep.Tests.Premarshal;

/// <summary>The judge of pre-marshalling: it tries every relocation, and knows nothing of the reduction.</summary>
internal static class BreadthFirstSorting
{
    /// <summary>The fewest relocations that sort the bay, or null if none do.</summary>
    public static int? Fewest(Instance instance)
    {
        // A stack is a word, bottom first, with a letter for each container: its place in this list.
        var containers = instance.Containers.ToList();
        int[] ranks = [.. containers.Select(container => Rank(instance, container))];
        List<string[]> level =
            [[.. instance.Stacks.Select(stack => string.Concat(stack.Select(id => (char)containers.FindIndex(c => c.Id == id))))]];
        HashSet<string> seen = [Key(level[0])];
        for (int relocations = 0; level.Count > 0; relocations++)
        {
            if (level.Exists(bay => bay.All(stack => stack.Zip(stack.Skip(1)).All(pair => ranks[pair.First] >= ranks[pair.Second]))))
                return relocations;
            level = [.. level.SelectMany(bay => Neighbours(bay, instance)).Where(bay => seen.Add(Key(bay)))];
        }

        return null;

        // Without stacking rules or bays only the ranks matter, in any order of the stacks.
        string Key(string[] bay) => instance.HasStackingRules || instance.Bays is not null
            ? string.Join('|', bay)
            : string.Join('|', bay.Select(InRanks).Order(StringComparer.Ordinal));

        string InRanks(string stack) => string.Concat(stack.Select(letter => (char)ranks[letter]));
    }

    private static int Rank(Instance instance, Container container)
    {
        var queue = instance.Containers.Where(c => c.Departure is not null).OrderBy(c => c.Departure).ToList();
        return container.Departure is null ? queue.Count
            : instance.Ties == Ties.Listed ? queue.IndexOf(container) : queue.FindIndex(c => c.Departure == container.Departure);
    }

    private static IEnumerable<string[]> Neighbours(string[] bay, Instance instance) =>
        from source in Enumerable.Range(0, bay.Length)
        from target in Enumerable.Range(0, bay.Length)
        where instance.Crane?.AcrossBays == true || BayOf(instance, source) == BayOf(instance, target)
        where source != target && bay[source].Length > 0 && MayPut(instance, instance.Containers[bay[source][^1]], target, bay[target])
        select bay.Select((stack, i) => i == source ? stack[..^1] : i == target ? stack + bay[source][^1] : stack).ToArray();

    private static int BayOf(Instance instance, int stack) => instance.Bays?.TakeWhile(bay => (stack -= bay.Stacks) >= 0).Count() ?? 0;

    private static bool MayPut(Instance instance, Container container, int target, string stack) =>
        stack.Length < Math.Min(instance.Heights?[target] ?? instance.Tiers, container.MaxTier ?? instance.Tiers)
        && container.AllowedStacks?.Contains(target + 1) != false
        && (stack is "" || (instance.Containers[stack[^1]] is { TopOnly: false } under && under.Group == container.Group));
}
