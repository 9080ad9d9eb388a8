using CsCheck;
using Yardstep.Dominance;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>Trials need more stacks than the exhaustive search can take, so the judge here is the search without them.</summary>
public class VanishingTests
{
    [Theory]
    [InlineData(RelocationRule.Unrestricted)]
    [InlineData(RelocationRule.Restricted)]
    public void Trials_change_no_optimum(RelocationRule relocations)
    {
        var shape = new BayShape
        {
            Stacks = (3, 5),
            Tiers = (5, 7),
            Containers = (13, 20),
            FreeSlots = [4, 6, 8],
            Pile = [0],
            HorizonPercent = [100, 1000],
            IncomingPercent = [0, 0, 0, 10],
            StayingPercent = [0, 0, 15],
            WindowPercent = [0],
            Flexibility = [0],
            Ties = [Ties.Listed, Ties.Listed, Ties.Any],
            Relocations = [relocations],
            Weights = Gen.Const(new Weights(1, 0, 0)),
        };
        long pruned = 0;
        foreach (var bay in shape.ToGen().Samples(150, "vanishing"))
        {
            // Without the heuristics, the depth-first search must find the best plan and cannot just confirm it.
            var options = OneThread with { DisabledRules = Rules.Beam | Rules.Greedy, NodeLimit = 20_000 };
            var with = Engine.Run(new(bay, options), default);
            var without = Engine.Run(new(bay, OneThread with { DisabledRules = Rules.Vanishing, NodeLimit = 20_000 }), default);

            pruned += with.Counts![Rules.Vanishing];
            Assert.True(without.Moves is null || with.LowerBound <= without.Cost, BayShrinker.Print(bay));
        }

        Assert.True(pruned > 100);
    }

    // Once 2 has vanished, it may lie on the empty stack, where 5 would otherwise be at home.
    [Fact]
    public void A_trial_under_restricted_relocations_may_let_a_container_vanish_that_has_a_home()
    {
        string[][] stacks = [["1", "5", "2"], ["4"], ["3"], []];
        var containers = stacks.SelectMany(ids => ids).Select(id => new Container(id) { Departure = id[0] });
        Instance instance = new(4, stacks, containers, relocations: RelocationRule.Restricted, weights: new(1, 0, 0));
        var problem = new Problem(new(instance, OneThread));
        var bay = new PackedBay(problem);
        Assert.Equal(Vanishing.None, Vanishing.AsAMoveOfItsOwn(problem, bay));

        bay.Vanish(0);

        Assert.Equal(0, Vanishing.AsAMoveOfItsOwn(problem, bay));
    }
}
