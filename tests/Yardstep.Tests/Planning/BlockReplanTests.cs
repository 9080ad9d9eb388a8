using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class BlockReplanTests
{
    private static readonly Crane Rtg = new() { Retrieve = 100, Gantry = 20, PerBay = 4, PerRow = 2, At = new(1, 0) };

    // The crane must leave the first bay after step 372 to have b on its truck at step 500.
    private static readonly Instance Two = Block(1, "a/b", Rtg, Truck("a", 200), Truck("b", 500));
    private static readonly Move[] Planned = [Retrieve(200, "a", 1, 1), Retrieve(500, "b", 2, 1)];

    [Fact]
    public void When_nothing_has_changed_the_optimum_stands_at_any_moment() => RandomBlocks.Small.Check(40, block =>
    {
        if (Solver.Solve(block, OneThread).Plan is not { } plan)
            return;
        foreach (int through in plan.Moves.SelectMany(move => new[] { move.Step / 2, move.Step - 1, move.Step }).Distinct())
        {
            var result = Planner.Replan(block, plan.Moves, through, OneThread);

            result.AssertProves(plan.Objective, $"Through {through}.");
            Assert.Empty(result.Warnings);
            Assert.True(PlanChecker.Check(block, result.Plan.Moves).IsValid);
        }
    });

    [Theory]
    [InlineData(372, 373, 1)]
    [InlineData(373, 501, 2)]
    [InlineData(499, 501, 2)]
    public void A_move_that_is_under_way_counts_as_made(int through, int now, int bay)
    {
        var snapshot = Planner.Snapshot(Two, Planned, through);

        Assert.Equal((now, new CranePlace(bay, 0), 2 - bay), (snapshot.Now, snapshot.Crane.At, snapshot.Containers.Count));
        Assert.Equal(now - 1, Planner.Replan(Two, Planned, through).Through);
    }

    [Fact]
    public void Unless_its_truck_is_now_late()
    {
        var result = Planner.Replan(Two.With(containers: [Truck("a", 200), Truck("b", 510)]), Planned, 450);

        Assert.Equal((450, 450 + 26 + 102), (result.Through, result.Plan.Moves[1].Step));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Or_it_would_let_a_window_run_out()
    {
        var block = Two.With(containers: [.. Two.Containers, Incoming("n", 460, window: 10)]);

        var result = Planner.Replan(block, Planned, 450);

        Assert.Equal((450, 0, "n"), (result.Through, result.Plan.Service[2].StackingWait, result.Plan.Moves[1].Container));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_hint_is_timed_from_where_the_crane_is()
    {
        Move[] hint = [Retrieve(301, "b", 2, 1)];
        var block = Two.With(containers: [Truck("a", 200), Truck("b", 210)]).WithCrane(Rtg with { At = new(2, 0) });

        var result = Planner.Replan(block, Planned[..1], 300, OneThread with { Hint = hint, NodeLimit = 0 });

        Assert.Empty(result.Warnings);
        Assert.Equal(300 + 26 + 102, result.Plan.Moves[1].Step);
    }

    [Fact]
    public void A_hint_never_changes_the_optimum_and_is_a_plan_at_once() => RandomBlocks.Real.Check(40, block =>
    {
        var hint = Solver.Solve(block.With(weights: new(1, 0, 0)), OneThread).Plan?.Moves.Select(move => move with { Step = 1 }).ToList();

        Solver.Solve(block, Solves.OneThread with { Hint = hint }).AssertProves(ExhaustiveSearch.Optimum(block));
        var atOnce = Solver.Solve(block, Solves.OneThread with { Hint = hint, NodeLimit = 0 });
        Assert.Equal(hint is null, atOnce.Plan is null);
        Assert.Empty(atOnce.Warnings);
    });

    [Fact]
    public void A_block_is_replanned_up_to_its_own_limit_on_steps()
    {
        Assert.Equal(100_000_001, Planner.Snapshot(Two, Planned, 100_000_000).Now);
        Assert.Throws<ArgumentOutOfRangeException>(() => Planner.Snapshot(Two, Planned, 100_000_001));
    }
}
