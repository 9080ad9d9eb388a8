using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>The engine against the exhaustive search.</summary>
public class ExactnessTests
{
    private static readonly BayShape Tiny =
        new() { Stacks = (2, 3), Containers = (2, 4), Weights = BayShape.WeightsFrom(1, 1, 2) };

    public static TheoryData<string> Families => RandomBays.Families;

    [Fact]
    public void Mixed_bays_get_the_exhaustive_optimum() =>
        RandomBays.Mixed.Check(600, bay => Solver.Solve(bay, OneThread).AssertProves(ExhaustiveSearch.Optimum(bay)));

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_setting_proves_the_exhaustive_optimum(string family) => RandomBays.Of(family).Check(80, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        Solver.Solve(bay, OneThread).AssertProves(optimum);
        Solver.Solve(bay, FourThreads).AssertProves(optimum, "Four threads.");
        Solver.Solve(bay, OneThread with { MemoryLimitMegabytes = 1 }).AssertProves(optimum, "One megabyte.");
        var stacks = Enumerable.Range(0, bay.Stacks.Count);
        Solver.Solve(RealShape.Permuted(bay, stacks.Reverse()), OneThread).AssertProves(optimum, "Stacks reversed.");
        Solver.Solve(RealShape.Permuted(bay, [.. stacks.Skip(1), 0]), OneThread).AssertProves(optimum, "Stacks rotated.");
        foreach (long nodes in new[] { 0, 1, 4, 20 })
            Solver.Solve(bay, OneThread with { NodeLimit = nodes }).AssertAgreesWith(optimum, $"{nodes} nodes.");
    }, family);

    [Theory]
    [MemberData(nameof(Families))]
    public void No_rule_changes_the_optimum(string family) => RandomBays.Of(family).Check(15, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        foreach (var disabled in EachRule.Append(Rules.Greedy | Rules.Beam).Append(Rules.Greedy | Rules.DepthFirst))
        {
            var result = Solver.Solve(bay, OneThread with { DisabledRules = disabled, NodeLimit = 20_000 });

            // Without some rules the search is exponential, so the proof is demanded of the smaller bays only.
            result.AssertAgreesWith(optimum, $"Without {disabled}.");
            if (bay.Containers.Count <= 5)
                result.AssertProves(optimum, $"Without {disabled}.");
        }
    }, family + " without a rule");

    [Fact]
    public void Every_rule_off_at_once_proves_the_optimum_of_a_tiny_bay() => Tiny.ToGen().Check(200, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        Solver.Solve(bay, Unpruned with { DisabledRules = AllRules & ~Rules.Table })
            .AssertAgreesWith(optimum, "With only the table.");

        // With no bound and no table, nothing ends the search of a bay that has no plan.
        if (optimum is not null)
            Solver.Solve(bay, Unpruned with { NodeLimit = OneThread.NodeLimit }).AssertProves(optimum);
    });

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_rule_off_at_once_claims_nothing_false(string family) => RandomBays.Of(family).Check(
        8, bay => Solver.Solve(bay, Unpruned).AssertAgreesWith(ExhaustiveSearch.Optimum(bay)), family + " without a rule");

    // Among the others an unsound rule can hide behind a heuristic that has found the optimum already.
    [Theory]
    [MemberData(nameof(Families))]
    public void Each_rule_is_sound_on_its_own(string family) => RandomBays.Of(family).Check(6, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        // Moves are merged only once there is a plan.
        foreach (var rule in EachRule.Select(WithNeeds).Append(Rules.MergedMoves | Rules.Greedy))
        {
            var options = OneThread with { DisabledRules = AllRules & ~rule, NodeLimit = 1500 };
            Solver.Solve(bay, options).AssertAgreesWith(optimum, $"With only {rule}.");
        }
    }, family + " with one rule");

    [Fact]
    public void No_bound_exceeds_the_cost_that_remains_along_a_best_plan() => RandomBays.Mixed.Check(100, bay =>
    {
        var rest = new SearchRequest(bay, OneThread with { NodeLimit = 1 });
        foreach (var move in Solver.Solve(bay, OneThread).Plan?.Moves ?? [])
        {
            rest = PlainMoves.After(rest, move);
            Solver.Solve(rest, default).AssertAgreesWith(ExhaustiveSearch.Optimum(rest));
        }
    });
}
