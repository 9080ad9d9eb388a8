using CsCheck;
using Yardstep.Search;
using Yardstep.Solving;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>A past, and what a <see cref="SearchRequest"/> adds to an instance.</summary>
public class SideConditionTests
{
    private static readonly Gen<Instance> Bays = new BayShape { Containers = (4, 6) }.ToGen();

    [Fact]
    public void No_move_comes_before_the_first_step() => Bays.Check(150, bay =>
    {
        AssertSolved(new(bay.WithNow(3), OneThread));
        AssertSolved(new(bay.WithNow(12), OneThread));
    });

    [Fact]
    public void Trucks_overtaken_before_have_less_patience() => RandomBays.Of("flexible").Check(60, AssertSolvedWhenOvertaken);

    [Fact]
    public void So_have_trucks_whose_container_is_still_to_come() =>
        (new BayShape { Containers = (4, 6), Flexibility = [1, 2, 3] }).ToGen().Check(100, AssertSolvedWhenOvertaken);

    [Fact]
    public void A_limit_on_relocations_is_kept() => Bays.Check(200, bay =>
    {
        for (int limit = 0; limit <= 3; limit++)
            AssertSolved(new(bay, OneThread) { MaxRelocations = limit });
    });

    // Here the limit binds: a cheaper way to a state may have used up relocations that a dearer one still has.
    [Fact]
    public void A_limit_just_below_the_best_plans_relocations_is_kept()
    {
        var shape = new BayShape
        {
            Stacks = (3, 3),
            Containers = (5, 7),
            HorizonPercent = [150, 250],
            Weights = BayShape.Pick<Weights>(new(0, 1, 1), new(1, 5, 3)),
        };
        shape.ToGen().Check(100, bay =>
        {
            if (Solver.Solve(bay, OneThread).Plan is { Relocations: > 0 } best)
                AssertSolved(new(bay, OneThread) { MaxRelocations = best.Relocations - 1 });
        });
    }

    [Fact]
    public void The_conditions_hold_together_and_on_four_threads() => Bays.Check(150, bay =>
        AssertSolved(new(Overtaken(bay, ranks: 2).WithNow(2), FourThreads) { MaxRelocations = 2 }));

    [Fact]
    public void A_hint_is_the_plan_to_beat() => Assert.All(SolvedCase.FeasibleMedium().Take(60), solved =>
    {
        var best = Solver.Solve(solved.Instance, OneThread).Plan;
        var dawdling = best?.Moves.Select(move => move with { Step = 3 * move.Step }).ToList();

        var result = Solver.Solve(
            new SearchRequest(solved.Instance, OneThread with { NodeLimit = 1 }) { Hint = dawdling }, default);

        Assert.Equal(solved.Optimum, result.Plan?.Objective);
    });

    [Fact]
    public void A_poor_or_broken_hint_does_no_harm() => Bays.Check(100, bay =>
    {
        var request = new SearchRequest(Overtaken(bay, ranks: 1).WithNow(2), OneThread) { MaxRelocations = 2 };
        var windowless = bay.Containers.Select(container => container with { MaxRetrievalDelay = null, MaxStackingDelay = null });
        IReadOnlyList<Move> PlanOf(Instance other) => Solver.Solve(other, OneThread).Plan?.Moves ?? [];
        IReadOnlyList<Move>[] hints =
        [
            PlanOf(bay),
            [.. PlanOf(bay).SkipLast(1)],
            [.. PlanOf(bay).Reverse()],
            PlanOf(bay.With(weights: new(0, 0, 0))),
            PlanOf(bay.With(containers: windowless)),
            PlanOf(bay.With(flexibility: bay.Flexibility + 3)),
            PlanOf(bay.With(relocations: RelocationRule.Unrestricted)),
            PlanOf(bay.With(tiers: bay.Tiers + 2)),
            PlanOf(bay.With(stacks: [.. bay.Stacks, []])),
            [new(1, MoveKind.Retrieve, "unknown", new(1, 1), null)],
        ];

        decimal? optimum = ExhaustiveSearch.Optimum(request);
        foreach (var hint in hints)
            AssertSolved(request with { Hint = hint }, optimum);
    });

    [Fact]
    public void A_known_bound_is_kept_and_changes_no_optimum() => Assert.All(SolvedCase.FeasibleMedium().Take(60), solved =>
    {
        long cost = (long)(solved.Optimum / ScaledWeights.Of(solved.Instance).Unit);
        var request = new SearchRequest(solved.Instance, OneThread) { KnownLowerBound = cost };

        Solver.Solve(request, default).AssertProves(solved.Optimum, solved.Name);
        Solver.Solve(request with { KnownLowerBound = cost / 2 }, default).AssertProves(solved.Optimum, solved.Name);
        Assert.False(Engine.Run(request with { Options = OneThread with { NodeLimit = 1 } }, default).LowerBound < cost);
    });

    [Fact]
    public void Asked_for_any_plan_it_finds_one_exactly_when_there_is_one() => Bays.Check(200, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);

        var result = Solver.Solve(new SearchRequest(bay, OneThread) { AnyPlan = true }, default);

        result.AssertAgreesWith(optimum);
        Assert.True(
            result.StopReason == StopReason.Proved || (result.StopReason == StopReason.GapLimit && result.Plan is not null));
    });

    [Fact]
    public void Asked_for_any_plan_it_does_not_go_on_to_a_proof()
    {
        var result = Solver.Solve(new SearchRequest(LadderBays.Unprovable, OneThread) { AnyPlan = true }, default);

        Assert.Equal((SolveStatus.Feasible, StopReason.GapLimit), (result.Status, result.StopReason));
    }

    private static void AssertSolvedWhenOvertaken(Instance bay)
    {
        AssertSolved(new(Overtaken(bay, ranks: 1), OneThread));
        AssertSolved(new(Overtaken(bay, ranks: 3), OneThread));
    }

    /// <summary>The first rank has used up its flexibility, and the next ones up to one less each.</summary>
    private static Instance Overtaken(Instance bay, int ranks)
    {
        var times = Ranks(bay).Take(ranks)
            .SelectMany((ids, rank) => ids.Select(id => (id, Math.Max(0, bay.Flexibility - (rank + 1) / 2))))
            .ToDictionary();
        return bay.With(containers: bay.Containers.Select(c => c with { Overtaken = times.GetValueOrDefault(c.Id) }));
    }

    private static IEnumerable<IEnumerable<string>> Ranks(Instance bay) =>
        bay.Containers.Where(container => container.Departure is not null)
            .OrderBy(container => container.Departure)
            .GroupBy(container => (container.Departure, bay.Ties == Ties.Listed ? container.Id : ""), container => container.Id);

    private static void AssertSolved(SearchRequest request) => AssertSolved(request, ExhaustiveSearch.Optimum(request));

    /// <summary>The side conditions are checked here, apart from the checker.</summary>
    private static void AssertSolved(SearchRequest request, decimal? optimum)
    {
        string setting = $"At most {request.MaxRelocations} relocations in {BayShrinker.Print(request.Instance)}";
        var result = Solver.Solve(request, default);
        result.AssertProves(optimum, setting);
        if (result.Plan is not { } plan)
            return;

        Assert.True(plan.Moves.All(move => move.Step >= request.Instance.Now), "A move is too early. " + setting);
        Assert.False(plan.Relocations > request.MaxRelocations, "Too many relocations. " + setting);
        var rankOf = Ranks(request.Instance).SelectMany((ids, rank) => ids.Select(id => (id, rank))).ToDictionary();
        var served = plan.Moves.Where(move => move.Kind == MoveKind.Retrieve).Select(move => move.Container).ToList();
        foreach (var (turn, id) in served.Index())
        {
            int before = request.Instance.Containers.Single(container => container.Id == id).Overtaken;
            int times = before + served.Take(turn).Count(other => rankOf[other] > rankOf[id]);
            Assert.True(times <= request.Instance.Flexibility, $"{id} is overtaken {times} times. {setting}");
        }
    }
}
