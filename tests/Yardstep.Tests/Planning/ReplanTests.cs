using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class ReplanTests
{
    [Theory]
    [InlineData("mixed")]
    [InlineData("flexible")]
    [InlineData("windows")]
    [InlineData("real")]
    [InlineData("small", true)]
    [InlineData("windows", true)]
    public void After_any_past_the_way_on_is_that_of_the_exhaustive_search(string family, bool ofBlocks = false)
    {
        int seed = 0;
        (ofBlocks ? RandomBlocks.Of(family) : RandomBays.Of(family)).Check(100, bay =>
        {
            var past = new RandomPast(bay, new Random(seed++));
            decimal? optimum = past.Optimum();

            var result = Planner.Replan(bay, past.Moves, past.Through, OneThread);

            Assert.Equal((optimum, optimum), (result.Plan?.Objective, result.LowerBound));
            Assert.Equal(optimum is null, result.Conflict is not null);
            if (result.Plan is not { } plan)
                return;
            var check = PlanChecker.Check(bay, plan.Moves, past.Through);
            Assert.Equal(past.Moves, plan.Moves.Where(move => move.Step <= past.Through));
            Assert.Equal(optimum, check.Plan?.Objective);
            Assert.Equal(check.Warnings.Order(), result.Warnings.Order());
        });
    }

    [Fact]
    public void A_snapshot_costs_what_is_left_of_the_replan()
    {
        int seed = 0;
        RandomBays.Real.Check(100, bay =>
        {
            var past = new RandomPast(bay, new Random(seed++));

            var snapshot = Planner.Snapshot(bay, [.. past.Moves, Retrieve(past.Through + 1, "never made", 1, 1)], past.Through);

            Assert.Equal(past.Through + 1, snapshot.Now);
            Assert.Equal(past.Optimum() - past.Cost, Solver.Solve(snapshot, OneThread).Plan?.Objective);
        });
    }

    [Theory]
    [InlineData(3, SolveStatus.Infeasible)]
    [InlineData(4, SolveStatus.Optimal)]
    public void A_snapshot_drops_a_window_that_closed_before_now(int now, SolveStatus status)
    {
        var result = Solver.Solve(Bay(2, "ab|", Truck("a", 1, window: 2)).WithNow(now));

        Assert.Equal(status, result.Status);
        Assert.Equal(status == SolveStatus.Optimal ? ["the window of 'a' ran out at step 3, and is dropped"] : [], result.Warnings);
    }

    [Fact]
    public void When_nothing_has_changed_the_optimum_stands() => RandomBays.Mixed.Check(60, bay =>
    {
        if (Solver.Solve(bay, OneThread).Plan is not { } plan)
            return;
        var result = Planner.Replan(bay, plan.Moves, 3, OneThread);
        Assert.Equal(plan.Objective, result.Plan?.Objective);
        Assert.Empty(result.Warnings);
    });

    [Fact]
    public void A_move_made_before_its_truck_came_stands_with_no_delay()
    {
        var result = Planner.Replan(Bay(1, "a|b", Truck("a", 5), Truck("b", 6)), [Retrieve(1, "a", 1, 1)], 2);
        Assert.Equal((0m, 0), (result.Plan.Objective, result.Plan.Service[0].Wait));
        Assert.Equal(
            "the move at step 1 stands, though the truck for 'a' does not come until step 5. The container counts as gone, so this "
                + "truck gets no move. If it is still in the bay, replan through step 0, or edit the earlier plan to show what the "
                + "crane really did",
            Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_truck_overtaken_too_often_is_overtaken_no_more()
    {
        var bay = Bay(2, "ad|b|c", Truck("a", 1), Truck("b", 1), Truck("c", 1), Truck("d", 1)).With(flexibility: 1);
        Move[] done = [Retrieve(1, "b", 2, 1), Retrieve(2, "c", 3, 1)];

        var plan = Planner.Replan(bay, done, 2).Plan;

        Assert.Equal((1, 2), (plan.Relocations, plan.Service[0].OutOfOrder));
        Assert.Equal(3, PlanChecker.Check(bay, [.. done, Retrieve(3, "d", 1, 2), Retrieve(4, "a", 1, 1)], 2).BrokenRule.Step);
    }

    [Theory]
    [InlineData(2, SolveStatus.Infeasible)]
    [InlineData(3, SolveStatus.Optimal)]
    public void A_window_is_dropped_only_once_it_has_run_out(int through, SolveStatus status)
    {
        var bay = Bay(2, "ab|", Truck("a", 1, window: 2));
        Move[] late = [Relocate(through + 1, "b", (1, 2), (2, 1)), Retrieve(through + 2, "a", 1, 1)];

        var result = Planner.Replan(bay, [], through);

        bool dropped = status == SolveStatus.Optimal;
        Assert.Equal((status, dropped), (result.Status, PlanChecker.Check(bay, late, through).IsValid));
        Assert.Equal(dropped ? ["the window of 'a' ran out at step 3, and is dropped"] : [], result.Warnings);
        Assert.Equal(dropped ? null : 1, result.Conflict?.WidenBy);
    }

    [Fact]
    public void An_impossible_move_is_refused()
    {
        var bay = Bay(2, "ab|", Truck("a", 1));
        Move[] done = [Retrieve(1, "a", 1, 1)];
        var refusal = Assert.Throws<ImpossibleMoveException>(() => Planner.Replan(bay, done, 1));
        Assert.Equal("move 1, at step 1: 'a' is not on top of its stack: 'b' is", refusal.Message);
        Assert.False(PlanChecker.Check(bay, done, 1).IsValid);
    }

    [Fact]
    public void Progress_speaks_of_the_whole_plan()
    {
        List<SolveProgress> reports = [];
        var bay = Named("flexible-example-m0");
        var result = Planner.Replan(bay, [Relocate(2, "c4", (3, 3), (1, 4))], 2, OneThread with { OnProgress = reports.Add });
        Assert.Equal(result.Plan.Objective, reports.Last(report => report.Plan is not null).Plan.Objective);
        Assert.All(reports, report => Assert.InRange(report.LowerBound, 1, result.Plan.Objective));
    }

    [Fact]
    public void A_start_so_late_that_costs_could_overflow_is_refused()
    {
        var bay = Bay(1, "a|b|c|d|e", [.. "abcde".Select(id => Truck($"{id}", 1))]).With(weights: new(0.000001m, 1_000_000, 0));
        Assert.Throws<InvalidInstanceException>(() => Planner.Replan(bay, [], 1_000_000));
    }

    [Fact]
    public void A_hint_never_changes_the_optimum() => RandomBays.Mixed.Check(100, bay =>
    {
        var earlier = bay.With(containers: bay.Containers.Select((c, i) => i == 0 ? c with { Departure = c.Departure + 2 } : c));
        var hint = Solver.Solve(earlier.With(weights: new(1, 0, 0)), OneThread).Plan?.Moves ?? [];
        Assert.Equal(ExhaustiveSearch.Optimum(bay), Solver.Solve(bay, OneThread with { Hint = hint }).Plan?.Objective);
    });

    [Fact]
    public void A_hint_is_retimed_and_used()
    {
        var bay = LadderBays.Load("working/dynamic-6x5-m0-01");
        var best = Solver.Solve(bay).Plan;
        Move[] late = [.. best.Moves.Select(move => move with { Step = move.Step * 2 })];

        var result = Solver.Solve(bay, OneThread with { Hint = late, NodeLimit = 0 });

        Assert.Equal(best.Objective, result.Plan.Objective);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_hint_that_no_longer_fits_gets_a_warning()
    {
        var (bay, options) = (Bay(2, "ab|", Truck("a", 1)), new SolveOptions { Hint = [Retrieve(1, "a", 1, 1)] });
        Assert.All([Solver.Solve(bay, options), Planner.Replan(bay, [], 0, options)], result =>
        {
            Assert.Equal(["the hint no longer fits, and is ignored: 'a' is not on top of its stack: 'b' is"], result.Warnings);
            Assert.Equal(2, result.Plan.Objective);
        });
    }
}
