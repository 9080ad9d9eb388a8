using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>How the optima of related bays must compare. This needs no exhaustive search, so it reaches larger bays.</summary>
public class RelatedBayTests
{
    private static readonly BayShape Larger =
        new() { Stacks = (3, 5), Tiers = (3, 4), Containers = (8, 10), FreeSlots = [2, 3, 4] };

    [Fact]
    public void More_flexibility_is_never_worse() =>
        Larger.ToGen().Check(150, bay => AssertNoWorse(bay.With(flexibility: bay.Flexibility + 1), than: bay));

    [Fact]
    public void Any_ties_are_never_worse_than_listed_ones() => Larger.ToGen().Check(80, bay =>
        AssertNoWorse(bay.With(ties: Ties.Any, relocations: RelocationRule.Unrestricted), than: bay.With(ties: Ties.Listed)));

    [Fact]
    public void Unrestricted_relocations_are_never_worse() => Larger.ToGen().Check(80, bay =>
        AssertNoWorse(
            bay.With(relocations: RelocationRule.Unrestricted), than: bay.With(relocations: RelocationRule.Restricted)));

    [Fact]
    public void More_room_is_never_worse() => Larger.ToGen().Check(50, bay =>
    {
        AssertNoWorse(bay.With(tiers: bay.Tiers + 1), than: bay);
        AssertNoWorse(bay.With(stacks: [.. bay.Stacks, []]), than: bay);
    });

    [Fact]
    public void Windows_that_a_best_plan_just_keeps_cost_nothing() => Larger.ToGen().Check(150, bay =>
    {
        if (Solver.Solve(bay, OneThread).Plan is not { } plan)
            return;

        int? StepOf(Container container, MoveKind kind) =>
            plan.Moves.FirstOrDefault(move => move.Container == container.Id && move.Kind == kind)?.Step;
        var tight = bay.Containers.Select(container => container with
        {
            MaxRetrievalDelay = StepOf(container, MoveKind.Retrieve) - container.Departure,
            MaxStackingDelay = StepOf(container, MoveKind.Stack) - container.Arrival,
        });

        Solver.Solve(bay.With(containers: tight), OneThread).AssertProves(plan.Objective);
    });

    [Theory]
    [InlineData(0.001)]
    [InlineData(200_000)]
    public void Scaling_the_weights_scales_the_optimum(decimal factor) => RandomBays.Mixed.Check(60, bay =>
    {
        var (relocation, retrieval, stacking) = bay.Weights;
        var scaled = bay.With(weights: new(relocation * factor, retrieval * factor, stacking * factor));

        Solver.Solve(scaled, OneThread).AssertProves(ProvedOptimum(bay) * factor);
    });

    // A restricted crane never lifts a container that stays and has nothing leaving below it. Such padding puts a small bay
    // into the highest tiers and the last stacks that the packed form has.
    [Theory]
    [InlineData(16, 4)]
    [InlineData(9, 17)]
    [InlineData(7, 32)]
    public void Padding_that_cannot_move_changes_nothing(int tiers, int stacks) =>
        (new BayShape { Relocations = [RelocationRule.Restricted] }).ToGen().Check(60, bay =>
        {
            IEnumerable<string> Padding(int stack, int height) =>
                Enumerable.Range(0, height).Select(tier => $"pad{stack}.{tier}");
            var full = Enumerable.Range(bay.Stacks.Count, stacks - bay.Stacks.Count).Select(stack => Padding(stack, tiers));
            var raised = bay.Stacks.Select((ids, stack) => Padding(stack, tiers - bay.Tiers).Concat(ids));

            Solver.Solve(bay.With(tiers, full.Concat(raised)), OneThread).AssertProves(ExhaustiveSearch.Optimum(bay));
        });

    private static void AssertNoWorse(Instance relaxed, Instance than)
    {
        var (better, worse) = (ProvedOptimum(relaxed), ProvedOptimum(than));
        Assert.True(
            worse is null || better <= worse, $"The optimum is {worse}, but {better as object ?? "infeasible"} when relaxed.");
    }
}
