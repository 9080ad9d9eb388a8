using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>
/// A kind of random block: a random bay, cut into bays, given a crane, and with its times stretched to that crane's pace. Each list is
/// drawn from once a block, and the defaults mix every feature.
/// </summary>
internal sealed record BlockShape(BayShape Bay)
{
    // Containers are taken away until the stacks that one can reach, and the containers, are no more than this together.
    private const int MostUnrestricted = 9, MostRestricted = 13;

    /// <summary>0 leaves the instance without bays. There are fewer if that gives each two stacks, but for one time in six.</summary>
    public int[] Bays { get; init; } = [0, 1, 2, 2, 2, 2, 3, 3];

    /// <summary>If there are none, the instance has no crane.</summary>
    public int[] Handling { get; init; } = [1, 1, 2, 3, 5];

    public int[] Gantry { get; init; } = [0, 1, 2, 6];

    public int[] PerBay { get; init; } = [0, 1, 1, 3];

    public int[] PerRow { get; init; } = [0, 0, 1, 1, 2];

    public bool[] AcrossBays { get; init; } = [false, false, true];

    public decimal[] CraneTime { get; init; } = [0, 0, 0, 1, 2, 0.5m];

    /// <summary>Multiplies the price of a relocation, which is otherwise small beside the waits of a slow crane.</summary>
    public int[] RelocationFactor { get; init; } = [1, 1, 4];

    /// <summary>What one step of the bay becomes, in percent of a usual move.</summary>
    public int[] PacePercent { get; init; } = [30, 100, 100, 200];

    /// <summary>The incoming containers that must go to one bay, in percent.</summary>
    public int[] BoundForABay { get; init; } = [0, 0, 70];

    public Gen<Instance> ToGen() => Gen.Select(Bay.ToGen(), Gen.Int, (bay, seed) => Build(bay, new Random(seed)));

    private static T Any<T>(Random random, T[] values) => values[random.Next(values.Length)];

    private static List<BlockBay> Cut(int stacks, int count, Random random)
    {
        int least = random.Next(6) == 0 || stacks < 3 ? 1 : 2;
        int[] sizes = [.. Enumerable.Repeat(least, Math.Min(count, (stacks + least - 1) / least))];
        sizes[random.Next(sizes.Length)] -= Math.Max(0, sizes.Sum() - stacks);
        while (sizes.Sum() < stacks)
            sizes[random.Next(sizes.Length)]++;

        // By number; rising with gaps; or in any order, where two may share a position.
        int style = random.Next(3), position = 0;
        return [.. sizes.Select((size, index) => new BlockBay(size)
        {
            Name = style == 1 ? $"B{index + 1}" : null,
            Position = style switch { 0 => null, 1 => position += random.Next(1, 4), _ => random.Next(-1, 3) },
        })];
    }

    /// <summary>Keeps the exhaustive search quick. Containers that stay are mostly alike, and count half.</summary>
    private static Instance Thinned(Instance bay, int reach)
    {
        double room = (bay.Relocations == RelocationRule.Restricted ? MostRestricted : MostUnrestricted) - reach;
        var kept = bay.Containers.TakeWhile(container => (room -= container.Departure is null ? 0.5 : 1) >= 0).ToList();
        return bay.With(stacks: bay.Stacks.Select(stack => stack.Where(id => kept.Exists(each => each.Id == id))), containers: kept);
    }

    private Instance Build(Instance bay, Random random)
    {
        int count = Any(random, Bays);
        var bays = Cut(bay.Stacks.Count, Math.Max(1, count), random);
        var crane = Handling is [] ? null : CraneFor(bays, random);
        bay = Thinned(bay, reach: crane?.AcrossBays == true ? bay.Stacks.Count : bays.Max(each => each.Stacks));
        int usualMove = crane is null ? 1 : crane.Retrieve + 2 * crane.PerRow + (bays.Count > 1 ? crane.Gantry + crane.PerBay : 0);
        int pace = Math.Max(1, usualMove * Any(random, PacePercent) / 100), bound = Any(random, BoundForABay);

        // Equal steps stay equal, so that ties and groups last.
        Dictionary<int, int> stretched = [];
        int? Stretch(int? step) => step is not { } old ? null
            : stretched.TryGetValue(old, out int known) ? known : stretched[old] = (old - 1) * pace + 1 + random.Next(pace);
        int? Lengthen(int? window) => window * usualMove + random.Next(2 * usualMove - 1);
        int[] StacksOf(int index) => [.. Enumerable.Range(bays.Take(index).Sum(before => before.Stacks) + 1, bays[index].Stacks)];

        var containers = bay.Containers.Select(container => container with
        {
            Departure = Stretch(container.Departure),
            Arrival = Stretch(container.Arrival),
            MaxRetrievalDelay = Lengthen(container.MaxRetrievalDelay),
            MaxStackingDelay = Lengthen(container.MaxStackingDelay),
            AllowedStacks = container.Arrival is not null && bays.Count > 1 && random.Next(100) < bound
                ? StacksOf(random.Next(bays.Count))
                : container.AllowedStacks,
        });
        return ClosedWindows.DropFrom(bay.Edited(null, containers, draft =>
        {
            (draft.Bays, draft.Crane) = (count == 0 ? null : [.. bays], crane);
            draft.Now = bay.Now == 1 ? 1 : Stretch(bay.Now)!.Value;
            draft.Weights = bay.Weights with
            {
                Relocation = bay.Weights.Relocation * Any(random, RelocationFactor),
                CraneTime = Any(random, CraneTime),
            };
        }));
    }

    private Crane CraneFor(List<BlockBay> bays, Random random)
    {
        int at = random.Next(bays.Count);
        return new()
        {
            Retrieve = Any(random, Handling),
            Relocate = Any(random, Handling),
            Stack = Any(random, Handling),
            Gantry = Any(random, Gantry),
            PerBay = Any(random, PerBay),
            PerRow = Any(random, PerRow),
            AcrossBays = Any(random, AcrossBays),
            At = random.Next(3) == 0 ? null : new(at + 1, random.Next(bays[at].Stacks + 1)),
        };
    }
}
