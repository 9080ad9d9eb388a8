using CsCheck;
using Yardstep.Dispatching;
using Yardstep.Formats.Generation;
using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Dispatching;

public class DispatcherTests
{
    private static readonly Instance Calm = LadderBays.Load("booked/bay-6x5-calm-01");

    public static TheoryData<string> Families =>
    [
        "mixed", "windows", "restricted", "zero-weights", "nearly-full", "real", "one-stack", "wide",
        "block mixed", "block real", "block across-bays", "block crane-time", "block seconds", "block decimal-weights",
    ];

    /// <summary>The shift has the checker replay each move against the true times, which the dispatcher never sees.</summary>
    [Theory]
    [MemberData(nameof(Families))]
    public void Every_move_is_legal_though_trucks_are_early_late_or_never_come(string family)
    {
        int finished = 0, number = 0;
        Of(family).WithAppointments(longest: 6, percent: 75).Check(25, bay =>
        {
            var shift = Shift.Draw(bay, new() { Stray = 0.4, NoShow = 0.15 }, number++);
            var ask = Simulation.Asking(Booked.Quick with { NodeLimit = number % 3 * 60 }, default);
            finished += shift.Play(snapshot => Checked(snapshot, ask(snapshot)), default).IsFinished ? 1 : 0;
        }, family);
        Assert.True(finished > 0);

        static (Move, int?) Checked(Instance snapshot, (Move Move, int? Until) answer)
        {
            Assert.True(answer.Move is null ? !(answer.Until <= snapshot.Now) : answer.Until is null);
            return answer;
        }
    }

    /// <summary>These have more services than a playout takes in, and appointments of any length.</summary>
    [Fact]
    public void Every_move_is_legal_beyond_the_horizon_too()
    {
        var shape = new BayShape { Stacks = (8, 12), Tiers = (5, 6), Containers = (36, 50), FreeSlots = [8], IncomingPercent = [0, 30] };
        var bays = Gen.OneOf(shape.ToGen().WithAppointments(longest: 5, percent: 50), shape.ToGen().WithAppointments(longest: 200));
        foreach (var (number, bay) in bays.Samples(10).Index())
        {
            var played = Play(Shift.Draw(bay, new() { Stray = 0.3, NoShow = 0.3 }, number), Booked.Quick with { NodeLimit = 30 });
            Assert.True(played.IsFinished, InstanceJson.Write(played.Actual));
        }
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("block plain")]
    public void A_shift_is_finished_if_every_container_can_be_reached_in_any_order(string family)
    {
        // Without stacking rules and incoming containers every relocation can be undone, and a retrieval only makes room.
        var bays = Of(family).Where(bay => bay.Containers.All(each => each.Departure is null || CanServe(Alone(bay, each))));
        foreach (var (number, bay) in bays.WithAppointments(longest: 6).Samples(30, family).Index())
            Assert.True(
                Play(Shift.Draw(bay, new() { Stray = 0.3, NoShow = 0.2 }, number), Booked.Quick).IsFinished, InstanceJson.Write(bay));
    }

    [Fact]
    public void Where_its_rule_finds_no_way_to_a_container_the_solver_does()
    {
        int helped = 0;
        var shape = Booked.Tiny with { Stacks = (4, 4), Tiers = (3, 4), Containers = (8, 10), IncomingPercent = [0] };
        var bays = (shape with { Real = RealShape.StackingRules }).ToGen()
            .Select(bay => Alone(bay.With(relocations: RelocationRule.Unrestricted),
                bay.Containers.Single(each => each.Id == bay.Stacks.MaxBy(ids => ids.Count)[0])));
        foreach (var bay in bays.Samples(600).Where(CanServe))
        {
            // An appointment far off keeps the whole from being one solve.
            var booked = bay.With(containers: [.. bay.Containers, new("far") { Arrival = 9000, LatestArrival = 9900 }]);
            var played = new Shift(booked, booked, KnownTimes.AtMiddles(booked)).Play(Ask, default);
            Assert.True(played.Plan.Moves.Any(move => move.Kind == MoveKind.Retrieve), InstanceJson.Write(booked));
        }

        Assert.True(helped > 0);

        (Move, int?) Ask(Instance snapshot)
        {
            var advice = Dispatcher.Next(snapshot, Booked.Quick with { NodeLimit = 0 });
            helped += snapshot.HasAppointments && advice.Basis == Basis.Plan ? 1 : 0;
            return (advice.Move, advice.Until);
        }
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("real")]
    [InlineData("block mixed")]
    public void Where_every_time_is_known_it_gives_the_first_move_of_the_solve(string family) => Of(family).Check(40, bay =>
    {
        if (Solver.Solve(bay, Solves.OneThread).Plan is { Moves: [var first, ..] })
            Assert.Equal(first, Dispatcher.Next(bay, new() { NodeLimit = Solves.OneThread.NodeLimit }).Move);
    }, family);

    [Fact]
    public void With_known_times_it_breaks_the_fewest_promises_that_any_plan_can()
    {
        int withBroken = 0;
        var bays = (Booked.Tiny with { WindowPercent = [100], HorizonPercent = [30, 60], IncomingPercent = [0] }).ToGen();
        bays.Check(40, bay =>
        {
            var promised = bay.Containers.Where(each => each.HasWindow).ToList();
            int fewest = Enumerable.Range(0, 1 << promised.Count).OrderBy(int.PopCount).Where(IsFeasibleWithout).Select(int.PopCount)
                .First();
            var played = Play(new(bay, bay, bay), Booked.Ample);
            Assert.Equal(fewest, BrokenPromise.In(bay, played.Plan.Moves).Count);
            withBroken += fewest > 0 ? 1 : 0;

            bool IsFeasibleWithout(int dropped) => ExhaustiveSearch.Optimum(bay.With(containers: bay.Containers.Select(
                each => promised.IndexOf(each) is >= 0 and var bit && (dropped >> bit & 1) == 1
                    ? each.WithoutWindows()
                    : each))) is not null;
        });
        Assert.True(withBroken >= 5);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(400)]
    public void It_uncovers_a_promised_truck_though_that_costs_more_on_average(int length)
    {
        Instance Bay(int? window) => new(3, [["A", "B"], []],
            [new("A") { Departure = 2, LatestDeparture = length, MaxRetrievalDelay = window },
                new("B") { Departure = 2, LatestDeparture = length }],
            weights: new(10, 1, 1));

        Assert.Null(Dispatcher.Next(Bay(window: null), Booked.Ample with { NodeLimit = 2000 }).Move);
        var advice = Dispatcher.Next(Bay(window: 0).WithNow(length / 4), Booked.Ample with { NodeLimit = 2000 });
        Assert.Equal(("B", MoveKind.Relocate), (advice.Move.Container, advice.Move.Kind));
        Assert.True(advice.RunnersUp[0] is { Move: null, ExtraCost: < 0, ExtraBrokenPromises: > 0.2 });
    }

    [Fact]
    public void It_does_not_keep_a_truck_waiting_to_learn_more()
    {
        // Waiting is free here, and would show whether B or C leaves first.
        Instance bay = new(3, [["A", "B"], ["C"], ["D"]],
            [new("A") { Departure = 1 }, new("B") { Departure = 2, LatestDeparture = 9 }, new("C") { Departure = 2, LatestDeparture = 9 },
                new("D") { Departure = 2, LatestDeparture = 9 }],
            weights: new(1, 0, 0));

        Assert.All(new[] { Booked.Quick, Booked.Ample }, options =>
        {
            var advice = Dispatcher.Next(bay, options);
            Assert.Equal("B", advice.Move.Container);
            Assert.All(advice.RunnersUp, other => Assert.NotNull(other.Move));
        });
    }

    [Fact]
    public void Under_restricted_relocations_it_digs_only_once_no_other_truck_can_come_first()
    {
        Instance bay = new(3, [["A", "B"], ["C"], []], [new("A") { Departure = 5 }, new("C") { Departure = 20, LatestDeparture = 30 }],
            relocations: RelocationRule.Restricted);

        var early = Dispatcher.Next(bay.WithNotice(2), Booked.Ample);
        Assert.Equal((null, 3), (early.Move, early.Until));
        Assert.Equal("B", Dispatcher.Next(bay.WithNotice(2).WithNow(3), Booked.Ample).Move.Container);
    }

    [Fact]
    public void In_a_block_it_sets_off_so_as_to_meet_the_truck()
    {
        var block = Instance.OfBlock(
            3, [new(1), new(1)], [["A"], ["B"]], [new("A") { Departure = 1000, LatestDeparture = 4600 }, new("B") { Departure = 300 }],
            new() { Retrieve = 100, Gantry = 20, PerBay = 4, PerRow = 2, At = new(1, 0) }).WithNotice(300);

        var advice = Dispatcher.Next(block, Booked.Quick);
        Assert.Equal((null, 300 - 26 - 102 + 1), (advice.Move, advice.Until));
        Assert.Equal(
            new Move(300, MoveKind.Retrieve, "B", new(2, 1), null), Dispatcher.Next(block.WithNow(advice.Until.Value), Booked.Quick).Move);
    }

    [Fact]
    public void It_holds_a_container_back_that_would_bury_a_truck_for_good()
    {
        Instance bay = new(2, [["A", "B"], ["C"]], [new("A") { Departure = 2, LatestDeparture = 500 }, new("D") { Arrival = 1 }]);

        Assert.True(Play(Shift.Draw(bay, new(), 0), Booked.Quick).IsFinished);
    }

    [Fact]
    public void Before_a_long_idle_stretch_it_sorts_the_bay()
    {
        var bay = BayGenerator.Generate(Family.Night, 4, 4, seed: 2, appointmentLength: 3);

        var night = Play(Shift.Draw(bay, new(), 0), Booked.Quick with { NodeLimit = 3000 }).Plan.Moves.TakeWhile(move => move.Step <= 200);
        var stacks = Planner.Snapshot(bay, [.. night], through: 200).Stacks;
        var opens = bay.Containers.ToDictionary(each => each.Id, each => each.Departure);
        Assert.All(stacks, ids => Assert.Equal(ids.Select(id => opens[id]).OrderDescending(), ids.Select(id => opens[id])));
    }

    [Fact]
    public void Trucks_that_may_come_at_any_hour_of_a_day_are_played_out_too()
    {
        var block = BlockGenerator.Generate(10, 6, 5, hours: 12, seed: 1, appointmentLength: 12 * 3600);

        var outlook = new Outlook(block);
        var scenario = new Scenario(outlook, seed: 1);
        double trucks = Enumerable.Range(0, 100).Average(number =>
        {
            scenario.Draw(number);
            return Enumerable.Range(0, scenario.Count).Count(place => scenario.ServiceAt(place) < outlook.Trucks);
        });
        Assert.InRange(trucks, 8, 16);
        Assert.Equal(0, new Playout(outlook).Run(null, [], scenario).LetDown);
        Assert.True(Play(Shift.Draw(block, new(), 0), Booked.Quick with { NodeLimit = 0 }).IsFinished);
    }

    [Fact]
    public void Where_no_truck_can_be_served_it_still_answers()
    {
        Instance bay = new(2, [["A", "B"]], [new("A") { Departure = 1 }]);

        var advice = Dispatcher.Next(bay);
        Assert.Equal((null, null), (advice.Move, advice.Until));
        Assert.Equal("No way was found to serve the truck for 'A': the crane has no room to work.", advice.Reason);
    }

    [Fact]
    public void A_seed_and_a_node_limit_give_the_same_answer_on_any_number_of_threads()
    {
        string Answer(int seed, int threads)
        {
            var advice = Dispatcher.Next(Calm, new() { NodeLimit = 3000, Seed = seed, Threads = threads });
            Assert.InRange(advice.Statistics.Nodes, 1, 3000);
            return $"{advice.Move} {string.Join(' ', advice.RunnersUp.Select(other => (other.Move, other.ExtraCost)))}";
        }

        Assert.Equal(Answer(5, threads: 1), Answer(5, threads: 4));
        Assert.NotEqual(Answer(5, threads: 1), Answer(6, threads: 1));
    }

    [Fact]
    public void With_no_time_at_all_or_cancelled_it_answers_by_its_rule()
    {
        var waiting = Calm.With(containers: Calm.Containers.Select(each => each.Id == "c1" ? each with { LatestDeparture = null } : each));

        Assert.All(new[] { waiting, KnownTimes.Of(Calm, appointment => appointment.First) }, bay =>
        {
            Assert.NotNull(Dispatcher.Next(bay, new() { TimeLimit = TimeSpan.Zero }).Move);
            Assert.Equal(Basis.Rule, Dispatcher.Next(bay, cancellationToken: new(canceled: true)).Basis);
        });
        Assert.Throws<ArgumentOutOfRangeException>(() => Dispatcher.Next(Calm, new() { Threads = 0 }));
    }

    [Fact]
    public void It_answers_for_a_block_at_the_limits_of_size()
    {
        var block = BlockGenerator.Generate(100, 20, 6, hours: 200, seed: 1, appointmentLength: 3600).WithNotice(300);

        var advice = Dispatcher.Next(block, Booked.Quick with { NodeLimit = 200 });
        Assert.True(block.Containers.Count > 8000 && advice.Samples > 0);
    }

    [Fact]
    public void A_window_that_has_closed_is_dropped_with_a_warning_but_not_that_of_a_late_truck()
    {
        var bay = new Instance(2, [["A"], ["B"]], [new("A") { Departure = 1, MaxRetrievalDelay = 1 },
            new("B") { Departure = 1, LatestDeparture = 2, MaxRetrievalDelay = 1 }]).WithNow(9);

        Assert.Equal(["the window of 'A' ran out at step 2, and is dropped"], Dispatcher.Next(bay, Booked.Quick).Warnings);
    }

    private static PlayedShift Play(Shift shift, DispatchOptions options) => shift.Play(Simulation.Asking(options, default), default);

    private static Instance Alone(Instance bay, Container served) =>
        bay.With(containers: bay.Containers.Select(each => each with { Departure = each == served ? 1 : null }));

    private static bool CanServe(Instance bay) => Solves.ProvedOptimum(bay) is not null;

    private static Gen<Instance> Of(string family) =>
        family.Split(' ') is ["block", var name] ? RandomBlocks.Of(name) : RandomBays.Of(family);
}
