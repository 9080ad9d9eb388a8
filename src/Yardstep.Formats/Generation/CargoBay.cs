namespace Yardstep.Formats.Generation;

/// <summary>Turns a bay into one of <see cref="Family.Cargo"/>. It starts within its rules if its top tier is free.</summary>
internal static class CargoBay
{
    private const int StacksWithPlugs = 2;
    private const decimal PriorityWeight = 3;

    public static Instance From(Instance bay, SeededRandom random)
    {
        int[] plugs = [.. Enumerable.Range(1, Math.Min(StacksWithPlugs, bay.Stacks.Count))];
        var incoming = bay.Containers.Where(container => container.Arrival is not null).Select(container => container.Id);
        HashSet<string> reefers =
            [.. bay.Stacks.Take(plugs.Length).SelectMany(stack => stack).Where(_ => OneIn(2)), .. incoming.Where(_ => OneIn(8))];

        var trucks = random.Shuffled(bay.Containers.Where(container => container.Departure is not null));
        HashSet<Container> urgent = [.. trucks.Take(trucks.Length / 4)];

        var containers = bay.Containers.Select(container => container with
        {
            AllowedStacks = reefers.Contains(container.Id) ? plugs : null,
            DelayWeight = urgent.Contains(container) ? PriorityWeight : 1,
        });
        return bay.With(containers: containers).WithHeights(Enumerable.Repeat(bay.Tiers, bay.Stacks.Count - 1).Append(bay.Tiers - 1));

        bool OneIn(int count) => random.Below(count) == 0;
    }
}
