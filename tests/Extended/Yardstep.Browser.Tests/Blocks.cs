using Yardstep.Checking;
using Yardstep.Formats;

namespace Yardstep.Browser.Tests;

/// <summary>Blocks whose steps are seconds.</summary>
internal static class Blocks
{
    private static readonly Crane Rtg = new()
    {
        Retrieve = 100,
        Relocate = 80,
        Stack = 90,
        Gantry = 20,
        PerBay = 4,
        PerRow = 2,
        At = new(1, 0),
    };

    /// <summary>Bays 21 and 23 have two rows each. Bay 29, three lengths further on, has three.</summary>
    public static Instance Small { get; } = Instance.OfBlock(
        3,
        [new(2) { Name = "21", Position = 11 }, new(2) { Name = "23", Position = 12 }, new(3) { Name = "29", Position = 15 }],
        [["A", "B"], [], ["C"], [], ["D"], [], []],
        [
            new("A") { Departure = 300 },
            new("N") { Arrival = 200, MaxStackingDelay = 274, AllowedStacks = [5, 6, 7] },
            new("C") { Departure = 400 },
        ],
        Rtg with { AcrossBays = true }).With(weights: new(240, 1, 1) { CraneTime = 0.5m });

    /// <summary>A plan for <see cref="Small"/>. It idles for 64 steps before A. N waits for 137, and C for 166.</summary>
    public static Move[] SmallPlan { get; } =
    [
        new(108, MoveKind.Relocate, "B", new(1, 2), new(4, 1)),
        new(300, MoveKind.Retrieve, "A", new(1, 1), null),
        new(430, MoveKind.Stack, "N", null, new(6, 1)),
        new(566, MoveKind.Retrieve, "C", new(3, 1), null),
    ];

    /// <summary>Thirty bays of six rows with numbers of full length, and a truck every six minutes for eight hours.</summary>
    public static Instance Shift { get; } = MakeShift();

    /// <summary>100 bays and 10,000 containers, the last of which leaves at step 100,000,000. None is in another's way.</summary>
    public static (Instance Instance, Move[] Moves) Largest()
    {
        const int Stacks = 2000, Tiers = 5;
        var moves = Enumerable.Range(0, Stacks * Tiers)
            .Select(n => new Move((n + 1) * 10_000, MoveKind.Retrieve, $"c{n}", new(1 + n * 7 % Stacks, Tiers - n / Stacks), null))
            .ToArray();
        var stacks = moves.GroupBy(move => move.From.Value.Stack).OrderBy(stack => stack.Key)
            .Select(stack => stack.Select(move => move.Container).Reverse());
        var containers = moves.Select(move => new Container(move.Container) { Departure = move.Step - 60, Group = "40" });
        return (Instance.OfBlock(Tiers, Enumerable.Repeat(new BlockBay(20), 100), stacks, containers, Rtg), moves);
    }

    /// <summary>The page for a given plan, so that what it must show does not hang on which plan a search finds.</summary>
    public static string Page(Instance instance, Move[] moves, string start = null)
    {
        var check = PlanChecker.Check(instance, moves);
        Assert.Null(check.BrokenRule);
        var result = new SolveResult(SolveStatus.Feasible, StopReason.TimeLimit, check.Plan, 0, new(TimeSpan.Zero, 0));
        return HtmlReport.Write(new Bay("block", instance, clock: start is null ? null : Clock.Parse(start, 1m / 60)), result);
    }

    private static Instance MakeShift()
    {
        string[] ids = [.. Enumerable.Range(0, 540).Select(n => $"YRDU{8_000_000 + n * 2_003}")];
        var trucks = Enumerable.Range(0, 80).Select(n => new Container(ids[n * 97 % 540]) { Departure = 360 * (n + 1) });
        var bays = Enumerable.Range(0, 30).Select(n => new BlockBay(6) { Name = $"{2 * n + 1:00}" });
        return Instance.OfBlock(5, bays, ids.Chunk(3), trucks, Rtg).With(weights: new(240, 1, 1));
    }
}
