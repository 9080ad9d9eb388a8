using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>Random blocks small enough for <see cref="ExhaustiveSearch"/>: a mix, and a family for each condition of a rule.</summary>
internal static class RandomBlocks
{
    private static readonly BayShape Yard = new()
    {
        Stacks = (3, 5),
        Tiers = (2, 3),
        Containers = (4, 6),
        FreeSlots = [2, 3, 4],
        Pile = [0, 0, 2],
        WindowPercent = [0, 0, 0, 25, 60],
    };

    private static readonly BayShape Few = Yard with { Stacks = (3, 4), Containers = (3, 5) };

    private static readonly BayShape Retrievals = Yard with
    {
        Stacks = (4, 6),
        Containers = (5, 7),
        IncomingPercent = [0],
        WindowPercent = [0],
        Flexibility = [0],
        Weights = BayShape.WeightsFrom(1, 1, 2, 3),
    };

    private static readonly BlockShape Block = new(Yard);
    private static readonly BlockShape TwoOrThree = Block with { Bays = [2, 2, 3], AcrossBays = [false] };

    private static readonly Dictionary<string, BlockShape> Shapes = new()
    {
        ["mixed"] = Block,
        ["small"] = new(Few with { Containers = (2, 4), Real = RealShape.Everything }),
        ["real"] = new(Few with { Stacks = (4, 5), FreeSlots = [4], Real = RealShape.Everything }),
        ["plain"] = TwoOrThree with { Bay = Retrievals, CraneTime = [0] },
        ["flexible"] = TwoOrThree with { Bay = Retrievals with { Flexibility = [1, 1, 2, 3, 250], HorizonPercent = [30, 60, 100] } },
        ["ties"] = new(Yard with { Ties = [Ties.Any], HorizonPercent = [30, 50] }),
        ["windows"] = new(Yard with { WindowPercent = [40, 100], HorizonPercent = [100, 150, 200] }),
        ["incoming"] = new(Few with { IncomingPercent = [40, 70, 100], WindowPercent = [0, 0, 30, 70] }),
        ["staying"] = Block with { Bay = Yard with { Containers = (7, 9), StayingPercent = [60, 75], IncomingPercent = [0, 0, 15] } },
        ["nearly-full"] = Block with
        {
            Bay = Yard with { Stacks = (2, 4), Containers = (8, 8), FreeSlots = [-1, 0, 1, 1, 2], StayingPercent = [25, 50] },
            Bays = [1, 2, 2, 2],
        },
        ["idle"] = Block with
        {
            Bay = Few with { Containers = (4, 5), IdleBeforeRush = [1, 2, 4, 8], IncomingPercent = [0, 0, 20], Pile = [2, 3] },
            PacePercent = [50, 100],
        },
        ["idle-gaps"] = new(Few with { IdleGap = [2, 4, 10], HorizonPercent = [50, 100], Pile = [2, 3] }),
        ["deep"] = TwoOrThree with { Bay = Retrievals with { Stacks = (4, 5), Tiers = (4, 5), Containers = (5, 6), Pile = [3, 4] } },
        ["restricted"] = new(Yard with { Stacks = (4, 6), Containers = (5, 7), Relocations = [RelocationRule.Restricted] }),
        ["across-bays"] = new(Few with { Containers = (5, 6), Pile = [2, 3] }) { Bays = [2, 3], AcrossBays = [true] },
        ["crane-time"] = TwoOrThree with
        {
            Bay = Retrievals with
            {
                StayingPercent = [0],
                Relocations = [RelocationRule.Restricted],
                Weights = Gen.Const(new Weights(0, 0, 0)),
            },
            AcrossBays = [true],
            CraneTime = [1],
        },
        ["zero-weights"] = new(Few with { Weights = BayShape.WeightsFrom(0, 0, 1, 2) }) { CraneTime = [0, 0, 1] },
        ["decimal-weights"] = new(Few with { Weights = BayShape.WeightsFrom(0.000001m, 0.1m, 0.333333m, 1, 2.5m, 100.001m) })
        {
            CraneTime = [0, 0.000001m, 0.25m, 3.3m],
        },
        ["stacking-rules"] = new(Yard with { Stacks = (4, 5), FreeSlots = [4], Real = RealShape.StackingRules }),
        ["customers"] = new(Yard with { Real = RealShape.Customers }),
        ["snapshot"] = new(Yard with { Flexibility = [0, 1, 1, 2, 3], Real = RealShape.Snapshot }),
        ["no-travel"] = Block with { Gantry = [0], PerBay = [0], PerRow = [0] },
        ["far-bays"] = TwoOrThree with { Handling = [1, 2], Gantry = [0, 10], PerBay = [5, 12], AcrossBays = Block.AcrossBays },
        ["slow-trolley"] = new(Few) { Handling = [1, 2], Gantry = [0, 1], PerBay = [0, 1], PerRow = [3, 7] },
        ["seconds"] = TwoOrThree with
        {
            Handling = [80, 90, 100],
            Gantry = [20],
            PerBay = [4],
            PerRow = [2],
            RelocationFactor = [1, 240, 240],
        },
        ["no-bays"] = new(Few) { Bays = [0] },
        ["no-crane"] = TwoOrThree with { Handling = [] },
        ["priced-bay"] = new(Few) { Bays = [0], Handling = [], CraneTime = [1, 0.5m, 3] },
    };

    /// <summary>Up to six containers in up to three bays, with every feature of the paper's model and of the crane mixed.</summary>
    public static Gen<Instance> Mixed { get; } = Of("mixed");

    /// <summary>Up to five, with stacking rules, customers that differ and a past as well.</summary>
    public static Gen<Instance> Real { get; } = Of("real");

    /// <summary>The same with up to four, for tests that need many optima of each.</summary>
    public static Gen<Instance> Small { get; } = Of("small");

    public static TheoryData<string> Families => [.. Shapes.Keys];

    public static Gen<Instance> Of(string family) => Shapes[family].ToGen();
}
