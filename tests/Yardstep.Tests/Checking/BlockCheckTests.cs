using Yardstep.Checking;

namespace Yardstep.Tests.Checking;

public class BlockCheckTests
{
    // Two bays, three positions apart, so that the gantry takes 20 + 3 × 4 from one to the other.
    private static readonly Instance Block = Instance.OfBlock(
        tiers: 2,
        bays: [new(2) { Position = 11 }, new(2) { Position = 8 }],
        stacks: [["A", "X"], [], [], ["B"]],
        containers:
        [
            new("A") { Departure = 100 },
            new("B") { Departure = 500, MaxRetrievalDelay = 10 },
            new("N") { Arrival = 600, MaxStackingDelay = 5 },
        ],
        new() { Retrieve = 100, Relocate = 80, Stack = 90, Gantry = 20, PerBay = 4, PerRow = 2, At = new(2, 0) });

    // Empty and loaded, they take 34 + 82, 2 + 102, 36 + 104 and 32 + 92 steps. The last waits for its container.
    private static readonly Move[] Good =
    [
        new(116, MoveKind.Relocate, "X", new(1, 2), new(2, 1)),
        new(220, MoveKind.Retrieve, "A", new(1, 1), null),
        new(500, MoveKind.Retrieve, "B", new(4, 1), null),
        new(691, MoveKind.Stack, "N", null, new(1, 1)),
    ];

    /// <summary>In each, the last move is the one at fault.</summary>
    private static readonly (PlanRule Rule, Move[] Moves, string Cause)[] Bad =
    [
        (PlanRule.CraneTime, [Good[0] with { Step = 115 }], "takes 34 steps to get there and 82 for the move"),
        (PlanRule.CraneTime, [Good[0], Good[1] with { Step = 219 }], "cannot end before step 220"),
        (PlanRule.SameBay, [Good[0] with { Step = 400, To = new(3, 1) }], "'X' is relocated into another bay"),
        (PlanRule.TruckHasCome, [.. Good[..2], Good[2] with { Step = 499 }], "does not come until step 500"),
        (PlanRule.RetrievalWindow, [.. Good[..2], Good[2] with { Step = 511 }], "by step 510"),
        (PlanRule.HasArrived, [.. Good[..3], Good[3] with { Step = 690 }], "until step 600, but this move picks it up at step 599"),
        (PlanRule.StackingWindow, [.. Good[..3], Good[3] with { Step = 697 }], "must be picked up by step 605"),
    ];

    public static TheoryData<int> BadIndexes => [.. Enumerable.Range(0, Bad.Length)];

    internal static IEnumerable<PlanRule> RulesBroken => Bad.Select(bad => bad.Rule);

    [Fact]
    public void A_good_plan_gets_its_totals()
    {
        var priced = Block.With(weights: new(240, 1, 2) { CraneTime = 0.5m });
        var plan = PlanChecker.Check(priced, [.. Good[..3], Good[3] with { Step = 696 }]).Plan;

        Assert.Equal((1, 120L, 5L, 484L), (plan.Relocations, plan.RetrievalDelay, plan.StackingDelay, plan.CraneTime));
        Assert.Equal(240 + 120 + 10 + 242, plan.Objective);
        Assert.Equal(5, plan.Service[2].StackingWait);
    }

    [Fact]
    public void A_crane_without_a_place_starts_over_its_first_pick_up() =>
        Assert.Equal(484 - 34, PlanChecker.Check(Block.WithCrane(Block.Crane with { At = null }), Good).Plan.CraneTime);

    [Theory]
    [MemberData(nameof(BadIndexes))]
    public void A_move_that_breaks_a_rule_is_rejected_unless_it_is_past(int index)
    {
        var (rule, moves, cause) = Bad[index];
        var broken = PlanChecker.Check(Block, moves).BrokenRule;
        var past = new Replay(Block, through: moves[^1].Step);

        Assert.Equal((rule, moves.Length), (broken.Rule, broken.MoveNumber));
        Assert.Contains(cause, broken.Cause);
        Assert.All(moves, move => Assert.Null(past.Make(move)));
        Assert.Contains(cause, Assert.Single(past.Warnings));
    }
}
