using CsCheck;
using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Premarshal;

public class PremarshalTests
{
    private static readonly Instance Example = InstanceJson.Read(File.ReadAllBytes(Examples.Unsorted));

    /// <summary>Up to eight containers, with ties, some that stay, and all that pre-marshalling must pass over.</summary>
    private static readonly Gen<Instance> TinyBays = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        int stacks = random.Next(2, 5), tiers = random.Next(2, 5), count = Math.Min(stacks * tiers - random.Next(1, 4), random.Next(5, 9));
        int[] places = [.. Enumerable.Range(0, stacks * tiers).Select(slot => slot % stacks)];
        random.Shuffle(places);
        var containers = Enumerable.Range(0, count)
            .Select(n => random.Next(5) == 0 ? new($"c{n}") : Truck($"c{n}", random.Next(1, 7), random.Next(3) == 0 ? 0 : null))
            .Concat(random.Next(3) == 0 ? [Incoming("in", 1, departure: 2, window: 0)] : []).ToArray();
        random.Shuffle(containers);
        return new Instance(
            tiers,
            Enumerable.Range(0, stacks).Select(stack => Enumerable.Range(0, count).Where(n => places[n] == stack).Select(n => $"c{n}")),
            containers,
            flexibility: random.Next(3),
            (Ties)random.Next(2),
            (RelocationRule)random.Next(2),
            new(random.Next(3), 1.5m, 1));
    });

    [Fact]
    public void It_proves_what_a_breadth_first_search_finds() => TinyBays.Check(400, bay =>
    {
        var result = Solver.Premarshal(bay, Solves.OneThread);

        result.AssertProves(BreadthFirstSorting.Fewest(bay));
        if (result.Plan is { } plan)
        {
            Assert.Equal(Enumerable.Range(1, (int)plan.Objective), plan.Moves.Select(move => move.Step));
            Assert.True(PlanChecker.CheckPremarshalling(bay, plan.Moves).IsValid);
        }
    });

    [Fact]
    public void It_keeps_the_stacking_rules_and_starts_now() => RandomBays.Real.Check(150, bay =>
    {
        var result = Solver.Premarshal(bay, Solves.OneThread);

        result.AssertProves(BreadthFirstSorting.Fewest(bay));
        if (result.Plan is { } plan)
            Assert.Equal(Enumerable.Range(bay.Now, (int)plan.Objective), plan.Moves.Select(move => move.Step));
    });

    [Fact]
    public void A_pinned_blocker_is_named() => Assert.Equal(
        "The bay cannot be sorted under its stacking rules: they leave no place for 'b', which covers an earlier container.",
        Solver.Premarshal(Bay(2, "ab|", Truck("a", 1), Truck("b", 2) with { AllowedStacks = [1] })).Conflict.ToString());

    [Fact]
    public void The_tiny_bays_include_sorted_unsortable_and_laborious_ones()
    {
        var optima = TinyBays.Samples(100).Select(BreadthFirstSorting.Fewest).ToList();

        Assert.Contains(0, optima);
        Assert.Contains(null, optima);
        Assert.Contains(optima, fewest => fewest >= 6);
    }

    [Fact]
    public void Stopped_early_it_claims_only_what_is_true() => TinyBays.Check(100, bay =>
        Solver.Premarshal(bay, Solves.OneThread with { NodeLimit = 5 }).AssertAgreesWith(BreadthFirstSorting.Fewest(bay)));

    [Fact]
    public void A_hint_is_a_plan_before_any_search() => TinyBays.Check(100, bay =>
    {
        var best = Solver.Premarshal(bay, Solves.OneThread).Plan;
        var hint = best?.Moves.Select(move => move with { Step = 7 }).ToList();

        Assert.Equal(best?.Objective, Solver.Premarshal(bay, Solves.OneThread with { NodeLimit = 0, Hint = hint }).Plan?.Objective);
    });

    [Fact]
    public void A_roundabout_hint_does_not_change_the_optimum()
    {
        Move[] detour = [Relocate(1, "D", (1, 3), (3, 3)), Relocate(2, "D", (3, 3), (1, 3))];
        var result = Solver.Premarshal(Example, OneThread with { Hint = [.. detour, .. Solver.Premarshal(Example, OneThread).Plan.Moves] });

        result.AssertProves(BreadthFirstSorting.Fewest(Example));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_hint_that_does_not_sort_the_bay_is_ignored_with_a_warning()
    {
        var result = Solver.Premarshal(Example, OneThread with { Hint = [Relocate(1, "D", (1, 3), (3, 3))] });

        result.AssertProves(10);
        Assert.StartsWith("the hint no longer fits, and is ignored: the bay is left unsorted", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Progress_is_in_relocations_of_the_callers_bay()
    {
        List<SolveProgress> history = [];
        Solver.Premarshal(Example.With(weights: new(7, 1, 1)), OneThread with { OnProgress = history.Add });

        Assert.Equal(10, history.Min(progress => progress.Plan?.Objective));
        Assert.All(history, progress => Assert.InRange(progress.LowerBound, 0, 10));
        Assert.All(
            history.Select(progress => progress.Plan).OfType<Plan>(),
            plan => Assert.Equal(plan.Objective, PlanChecker.CheckPremarshalling(Example, plan.Moves).Plan.Relocations));
    }

    [Fact]
    public void An_unsortable_bay_is_explained_without_trucks_or_windows()
    {
        var bay = Bay(2, "ab|cs", Truck("a", 1), Truck("b", 2), Truck("c", 3), Incoming("d", 1));
        var result = Solver.Premarshal(bay, OneThread);

        result.AssertProves(null);
        Assert.Equal(ConflictCause.TooFull, result.Conflict.Cause);
        Assert.Equal("The bay has too few stacks or too few free slots to be sorted.", result.Conflict.ToString());
        Assert.Empty(result.Conflict.Containers);
        Assert.Equal(["nothing comes in during pre-marshalling, so 'd' is left out"], result.Warnings);
        Assert.Null(Solver.Premarshal(bay, OneThread with { Explain = ExplainEffort.None }).Conflict);
    }

    [Theory]
    [InlineData("|")]
    [InlineData("st|u")]
    public void A_bay_from_which_nothing_leaves_is_sorted(string stacks) => Solver.Premarshal(Bay(2, stacks), OneThread).AssertProves(0);

    [Fact]
    public void The_most_containers_and_the_latest_departures_fit_the_reduction()
    {
        string[] ids = [.. Enumerable.Range(0, Limits.Containers).Select(n => $"c{n}")];
        var trucks = ids.Select((id, n) => Truck(id, n == 8 ? 1 : Limits.Steps - n, Limits.Steps));

        Solver.Premarshal(new(10, [.. ids.Chunk(10), []], trucks), Solves.OneThread).AssertProves(1);
    }

    [Fact]
    public void Limits_are_checked_and_a_cancelled_token_does_not_throw()
    {
        var result = Solver.Premarshal(Example, null, new CancellationToken(canceled: true));

        Assert.Equal((SolveStatus.Unknown, StopReason.Cancelled), (result.Status, result.StopReason));
        Assert.Throws<ArgumentOutOfRangeException>(() => Solver.Premarshal(Example, new() { Threads = 0 }));
    }
}
