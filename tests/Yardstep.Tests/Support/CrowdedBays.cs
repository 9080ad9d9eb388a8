using CsCheck;

namespace Yardstep.Tests.Support;

/// <summary>
/// Random bays with many blockers, as dead ends, chains and overtakings need. Most are beyond the exhaustive search.
/// </summary>
internal static class CrowdedBays
{
    private static readonly BayShape Crowded = new()
    {
        Stacks = (3, 5),
        Tiers = (3, 6),
        Containers = (10, 16),
        FreeSlots = [2, 3, 4, 5],
        Pile = [0, 0, 4],
        HorizonPercent = [50, 100, 150, 200, 300],
        IncomingPercent = [0],
        StayingPercent = [0, 0, 0, 20],
        WindowPercent = [0],
        Flexibility = [0],
        Weights = Gen.Frequency(
            (3, Gen.Const(new Weights())), (3, BayShape.WeightsFrom(1, 1, 2, 3, 5, 10)), (1, BayShape.WeightsFrom(0, 1, 2))),
    };

    private static readonly BayShape Smaller = Crowded with { Stacks = (2, 4), Containers = (7, 12) };

    private static readonly Dictionary<string, BayShape> Shapes = new()
    {
        ["classic"] = Crowded with { Weights = Gen.Const(new Weights(1, 0, 0)) },
        ["timed"] = Crowded,
        ["flexible"] = Crowded with
        {
            Containers = (8, 14),
            Flexibility = [1, 1, 2, 3],
            HorizonPercent = [100, 150, 200, 300, 400],
        },
        ["incoming"] = Smaller with { IncomingPercent = [20, 40, 70], FreeSlots = [-1, 1, 2, 3, 4] },
        ["flexible-incoming"] = Smaller with { IncomingPercent = [20, 40, 70], Flexibility = [1, 1, 2, 3] },
        ["windows"] = Smaller with { IncomingPercent = [0, 30], Flexibility = [0, 1, 2], WindowPercent = [20, 50] },
        ["far-weights"] = Smaller with
        {
            IncomingPercent = [0, 30],
            Flexibility = [0, 1, 2],
            Weights = BayShape.WeightsFrom(0.000001m, 0.333333m, 1, 1000.001m),
        },

        // With empty stacks to spare nothing is moved twice, so no slack hides a fault in the timing bounds.
        ["piled"] = Crowded with
        {
            Stacks = (6, 10),
            Tiers = (3, 5),
            Containers = (6, 14),
            Pile = [4, 8, 14],
            IdleGap = [0, 0, 5, 20],
            IncomingPercent = [0, 0, 20, 50],
            Flexibility = [0, 1, 1, 2, 2, 3, 5],
            Weights = BayShape.WeightsFrom(1, 1, 1, 2, 3, 7, 20, 60),
        },

        // Overtaking pays here even after a long wait, so several blockers overtake at once and share that wait.
        ["dear-relocations"] = Crowded with
        {
            Stacks = (6, 10),
            Tiers = (3, 4),
            Containers = (8, 14),
            Pile = [3, 4],
            HorizonPercent = [100, 200, 400],
            IdleGap = [0, 10, 20],
            Flexibility = [2, 2, 3],
            Weights = BayShape.Pick(30, 100, 1000).Select(weight => new Weights(weight, 1, 1)),
        },
        ["night"] = Smaller with { Stacks = (3, 5), IdleBeforeRush = [100], WindowPercent = [0, 0, 20], FreeSlots = [3, 4, 5, 7] },
        ["lull"] = Smaller with { Stacks = (3, 5), IdleBeforeRush = [3, 5, 8], FreeSlots = [3, 4, 5, 7] },
        ["flexible-lull"] = Smaller with
        {
            Stacks = (3, 5),
            IdleBeforeRush = [4, 8, 30],
            IncomingPercent = [0, 0, 15],
            Flexibility = [0, 1, 1, 2],
            FreeSlots = [3, 4, 5, 7],
        },
        ["queue"] = Crowded with { Containers = (8, 14), HorizonPercent = [20, 50, 100], Flexibility = [1, 1, 1, 2, 3] },
        ["tall"] = Smaller with
        {
            Stacks = (2, 3),
            Tiers = (7, 16),
            Pile = [0, 7],
            IncomingPercent = [0, 20],
            Flexibility = [0, 0, 1],
        },
        ["customers"] = Smaller with { IncomingPercent = [0, 0, 30], Flexibility = [0, 0, 1, 2], Real = RealShape.Customers },
        ["stacking-rules"] = Crowded with
        {
            Stacks = (4, 5),
            Tiers = (4, 6),
            Containers = (10, 14),
            FreeSlots = [6, 8],
            IncomingPercent = [0, 0, 30],
            Flexibility = [0, 0, 0, 1],
            Real = RealShape.StackingRules with { AllowedStacks = [15, 30], Groups = [0, 0, 10], TopOnly = [0, 0, 5] },
        },
        ["real"] = Smaller with
        {
            Stacks = (4, 5),
            FreeSlots = [4, 6],
            IncomingPercent = [0, 30],
            Flexibility = [0, 0, 1, 2],
            Real = RealShape.Everything,
        },
    };

    public static TheoryData<string> Families => [.. Shapes.Keys];

    public static Gen<Instance> Of(string family) => Shapes[family].ToGen();
}
