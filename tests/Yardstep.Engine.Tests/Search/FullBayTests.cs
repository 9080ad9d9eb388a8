using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>Bays on which plain search would never end. A small node limit stands for "at once".</summary>
public class FullBayTests
{
    private static readonly SolveOptions Briefly = OneThread with { NodeLimit = 1000 };

    [Theory]
    [InlineData(0, Ties.Listed, RelocationRule.Unrestricted, 0)]
    [InlineData(0, Ties.Listed, RelocationRule.Restricted, 0)]
    [InlineData(0, Ties.Any, RelocationRule.Unrestricted, 0)]
    [InlineData(2, Ties.Listed, RelocationRule.Unrestricted, 0)]
    [InlineData(2, Ties.Any, RelocationRule.Unrestricted, 0)]
    [InlineData(0, Ties.Listed, RelocationRule.Unrestricted, 3)]
    [InlineData(2, Ties.Any, RelocationRule.Unrestricted, 3)]
    public void A_bay_too_full_to_dig_out_is_infeasible(int flexibility, Ties ties, RelocationRule relocations, int incoming)
    {
        // Trucks come in pairs, and the first eight are for the ground tier. That takes seven free slots; there are three.
        var inBay = Enumerable.Range(0, 61).Select(i => new Container($"c{i}") { Departure = 1 + i / 2 }).ToList();
        var stacks = Enumerable.Range(0, 8)
            .Select(stack => inBay.Where((_, i) => i % 8 == stack).Select(container => container.Id));
        var arriving = Enumerable.Range(0, incoming).Select(i => new Container($"in{i}") { Arrival = 5, Departure = 50 });

        Solver.Solve(new Instance(8, stacks, [.. inBay, .. arriving], flexibility, ties, relocations), Briefly)
            .AssertProves(null);
    }

    [Fact]
    public void More_containers_than_slots_are_infeasible_at_once()
    {
        var containers = Enumerable.Range(0, 37).Select(i => new Container($"c{i}") { Arrival = 1 + i / 4 });

        Solver.Solve(new Instance(6, Enumerable.Repeat<string[]>([], 6), containers), Briefly).AssertProves(null);
    }

    [Fact]
    public void A_nearly_full_bay_has_a_plan_exactly_when_each_container_can_be_reached_in_turn()
    {
        var shape = BayShape.LargeAndNearlyFull with
        {
            Stacks = (4, 8),
            Tiers = (4, 8),
            FreeSlots = [0, 1, 2, 3, 4],
            Flexibility = [0],
            Ties = [Ties.Listed],
            Relocations = [RelocationRule.Unrestricted, RelocationRule.Restricted],
        };
        shape.ToGen().Check(40, bay =>
        {
            var result = Solver.Solve(bay, Briefly);

            if (EachCanBeReached(bay))
                Assert.NotNull(result.Plan);
            else
                result.AssertProves(null);
        });
    }

    [Fact]
    public void A_bay_at_the_limits_gets_a_plan() => Assert.All(
        BayShape.AtTheLimits.ToGen().Samples(2), bay => Assert.NotNull(Solver.Solve(bay, OneThread with { NodeLimit = 1 }).Plan));

    [Fact]
    public void A_large_and_nearly_full_bay_gets_a_plan() =>
        Assert.All(BayShape.LargeAndNearlyFull.ToGen().Samples(4), AssertPlanned);

    [Fact]
    public void A_bay_with_nothing_to_do_costs_nothing()
    {
        Solver.Solve(new Instance(1, [[]], []), OneThread).AssertProves(0);
        Solver.Solve(new Instance(2, [["a", "b"], ["c", "d"]], []), OneThread).AssertProves(0);
    }

    private static void AssertPlanned(Instance bay) => Assert.NotNull(Solver.Solve(bay, Briefly).Plan);

    /// <summary>A container on tier j can be lifted only while the bay has tiers − j free slots.</summary>
    private static bool EachCanBeReached(Instance bay)
    {
        var tierOf = bay.Stacks.SelectMany(stack => stack.Index()).ToDictionary(place => place.Item, place => place.Index + 1);
        int free = bay.Stacks.Count * bay.Tiers - tierOf.Count;
        return bay.Containers.Where(container => container.Departure is not null).OrderBy(container => container.Departure)
            .Index()
            .All(turn => free + turn.Index >= bay.Tiers - tierOf[turn.Item.Id]);
    }
}
