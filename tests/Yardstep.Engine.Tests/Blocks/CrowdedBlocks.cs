using CsCheck;

namespace Yardstep.Tests.Blocks;

/// <summary>Blocks in which most containers stay, room is short and the trolley is slow, so that a sketch has much to get wrong.</summary>
internal static class CrowdedBlocks
{
    public static Gen<Instance> Gen { get; } = CsCheck.Gen.Int.Select(seed => Draw(new(seed), bays: 1 + (seed & 1), trucks: 4));

    public static Instance Draw(Random random, int bays, int trucks)
    {
        int rows = random.Next(3, 6), tiers = random.Next(3, 5), count = 0, pace = Pick(3, 12, 30);
        string[][] stacks =
        [
            .. Enumerable.Range(0, bays * rows).Select(stack => stack % rows == rows - 1 ? random.Next(2) : random.Next(1, tiers + 1))
                .Select(height => Enumerable.Range(0, height).Select(_ => $"c{count++}").ToArray()),
        ];
        var leaving = stacks.SelectMany(ids => ids).OrderBy(_ => random.Next()).Take(trucks)
            .Select(id => new Container(id) { Departure = random.Next(trucks * pace), DelayWeight = Pick(1, 1, 1, 4) });
        var incoming = Enumerable.Range(0, random.Next(1 + trucks / 2)).Select(i => new Container($"in{i}")
        {
            Arrival = random.Next(trucks * pace),
            AllowedStacks = random.Next(3) == 0 ? null : [.. Enumerable.Range(1 + rows * random.Next(bays), rows)],
        });
        Crane crane = new() { Retrieve = Pick(2, 5), Relocate = Pick(1, 4), Gantry = Pick(0, 3), PerBay = 1, PerRow = Pick(1, 2, 4) };
        return Instance.OfBlock(tiers, Enumerable.Repeat(new BlockBay(rows), bays), stacks, [.. leaving, .. incoming], crane).With(
            flexibility: Pick(0, 0, 1, 2),
            relocations: (RelocationRule)Pick(0, 0, 0, 1),
            weights: new(Pick(1, 4, 12, 30), 1, 1) { CraneTime = Pick(0, 0, 0, 1) });

        int Pick(params int[] values) => values[random.Next(values.Length)];
    }
}
