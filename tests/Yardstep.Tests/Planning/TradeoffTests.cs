using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class TradeoffTests
{
    // Idle time and few stacks are what give a frontier several points.
    private static readonly BayShape WithChoices = new()
    {
        Stacks = (2, 3),
        Tiers = (3, 4),
        Containers = (5, 6),
        FreeSlots = [2, 3],
        IdleGap = [0, 3],
        HorizonPercent = [100, 150],
        WindowPercent = [0, 0, 0, 25],
        Flexibility = [0, 0, 1],
    };

    [Fact]
    public void The_bay_of_Appendix_A_has_its_two_points()
    {
        var frontier = Planner.Tradeoff(Named("tradeoff-example-1-1"));
        Assert.Equal([(1, 4L), (2, 3L)], Pairs(frontier));
        Assert.True(frontier.Complete);
    }

    [Fact]
    public void The_frontier_is_that_of_the_exhaustive_search()
    {
        int withChoice = 0;
        WithChoices.ToGen().Check(80, bay =>
        {
            var frontier = Planner.Tradeoff(bay, OneThread);
            Assert.Equal(ExhaustiveFrontier(bay), Pairs(frontier));
            Assert.True(frontier.Complete);
            Assert.Equal(frontier.Points.Count == 0, frontier.Conflict is not null);
            Assert.All(frontier.Points, point =>
            {
                Assert.True(point.Proved);
                Assert.Equal(point.Plan.Objective, PlanChecker.Check(bay, point.Plan.Moves).Plan?.Objective);
            });
            withChoice += frontier.Points.Count > 1 ? 1 : 0;
        });
        Assert.InRange(withChoice, 5, int.MaxValue);
    }

    [Fact]
    public void In_a_real_bay_it_counts_plain_steps_and_prices_them_by_customer() =>
        (WithChoices with { Containers = (4, 5), Real = RealShape.Everything }).ToGen().Check(40, bay =>
        {
            var frontier = Planner.Tradeoff(bay, OneThread);

            Assert.Equal(ExhaustiveFrontier(bay.With(containers: bay.Containers.Select(c => c with { DelayWeight = 1 }))), Pairs(frontier));
            Assert.All(frontier.Points, point =>
                Assert.Equal(point.Plan.Objective, PlanChecker.Check(bay, point.Plan.Moves).Plan.Objective));
        });

    [Fact]
    public void In_a_block_the_cranes_time_is_in_each_objective_but_not_in_the_frontier()
    {
        int withChoice = 0;
        RandomBlocks.Of("idle").Check(40, block =>
        {
            List<SolveProgress> reports = [];
            decimal? optimum = ExhaustiveSearch.Optimum(block);

            var frontier = Planner.Tradeoff(block, OneThread with { OnProgress = reports.Add });

            Assert.Equal(ExhaustiveFrontier(block), Pairs(frontier));
            Assert.True(frontier.Complete);
            Assert.All(reports, report => Assert.False(report.LowerBound > optimum));
            Assert.All(frontier.Points, point =>
                Assert.Equal((true, point.Plan.Objective), (point.Proved, PlanChecker.Check(block, point.Plan.Moves).Plan.Objective)));
            withChoice += frontier.Points.Count > 1 ? 1 : 0;
        });
        Assert.InRange(withChoice, 5, int.MaxValue);
    }

    [Fact]
    public void Under_a_node_limit_only_true_points_are_called_proved()
    {
        var bay = LadderBays.Load("working/dynamic-6x5-m0-01");
        var whole = Pairs(Planner.Tradeoff(bay, OneThread));
        Assert.All(new long[] { 0, 10, 100, 1000, 10_000 }, limit =>
        {
            var frontier = Planner.Tradeoff(bay, OneThread with { NodeLimit = limit });
            Assert.All(frontier.Points.Where(point => point.Proved), point =>
                Assert.Contains((point.Relocations, point.Delay), whole));
            if (frontier.Complete)
                Assert.Equal(whole, Pairs(frontier));
            else
                Assert.Equal(StopReason.NodeLimit, frontier.StopReason);
        });
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("snapshot")]
    public void Each_level_of_flexibility_has_the_optimum_of_the_exhaustive_search(string family) =>
        RandomBays.Of(family).Check(60, AssertOptimalLevels);

    [Fact]
    public void So_it_has_in_a_block() => RandomBlocks.Small.Check(60, AssertOptimalLevels);

    [Fact]
    public void The_flexible_example_gains_all_at_the_first_level() => Assert.Equal(
        [25, 10, 10],
        Planner.TradeoffByFlexibility(Named("flexible-example-m0"), 2).Points.Select(point => point.Result.Plan.Objective));

    [Fact]
    public void Levels_that_cannot_matter_are_left_out() =>
        Assert.Equal(2, Planner.TradeoffByFlexibility(Bay(2, "ab|", Truck("a", 1), Truck("b", 1)), int.MaxValue).Points.Count);

    [Fact]
    public void Trucks_served_before_now_make_more_levels_matter()
    {
        var bay = Bay(2, "ab|", Truck("a", 1) with { Overtaken = 2 }, Truck("b", 1));

        Assert.Equal([4, 4, 4, 1], Planner.TradeoffByFlexibility(bay, 9).Points.Select(point => point.Result.Plan.Objective));
    }

    [Fact]
    public void A_cancelled_call_claims_nothing()
    {
        var (bay, cancelled) = (Named("flexible-example-m0"), new CancellationToken(canceled: true));
        var frontier = Planner.Tradeoff(bay, null, cancelled);
        var levels = Planner.TradeoffByFlexibility(bay, 2, null, cancelled);
        Assert.Equal((StopReason.Cancelled, false, 0), (frontier.StopReason, frontier.Complete, frontier.Points.Count));
        Assert.Equal(StopReason.Cancelled, levels.StopReason);
        Assert.All(levels.Points, point => Assert.Equal(SolveStatus.Unknown, point.Result.Status));
    }

    [Fact]
    public void A_hard_level_leaves_nodes_for_the_others()
    {
        var levels = Planner.TradeoffByFlexibility(LadderBays.Unprovable, 2, OneThread with { NodeLimit = 300 });
        Assert.Equal(StopReason.NodeLimit, levels.StopReason);
        Assert.All(levels.Points, point => Assert.NotNull(point.Result.Plan));
    }

    private static void AssertOptimalLevels(Instance bay)
    {
        var levels = Planner.TradeoffByFlexibility(bay, 3, OneThread);
        Assert.True(levels.Complete);
        Assert.All(levels.Points, (point, m) =>
        {
            var atLevel = bay.With(flexibility: m);
            decimal? optimum = ExhaustiveSearch.Optimum(atLevel);
            Assert.Equal((m, optimum, optimum), (point.Flexibility, point.Result.Plan?.Objective, point.Result.LowerBound));
            Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, point.Result.Status);
            Assert.Equal(optimum, PlanChecker.Check(atLevel, point.Result.Plan?.Moves ?? []).Plan?.Objective);
        });
    }

    private static List<(int, long)> Pairs(Tradeoff<FrontierPoint> frontier) =>
        [.. frontier.Points.Select(point => (point.Relocations, point.Delay))];

    private static List<(int, long)> ExhaustiveFrontier(Instance bay)
    {
        var request = new SearchRequest(bay.With(weights: new(0, 1, 1)), new SolveOptions());
        decimal? least = ExhaustiveSearch.Optimum(request), reached = null;
        List<(int, long)> points = [];
        for (int most = 0; reached != least; most++)
        {
            decimal? delay = ExhaustiveSearch.Optimum(request with { MaxRelocations = most });
            if (delay != reached)
                points.Add((most, (long)delay));
            reached = delay;
        }

        return points;
    }
}
