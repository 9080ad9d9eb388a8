using Yardstep.Json;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>What the stacking rules and the customers' weights must not tell apart, and the traps that they set.</summary>
public class RealBayTests
{
    // Stacks 1 and 2 have plugs, and stack 5 is low. x and y stay and are alike; z stays too, but is of a group.
    private static readonly Instance Cargo = new Instance(
        3,
        [[], [], [], [], []],
        [
            new("reefer") { Arrival = 2, AllowedStacks = [1, 2] },
            new("x") { Arrival = 1, MaxTier = 9 },
            new("y") { Arrival = 1, AllowedStacks = [5, 4, 3, 2, 1] },
            new("z") { Arrival = 1, Group = "40" },
        ]).WithHeights([3, 3, 3, 3, 2]);

    [Theory]
    [InlineData("x1 y3 z4", "x2 y3 z4", true)]
    [InlineData("x1 y3 z4", "x1 y4 z3", true)]
    [InlineData("x1 y3 z4", "y1 x3 z4", true)]
    [InlineData("x1 y3 z4", "x1 y2 z4", false)]
    [InlineData("x1 y3 z4", "x1 y3 z5", false)]
    [InlineData("x1 y3 z4", "z1 y3 x4", false)]
    public void Two_bays_share_a_key_unless_a_rule_tells_them_apart(string one, string other, bool areAlike) =>
        Assert.Equal(areAlike, KeyOf(one) == KeyOf(other));

    [Fact]
    public void Rules_that_forbid_nothing_and_weights_that_are_all_equal_change_no_optimum() => RandomBays.Mixed.Check(60, bay =>
    {
        int[] all = [.. Enumerable.Range(1, bay.Stacks.Count)];
        var containers = bay.Containers.Select(c => c with { AllowedStacks = all, MaxTier = bay.Tiers, Group = "20", DelayWeight = 4 });
        var weights = bay.Weights with { Relocation = 4 * bay.Weights.Relocation };

        Solver.Solve(bay.With(containers: containers, weights: weights).WithHeights(all.Select(_ => bay.Tiers)), OneThread)
            .AssertProves(4 * ProvedOptimum(bay));
    });

    // Nearly all come and go at the same steps, so only the new keys keep them from being twins.
    [Fact]
    public void Containers_are_twins_only_if_no_key_tells_them_apart() => new BayShape
    {
        Stacks = (2, 3),
        Containers = (4, 5),
        HorizonPercent = [10],
        IncomingPercent = [0, 60],
        WindowPercent = [0],
        Ties = [Ties.Any],
        Real = RealShape.Everything,
    }.ToGen().Check(250, bay =>
        Solver.Solve(bay, OneThread with { DisabledRules = Rules.Greedy }).AssertProves(ExhaustiveSearch.Optimum(bay)));

    [Theory]

    // The first truck's container must stay a step longer, since it alone can carry the 40-foot box.
    [InlineData("""
        {"tiers": 3, "stacks": [["stays", "a"], ["c", "b"]], "flexibility": 2, "containers": [{"id": "stays", "allowedStacks": []},
        {"id": "a", "departure": 1, "group": "40"}, {"id": "b", "departure": 3, "group": "40"},
        {"id": "c", "departure": 2, "overtaken": 2}]}
        """)]

    // The same, where the container under it carries nothing.
    [InlineData("""
        {"tiers": 3, "stacks": [["open", "a"], ["b", "stays"]], "flexibility": 1, "containers": [
        {"id": "a", "departure": 1}, {"id": "b", "departure": 2}, {"id": "open", "topOnly": true}]}
        """)]

    // The dearer truck's window narrows sooner, though it has the higher number.
    [InlineData("""
        {"tiers": 1, "stacks": [["a"], ["b"]], "ties": "any", "containers": [
        {"id": "a", "departure": 1}, {"id": "b", "departure": 1, "delayWeight": 5}]}
        """)]

    // The first truck may be overtaken, but the second may not.
    [InlineData("""
        {"tiers": 1, "stacks": [["a"], ["b"], ["c"]], "flexibility": 1, "containers": [
        {"id": "a", "departure": 1}, {"id": "b", "departure": 1, "overtaken": 1}, {"id": "c", "departure": 1, "delayWeight": 9}]}
        """)]
    public void A_trap_gets_the_exhaustive_optimum(string json)
    {
        var bay = InstanceJson.Read(json);
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        Assert.NotNull(optimum);
        Solver.Solve(bay, OneThread).AssertProves(optimum);
    }

    [Fact]
    public void A_bay_with_more_trucks_than_the_orders_can_hold_gets_true_bounds()
    {
        var shape = BayShape.AtTheLimits with
        {
            Stacks = (20, 20),
            Tiers = (4, 4),
            Containers = (66, 66),
            Pile = [0],
            HorizonPercent = [400],
            StayingPercent = [0],
            IncomingPercent = [5],
            Flexibility = [1],
            Real = RealShape.Customers,
        };
        var request = new SearchRequest(shape.ToGen().Samples(1).Single(), OneThread with { NodeLimit = 1 });

        Assert.InRange(new Problem(request).Leaving, Yardstep.Bounds.OrderWork.MostTrucks + 1, int.MaxValue);
        new Bounds.BoundAudit(request).Check(Solver.Solve(request, default).Plan.Moves);
    }

    private static string KeyOf(string stackings)
    {
        var problem = new Problem(new(Cargo, OneThread));
        var (bay, key) = (new PackedBay(problem), new StateKey(problem));
        foreach (string move in stackings.Split(' '))
            bay.Apply(PackedMove.Stack(Array.FindIndex(problem.Numbering.Incoming, c => c.Id == move[..1]), move[1] - '1'));
        key.Read(bay);
        return $"{key.Hash} {Convert.ToHexString(key.Bytes)}";
    }
}
