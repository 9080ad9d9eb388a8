using CsCheck;
using Yardstep.Dominance;
using Yardstep.Json;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>
/// A search makes trials only in wide bays, so these make it eager. Without the beam and the local search, the depth-first search
/// must find the best plan itself, and cannot just confirm it.
/// </summary>
public class TrialTests
{
    private static readonly SolveOptions DepthFirstOnly = OneThread with { DisabledRules = Rules.Beam, NodeLimit = 3000 };

    public static TheoryData<string> SmallFamilies => RandomBays.Families;

    public static TheoryData<string> CrowdedFamilies => CrowdedBays.Families;

    [Theory]
    [MemberData(nameof(SmallFamilies))]
    public void An_eager_search_agrees_with_the_exhaustive_one(string family) => RandomBays.Of(family).Check(
        25,
        bay => Solver.Solve(new SearchRequest(bay, DepthFirstOnly) { IsEager = true }, default)
            .AssertAgreesWith(ExhaustiveSearch.Optimum(bay)),
        family + " eager");

    [Theory]
    [MemberData(nameof(CrowdedFamilies))]
    public void Trials_hide_no_plan_in_a_crowded_bay(string family) => AssertNoPlanIsHidden(CrowdedBays.Of(family).Samples(60, family));

    [Fact]
    public void Nor_do_they_under_restricted_relocations()
    {
        var shape = new BayShape
        {
            Stacks = (3, 4),
            Tiers = (5, 7),
            Containers = (12, 18),
            FreeSlots = [4, 6, 8],
            Pile = [0],
            HorizonPercent = [1000],
            IncomingPercent = [0],
            StayingPercent = [0, 0, 15],
            WindowPercent = [0],
            Flexibility = [0],
            Ties = [Ties.Listed],
            Relocations = [RelocationRule.Restricted],
            Weights = Gen.Const(new Weights(1, 0, 0)),
        };
        AssertNoPlanIsHidden(shape.ToGen().Samples(400, "restricted"));
    }

    // With 2 aside, it may lie on the empty stack, where 5 would otherwise be at home.
    [Fact]
    public void There_a_container_that_leaves_after_one_aside_may_go_aside_though_it_has_a_home()
    {
        string[][] stacks = [["1", "5", "2"], ["4"], ["3"], []];
        var containers = stacks.SelectMany(ids => ids).Select(id => new Container(id) { Departure = id[0] });
        Instance instance = new(4, stacks, containers, relocations: RelocationRule.Restricted, weights: new(1, 0, 0));
        var problem = new Problem(new(instance, OneThread));
        var (bay, trials) = (new PackedBay(problem), new Trials(problem));
        Assert.Null(trials.AsAMoveOfItsOwn(bay));

        bay.SetAside(PackedMove.Relocate(0, 3), due: 0);

        Assert.Equal(0, trials.AsAMoveOfItsOwn(bay)!.Value.From);
    }

    // In each best plan, others leave before the first container while the one that stays lies on it.
    [Theory]
    [InlineData("""
        {"tiers": 4, "stacks": [["b"], ["d", "a", "c", "stays"]], "flexibility": 1, "ties": "any", "containers": [
        {"id": "a", "departure": 2}, {"id": "b", "departure": 2}, {"id": "c", "departure": 2}, {"id": "d", "departure": 3}]}
        """)]
    [InlineData("""
        {"tiers": 3, "stacks": [["d", "c"], ["a", "stays"], ["b"]], "flexibility": 4, "containers": [
        {"id": "a", "departure": 2}, {"id": "b", "departure": 3}, {"id": "c", "departure": 3}, {"id": "d", "departure": 3}]}
        """)]
    public void A_retrieval_is_not_forced_where_that_brings_an_owed_move_forward(string json)
    {
        var bay = InstanceJson.Read(json);

        Solver.Solve(new SearchRequest(bay, DepthFirstOnly) { IsEager = true }, default).AssertProves(ExhaustiveSearch.Optimum(bay));
    }

    [Fact]
    public void Trials_do_not_hold_up_the_proof_that_there_is_no_plan()
    {
        var bay = InstanceJson.Read("""
            {"tiers": 10, "stacks": [["b"], ["e", "l", "k", "f", "d", "c", "g", "a", "j", "i"]], "flexibility": 1, "containers": [
            {"id": "a", "departure": 11}, {"id": "b", "departure": 2}, {"id": "c", "departure": 5, "maxRetrievalDelay": 2},
            {"id": "d", "departure": 10, "maxRetrievalDelay": 7}, {"id": "e", "departure": 15}, {"id": "f", "departure": 11},
            {"id": "g", "departure": 12}, {"id": "h", "arrival": 4, "departure": 5}, {"id": "i", "departure": 2},
            {"id": "j", "departure": 4, "maxRetrievalDelay": 12}, {"id": "k", "departure": 10}, {"id": "l", "departure": 3}]}
            """);

        Solver.Solve(new SearchRequest(bay, DepthFirstOnly) { IsEager = true }, default).AssertProves(null);
    }

    private static void AssertNoPlanIsHidden(IEnumerable<Instance> bays)
    {
        long pruned = 0;
        foreach (var bay in bays)
        {
            var with = Engine.Run(new(bay, DepthFirstOnly) { IsEager = true }, default);
            var without = Engine.Run(new(bay, DepthFirstOnly with { DisabledRules = Rules.Trials | Rules.Tolls }), default);

            pruned += with.Counts![Rules.Trials];
            Assert.True(without.Moves is null || with.LowerBound <= without.Cost, BayShrinker.Print(bay));
        }

        Assert.True(pruned > 0);
    }
}
