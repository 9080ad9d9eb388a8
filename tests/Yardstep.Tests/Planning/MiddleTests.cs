using System.Text;
using System.Text.Json;
using Yardstep.Checking;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Native;
using Yardstep.Planning;
using Yardstep.Tests.Formats;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Planning;

/// <summary>Each way into the library takes an appointment at its middle, and says so.</summary>
public class MiddleTests
{
    private const string Said = "each appointment is taken at its middle";

    // By their first steps A would leave before B, and cost a relocation.
    private static readonly Instance Booked = new(
        3,
        [["A", "B"], ["C"], []],
        [
            new("A") { Departure = 1, LatestDeparture = 15 },
            new("B") { Departure = 4 },
            new("C") { Departure = 11, LatestDeparture = 30 },
            new("D") { Arrival = 1, LatestArrival = 11 },
        ]);

    private static readonly Instance Known = Booked.With(containers:
        [new("A") { Departure = 8 }, new("B") { Departure = 4 }, new("C") { Departure = 20 }, new("D") { Arrival = 6 }]);

    private static readonly IReadOnlyList<Move> Moves = Solver.Solve(Known, Solves.OneThread).Plan.Moves;

    [Fact]
    public void A_solve_is_that_of_the_middles_and_points_to_next()
    {
        var result = Solver.Solve(Booked, Solves.OneThread);

        Assert.Equal([4, 6, 8, 20], result.Plan.Moves.Select(move => move.Step));
        Assert.Equal(0, result.Plan.Objective);
        Assert.Matches($"^{Said}.*those times only.*yardstep next", Assert.Single(result.Warnings));
        Assert.Empty(Solver.Solve(Known).Warnings);
    }

    [Fact]
    public void In_a_snapshot_the_middle_is_of_what_is_left_and_a_late_truck_is_still_to_come()
    {
        var plan = Solver.Solve(Booked.WithNow(18).WithNotice(2)).Plan;

        // Nothing unannounced comes before step 21. A is then expected within 15 steps, and D within 11.
        Assert.Equal([("B", 18), ("C", 25), ("D", 26), ("A", 28)], plan.Moves.Select(move => (move.Container, move.Step)));
    }

    [Fact]
    public void The_checker_warns_whatever_its_verdict()
    {
        var valid = PlanChecker.Check(Booked, Moves);
        var early = PlanChecker.Check(Booked, [Moves[0], Moves[1], Moves[2] with { Step = 7 }]);

        Assert.Equal((0, PlanRule.TruckHasCome), (valid.Plan.Objective, early.BrokenRule.Rule));
        Assert.All([valid, early], check => Assert.StartsWith(Said, Assert.Single(check.Warnings)));
    }

    [Fact]
    public void A_conflict_is_one_of_the_middles()
    {
        Container[] trucks = [.. "AB".Select(id => new Container($"{id}") { Departure = 5, MaxRetrievalDelay = 0 })];
        var result = Solver.Solve(new(1, [["A"], ["B"]], [trucks[0], trucks[1] with { Departure = 1, LatestDeparture = 9 }]));

        Assert.Equal((SolveStatus.Infeasible, ConflictCause.Windows), (result.Status, result.Conflict.Cause));
        Assert.StartsWith(Said, Assert.Single(result.Warnings));
    }

    [Fact]
    public void So_are_trade_offs_and_suggestions()
    {
        var (frontier, levels) = (Planner.Tradeoff(Booked), Planner.TradeoffByFlexibility(Booked, 1));
        var (suggestion, expected) = (Planner.Suggest(Booked, "C", 3, 9), Planner.Suggest(Known, "C", 3, 9));

        Assert.Equal(0, Assert.Single(frontier.Points).Plan.Objective);
        Assert.Equal([0, 0], levels.Points.Select(point => point.Result.Plan.Objective));
        Assert.Equal(expected.Options.Select(Price), suggestion.Options.Select(Price));
        Assert.All([frontier.Warnings, levels.Warnings, suggestion.Warnings], said => Assert.StartsWith(Said, Assert.Single(said)));
        Assert.Empty(expected.Warnings);

        static (int, decimal?) Price(PickupOption option) => (option.Departure, option.ExtraCost);
    }

    [Fact]
    public void A_snapshot_keeps_the_appointments_of_those_still_to_come()
    {
        var snapshot = Planner.Snapshot(Booked.WithNotice(1), Moves, through: 6);

        Assert.Equal(("1-15 11-30 ", 7, 1), (snapshot.Times(), snapshot.Now, snapshot.Notice));
    }

    [Fact]
    public void A_truck_that_was_served_before_its_middle_had_come_and_one_that_was_not_served_has_not()
    {
        Move[] done = [Moves[0], Moves[2] with { Step = 5 }];
        var result = Planner.Replan(Booked, done, through: 21);

        Assert.Equal([("B", 4), ("A", 5), ("C", 26), ("D", 28)], result.Plan.Moves.Select(move => (move.Container, move.Step)));
        Assert.Equal(0, result.Plan.Objective);
        Assert.StartsWith(Said, Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("bay-6x5-busy-01", 1)]
    [InlineData("block-10-4h-01", 97)]
    public void A_replan_at_any_step_is_what_the_checker_and_the_work_list_make_of_it(string name, int stride)
    {
        var instance = LadderBays.Load($"booked/{name}");
        var limits = Solves.OneThread with { NodeLimit = 50 };
        var moves = Solver.Solve(instance, limits).Plan.Moves;
        foreach (int through in Enumerable.Range(0, 8).Select(turn => turn * 5 * stride))
        {
            var result = Planner.Replan(instance, moves, through, limits);
            var check = PlanChecker.Check(instance, result.Plan.Moves, result.Through);
            var waits = WorkList.Write(new("bay", instance), result).Split('\n').Select(row => row.Split(','))
                .Where(cells => cells is [_, "retrieve", ..]).Select(cells => JsonSerializer.Deserialize<long>(cells[^2]));

            Assert.Equal(result.Plan.Objective, check.Plan?.Objective);
            Assert.Equal(result.Plan.RetrievalDelay, waits.Sum());
        }
    }

    [Fact]
    public void Pre_marshalling_does_not_sort_the_trucks_of_one_appointment()
    {
        Container[] hour = [.. "AB".Select(id => new Container($"{id}") { Departure = 1, LatestDeparture = 15 })];
        Instance bay = new(3, [["A", "B", "C"], [], []], [.. hour, new("C") { Departure = 1, LatestDeparture = 30 }]);
        var result = Solver.Premarshal(bay);

        Assert.Equal("C", Assert.Single(result.Plan.Moves).Container);
        Assert.Contains("equal times share a rank", Assert.Single(result.Warnings));
        Assert.Equal(result.Warnings, PlanChecker.CheckPremarshalling(bay, result.Plan.Moves).Warnings);
        Assert.True(PlanChecker.CheckPremarshalling(bay, result.Plan.Moves).IsValid);
        Assert.False(PlanChecker.CheckPremarshalling(bay, []).IsValid);
    }

    [Fact]
    public void The_report_the_work_list_and_the_c_interface_have_the_same_times()
    {
        Bay booked = new("bay", Booked), known = new("bay", Known);
        var result = Solver.Solve(Booked, Solves.OneThread);
        string page = HtmlReport.Write(booked, result);
        var answer = JsonElement.Parse(JsonSolve.Run(Encoding.UTF8.GetBytes(InstanceJson.Write(Booked)), [], null));

        Assert.Equal(WorkList.Write(known, Moves), WorkList.Write(booked, Moves));
        Assert.Equal(WorkList.Write(known, result), WorkList.Write(booked, result));
        Assert.All([page, HtmlReport.Write(booked, Planner.Tradeoff(Booked))], html =>
        {
            Assert.Contains(Said, html);
            Assert.Contains("\"departure\":20", html);
        });
        Assert.Equal(0, answer.GetProperty("objective").GetInt32());
        Assert.StartsWith(Said, answer.GetProperty("warnings")[0].GetString());
    }
}
