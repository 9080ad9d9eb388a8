using Yardstep.Checking;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Checking;

public class PremarshallingCheckTests
{
    // s stays and n is incoming. The window, the weights and the restriction would each show in an ordinary check.
    private static readonly Instance Unsorted = Bay(2, "ab|cs|", Truck("a", 1, window: 0), Truck("b", 2), Truck("c", 3), Incoming("n", 1))
        .With(relocations: RelocationRule.Restricted, weights: new(2.5m, 1, 1));

    private static readonly Move[] Good = [Relocate(1, "s", (2, 2), (3, 1)), Relocate(2, "b", (1, 2), (2, 2))];

    private static readonly (PlanRule Rule, Move[] Moves, string Words)[] Bad =
    [
        (PlanRule.Sorted, [], "the bay is left unsorted: in stack 1, 'b' lies above 'a', which has an earlier rank"),
        (PlanRule.Sorted, [Relocate(1, "b", (1, 2), (3, 1))], "the bay is left unsorted: in stack 2, 's' lies above 'c'"),
        (PlanRule.Sorted, [.. Good, Relocate(3, "s", (3, 1), (1, 2))], "the bay is left unsorted: in stack 1, 's' lies above 'a'"),
        (PlanRule.OnlyRelocations, [.. Good, Retrieve(3, "a", 1, 1)], "move 3, at step 3: 'a' is retrieved, but in pre-marshalling"),
        (PlanRule.OnlyRelocations, [Stack(4, "n", 3, 1)], "move 1, at step 4: 'n' is stacked, but in pre-marshalling"),
        (PlanRule.InBay, [Relocate(1, "n", (1, 2), (3, 1))], "move 1, at step 1: 'n'"),
        (PlanRule.OnTop, [Relocate(1, "a", (1, 1), (3, 1))], "move 1, at step 1: 'a' is not on top"),
        (PlanRule.HeightLimit, [Relocate(1, "b", (1, 2), (2, 3))], "move 1, at step 1: stack 2 is full"),
        (PlanRule.OneMoveAStep, [Good[0], Good[1] with { Step = 1 }], "move 2, at step 1: the crane makes one move a step"),
    ];

    public static TheoryData<int> BadIndexes => [.. Enumerable.Range(0, Bad.Length)];

    internal static IEnumerable<PlanRule> RulesBroken => Bad.Select(bad => bad.Rule);

    [Fact]
    public void Moves_that_sort_the_bay_cost_their_number_whatever_its_other_rules()
    {
        var plan = PlanChecker.CheckPremarshalling(Unsorted, Good).Plan;

        Assert.Equal(Good, plan.Moves);
        Assert.Equal((2, 0L, 0L, 2m), (plan.Relocations, plan.RetrievalDelay, plan.StackingDelay, plan.Objective));
        Assert.Equal([("a", 0), ("b", 1), ("c", 0), ("n", 0), ("s", 1)], plan.Service.Select(each => (each.Container, each.Relocations)));
        Assert.Null(plan.MeanWait);
    }

    [Theory]
    [MemberData(nameof(BadIndexes))]
    public void Other_moves_are_rejected_with_their_place_and_cause(int index)
    {
        var broken = PlanChecker.CheckPremarshalling(Unsorted, Bad[index].Moves).BrokenRule;

        Assert.Equal(Bad[index].Rule, broken.Rule);
        Assert.StartsWith(Bad[index].Words, broken.ToString());
    }

    [Theory]
    [InlineData("ba", Ties.Listed, true)]
    [InlineData("ab", Ties.Listed, false)]
    [InlineData("ab", Ties.Any, true)]
    [InlineData("stba", Ties.Listed, true)]
    [InlineData("tsba", Ties.Listed, true)]
    [InlineData("basx", Ties.Any, false)]
    public void Equal_departures_rank_by_the_rule_on_ties_and_those_that_stay_share_the_last_rank(string stack, Ties ties, bool sorted) =>
        Assert.Equal(sorted, PlanChecker.CheckPremarshalling(Bay(4, stack, Truck("a", 5), Truck("b", 5)).With(ties: ties), []).IsValid);

    [Fact]
    public void A_null_move_is_the_callers_mistake() =>
        Assert.Throws<ArgumentException>(() => PlanChecker.CheckPremarshalling(Unsorted, [null]));
}
