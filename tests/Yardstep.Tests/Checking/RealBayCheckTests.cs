using Yardstep.Checking;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Checking;

public class RealBayCheckTests
{
    private static readonly Move OntoB = Relocate(5, "x", (1, 2), (2, 2));
    private static readonly Container X = new("x");

    private static readonly (PlanRule Rule, Instance Bay, string Cause)[] Bad =
    [
        (PlanRule.AllowedStack, With(X with { AllowedStacks = [1, 3] }), "'x' may not be put on stack 2, only on stack 1 or stack 3"),
        (PlanRule.AllowedStack, With(X with { AllowedStacks = [] }), "'x' may not be put on any stack"),
        (PlanRule.StackHeight, With().WithHeights([2, 1, 2]), "stack 2 takes nothing above tier 1"),
        (PlanRule.StackHeight, With().WithHeights([2, 0, 2]), "stack 2 is closed"),
        (PlanRule.MaxTier, With(X with { MaxTier = 1 }), "'x' may not be put above tier 1, and would land on tier 2"),
        (PlanRule.SameGroup, With(X with { Group = "40" }), "'x', of group '40', may not be put on 'b', of no group"),
        (PlanRule.TopOnly, With(new Container("b") { TopOnly = true }), "'x' may not be put on 'b', which carries nothing"),
        (PlanRule.NotBeforeNow, With().WithNow(6), "the bay is shown as it stands at step 6, and no move comes before that"),
    ];

    internal static IEnumerable<PlanRule> RulesBroken => Bad.Select(bad => bad.Rule);

    public static TheoryData<int> BadIndexes => [.. Enumerable.Range(0, Bad.Length)];

    [Theory]
    [MemberData(nameof(BadIndexes))]
    public void A_move_that_breaks_a_rule_is_rejected_unless_it_was_made(int index)
    {
        var (rule, bay, cause) = Bad[index];
        var (broken, past) = (PlanChecker.Check(bay, [OntoB]).BrokenRule, PlanChecker.Check(bay, [OntoB], through: 5));

        Assert.Equal((rule, cause), (broken.Rule, broken.Cause));
        Assert.Equal(rule == PlanRule.NotBeforeNow ? [] : [$"the move at step 5 stands, though {cause}"], past.Warnings);
        Assert.Equal(rule != PlanRule.NotBeforeNow, past.IsValid);
    }

    [Fact]
    public void The_starting_bay_may_break_every_rule()
    {
        var x = X with { AllowedStacks = [2], Group = "40" };
        var bay = With(x, new("a") { TopOnly = true, MaxTier = 1 }, new("b") { Group = "40" }).WithHeights([0, 2, 0]);

        Assert.True(PlanChecker.Check(bay, [OntoB]).IsValid);
    }

    [Fact]
    public void Delay_weights_change_the_objective_and_not_the_totals()
    {
        var bay = Bay(1, "a|", Truck("a", 1) with { DelayWeight = 2.5m }, Incoming("n", 1, departure: 2) with { DelayWeight = 0.1m });
        Move[] moves = [Retrieve(3, "a", 1, 1), Stack(4, "n", 1, 1), Retrieve(7, "n", 1, 1)];

        var plan = PlanChecker.Check(bay.With(weights: new(1, 2, 3)), moves).Plan;

        Assert.Equal((7L, 3L, 10 + 0.9m + 1), (plan.RetrievalDelay, plan.StackingDelay, plan.Objective));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void Trucks_served_before_now_count_against_the_flexibility(int overtaken, bool isValid)
    {
        var bay = Bay(1, "a|b", Truck("a", 1) with { Overtaken = overtaken }, Truck("b", 2)).With(flexibility: 2);

        var plan = PlanChecker.Check(bay, [Retrieve(2, "b", 2, 1), Retrieve(3, "a", 1, 1)]).Plan;

        Assert.Equal(isValid ? 2 : null, plan?.Service[0].OutOfOrder);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public void A_window_is_dropped_if_it_closed_before_now(int now, bool isDropped)
    {
        var check = PlanChecker.Check(Bay(1, "a", Truck("a", 1, window: 2)).WithNow(now), [Retrieve(4, "a", 1, 1)]);

        Assert.Equal(isDropped ? 3 : null, check.Plan?.Objective);
        Assert.Equal(isDropped ? ["the window of 'a' ran out at step 3, and is dropped"] : [], check.Warnings);
    }

    private static Instance With(params Container[] containers) => Bay(2, "ax|b|", containers);
}
