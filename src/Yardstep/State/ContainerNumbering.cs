namespace Yardstep.State;

/// <summary>Puts an instance's containers in service order and in queue order.</summary>
/// <remarks>
/// Containers that stay share a number if their stacking rules are the same. These count down from <see cref="Problem.Stays"/>, and
/// are all above those that leave.
/// </remarks>
internal sealed class ContainerNumbering
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);

    public ContainerNumbering(Instance instance)
    {
        Instance = instance;
        var containers = instance.Containers;
        var keys = new long[containers.Count];
        var rules = instance.HasStackingRules ? PlacementRule.Of(instance) : null;

        // Among tied containers the tighter window comes first, as the bounds expect, and twins stand together.
        for (int i = 0; i < keys.Length; i++)
        {
            int? window = instance.Ties == Ties.Any ? containers[i].MaxRetrievalDelay : null;
            keys[i] = SortKey(containers[i].Departure, window, instance.Ties == Ties.Any ? FirstAlike(containers, rules, i) : 0, i);
        }

        Leaving = InOrder(containers, keys);
        for (int i = 0; i < Leaving.Length; i++)
            numbers[Leaving[i].Id] = i + 1;
        if (rules is not null)
        {
            NumberThoseThatStay(rules);
            StackingRules = new(this, rules);
        }

        for (int i = 0; i < keys.Length; i++)
            keys[i] = SortKey(containers[i].Arrival, containers[i].MaxStackingDelay, NumberOf(containers[i].Id), i);
        Incoming = InOrder(containers, keys);
    }

    public Instance Instance { get; }

    /// <summary>Container number c is at index c − 1.</summary>
    public Container[] Leaving { get; }

    /// <summary>By arrival, then window, then number.</summary>
    public Container[] Incoming { get; }

    public StackingRules? StackingRules { get; }

    public byte NumberOf(string id) => numbers.TryGetValue(id, out int number) ? (byte)number : Problem.Stays;

    private static int FirstAlike(IReadOnlyList<Container> containers, PlacementRule[]? rules, int index)
    {
        int first = 0;
        while (containers[first].DelayWeight != containers[index].DelayWeight || containers[first].Overtaken != containers[index].Overtaken
            || rules?[first] != rules?[index])
        {
            first++;
        }

        return first;
    }

    private void NumberThoseThatStay(PlacementRule[] rules)
    {
        Dictionary<PlacementRule, int> taken = [];
        foreach (var (container, rule) in Instance.Containers.Zip(rules).Where(listed => listed.First.Departure is null))
        {
            taken.TryAdd(rule, Problem.Stays - taken.Count);
            numbers[container.Id] = taken[rule];
        }
    }

    // | release: 21 bits | window: 21 bits | number: 8 bits | index: 8 bits |, or −1 without a release.
    private static long SortKey(int? release, int? window, int number, int index) =>
        release is { } step ? (long)step << 37 | (long)(window ?? (1 << 21) - 1) << 16 | (long)number << 8 | (long)index : -1;

    private static Container[] InOrder(IReadOnlyList<Container> containers, long[] keys)
    {
        Array.Sort(keys);
        int without = 0;
        while (without < keys.Length && keys[without] < 0)
            without++;
        var ordered = new Container[keys.Length - without];
        for (int i = 0; i < ordered.Length; i++)
            ordered[i] = containers[(byte)keys[without + i]];
        return ordered;
    }
}
