using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;
using Yardstep.Checking;
using Yardstep.Dispatching;
using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Json;

/// <summary>An instance and the results under System.Text.Json.</summary>
public sealed partial class SerializerTests
{
    private static readonly Instance Paper = Example("paper.json");
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper };

    [Theory]
    [InlineData("small")]
    [InlineData("rules")]
    [InlineData("blocks")]
    public void An_instance_and_its_result_come_back_with_every_member(string cases)
    {
        List<SolveResult> results = [];
        foreach (var (index, solved) in SolvedCase.Load(cases).Take(40).Index())
        {
            results.Add(Solver.Solve(solved.Instance, new() { Threads = 1, WidenWindows = index % 2 == 0, KeepHistory = true }));
            AssertComesBack(solved.Instance);
            AssertComesBack(results[^1]);
        }

        Assert.Contains(results, result => result.History.Count > 0);
    }

    [Fact]
    public void So_does_every_other_answer()
    {
        var (infeasible, plan) = (Example("infeasible.json"), Solver.Solve(Paper).Plan);
        var booked = Paper.With(containers: Paper.Containers.Select(each => each with { LatestDeparture = each.Departure + 9 }));
        var advice = Dispatcher.Next(booked, new() { NodeLimit = 300 });

        AssertComesBack(Solver.Solve(infeasible));
        AssertComesBack(Solver.Solve(infeasible, new() { WidenWindows = true }));
        AssertComesBack(Solver.Solve(Paper, null, new(canceled: true)));
        AssertComesBack(Solver.Premarshal(new(2, [["a", "b"]], [new("a") { Departure = 1 }])));
        AssertComesBack(Planner.Replan(Paper.With(flexibility: 0), plan.Moves, through: 4));
        AssertComesBack(Solver.Expect(Example("ranks.json"), Reveal.Batch, new() { KeepHistory = true }));
        AssertComesBack(PlanChecker.Check(Paper, plan.Moves));
        AssertComesBack(PlanChecker.Check(booked, plan.Moves.Skip(1)));
        AssertComesBack(Planner.Tradeoff(Example("tradeoff.json")));
        AssertComesBack(Planner.Tradeoff(infeasible));
        AssertComesBack(Planner.TradeoffByFlexibility(booked, upTo: 1));
        AssertComesBack(Planner.Suggest(Paper, "c7", from: 7, to: 9));
        AssertComesBack(advice);
        Assert.NotEmpty(advice.RunnersUp);
    }

    [Fact]
    public void The_json_is_the_commands_under_any_naming_and_from_generated_code()
    {
        var result = Solver.Solve(Paper);
        string generated = JsonSerializer.Serialize(new Exchange(Paper, result), Generated.Default.Exchange);

        var renamed = JsonSerializer.SerializeToElement(result, SnakeCase);
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(ResultJson.Write(result)), renamed));
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(InstanceJson.Write(Paper)), JsonElement.Parse(generated).GetProperty("Bay")));
        Assert.Equal(10, JsonSerializer.Deserialize(generated, Generated.Default.Exchange).Result.Plan.Objective);
    }

    [Fact]
    public void A_result_that_is_passed_on_keeps_the_keys_that_no_member_holds()
    {
        var printed = CliRun.Of("solve", Path.Combine(SolvedCase.InstancesFolder(), "tables", "morning.csv"), "--tiers", "5", "--json");

        var passedOn = JsonSerializer.SerializeToElement(JsonSerializer.Deserialize<SolveResult>(printed.Output));

        Assert.True(printed.Json.TryGetProperty("clock", out _) && JsonElement.DeepEquals(printed.Json, passedOn));
    }

    [Fact]
    public void A_bad_instance_is_a_json_exception_that_holds_the_problems()
    {
        string json = """{"Bay": {"tiers": 0, "stacks": [[]], "containers": [{"id": "A", "departue": 1}]}}""";

        var refusal = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Exchange>(json));

        Assert.Contains("did you mean 'departure'?", refusal.Message);
        Assert.Equal("$.Bay", refusal.Path);
        Assert.NotEmpty(Assert.IsType<InvalidInstanceException>(refusal.InnerException).Problems);
    }

    [Theory]
    [InlineData("\"optimal\"", "\"best\"", "status: expected")]
    [InlineData("\"moves\"", "\"mooves\"", "'moves' is missing")]
    [InlineData("\"lowerBound\"", "\"bound\"", "'lowerBound' is missing")]
    [InlineData("\"version\": 1", "\"version\": 2", "version 2 is not known")]
    [InlineData("\"version\": 1", "\"problem\": \"expectation\"", "problem: expected")]
    [InlineData("\"step\": 1,", "\"step\": true,", "moves[0].step: expected a number")]
    public void A_bad_result_names_its_place(string right, string wrong, string message)
    {
        string json = ResultJson.Write(Solver.Solve(Paper)).Replace(right, wrong);

        Assert.Contains(message, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<SolveResult>(json)).Message);
    }

    private static Instance Example(string name) => InstanceJson.Read(File.ReadAllBytes(Examples.PathOf(name)));

    private static void AssertComesBack<T>(T value) =>
        AssertSame(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value)), typeof(T).Name);

    /// <summary>Goes through every public property, so that a new one cannot be left out of the JSON unnoticed.</summary>
    private static void AssertSame(object sent, object read, string path)
    {
        // The JSON of a trade-off or a suggestion has these only for the whole answer.
        if (path.EndsWith("Result.Statistics", StringComparison.Ordinal) && path.Count('.') > 1
            || path.EndsWith("WithoutTruck.Statistics", StringComparison.Ordinal))
            return;
        if (sent is double estimate)
        {
            Assert.Equal(estimate, (double)read, 1e-6);
        }
        else if (sent is null or string or ValueType)
        {
            Assert.True(Equals(sent, read), $"{path} was {sent}, and is {read}");
        }
        else if (sent is IEnumerable items)
        {
            Assert.Equal(items.Cast<object>().Count(), ((IEnumerable)read).Cast<object>().Count());
            foreach (var (first, second) in items.Cast<object>().Zip(((IEnumerable)read).Cast<object>()))
                AssertSame(first, second, path);
        }
        else
        {
            Assert.Equal(sent.ToString(), read?.ToString());
            foreach (var property in sent.GetType().GetProperties())
                AssertSame(property.GetValue(sent), property.GetValue(read), $"{path}.{property.Name}");
        }
    }

    internal sealed record Exchange(Instance Bay, SolveResult Result);

    [JsonSerializable(typeof(Exchange))]
    private sealed partial class Generated : JsonSerializerContext;
}
