namespace Yardstep.Tests.Premarshal;

/// <summary>The judge of pre-marshalling: it tries every relocation, and knows nothing of the reduction.</summary>
internal static class BreadthFirstSorting
{
    /// <summary>The fewest relocations that sort the bay, or null if none do.</summary>
    public static int? Fewest(Instance instance)
    {
        // A stack is a word with a letter for each rank, bottom first.
        List<string[]> level = [[.. instance.Stacks.Select(stack => string.Concat(stack.Select(id => Letter(instance, id))))]];
        HashSet<string> seen = [Key(level[0])];
        for (int relocations = 0; level.Count > 0; relocations++)
        {
            if (level.Exists(bay => bay.All(stack => stack.SequenceEqual(stack.OrderDescending()))))
                return relocations;
            level = [.. level.SelectMany(bay => Neighbours(bay, instance.Tiers)).Where(bay => seen.Add(Key(bay)))];
        }

        return null;
    }

    private static char Letter(Instance instance, string id)
    {
        var queue = instance.Containers.Where(c => c.Departure is not null).OrderBy(c => c.Departure).ToList();
        int place = queue.FindIndex(c => c.Id == id);
        return place < 0 ? 'z'
            : (char)('a' + (instance.Ties == Ties.Listed ? place : queue.FindIndex(c => c.Departure == queue[place].Departure)));
    }

    private static string Key(string[] bay) => string.Join('|', bay.Order(StringComparer.Ordinal));

    private static IEnumerable<string[]> Neighbours(string[] bay, int tiers) =>
        from source in Enumerable.Range(0, bay.Length)
        from target in Enumerable.Range(0, bay.Length)
        where source != target && bay[source].Length > 0 && bay[target].Length < tiers
        select bay.Select((stack, i) => i == source ? stack[..^1] : i == target ? stack + bay[source][^1] : stack).ToArray();
}
