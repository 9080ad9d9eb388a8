using System.Reflection;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>A rule must not outlive what its proof assumes.</summary>
public class RuleBookTests
{
    private const Features Unheard = (Features)(1 << 30);

    private const Rules CountingSteps = Rules.QueueDelay | Rules.FlexibleOrder | Rules.Interleaving | Rules.Sequencing | Rules.BoundCache
        | Rules.DeadEnds | Rules.Chains | Rules.ReducedCosts | Rules.Windows | Rules.RetrieveAtOnce
        | Rules.Sorting | Rules.Tolls | Rules.Fees | Rules.Trials | Rules.Annealing | Rules.Surcharge | Rules.ServiceOrders;

    private const Rules MovingFreely = Rules.MergedMoves | Rules.Fees | Rules.Annealing;

    private const Rules Keyed = Rules.Table | Rules.Beam;

    private static readonly Instance Plain = new(2, [["a", "b"], []], [new("a") { Departure = 1 }, new("b") { Departure = 2 }]);

    private static readonly Dictionary<Assumptions, Rules> LostWith = new()
    {
        [Assumptions.OneStepAMove] = CountingSteps | Keyed | Rules.WindowOrders | Rules.Symmetry | Rules.EmptyStacks | Rules.MergedMoves
            | Rules.CommutingMoves,
        [Assumptions.Unrestricted] = MovingFreely,
        [Assumptions.UnrestrictedOrFixedOrder] = Rules.RetrieveAtOnce | Rules.Trials,
        [Assumptions.RelocationsCost] = Rules.MergedMoves,

        // Only a block's rules rest on these.
        [Assumptions.WithinBays] = Rules.None,
        [Assumptions.FreeCraneTime] = Rules.None,
        [Assumptions.PricedDigging] = Rules.None,
    };

    public static TheoryData<string> EachAssumption => [.. Enum.GetNames<Assumptions>().Skip(1)];

    [Fact]
    public void Each_rule_has_one_line_and_is_in_force_in_a_plain_bay()
    {
        Assert.Distinct(EachRule);
        Assert.Equal(Enum.GetValues<Rules>().Skip(1), EachRule.Union(RuleBook.BlockEntries.Select(entry => entry.Rule)).Order());
        Assert.Equal(Rules.None, Off(new(Plain, OneThread)));
    }

    [Fact]
    public void A_rule_needs_no_more_than_it_says() => Assert.All(
        EachRule,
        rule => Assert.Equal(WithNeeds(rule), RuleBook.InForce(RuleBook.Entries, Features.None, Assumptions.None, ~WithNeeds(rule))));

    [Theory]
    [MemberData(nameof(EachAssumption))]
    public void A_broken_assumption_switches_off_the_rules_that_rest_on_it(string name)
    {
        var broken = Enum.Parse<Assumptions>(name);

        Assert.Equal(LostWith[broken], Off(new(Plain, OneThread) { Pretence = (Features.None, broken) }));
    }

    [Fact]
    public void An_instance_breaks_assumptions_by_itself()
    {
        var restricted = Plain.With(relocations: RelocationRule.Restricted);

        Assert.Equal(MovingFreely, Off(new(restricted, OneThread)));
        Assert.Equal(MovingFreely | Rules.RetrieveAtOnce | Rules.Trials, Off(new(restricted.With(flexibility: 1), OneThread)));
        Assert.Equal(Rules.MergedMoves, Off(new(Plain.With(weights: new(0, 1, 1)), OneThread)));
    }

    [Fact]
    public void A_rule_that_is_off_prunes_nothing() => CrowdedBays.Of("timed").Check(40, bay =>
    {
        var request = new SearchRequest(bay, OneThread with { NodeLimit = 500 });
        var off = Off(request);

        var counts = Engine.Run(request, default).Counts!;

        Assert.DoesNotContain(EachRule, rule => off.HasFlag(rule) && counts[rule] > 0);
    });

    [Fact]
    public void A_feature_that_no_rule_has_heard_of_switches_all_off() =>
        Assert.Equal(AllRules, Off(new(Plain, OneThread) { Pretence = (Unheard, Assumptions.None) }));

    [Fact]
    public void The_search_is_exact_with_the_rules_that_are_left() => RandomBays.Mixed.Check(40, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        foreach (var pretence in LostWith.Keys.Select(broken => (Features.None, broken)).Append((Unheard, Assumptions.None)))
        {
            var request = new SearchRequest(bay, OneThread with { NodeLimit = 1500 }) { Pretence = pretence };
            Solver.Solve(request, default).AssertAgreesWith(optimum, $"With {pretence}.");
        }
    });

    // A new key of the model fails this test. Give it a flag of its own in Features, outside Block, and then list it here.
    [Fact]
    public void Each_key_of_the_model_belongs_to_a_feature()
    {
        static string Keys<T>() => string.Join(
            ' ', typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public).Select(property => property.Name).Order());

        Assert.Equal("Bays Containers Crane Flexibility Heights Notice Now Relocations Stacks Tiers Ties Weights", Keys<Instance>());
        Assert.Equal(
            "AllowedStacks Arrival DelayWeight Departure Group Id LatestArrival LatestDeparture MaxRetrievalDelay MaxStackingDelay "
                + "MaxTier Overtaken TopOnly",
            Keys<Container>());
        Assert.Equal("CraneTime Relocation RetrievalDelay StackingDelay", Keys<Weights>());
        Assert.Equal((1 << 9) - 1, (int)Features.OneBay);
        Assert.Equal((1 << 12) - 1, (int)Features.RealBay);
        Assert.Equal((1 << 13) - 1, (int)Features.Block);
    }

    // So they and their notice need no feature.
    [Fact]
    public void Appointments_never_reach_the_search()
    {
        var booked = new Instance(1, [["a"]], [new("a") { Departure = 1, LatestDeparture = 3 }]);

        var refusal = Assert.Throws<InvalidOperationException>(() => Solver.Solve(new SearchRequest(booked, OneThread), default));

        Assert.Contains("appointments", refusal.Message);
    }

    private static Rules Off(SearchRequest request)
    {
        var problem = new Problem(request);
        return EachRule.Where(rule => !problem.Uses(rule)).Aggregate(Rules.None, (all, rule) => all | rule);
    }
}
