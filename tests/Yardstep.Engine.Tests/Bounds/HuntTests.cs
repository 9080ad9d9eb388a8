using Yardstep.Tests.Support;

namespace Yardstep.Tests.Bounds;

/// <summary>The hunt for a false bound. It is short here, and as long as YARDSTEP_TEST_SCALE makes it.</summary>
public class HuntTests
{
    [Theory]
    [InlineData("DeadEnds", "classic")]
    [InlineData("DeadEnds", "timed")]
    [InlineData("DeadEnds", "flexible")]
    [InlineData("DeadEnds", "incoming")]
    [InlineData("DeadEnds", "flexible-incoming")]
    [InlineData("DeadEnds", "customers")]
    [InlineData("DeadEnds", "stacking-rules")]
    [InlineData("Surcharge", "customers")]
    [InlineData("ServiceOrders", "customers")]
    [InlineData("ServiceOrders", "real")]
    [InlineData("Chains", "stacking-rules")]
    [InlineData("Chains", "classic")]
    [InlineData("Chains", "timed")]
    [InlineData("Chains", "incoming")]
    [InlineData("FlexibleOrder", "flexible")]
    [InlineData("FlexibleOrder", "piled")]
    [InlineData("FlexibleOrder", "dear-relocations")]
    [InlineData("Interleaving", "flexible-incoming")]
    [InlineData("Sequencing", "piled")]
    [InlineData("Sequencing", "windows")]
    [InlineData("Sorting", "night")]
    [InlineData("Sorting", "lull")]
    [InlineData("Sorting", "flexible-lull")]
    [InlineData("Fees", "queue")]
    [InlineData("Tolls", "piled")]
    [InlineData("Tolls", "flexible-incoming")]
    [InlineData("Tolls", "windows")]
    public void No_bound_is_false_where_it_is_tight(string rule, string family)
    {
        int tightBays = 0;
        foreach (var (seed, bay) in CrowdedBays.Of(family).Samples(4, rule + family).Index())
        {
            var hunt = new BoundHunt(Enum.Parse<Rules>(rule), new Random(seed));
            hunt.From(bay);
            tightBays += hunt.TightBays;
        }

        Assert.True(tightBays > 0, "The hunt never reached a bay in which a fault would show.");
    }

    // A full stack is a barrier, but under restricted relocations it is dug into at no cost, and the first incoming container then
    // settles on the one that it is tied with. Random bays hardly ever come close to this.
    [Fact]
    public void Nor_is_any_near_a_full_stack_that_is_dug_into_for_an_incoming_container()
    {
        Container[] containers =
        [
            new("buried") { Departure = 10 },
            new("blocker") { Departure = 13 },
            new("tied") { Arrival = 2, Departure = 10 },
            new("later") { Arrival = 3, Departure = 12 },
        ];
        Instance bay = new(2, [["buried", "blocker"], []], containers, 0, Ties.Any, RelocationRule.Restricted);

        new BoundHunt(Rules.Chains, new Random(1)).From(bay);

        Solver.Solve(bay, Solves.OneThread).AssertProves(ExhaustiveSearch.Optimum(bay));
    }
}
