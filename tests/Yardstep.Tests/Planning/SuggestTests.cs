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
    public void So_it_has_in_a_block_with_steps_between_the_times() => RandomBlocks.Small.Check(40, block =>
    {
        int[] steps = [1, 2, 4, 7, 10, 15, 22, 30, 60];
        AssertOptimalOptions(block, steps, Planner.SuggestAmong(block, block.Containers[0].Id, steps.Reverse(), OneThread));
    });

    [Fact]
    public void A_bound_carries_over_the_steps_between_two_times()
    {
        var block = Block(2, "|/|", new() { Stack = 90, Retrieve = 100 }, Incoming("x", 2_000_000));

        var suggestion = Planner.SuggestAmong(block, "x", [1_999_880, 1_999_940, 2_000_000, 2_000_000]);

        Assert.Equal([189, 249, 309], suggestion.Options.Select(option => option.Wait.Value));
        Assert.Single(suggestion.Options, option => option.Result.Statistics.Elapsed > TimeSpan.Zero);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 2)]
    [InlineData(1, 1001)]
    [InlineData(1_000_000, 2)]
    public void Too_few_or_too_many_times_and_those_past_a_limit_are_refused(int first, int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Planner.SuggestAmong(Bay(2, "a|"), "a", Enumerable.Range(first, count)));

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

    private static void AssertOptimalOptions(Instance bay) =>
        AssertOptimalOptions(bay, Enumerable.Range(1, 9), Planner.Suggest(bay, bay.Containers[0].Id, 1, 9, OneThread));

    private static void AssertOptimalOptions(Instance bay, IEnumerable<int> steps, Suggestion suggestion)
    {
        var wanted = bay.Containers[0] with { Overtaken = 0 };
        Instance With(Container container) => bay.With(containers: [.. bay.Containers.Skip(1), container]);
        decimal? without = ExhaustiveSearch.Optimum(With(wanted with { Departure = null, MaxRetrievalDelay = null }));

        Assert.True(suggestion.Complete);
        Assert.Equal(steps, suggestion.Options.Select(option => option.Departure).Order());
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
