using Yardstep.Dispatching;
using Yardstep.Formats.Generation;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Dispatching;

public class SimulationTests
{
    private static readonly Instance Small = BayGenerator.Generate(Family.Busy, 4, 4, seed: 3);
    private static readonly SimulationOptions Quick = new() { Shifts = 6, Moves = Booked.Quick };

    /// <summary>The second shift draws anew every truck that the first has not announced by some step, to come after it or never.</summary>
    [Theory]
    [InlineData("bay-6x5-busy-01", 12)]
    [InlineData("shift-6x5-01", 40)]
    [InlineData("block-10-4h-01", 5000)]
    public void Two_shifts_that_agree_up_to_some_step_get_the_same_moves_up_to_then(string file, int step)
    {
        var booked = LadderBays.Load("booked/" + file);
        var (one, random) = (Shift.Draw(booked, new(), 0), new Random(1));
        var other = one with
        {
            Actual = one.Actual.With(containers: one.Actual.Containers.Select(each => !(each.Departure > step + booked.Notice) ? each
                : each with { Departure = random.Next(5) == 0 ? null : step + booked.Notice + 1 + random.Next(step) })),
        };

        Assert.All(new[] { false, true }, isLowestStack =>
        {
            var (first, second) = (Answers(one, isLowestStack), Answers(other, isLowestStack));
            Assert.Equal(first.Where(answer => answer.Now <= step), second.Where(answer => answer.Now <= step));
            Assert.True(first.Count(answer => answer.Now <= step && answer.Move is not null) >= 5);
            Assert.NotEqual(first, second);
        });

        List<(int Now, Move Move, int? Until)> Answers(Shift shift, bool isLowestStack)
        {
            List<(int, Move, int?)> answers = [];
            using var stop = new CancellationTokenSource();
            var ask = Simulation.Asking(Booked.Quick with { NodeLimit = 120 }, default);
            var policy = isLowestStack ? new LowestStack(ask).Next : ask;
            shift.Play(snapshot =>
            {
                var (move, until) = policy(snapshot);
                answers.Add((snapshot.Now, move, until));
                if (snapshot.Now > 1.5 * step)
                    stop.Cancel();
                return (move, until);
            }, stop.Token);
            return answers;
        }
    }

    [Fact]
    public void Hindsight_is_the_optimum_of_each_shift_and_the_dispatcher_beats_the_lowest_stack()
    {
        var simulation = Simulation.Run(Small, Quick with { Moves = Booked.Quick with { NodeLimit = 400 } }, default);

        double optimum = Enumerable.Range(0, 6).Average(number => (double)Solves.ProvedOptimum(Shift.Draw(Small, Quick, number).Actual));
        Assert.Equal((6, 6), (simulation.Shifts, simulation.Proved));
        Assert.Equal(optimum, Objective(simulation.Hindsight), 1e-9);
        Assert.Equal(optimum, (double)simulation.HindsightBound, 1e-9);
        Assert.InRange(Objective(simulation.Dispatched), optimum, Objective(simulation.Lowest) - 1);
    }

    [Fact]
    public void Hindsight_that_is_not_proved_has_a_bound_below_it_and_is_no_worse_than_what_was_played()
    {
        var simulation = Simulation.Run(
            LadderBays.Load("booked/shift-6x5-01"), Quick with { Shifts = 1, Moves = Booked.Quick with { NodeLimit = 0 } }, default);

        Assert.Equal(0, simulation.Proved);
        Assert.InRange(Objective(simulation.Hindsight), (double)simulation.HindsightBound + 1, Objective(simulation.Dispatched));
    }

    [Fact]
    public void The_figures_depend_on_the_seed_and_not_on_the_threads()
    {
        double[] Figures(int seed, int threads) =>
            [.. Simulation.Run(Small, Quick with { Moves = Booked.Quick with { Seed = seed, Threads = threads } }, default)
                .Policies.Select(Objective)];

        Assert.Equal(Figures(1, threads: 1), Figures(1, threads: 3));
        Assert.NotEqual(Figures(1, threads: 1), Figures(2, threads: 1));
    }

    [Fact]
    public void Cancelled_it_gives_the_shifts_that_every_policy_has_played()
    {
        using var stop = new CancellationTokenSource();
        int played = 0;
        var simulation = Simulation.Run(Small, Quick with { OnShift = () => (++played == 2 ? stop : null)?.Cancel() }, stop.Token);

        Assert.Equal(2, simulation.Shifts);
        Assert.Equal(
            Simulation.Run(Small, Quick with { Shifts = 2 }, default).Policies.Select(Objective), simulation.Policies.Select(Objective));
    }

    [Fact]
    public void Trucks_come_evenly_in_their_appointments_and_stray_or_stay_away_as_often_as_asked()
    {
        Instance bay = new(1, [["A"]], [new("A") { Departure = 11, LatestDeparture = 14 }]);
        int?[] Times(SimulationOptions options) =>
            [.. Enumerable.Range(0, 4000).Select(number => Shift.Draw(bay, options, number).Actual.Containers[0].Departure)];

        var (kept, missed) = (Times(new()), Times(new() { Stray = 0.5, NoShow = 0.2 }));
        Assert.All(Enumerable.Range(11, 4), step => Assert.InRange(kept.Count(time => time == step), 900, 1100));
        Assert.InRange(missed.Count(time => time is null), 700, 900);
        Assert.InRange(missed.Count(time => time is >= 7 and < 11), 700, 900);
        Assert.InRange(missed.Count(time => time is > 14 and <= 18), 700, 900);
        Assert.All(kept.Zip(missed).Where(pair => pair.Second is >= 11 and <= 14), pair => Assert.Equal(pair.First, pair.Second));
    }

    [Theory]
    [InlineData(3.75, 4)]
    [InlineData(7.5, 2)]
    [InlineData(6, 3)]
    [InlineData(1, 15)]
    public void Shorter_appointments_cut_the_booked_ones_and_keep_the_true_times(decimal length, int parts)
    {
        var shifts = Enumerable.Range(0, 200)
            .Select(number => new WhatIf("", Lever.Appointments, length).Apply(Shift.Draw(Small, Quick, number))).ToList();

        Assert.All(shifts, shift => Assert.All(shift.Booked.Containers.Zip(shift.Actual.Containers), truck =>
            Assert.InRange(truck.Second.Departure.Value, truck.First.Departure.Value, truck.First.LatestDeparture.Value)));
        var offered = shifts.Select(shift => shift.Booked.Containers[0]).Distinct()
            .Select(each => each.LatestDeparture.Value - each.Departure.Value + 1).ToList();
        Assert.Equal((parts, 15), (offered.Count, offered.Sum()));
        Assert.True(offered.Max() - offered.Min() <= 1);
    }

    [Fact]
    public void It_counts_each_wait_and_each_promise_that_breaks()
    {
        // A's truck is always there first and waits a step for B to go. C's is never in anyone's way.
        Instance bay = new(2, [["A", "B"], [], ["C"]],
            [new("A") { Departure = 1, LatestDeparture = 1, MaxRetrievalDelay = 0 },
                new("C") { Departure = 5, LatestDeparture = 9, MaxRetrievalDelay = 3 }]);

        var simulation = Simulation.Run(bay, Quick, default);
        Assert.Equal([("A", MoveKind.Retrieve), ("C", MoveKind.Retrieve)], simulation.Promises);
        Assert.All(simulation.Policies, policy =>
        {
            Assert.Equal((1, 0), (policy.ShareBroken("A", MoveKind.Retrieve), policy.ShareBroken("C", MoveKind.Retrieve)));
            Assert.Equal([0, 1, 1, 1], PolicyRecord.Quantiles.Select(point => policy.WaitWithin(point.Share)));
            Assert.Equal(2, Objective(policy));
        });
    }

    [Fact]
    public void A_shift_that_cannot_be_finished_is_counted_and_has_no_figures()
    {
        Instance bay = new(2, [["A", "B"]], [new("A") { Departure = 1, LatestDeparture = 5 }]);

        Assert.All(Simulation.Run(bay, Quick, default).Policies,
            policy => Assert.Equal((6, null), (policy.Unfinished, policy.Mean(shift => shift.Objective))));
    }

    [Theory]
    [InlineData(2, 12.706)]
    [InlineData(6, 2.571)]
    [InlineData(30, 2.045)]
    public void The_interval_of_few_shifts_is_students(int samples, double quantile) =>
        Assert.Equal(quantile, new Estimate(0, 1.959964, samples).StudentMargin.Value, 0.003);

    private static double Objective(PolicyRecord policy) => policy.Mean(shift => shift.Objective).Value.Value;
}
