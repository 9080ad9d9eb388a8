using Yardstep.Search;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solving;

namespace Yardstep.Tests.Search;

/// <summary>The engine against the exhaustive search.</summary>
public class ExactnessTests
{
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
        Solver.Solve(bay.With(stacks: bay.Stacks.Reverse()), OneThread).AssertProves(optimum, "Stacks reversed.");
        Solver.Solve(bay.With(stacks: [.. bay.Stacks.Skip(1), bay.Stacks[0]]), OneThread)
            .AssertProves(optimum, "Stacks rotated.");
        foreach (long nodes in new[] { 0, 1, 4, 20 })
            Solver.Solve(bay, OneThread with { NodeLimit = nodes }).AssertAgreesWith(optimum, $"{nodes} nodes.");
    }, family);

    [Theory]
    [MemberData(nameof(Families))]
    public void No_rule_changes_the_optimum(string family) => RandomBays.Of(family).Check(15, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        foreach (var disabled in EachRule.Append(AllRules & ~Rules.Table))
            Solver.Solve(bay, OneThread with { DisabledRules = disabled }).AssertProves(optimum, $"Without {disabled}.");
    }, family + " without a rule");

    [Fact]
    public void Every_rule_off_at_once_proves_the_optimum()
    {
        foreach (string family in Families)
        {
            RandomBays.Of(family).Check(
                15, bay => Solver.Solve(bay, Unpruned).AssertProves(ExhaustiveSearch.Optimum(bay)), family + " without a rule");
        }
    }

    // Among the others an unsound rule can hide behind a heuristic that has found the optimum already.
    [Theory]
    [MemberData(nameof(Families))]
    public void Each_rule_is_sound_on_its_own(string family) => RandomBays.Of(family).Check(6, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        foreach (var rule in EachRule)
        {
            var options = OneThread with { DisabledRules = AllRules & ~rule, NodeLimit = 5000 };
            Solver.Solve(bay, options).AssertAgreesWith(optimum, $"With only {rule}.");
        }
    }, family + " with one rule");

    [Fact]
    public void No_bound_exceeds_the_cost_that_remains_along_a_best_plan() => RandomBays.Mixed.Check(100, bay =>
    {
        var inOrder = bay.With(flexibility: 0);
        foreach (var rest in Remainders(inOrder, Solver.Solve(inOrder, OneThread).Plan?.Moves ?? []))
            Solver.Solve(rest with { Options = OneThread with { NodeLimit = 1 } }, default)
                .AssertAgreesWith(ExhaustiveSearch.Optimum(rest));
    });

    /// <summary>The problem that is left after each move.</summary>
    private static IEnumerable<SearchRequest> Remainders(Instance bay, IEnumerable<Move> moves)
    {
        var stacks = bay.Stacks.Select(stack => stack.ToList()).ToList();
        var containers = bay.Containers.ToList();
        foreach (var move in moves)
        {
            int place = containers.FindIndex(container => container.Id == move.Container);
            containers[place] = containers[place] with { Arrival = null, MaxStackingDelay = null };
            if (move.From is { } from)
                stacks[from.Stack - 1].Remove(move.Container);
            if (move.To is { } to)
                stacks[to.Stack - 1].Add(move.Container);
            else
                containers.RemoveAt(place);
            yield return new(bay.With(stacks: stacks, containers: containers), OneThread) { FirstStep = move.Step + 1 };
        }
    }
}
