using System.Text.Json.Nodes;
using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Json;

/// <summary>Keeps the samples in docs/model.md and docs/results.md true.</summary>
public class ModelPageTests
{
    [Fact]
    public void The_sample_result_is_an_optimal_plan_for_the_sample_instance_as_it_is_written_today()
    {
        string sample = SampleIn("results.md");
        var instance = InstanceJson.Read(SampleIn("model.md"));
        var plan = PlanChecker.Check(instance, ResultJson.ReadMoves(sample)).Plan;
        var result = new SolveResult(SolveStatus.Optimal, StopReason.Proved, plan, plan.Objective, new(TimeSpan.Zero, 0))
            .MadeUnder(instance, new() { TimeLimit = TimeSpan.FromSeconds(60), MemoryLimitMegabytes = 1024, Threads = 2 });

        Assert.Equal(ExhaustiveSearch.Optimum(instance), plan.Objective);
        Assert.Equal(WithoutStatistics(ResultJson.Write(result)), WithoutStatistics(sample));
    }

    private static string SampleIn(string page) =>
        File.ReadAllText(Path.Combine(SolvedCase.InstancesFolder(), "..", "docs", page)).Split("```json")[1].Split("```")[0];

    private static string WithoutStatistics(string json)
    {
        var result = JsonNode.Parse(json).AsObject();
        result.Remove("statistics");
        return result.ToJsonString();
    }
}
