using Yardstep.Checking;
using Yardstep.Formats.IntegerProgramming;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Formats.IntegerProgramming;

public class ServiceWindowsTests
{
    [Theory]
    [InlineData("mixed")]
    [InlineData("plain")]
    [InlineData("classic")]
    [InlineData("flexible")]
    [InlineData("flexible-incoming")]
    [InlineData("ties")]
    [InlineData("staying")]
    [InlineData("zero-weights")]
    [InlineData("decimal-weights")]
    [InlineData("idle-gaps")]
    [InlineData("stacking-rules")]
    [InlineData("customers")]
    [InlineData("snapshot")]
    [InlineData("real")]
    public void Proved_windows_from_any_plan_keep_the_optimum(string family) => RandomBays.Of(family).Check(15, bay =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(bay);
        var forOtherWeights = Solver.Solve(bay.With(weights: new Weights(1, 0, 0)), new() { Threads = 1 }).Plan;
        var poor = forOtherWeights is null ? null : PlanChecker.Check(bay, forOtherWeights.Moves).Plan;
        Plan[] plans = [ServiceWindows.HeuristicPlan(bay), poor, null];
        foreach (var windows in plans.Select(plan => ServiceWindows.From(bay, plan)))
        {
            if (!windows.IsGuessed)
                Assert.Equal(optimum, AsPromises(bay, windows) is { } promised ? ExhaustiveSearch.Optimum(promised) : null);
        }
    });

    [Theory]
    [InlineData("named")]
    [InlineData("small")]
    [InlineData("medium")]
    [InlineData("rules")]
    public void The_windows_keep_the_optimum_of_the_solved_cases(string file) =>
        Assert.All(SolvedCase.Load(file).Where(solved => solved.Optimum is not null), solved =>
        {
            var promised = AsPromises(solved.Instance, Tightened(solved.Instance));
            Assert.Equal(solved.Optimum, Solver.Solve(promised, new() { Threads = 1 }).Plan?.Objective);
        });

    [Fact]
    public void Where_only_relocations_count_the_windows_are_the_paper_s()
    {
        var bay = Named("flexible-example-m0").With(weights: new Weights(1, 0, 0));
        var windows = Tightened(bay);
        Assert.All(Enumerable.Range(1, 9), n => Assert.Equal(new Window(n, n + 3), windows.Retrieval(n)));
        Assert.Equal(12, windows.Horizon);
    }

    [Fact]
    public void A_window_never_ends_after_the_instance_s_own()
    {
        Container[] containers = [new("a") { Departure = 1, MaxRetrievalDelay = 1 }, new("b") { Departure = 9 }];
        var bay = new Instance(2, [["a", "b"], []], containers);
        Assert.Equal(new Window(1, 2), ServiceWindows.UpTo(bay, 20).Retrieval(1));
        Assert.Equal(new Window(9, 20), ServiceWindows.UpTo(bay, 20).Retrieval(2));
    }

    [Fact]
    public void Without_a_plan_the_horizon_is_a_guess_unless_every_truck_has_a_window()
    {
        Container open = new("a") { Departure = 1 }, promised = open with { MaxRetrievalDelay = 50 };
        Assert.True(ServiceWindows.From(new Instance(2, [["a", "b"]], [open]), null).IsGuessed);

        var windows = ServiceWindows.From(new Instance(2, [["a", "b"]], [promised]), null);
        Assert.False(windows.IsGuessed);
        Assert.Equal(51, windows.Horizon);
    }

    [Fact]
    public void With_free_relocations_and_free_waits_the_horizon_is_a_guess_that_still_holds_the_plan()
    {
        Container[] containers = [new("a") { Departure = 30 }, new("b") { Arrival = 1 }];
        var bay = new Instance(1, [["a"]], containers, weights: new Weights(0, 0, 1));
        var windows = Tightened(bay);
        Assert.True(windows.IsGuessed);
        Assert.Equal(30, Solver.Solve(AsPromises(bay, windows)).Plan?.Objective);
    }

    [Fact]
    public void Under_stacking_rules_there_is_time_to_clear_a_place_after_the_last_truck()
    {
        var bay = new Instance(1, [["a"], []], [new("reefer") { Arrival = 1, AllowedStacks = [1] }]);

        Assert.True(Tightened(bay).Stacking(1).Value.Contains(2));
        Assert.False(Tightened(bay).IsGuessed);
        Assert.True(ServiceWindows.From(bay, null).IsGuessed);
    }

    [Fact]
    public void A_truck_of_weight_0_has_time_to_wait_for_all_the_others()
    {
        Container[] trucks = [new("free") { Departure = 1, DelayWeight = 0 }, new("b") { Departure = 1 }, new("c") { Departure = 2 }];
        var windows = Tightened(new Instance(1, [["free"], ["b"], ["c"]], trucks, flexibility: 2));

        Assert.True(windows.Retrieval(1).Value.Contains(3));
        Assert.Equal((new Window(1, 1), new Window(2, 2)), (windows.Retrieval(2), windows.Retrieval(3)));
    }

    [Fact]
    public void A_window_starts_no_earlier_than_now_and_one_that_has_closed_is_dropped()
    {
        Container[] trucks = [new("a") { Departure = 1, MaxRetrievalDelay = 3 }, new("b") { Departure = 2, MaxRetrievalDelay = 3 }];
        var windows = ServiceWindows.UpTo(new Instance(1, [["a"], ["b"]], trucks).WithNow(5), 20);

        Assert.Equal((new Window(5, 20), new Window(5, 5)), (windows.Retrieval(1), windows.Retrieval(2)));
    }

    internal static Instance Named(string name) => SolvedCase.Load("named").Single(solved => solved.Name == name).Instance;

    internal static ServiceWindows Tightened(Instance bay) => ServiceWindows.From(bay, ServiceWindows.HeuristicPlan(bay));

    // The same bay with the windows as its own, or null if one is empty.
    private static Instance AsPromises(Instance bay, ServiceWindows windows)
    {
        var numbers = windows.Numbering.All;
        if (numbers.Any(n => windows.Retrieval(n)?.Length == 0 || windows.Stacking(n)?.Length == 0))
            return null;
        return bay.With(containers: numbers.Select(n => windows.Numbering[n] with
        {
            MaxRetrievalDelay = windows.Retrieval(n)?.Last - windows.Numbering[n].Departure,
            MaxStackingDelay = windows.Stacking(n)?.Last - windows.Numbering[n].Arrival,
        }));
    }
}
