using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>
/// A kind of random bay. Each list is drawn from once a bay, so that "none at all", the condition of many rules, is common.
/// The defaults mix every feature.
/// </summary>
internal sealed record BayShape
{
    /// <summary>Every limit of size at once, with incoming groups and a flexibility of 2. Always feasible.</summary>
    public static BayShape AtTheLimits => new()
    {
        Stacks = (32, 32),
        Tiers = (16, 16),
        Containers = (250, 250),
        Pile = [16],
        HorizonPercent = [100, 200],
        IncomingPercent = [30],
        StayingPercent = [10],
        WindowPercent = [0],
        Flexibility = [2],
        Relocations = [RelocationRule.Unrestricted],
        Weights = Gen.Const(new Weights()),
    };

    /// <summary>Just the free slots that it takes to reach the ground, so always feasible.</summary>
    public static BayShape LargeAndNearlyFull => AtTheLimits with
    {
        Stacks = (8, 16),
        Tiers = (8, 8),
        FreeSlots = [7],
        Pile = [0],
        IncomingPercent = [0],
        Flexibility = [0, 1],
    };

    public (int Least, int Most) Stacks { get; init; } = (2, 4);

    public (int Least, int Most) Tiers { get; init; } = (2, 4);

    /// <summary>Cut down to what the bay holds with <see cref="FreeSlots"/> to spare.</summary>
    public (int Least, int Most) Containers { get; init; } = (4, 7);

    /// <summary>Below zero, the containers that do not fit come in later.</summary>
    public int[] FreeSlots { get; init; } = [0, 1, 2, 2, 3, 3];

    /// <summary>The first containers go onto one stack, this many of them.</summary>
    public int[] Pile { get; init; } = [0, 2, 3];

    /// <summary>The last departure, in percent of the number of containers.</summary>
    public int[] HorizonPercent { get; init; } = [30, 100, 100, 150, 200];

    /// <summary>Idle steps put into the middle of the horizon.</summary>
    public int[] IdleGap { get; init; } = [0];

    /// <summary>If there are any, the trucks come after this many idle steps, and nearly always one a step.</summary>
    public int[] IdleBeforeRush { get; init; } = [];

    public int[] IncomingPercent { get; init; } = [0, 0, 25, 50];

    public int[] StayingPercent { get; init; } = [0, 0, 25];

    public int[] WindowPercent { get; init; } = [0, 0, 25, 70];

    public int[] Flexibility { get; init; } = [0, 0, 0, 1, 1, 2, 3];

    public Ties[] Ties { get; init; } = [Yardstep.Ties.Listed, Yardstep.Ties.Any];

    public RelocationRule[] Relocations { get; init; } =
        [RelocationRule.Unrestricted, RelocationRule.Unrestricted, RelocationRule.Restricted];

    public Gen<Weights> Weights { get; init; } =
        Gen.Frequency(
            (3, Gen.Const(new Weights())), (1, Gen.Const(new Weights(1, 0, 0))), (4, WeightsFrom(1, 1, 2, 3, 5, 0, 0.5m)));

    public RealShape? Real { get; init; }

    public static Gen<Weights> WeightsFrom(params decimal[] values) =>
        Gen.Select(Pick(values), Pick(values), Pick(values), (relocation, retrieval, stacking) =>
            new Weights(relocation, retrieval, stacking));

    public Gen<Instance> ToGen() => Real is null ? Plain() : Plain().SelectMany(Real.AddTo);

    public static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private Gen<Instance> Plain() =>
        from stacks in Gen.Int[Stacks.Least, Stacks.Most]
        from tiers in Gen.Int[Tiers.Least, Tiers.Most]
        from wanted in Gen.Int[Containers.Least, Containers.Most]
        from free in Pick(FreeSlots)
        let count = Math.Max(1, Math.Min(wanted, stacks * tiers - free))
        from containers in IdleBeforeRush is [] ? Traffic(count) : Traffic(count).SelectMany(InARush)
        from order in Gen.Shuffle(Enumerable.Range(0, count).ToArray())
        from places in Gen.Int[0, 9999].Array[count]
        from pile in Pick(Pile)
        from flexibility in Pick(Flexibility)
        from ties in Pick(Ties)
        from relocations in Pick(Relocations)
        from weights in Weights
        let fitting = LetOverflowComeIn(containers, stacks * tiers)
        let placed = Place(order.Select(i => fitting[i]), places, pile, stacks, tiers)
        select new Instance(tiers, placed, fitting, flexibility, ties, relocations, weights);

    private static Gen<int?> Sometimes(int percent, int least, int most) =>
        Gen.Select(Gen.Int[0, 99], Gen.Int[least, most], (roll, value) => roll < percent ? value : (int?)null);

    private Gen<Container[]> Traffic(int count) =>
        from percent in Pick(HorizonPercent)
        from gap in Pick(IdleGap)
        from incoming in Pick(IncomingPercent)
        from staying in Pick(StayingPercent)
        from windows in Pick(WindowPercent)
        let horizon = Math.Max(2, count * percent / 100)
        from drafts in Gen.Select(
            Sometimes(100 - staying, 1, horizon),
            Sometimes(windows, 0, count + 1),
            Sometimes(incoming, 1, Math.Max(1, horizon * 2 / 3)),
            Sometimes(windows, 0, count)).Array[count]
        select drafts.Select((draft, i) => new Container($"c{i + 1}")
        {
            Departure = draft.Item1 > horizon / 2 ? draft.Item1 + gap : draft.Item1,
            MaxRetrievalDelay = draft.Item1 is null ? null : draft.Item2,
            Arrival = draft.Item3 > horizon / 2 ? draft.Item3 + gap : draft.Item3,
            MaxStackingDelay = draft.Item3 is null ? null : draft.Item4,
        }).ToArray();

    private Gen<Container[]> InARush(Container[] containers) =>
        from idle in Pick(IdleBeforeRush)
        from gaps in Pick<int[]>([1], [1, 1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 1, 1, 1, 0, 2, 6]).SelectMany(
            choices => Pick(choices).Array[containers.Length])
        select containers.Select((container, i) => container with
        {
            Departure = container.Departure is null ? null : idle + 1 + gaps[..i].Sum(),
            MaxRetrievalDelay = container.MaxRetrievalDelay / 4,
        }).ToArray();

    private static Container[] LetOverflowComeIn(Container[] containers, int slots) =>
        [.. containers.Select((container, i) => i < slots ? container : container with { Arrival = container.Arrival ?? 2 })];

    private static List<string>[] Place(IEnumerable<Container> containers, int[] places, int pile, int stackCount, int tiers)
    {
        List<string>[] stacks = [.. Enumerable.Range(0, stackCount).Select(_ => new List<string>())];
        foreach (var (i, container) in containers.Where(container => container.Arrival is null).Index())
        {
            var open = stacks.Where(stack => stack.Count < tiers).ToList();
            open[places[i < pile ? 0 : i] % open.Count].Add(container.Id);
        }

        return stacks;
    }
}
