using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Yardstep.Json;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Docs;

public sealed class SchemaTests
{
    private const string SmallBay = """{"tiers": 2, "stacks": [["A"], []], "containers": [{"id": "A", "departure": 1}]}""";

    private static readonly string Instances = SolvedCase.InstancesFolder();
    private static readonly JsonSchema InstanceSchema = Load("instance");
    private static readonly JsonSchema ResultSchema = Load("result");

    [Fact]
    public void The_examples_the_ladder_and_the_cases_are_instances()
    {
        var examples = Directory.GetFiles(Path.Combine(Instances, "examples"), "*.json")
            .Where(path => !path.EndsWith(".plan.json", StringComparison.Ordinal));
        var ladder = Directory.GetFiles(Path.Combine(Instances, "ladder"), "*-01.json", SearchOption.AllDirectories);

        Assert.NotEmpty(ladder);
        Assert.All(examples.Concat(ladder), path => AssertValid(InstanceSchema, File.ReadAllText(path)));
        Assert.All(
            SolvedCase.Load("small").Concat(SolvedCase.Load("rules")).Concat(SolvedCase.Load("blocks").Take(40)),
            solved => AssertValid(InstanceSchema, InstanceJson.Write(solved.Instance, solved.Name)));
    }

    [Theory]
    [InlineData("\"departure\"", "\"departue\"")]
    [InlineData("\"tiers\": 2,", "")]
    [InlineData("\"tiers\": 2", "\"tiers\": 17")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"version\": 2")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"ties\": \"all\"")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"weights\": {\"relocation\": -1}")]
    [InlineData("[\"A\"], []", "")]
    [InlineData("\"A\"", "\" \"")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"now\": 0")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"heights\": [2, -1]")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"bays\": []")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"bays\": [{\"name\": \"21\"}]")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"bays\": [{\"stacks\": 2, \"position\": 1000001}]")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"bays\": [{\"stacks\": 2}], \"now\": 100000002")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"now\": 1000002")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"crane\": {\"retrieve\": 0}")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"crane\": {\"perRow\": -1}")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"crane\": {\"gantri\": 1}")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"crane\": {\"at\": {\"bay\": 1}}")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"weights\": {\"craneTime\": -1}")]
    [InlineData("1}", "1, \"allowedStacks\": [0]}")]
    [InlineData("1}", "1, \"allowedStacks\": 1}")]
    [InlineData("1}", "1, \"maxTier\": 0}")]
    [InlineData("1}", "1, \"topOnly\": 1}")]
    [InlineData("1}", "1, \"group\": true}")]
    [InlineData("1}", "1, \"delayWeight\": -1}")]
    [InlineData("1}", "1, \"overtaken\": -1}")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"notice\": -1")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"notice\": 1000001")]
    [InlineData("1}", "1, \"latestDeparture\": 1000001}")]
    [InlineData("1}", "1, \"latestArrival\": -1}")]
    [InlineData("1}", "1.5}")]
    [InlineData("1}", "1000001}")]
    public void The_schema_and_the_reader_refuse_the_same_slips(string right, string wrong)
    {
        string json = SmallBay.Replace(right, wrong);

        AssertValid(InstanceSchema, SmallBay);
        Assert.False(Evaluate(InstanceSchema, json).IsValid);
        Assert.Throws<InvalidInstanceException>(() => InstanceJson.Read(json));
    }

    [Theory]
    [InlineData("optimal", "examples/incoming.json", "--history")]
    [InlineData("optimal", "tables/terminal-export.csv", "--stacks", "6", "--tiers", "5")]
    [InlineData("optimal", "tables/booked.csv", "--tiers", "5", "--notice", "8")]
    [InlineData("feasible", "examples/shift.json", "--node-limit", "2000", "--threads", "1")]
    [InlineData("infeasible", "examples/infeasible.json")]
    [InlineData("infeasible", "examples/paper.json", "--tiers", "3", "--flexibility", "0")]
    public void What_solve_prints_is_a_result(string status, string file, params string[] options)
    {
        var run = CliRun.Of(["solve", Path.Combine(Instances, file), "--json", .. options]);

        Assert.Equal(status, run.Json.GetProperty("status").GetString());
        AssertValid(ResultSchema, run.Output);
    }

    [Theory]
    [InlineData("optimal", "4")]
    [InlineData("infeasible", "3")]
    public void What_premarshal_prints_is_a_result(string status, string tiers)
    {
        var run = CliRun.Of("premarshal", Examples.Unsorted, "--json", "--tiers", tiers);

        Assert.Equal(status, run.Json.GetProperty("status").GetString());
        AssertValid(ResultSchema, run.Output);
    }

    [Theory]
    [InlineData("optimal")]
    [InlineData("feasible", "--node-limit", "0")]
    [InlineData("infeasible", "--tiers", "3")]
    [InlineData("unknown", "--tiers", "3", "--node-limit", "0")]
    public void What_expect_prints_is_a_result(string status, params string[] options)
    {
        var run = CliRun.Of(["expect", Examples.PathOf("ranks.json"), "--reveal", "online", "--json", .. options]);

        Assert.Equal(status, run.Json.GetProperty("status").GetString());
        AssertValid(ResultSchema, run.Output);
        Assert.False(Evaluate(ResultSchema, run.Output.Replace("\"expectation\"", "\"premarshalling\"")).IsValid);
    }

    [Fact]
    public void A_cancelled_solve_a_replan_and_the_lines_of_a_batch_are_results()
    {
        var stop = new CancellationToken(canceled: true);
        string cancelled = ResultJson.Write(Solver.Solve(InstanceJson.Read(SmallBay), null, stop));
        var replan = CliRun.Of(
            "solve", Examples.Paper, "--json", "--flexibility", "0",
            "--done", Examples.PathOf("paper.plan.json"), "--through", "4");
        var batch = CliRun.Of(
            "batch", Path.Combine(Instances, "tables", "two-bays.csv"), "--stacks", "6", "--tiers", "5", "-o", "-");

        Assert.Contains("\"unknown\"", cancelled);
        Assert.Contains("\"warnings\"", replan.Output);
        Assert.All([cancelled, replan.Output, .. batch.Output.TrimEnd().Split('\n')], json => AssertValid(ResultSchema, json));
    }

    [Fact]
    public void So_are_those_of_real_bays_with_and_without_widening()
    {
        string[] results = [.. SolvedCase.Load("rules").Take(60).Select((solved, i) =>
            ResultJson.Write(Solver.Solve(solved.Instance, new() { Threads = 1, WidenWindows = i % 2 == 0 })))];

        Assert.All(results, json => AssertValid(ResultSchema, json));
        Assert.All(["\"widening", "\"stackingRules", "\"heights", "\"now"], key => Assert.Contains(results, json => json.Contains(key)));
    }

    [Theory]
    [InlineData("\"optimal\"", "\"infeasible\"")]
    [InlineData("\"gap\": 0", "\"gap\": 0.5")]
    [InlineData("\"objective\": 0", "\"objective\": null")]
    [InlineData("\"from\"", "\"to\"")]
    [InlineData("\"nodes\"", "\"undescribed\": 1, \"nodes\"")]
    public void A_result_that_contradicts_itself_is_not_one(string right, string wrong)
    {
        string json = ResultJson.Write(Solver.Solve(InstanceJson.Read(SmallBay)));

        AssertValid(ResultSchema, json);
        Assert.False(Evaluate(ResultSchema, json.Replace(right, wrong)).IsValid);
    }

    private static JsonSchema Load(string name)
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Instances, "..", "docs", "schemas", name + ".schema.json")));
        Close(schema);
        return JsonSchema.FromText(schema.ToJsonString());
    }

    /// <summary>The published schema leaves room for later keys. Closed, it shows that each key is described.</summary>
    private static void Close(JsonNode node)
    {
        if (node is not JsonObject schema)
            return;
        foreach (var (_, child) in schema)
            Close(child);
        if (schema["type"]?.ToString() == "object")
            schema["additionalProperties"] = false;
    }

    private static EvaluationResults Evaluate(JsonSchema schema, string json) =>
        schema.Evaluate(JsonSerializer.Deserialize<JsonElement>(json), new() { OutputFormat = OutputFormat.List });

    private static void AssertValid(JsonSchema schema, string json)
    {
        var verdict = Evaluate(schema, json);
        if (!verdict.IsValid)
            Assert.Fail(JsonSerializer.Serialize(verdict.Details.Where(detail => detail.Errors is not null)));
    }
}
