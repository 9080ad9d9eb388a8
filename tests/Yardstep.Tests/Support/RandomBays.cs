using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>
/// Random bays small enough for <see cref="ExhaustiveSearch"/>: a mix, and a family for each condition of a rule.
/// </summary>
internal static class RandomBays
{
    private static readonly BayShape Plain = new()
    {
        Stacks = (3, 3),
        Tiers = (3, 4),
        Containers = (5, 7),
        FreeSlots = [2, 3],
        IncomingPercent = [0],
        StayingPercent = [0, 0, 20],
        WindowPercent = [0],
        Flexibility = [0],
        Relocations = [RelocationRule.Unrestricted],
        Weights = BayShape.WeightsFrom(1, 1, 1, 2, 3),
    };

    // Stacking rules leave most tight bays without a plan.
    private static readonly BayShape Roomy = new()
    {
        Stacks = (3, 4),
        Containers = (4, 6),
        FreeSlots = [3, 4],
        StayingPercent = [0, 25, 40],
        WindowPercent = [0, 0, 0, 25],
    };

    private static readonly Dictionary<string, BayShape> Shapes = new()
    {
        ["mixed"] = new(),
        ["plain"] = Plain with { Containers = (6, 8), HorizonPercent = [100, 100, 150] },
        ["classic"] = Plain with
        {
            Containers = (6, 8),
            HorizonPercent = [40, 100, 150],
            Relocations = [RelocationRule.Unrestricted, RelocationRule.Restricted],
            Weights = Gen.Const(new Weights(1, 0, 0)),
        },
        ["flexible"] = Plain with { Flexibility = [1, 1, 2, 3, 250], Weights = new BayShape().Weights },
        ["flexible-incoming"] = new() { Flexibility = [1, 2], IncomingPercent = [40], WindowPercent = [0, 0, 30] },
        ["ties"] = new() { Containers = (5, 7), Ties = [Ties.Any], HorizonPercent = [30, 50] },
        ["windows"] = new() { WindowPercent = [40, 100], HorizonPercent = [100, 150, 200], FreeSlots = [2, 3] },
        ["incoming"] = new() { IncomingPercent = [40, 70, 100], Flexibility = [0], WindowPercent = [0, 0, 30] },
        ["group-windows"] = new()
        {
            Stacks = (2, 3),
            Containers = (4, 6),
            IncomingPercent = [70, 100],
            StayingPercent = [0],
            WindowPercent = [70, 100],
            HorizonPercent = [50, 100],
            Flexibility = [1, 3],
        },
        ["staying"] = new() { Stacks = (2, 3), Containers = (6, 8), StayingPercent = [30, 50] },
        ["restricted"] = new() { Stacks = (3, 4), Containers = (6, 8), Relocations = [RelocationRule.Restricted] },
        ["zero-weights"] = new() { Containers = (4, 6), Weights = BayShape.WeightsFrom(0, 0, 1, 2) },
        ["decimal-weights"] = new()
        {
            Containers = (4, 6),
            Weights = BayShape.WeightsFrom(0.000001m, 0.1m, 0.333333m, 1, 2.5m, 1000.001m),
        },
        ["nearly-full"] = new() { Stacks = (2, 3), Tiers = (2, 3), Containers = (8, 8), FreeSlots = [-2, -1, 0, 1, 1, 2] },
        ["idle-gaps"] = new() { Stacks = (2, 3), Containers = (4, 6), IdleGap = [3, 8, 25], HorizonPercent = [50, 100] },
        ["rush"] = new()
        {
            Stacks = (3, 3),
            Tiers = (3, 4),
            Containers = (5, 7),
            IdleBeforeRush = [2, 4, 6, 12],
            IncomingPercent = [0, 0, 0, 20],
            Flexibility = [0, 0, 0, 1, 2],
        },
        ["queue"] = Plain with
        {
            Containers = (6, 8),
            HorizonPercent = [20, 50, 100],
            Flexibility = [1, 1, 2, 3],
            Relocations = new BayShape().Relocations,
        },
        ["tall"] = new()
        {
            Stacks = (2, 2),
            Tiers = (9, 16),
            Containers = (10, 12),
            Pile = [9],
            IncomingPercent = [0, 0, 10],
            WindowPercent = [0, 0, 10],
            Flexibility = [0, 0, 1],
        },
        ["tall-restricted"] = Plain with
        {
            Tiers = (9, 12),
            Containers = (9, 10),
            Pile = [9],
            Ties = [Ties.Listed],
            Relocations = [RelocationRule.Restricted],
        },
        ["wide"] = new() { Stacks = (5, 32), Tiers = (1, 4), Containers = (4, 6), Pile = [4] },
        ["one-stack"] = new() { Stacks = (1, 1), Tiers = (1, 6), Containers = (1, 6), FreeSlots = [-2, 0, 1] },
        ["stacking-rules"] = Roomy with { Real = RealShape.StackingRules },
        ["customers"] = new() { Containers = (4, 6), WindowPercent = [0, 0, 0, 25], Real = RealShape.Customers },
        ["snapshot"] = new() { Containers = (4, 6), Flexibility = [0, 1, 1, 2, 3], Real = RealShape.Snapshot },
        ["real"] = Roomy with { Real = RealShape.Everything },
    };

    /// <summary>Up to seven containers, with every feature of the paper's model mixed.</summary>
    public static Gen<Instance> Mixed { get; } = Of("mixed");

    /// <summary>Up to six, with stacking rules, customers that differ and a past as well.</summary>
    public static Gen<Instance> Real { get; } = Of("real");

    public static TheoryData<string> Families => [.. Shapes.Keys];

    public static Gen<Instance> Of(string family) => Shapes[family].ToGen();
}
