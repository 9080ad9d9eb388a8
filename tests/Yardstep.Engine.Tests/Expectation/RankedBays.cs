using CsCheck;

namespace Yardstep.Tests.Expectation;

/// <summary>Random bays whose containers share ranks.</summary>
internal static class RankedBays
{
    /// <summary>Small enough for the exhaustive expectation. Some have low stacks or containers that stay, or are too full.</summary>
    public static Gen<Instance> Small { get; } =
        from stacks in Gen.Int[1, 4]
        from tiers in Gen.Int[2, 5]
        from count in Gen.Int[4, 9]
        from ranks in Gen.Int[2, 5]
        from seed in Gen.Int
        select Draw(stacks == 1 && seed % 8 != 0 ? 3 : stacks, tiers, count, ranks, seed, isPlain: false);

    /// <summary>Large enough that the bounds fall short, and the search has real choices.</summary>
    public static Gen<Instance> Middling { get; } =
        from stacks in Gen.Int[4, 6]
        from count in Gen.Int[13, 18]
        from ranks in Gen.Int[4, 9]
        from seed in Gen.Int
        select Draw(stacks, tiers: 6, count, ranks, seed, isPlain: seed % 2 == 0);

    public static Instance Draw(int stacks, int tiers, int count, int ranks, int seed, bool isPlain = true)
    {
        var random = new Random(seed);
        List<string>[] ids = [.. Enumerable.Range(0, stacks).Select(_ => new List<string>())];
        List<Container> containers = [];
        while (containers.Count < Math.Min(count, stacks * tiers - 1))
        {
            var stack = ids[random.Next(stacks)];
            if (stack.Count == tiers)
                continue;
            stack.Add($"c{containers.Count}");
            containers.Add(new(stack[^1]) { Departure = !isPlain && random.Next(10) == 0 ? null : 1 + random.Next(ranks) });
        }

        var bay = new Instance(tiers, ids, containers);
        return isPlain || random.Next(3) > 0 ? bay
            : bay.WithHeights([.. ids.Select(_ => random.Next(3) == 0 ? random.Next(tiers) : tiers)]);
    }

    /// <summary>A digit is a rank, and a dash stays.</summary>
    public static Instance Of(int tiers, params string[] stacks)
    {
        Container[][] rows = [.. stacks.Select((ranks, stack) => ranks.Select((rank, tier) =>
            new Container($"c{stack}-{tier}") { Departure = rank == '-' ? null : rank - '0' }).ToArray())];
        return new(tiers, rows.Select(row => row.Select(container => container.Id)), rows.SelectMany(row => row));
    }
}
