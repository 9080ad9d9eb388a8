using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class SuggestTests
{
    [Fact]
    public void Every_option_has_the_exhaustive_optimum() => new BayShape { Containers = (3, 6) }.ToGen().Check(80, AssertOptimalOptions);

    [Fact]
    public void So_it_has_in_a_real_bay() =>
        new BayShape { Stacks = (2, 3), Containers = (3, 4), Real = RealShape.Everything }.ToGen().Check(60, AssertOptimalOptions);

    [Fact]
    public void The_new_truck_queues_behind_the_others_of_its_step()
    {
        var bay = Bay(1, "x|a|b", new Container("x"), Truck("a", 2), Truck("b", 2));
        var option = Planner.Suggest(bay, "x", 2, 2).Options.Single();
        Assert.Equal((2, 2m), (option.Wait, option.ExtraCost));
    }

    [Fact]
    public void A_time_that_follows_from_the_one_before_needs_no_search()
    {
        // Whenever its truck comes, x must wait for its container, which arrives at step 10.
        var suggestion = Planner.Suggest(Bay(2, "|", Incoming("x", 10)), "x", 1, 11);
        Assert.True(suggestion.Complete);
        Assert.Equal(Enumerable.Range(0, 11), suggestion.Options.Select(option => option.Wait.Value));
        Assert.Equal(1, suggestion.Options.Single(option => option.Result.Statistics.Elapsed > TimeSpan.Zero).Departure);
    }

    [Fact]
    public void Under_a_node_limit_the_bounds_are_true()
    {
        var bay = LadderBays.Load("working/dynamic-6x5-m0-01");
        string id = bay.Stacks[0][0];
        var optima = Planner.Suggest(bay, id, 1, 6, OneThread).Options
            .ToDictionary(o => o.Departure, o => o.Result.Plan.Objective);
        var stopped = Planner.Suggest(bay, id, 1, 6, OneThread with { NodeLimit = 20 });
        Assert.Equal(StopReason.NodeLimit, stopped.StopReason);
        Assert.All(stopped.Options, option =>
            Assert.InRange(
                optima[option.Departure], option.Result.LowerBound.Value, option.Result.Plan?.Objective ?? decimal.MaxValue));
    }

    [Theory]
    [InlineData("nobody", 1, 2)]
    [InlineData("a", 0, 2)]
    [InlineData("a", 3, 2)]
    [InlineData("a", 1, 1001)]
    [InlineData("a", 1_000_000, 1_000_001)]
    public void A_bad_question_is_refused(string container, int from, int to) =>
        Assert.ThrowsAny<ArgumentException>(() => Planner.Suggest(Bay(2, "a|"), container, from, to));

    private static void AssertOptimalOptions(Instance bay)
    {
        var wanted = bay.Containers[0] with { Overtaken = 0 };
        Instance With(Container container) => bay.With(containers: [.. bay.Containers.Skip(1), container]);
        decimal? without = ExhaustiveSearch.Optimum(With(wanted with { Departure = null, MaxRetrievalDelay = null }));

        var suggestion = Planner.Suggest(bay, wanted.Id, 1, 9, OneThread);

        Assert.True(suggestion.Complete);
        Assert.Equal(Enumerable.Range(1, 9), suggestion.Options.Select(option => option.Departure).Order());
        Assert.Equal(suggestion.Options.OrderBy(option => option.Result.Plan?.Objective ?? decimal.MaxValue), suggestion.Options);
        Assert.All(suggestion.Options, option =>
        {
            var booked = With(wanted with { Departure = option.Departure });
            decimal? optimum = ExhaustiveSearch.Optimum(booked);
            var moves = option.Result.Plan?.Moves ?? [];
            var pickup = moves.SingleOrDefault(move => move.Kind == MoveKind.Retrieve && move.Container == wanted.Id);
            Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, option.Result.Status);
            Assert.Equal((optimum, optimum), (option.Result.Plan?.Objective, PlanChecker.Check(booked, moves).Plan?.Objective));
            Assert.Equal((optimum - without, pickup?.Step - option.Departure), (option.ExtraCost, option.Wait));
        });
    }
}
