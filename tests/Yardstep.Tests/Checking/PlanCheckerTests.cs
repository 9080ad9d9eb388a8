using Yardstep.Checking;

namespace Yardstep.Tests.Checking;

public class PlanCheckerTests
{
    // X and S stay. N and then M come in, and M leaves again.
    private static readonly Instance Bay = new(
        tiers: 2,
        stacks: [["A", "X"], ["S", "B"], []],
        containers:
        [
            new("A") { Departure = 2, MaxRetrievalDelay = 3 },
            new("B") { Departure = 3 },
            new("N") { Arrival = 4, MaxStackingDelay = 2 },
            new("M") { Arrival = 5, Departure = 6 },
        ],
        weights: new(2.5m, 0.1m, 3));

    private static readonly Move Uncover = Relocate(1, "X", (1, 2), (3, 1));

    private static readonly Move[] Good =
    [
        Uncover, Retrieve(3, "A", (1, 1)), Retrieve(4, "B", (2, 2)), Stack(6, "N", (1, 1)), Stack(7, "M", (1, 2)),
        Retrieve(9, "M", (1, 2)),
    ];

    /// <summary>In each, the last move is the one at fault.</summary>
    private static readonly (PlanRule Rule, Move[] Moves)[] Bad =
    [
        (PlanRule.OneMoveAStep, [Uncover with { Step = 0 }]),
        (PlanRule.OneMoveAStep, [Uncover with { Step = 2 }, Retrieve(2, "A", (1, 1))]),
        (PlanRule.OneMoveAStep, [Uncover with { Step = 3 }, Retrieve(2, "A", (1, 1))]),
        (PlanRule.KnownContainer, [Uncover with { Container = "x" }]),
        (PlanRule.SlotsFitKind, [Uncover with { To = null }]),
        (PlanRule.SlotsFitKind, [Uncover with { Kind = MoveKind.Retrieve }]),
        (PlanRule.SlotsFitKind, [Uncover with { Kind = (MoveKind)9 }]),
        (PlanRule.InBay, [Retrieve(6, "M", (3, 1))]),
        (PlanRule.InBay, [.. Good[..2], Retrieve(4, "A", (1, 1))]),
        (PlanRule.FromItsSlot, [Relocate(1, "X", (2, 2), (3, 1))]),
        (PlanRule.FromItsSlot, [Relocate(1, "X", (1, 1), (3, 1))]),
        (PlanRule.OnTop, [Retrieve(2, "A", (1, 1))]),
        (PlanRule.KnownStack, [Relocate(1, "X", (1, 2), (4, 1))]),
        (PlanRule.KnownStack, [Stack(4, "N", (0, 1))]),
        (PlanRule.AnotherStack, [Uncover, Relocate(2, "X", (3, 1), (3, 2))]),
        (PlanRule.HeightLimit, [Relocate(1, "X", (1, 2), (2, 3))]),
        (PlanRule.HeightLimit, [Stack(4, "N", (2, 3))]),
        (PlanRule.OntoTheTop, [Relocate(1, "X", (1, 2), (3, 2))]),
        (PlanRule.HasDeparture, [Retrieve(1, "X", (1, 2))]),
        (PlanRule.TruckHasCome, [Retrieve(2, "B", (2, 2))]),
        (PlanRule.RetrievalWindow, [Uncover, Retrieve(6, "A", (1, 1))]),
        (PlanRule.ServiceOrder, [Retrieve(3, "B", (2, 2))]),
        (PlanRule.RestrictedRelocation, [Relocate(1, "B", (2, 2), (3, 1))]),
        (PlanRule.RestrictedRelocation, [Uncover, Relocate(2, "A", (1, 1), (3, 2))]),
        (PlanRule.Incoming, [Stack(4, "B", (3, 1))]),
        (PlanRule.Incoming, [Stack(4, "N", (3, 1)), Stack(5, "N", (3, 2))]),
        (PlanRule.HasArrived, [Stack(3, "N", (3, 1))]),
        (PlanRule.StackingWindow, [Stack(7, "N", (3, 1))]),
        (PlanRule.StackingOrder, [Stack(5, "M", (3, 1))]),
        (PlanRule.Complete, Good[..3]),
        (PlanRule.Complete, Good[..5]),
    ];

    public static TheoryData<int> BadIndexes => [.. Enumerable.Range(0, Bad.Length)];

    [Fact]
    public void A_good_plan_gets_its_totals()
    {
        var plan = PlanChecker.Check(Bay, Good).Plan;

        Assert.Equal(Good, plan.Moves);
        Assert.Equal((1, 5L, 4L, 15m), (plan.Relocations, plan.RetrievalDelay, plan.StackingDelay, plan.Objective));
    }

    [Theory]
    [MemberData(nameof(BadIndexes))]
    public void A_plan_that_breaks_a_rule_is_rejected_at_that_move(int index)
    {
        var (rule, moves) = Bad[index];
        var check = PlanChecker.Check(Bay.With(relocations: RelocationRule.Restricted), moves);

        Assert.Null(check.Plan);
        Assert.Equal(rule, check.BrokenRule.Rule);
        Assert.Equal(rule == PlanRule.Complete ? null : moves.Length, check.BrokenRule.MoveNumber);
    }

    [Fact]
    public void Every_rule_has_a_plan_that_breaks_it() => Assert.Empty(Enum.GetValues<PlanRule>()
        .Except(Bad.Select(bad => bad.Rule)).Except(PremarshallingCheckTests.RulesBroken).Except(RealBayCheckTests.RulesBroken)
        .Except(BlockCheckTests.RulesBroken));

    [Theory]
    [InlineData("ABC", 0, Ties.Listed, true)]
    [InlineData("BAC", 0, Ties.Listed, false)]
    [InlineData("BAC", 0, Ties.Any, true)]
    [InlineData("ACB", 0, Ties.Any, false)]
    [InlineData("CAB", 1, Ties.Listed, true)]
    [InlineData("BCA", 1, Ties.Listed, false)]
    [InlineData("BCA", 1, Ties.Any, true)]
    [InlineData("CBA", 2, Ties.Listed, true)]
    public void Flexibility_counts_overtaking_by_strictly_later_ranks(string order, int flexibility, Ties ties, bool valid)
    {
        Container[] trucks = [new("C") { Departure = 2 }, new("A") { Departure = 1 }, new("B") { Departure = 1 }];
        var bay = new Instance(1, [["A"], ["B"], ["C"]], trucks, flexibility, ties);
        var moves = order.Select((id, place) => Retrieve(place + 2, id.ToString(), (id - 'A' + 1, 1)));

        Assert.Equal(valid ? null : PlanRule.ServiceOrder, PlanChecker.Check(bay, moves).BrokenRule?.Rule);
    }

    [Fact]
    public void The_service_order_protects_a_container_that_is_not_yet_stacked()
    {
        var bay = new Instance(2, [["B"]], [new("A") { Arrival = 5, Departure = 1 }, new("B") { Departure = 2 }]);
        Move[] moves = [Retrieve(2, "B", (1, 1)), Stack(5, "A", (1, 1)), Retrieve(6, "A", (1, 1))];

        Assert.Equal(PlanRule.ServiceOrder, PlanChecker.Check(bay, moves).BrokenRule.Rule);
        Assert.Equal(5, PlanChecker.Check(bay.With(flexibility: 1), moves).Plan.Objective);
    }

    [Theory]
    [InlineData(Ties.Listed, PlanRule.RestrictedRelocation)]
    [InlineData(Ties.Any, PlanRule.Complete)]
    internal void A_restricted_relocation_may_uncover_any_container_of_the_earliest_rank(Ties ties, PlanRule firstBroken)
    {
        Container[] trucks = [new("A") { Departure = 9 }, new("B") { Departure = 9 }];
        var bay = new Instance(2, [["A"], ["B", "X"], []], trucks, ties: ties, relocations: RelocationRule.Restricted);

        Assert.Equal(firstBroken, PlanChecker.Check(bay, [Relocate(1, "X", (2, 2), (3, 1))]).BrokenRule.Rule);
    }

    [Fact]
    public void A_group_is_stacked_in_any_order_up_to_the_last_step_of_its_window()
    {
        var bay = new Instance(2, [[]], [new("A") { Arrival = 1, MaxStackingDelay = 1 }, new("B") { Arrival = 1 }]);
        Assert.Equal(1, PlanChecker.Check(bay, [Stack(1, "B", (1, 1)), Stack(2, "A", (1, 2))]).Plan.StackingDelay);
    }

    [Fact]
    public void The_latest_steps_do_not_overflow()
    {
        Container[] trucks = [new("A") { Departure = 1 }, new("B") { Departure = 1 }];
        var bay = new Instance(1, [["A"], ["B"]], trucks, weights: new(1, 1_000_000));
        var plan = PlanChecker.Check(bay, [Retrieve(int.MaxValue - 1, "A", (1, 1)), Retrieve(int.MaxValue, "B", (2, 1))]).Plan;

        Assert.Equal(4_294_967_291_000_000m, plan.Objective);
    }

    private static Move Retrieve(int step, string id, (int, int) from) => new(step, MoveKind.Retrieve, id, At(from), null);

    private static Move Relocate(int step, string id, (int, int) from, (int, int) to) =>
        new(step, MoveKind.Relocate, id, At(from), At(to));

    private static Move Stack(int step, string id, (int, int) to) => new(step, MoveKind.Stack, id, null, At(to));

    private static Slot At((int Stack, int Tier) slot) => new(slot.Stack, slot.Tier);
}
