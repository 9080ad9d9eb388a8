using Yardstep.Formats.Blocks;

namespace Yardstep.Formats.Generation;

/// <summary>Makes random blocks as the ladder has them, in steps of a second and with the crane <c>rtg</c>.</summary>
internal static class BlockGenerator
{
    public const int MostHours = 1000, Hour = 3600;

    private const int TrucksAnHour = 9, IncomingAnHour = 3, PercentFull = 67;

    /// <summary>The same arguments give the same block everywhere, and appointments change nothing else in it.</summary>
    /// <remarks>Each bay starts with <paramref name="held"/> containers, or else two thirds full.</remarks>
    /// <exception cref="InvalidInstanceException">The block would hold more containers than the limit.</exception>
    public static Instance Generate(int bays, int rows, int tiers, int hours, long seed, int? appointmentLength = null, int? held = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bays, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bays, Limits.Bays);
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, Limits.Stacks);
        ArgumentOutOfRangeException.ThrowIfLessThan(tiers, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tiers, Limits.Tiers);
        ArgumentOutOfRangeException.ThrowIfLessThan(hours, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(hours, MostHours);

        int roomy = BayGenerator.MostContainers(rows, tiers), named = 0;
        int filled = held ?? Math.Clamp(rows * tiers * PercentFull / 100, 1, roomy);
        var random = new SeededRandom(seed);
        List<string[]> stacks = [];
        for (int bay = 0; bay < bays; bay++)
            stacks.AddRange(Heights(random, rows, tiers, filled)
                .Select(height => Enumerable.Range(0, height).Select(_ => $"c{++named}").ToArray()));

        List<Container> containers =
        [
            .. random.Shuffled(Enumerable.Range(1, named)).Take(hours * TrucksAnHour).Order()
                .Select(number => new Container($"c{number}") { Departure = random.Between(1, hours * Hour) }),
        ];
        int[] places = random.Shuffled(Enumerable.Range(0, bays).SelectMany(bay => Enumerable.Repeat(bay, roomy - filled)));
        containers.AddRange(places.Take(hours * IncomingAnHour).Select((bay, index) => new Container($"in{index + 1}")
        {
            Arrival = random.Between(1, hours * Hour),
            AllowedStacks = [.. Enumerable.Range(bay * rows + 1, rows)],
        }));

        var crane = CraneFile.Load("rtg", new()).Steps with { At = new(1, 0) };
        var block = Instance.OfBlock(tiers, Enumerable.Repeat(new BlockBay(rows), bays), stacks, containers, crane)
            .With(weights: TimedCrane.UsualWeights);
        return appointmentLength is { } length ? Booking.Of(block, length) : block;
    }

    private static int[] Heights(SeededRandom random, int rows, int tiers, int containers)
    {
        int[] heights = new int[rows];
        for (int placed = 0; placed < containers; placed++)
        {
            int[] open = [.. Enumerable.Range(0, rows).Where(row => heights[row] < tiers)];
            heights[open[random.Below(open.Length)]]++;
        }

        return heights;
    }
}
