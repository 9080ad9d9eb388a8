using Yardstep.Formats.Blocks;
using Yardstep.Formats.Generation;

namespace Yardstep.Bench.Bays;

/// <summary>Blocks that differ only in length. At 100 containers a bay, 100 bays are at both limits of size.</summary>
internal static class LargeBlocks
{
    private const int Rows = 16, Tiers = 8, ContainersABay = 100;

    // A third of the family's pace. At its own the crane of a long and high block falls ever further behind, and that is all the cost.
    private const int SecondsATruck = 1200, Stretch = 3;

    // These hours of the family bring a bay from 85 containers to 100.
    private const int HoursABay = 5;

    public enum Kind
    {
        /// <summary>Shin's problem: all leave in a fixed order, and only the crane's time costs.</summary>
        Dense,

        /// <summary>A truck for every container, at a random time.</summary>
        Timed,

        /// <summary>The family <c>block</c> with flexibility 2: about half leave, and some come in.</summary>
        Mixed,
    }

    public static IEnumerable<NamedBay> AtTheLimits(int seed) => Enum.GetValues<Kind>().Select(kind => Draw(kind, Limits.Bays, seed));

    public static NamedBay Draw(Kind kind, int bays, int seed)
    {
        string level = kind.ToString().ToLowerInvariant();
        var block = kind switch
        {
            Kind.Dense => Dense(bays, new(seed)),
            Kind.Timed => Timed(bays, new(seed)),
            _ => Mixed(bays, seed),
        };
        return new(level, $"{level}-{bays}", $"{level}-{bays}-seed{seed}", block);
    }

    private static Instance Dense(int bays, SeededRandom random)
    {
        var crane = CraneFile.Load("shin", new());
        return Filled(bays, random, crane.Steps, random.Shuffled(Enumerable.Range(1, bays * ContainersABay)))
            .With(relocations: RelocationRule.Restricted, weights: crane.PerStep(new(0, 0, 0) { CraneTime = 1 }));
    }

    private static Instance Timed(int bays, SeededRandom random)
    {
        int count = bays * ContainersABay;
        int[] departures = [.. Enumerable.Range(0, count).Select(_ => random.Between(1, count * SecondsATruck))];
        return Filled(bays, random, CraneFile.Load("rtg", new()).Steps, departures).With(weights: TimedCrane.UsualWeights);
    }

    private static Instance Mixed(int bays, int seed)
    {
        var block = BlockGenerator.Generate(bays, Rows, Tiers, bays * HoursABay, seed);
        var containers = block.Containers.Select(
            container => container with { Departure = container.Departure * Stretch, Arrival = container.Arrival * Stretch });
        return block.With(containers: containers, flexibility: 2);
    }

    private static Instance Filled(int bays, SeededRandom random, Crane crane, int[] departures)
    {
        Container[] containers = [.. departures.Select((departure, i) => new Container($"c{i + 1}") { Departure = departure })];
        List<IEnumerable<string>> stacks = [];
        foreach (var inBay in containers.Chunk(ContainersABay))
        {
            var byRow = inBay.Zip(random.Shuffled(Enumerable.Range(0, Rows * Tiers)))
                .ToLookup(pair => pair.Second % Rows, pair => pair.First.Id);
            stacks.AddRange(Enumerable.Range(0, Rows).Select(row => byRow[row]));
        }

        return Instance.OfBlock(Tiers, Enumerable.Repeat(new BlockBay(Rows), bays), stacks, containers, crane);
    }
}
