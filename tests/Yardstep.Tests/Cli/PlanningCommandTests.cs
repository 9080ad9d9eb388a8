using System.Text.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Cli;

public sealed class PlanningCommandTests : IDisposable
{
    private const string Table = """
        container,stack,tier,departure,max_wait
        A,1,1,09:04,
        B,1,2,09:20,
        C,2,1,09:12,
        D,3,1,,
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Tradeoff_gives_points_whose_plans_verify()
    {
        var run = CliRun.Of("tradeoff", Example("tradeoff"), "--json", "--report", scratch.PathOf("plot.html"));

        Assert.Equal((0, true), (run.ExitCode, run.Json.GetProperty("complete").GetBoolean()));
        var points = run.Json.GetProperty("points").EnumerateArray().ToList();
        Assert.Equal([(1, 4), (2, 3)], points.Select(point => (Number(point, "relocations"), Number(point, "delay"))));
        Assert.All(points, point =>
            Assert.Equal(0, CliRun.WithInput(point.GetRawText(), "verify", Example("tradeoff"), "-").ExitCode));
        Assert.Contains("<html", File.ReadAllText(scratch.PathOf("plot.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void Tradeoff_by_flexibility_gives_each_level()
    {
        var points = OnExample("tradeoff paper --by flexibility --up-to 3 --json").Json.GetProperty("points").EnumerateArray();
        Assert.Equal(
            [(0, 25), (1, 10), (2, 10), (3, 10)], points.Select(p => (Number(p, "flexibility"), Number(p, "objective"))));
    }

    [Theory]
    [InlineData("tradeoff tradeoff", 0, "Complete: it is proved that no plan beats these")]
    [InlineData("tradeoff tradeoff --node-limit 0", 3, "Stopped by the node limit")]
    [InlineData("tradeoff infeasible", 1, "Adding 1 step to every window")]
    [InlineData("tradeoff paper --by flexibility", 0, "60.0%")]
    [InlineData("tradeoff infeasible --by flexibility", 1, "infeasible")]
    [InlineData("suggest paper --container c7 --from 1 --to 12", 0, "Best: pick up c7 at step 10; its truck waits 0 steps.")]
    [InlineData("suggest paper --container c7 --from 1 --to 12 --time-limit 0", 3, "Unknown: no plan was found for any time")]
    [InlineData("suggest infeasible --container C --from 7 --to 8", 1, "no time in this range has a plan")]
    [InlineData("suggest paper --container c7 --from 9 --to 10 --every 2", 0, "none of the times tried costs less")]
    [InlineData("solve infeasible", 1, "The windows of 'A' and 'B' cannot both be kept.")]
    [InlineData("solve paper", 0, "overtaken by 1")]
    public void The_text_says_what_is_proved(string line, int exitCode, string expected)
    {
        var run = OnExample(line);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(expected, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tradeoff paper --up-to 2", "--up-to needs --by flexibility")]
    [InlineData("suggest paper --container C7 --from 1 --to 2", "no container 'C7'; did you mean 'c7'?")]
    [InlineData("suggest paper --container c7 --from 5 --to 2", "--to is step 2, which lies before --from, step 5")]
    [InlineData("suggest paper --container c7 --from 0 --to 2", "--from: step 0 is not from 1")]
    [InlineData("suggest paper --container c7 --from 1 --to 1001", "past the limit of 1,000")]
    [InlineData("suggest paper --container c7 --from 09:00 --to 10:00", "--from: '09:00' is not a whole step")]
    [InlineData("tradeoff paper --output points.csv", "written as JSON")]
    [InlineData("solve paper --through 3", "--done and --through go together")]
    [InlineData("solve paper --done plan.json", "--done and --through go together")]
    [InlineData("solve paper --done - --through 1 --hint -", "standard input")]
    public void A_bad_question_is_refused_with_its_cause(string line, string expected)
    {
        var run = OnExample(line);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Suggest_takes_and_gives_clock_times()
    {
        string[] args =
            ["suggest", scratch.Write("bay.csv", Table), "--stacks", "4", "--container", "D", "--from", "09:10", "--to", "09:16"];

        var options = CliRun.Of([.. args, "--json"]).Json.GetProperty("options").EnumerateArray();

        Assert.Equal(
            [(4, "09:16", 0, 0), (3, "09:12", 1, 1)],
            options.Select(o => (Number(o, "departure"), $"{o.GetProperty("time")}", Number(o, "wait"), Number(o, "extraCost"))));
        Assert.Contains("pick up D at 09:16; its truck waits 0 minutes", CliRun.Of(args).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_conflict_is_in_the_JSON_and_in_minutes_in_the_text()
    {
        string bay = scratch.Write("bay.csv", Table.Replace("09:04,", "09:04,2", StringComparison.Ordinal));

        var conflict = CliRun.Of("solve", bay, "--json").Json.GetProperty("conflict");

        Assert.Equal(("windows", 1), (conflict.GetProperty("cause").GetString(), Number(conflict, "widenBy")));
        Assert.Equal(["A"], conflict.GetProperty("containers").EnumerateArray().Select(id => id.GetString()));
        Assert.Contains("Adding 4 minutes to every window", CliRun.Of("solve", bay).Output, StringComparison.Ordinal);
        Assert.False(CliRun.Of("solve", bay, "--json", "--explain", "none").Json.TryGetProperty("conflict", out _));
    }

    [Fact]
    public void A_replan_keeps_the_clock_and_the_past_and_verifies_only_with_through()
    {
        string plan = scratch.PathOf("plan.json"), replan = scratch.PathOf("replan.json");
        var before = CliRun.Of("solve", scratch.Write("bay.csv", Table), "--json", "--output", plan).Json;

        // A's truck was the earliest, so without the plan's clock the start would move with it.
        string late = scratch.Write("late.csv", Table.Replace("09:04", "09:30", StringComparison.Ordinal));
        var run = CliRun.Of("solve", late, "--done", plan, "--through", "09:11", "--json", "--output", replan);

        Assert.Equal((0, 2), (run.ExitCode, Number(run.Json, "through")));
        Assert.Equal(before.GetProperty("clock").GetRawText(), run.Json.GetProperty("clock").GetRawText());
        Assert.Equal(before.GetProperty("moves")[1].GetRawText(), run.Json.GetProperty("moves")[1].GetRawText());
        Assert.Contains(
            "warning: the move at step 2 (09:08) stands, though the truck for 'A' does not come until step 8 (09:32)",
            run.Error, StringComparison.Ordinal);

        var excused = CliRun.Of("verify", late, replan, "--through", "2", "--json");
        var strict = CliRun.Of("verify", late, replan);
        Assert.Equal((0, Number(run.Json, "objective")), (excused.ExitCode, Number(excused.Json, "objective")));
        Assert.Equal(1, strict.ExitCode);
        Assert.Contains("--through 2 excuses its past", strict.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_for_another_bay_is_refused_as_done_and_passed_over_as_a_hint()
    {
        string plan = scratch.Write("plan.json", CliRun.Of("solve", Example("paper"), "--json").Output);

        var done = CliRun.Of("solve", Example("tradeoff"), "--done", plan, "--through", "3");
        var hinted = CliRun.Of("solve", Example("tradeoff"), "--hint", plan, "--json");

        Assert.Equal((2, 0, 5), (done.ExitCode, hinted.ExitCode, Number(hinted.Json, "objective")));
        Assert.Contains("plan.json: move 1, at step 1:", done.Error, StringComparison.Ordinal);
        Assert.Contains("warning: the hint no longer fits", hinted.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_plan_that_was_done_is_never_overwritten()
    {
        string text = CliRun.Of("solve", Example("paper"), "--json").Output, plan = scratch.Write("plan.json", text);
        var run = CliRun.Of("solve", Example("paper"), "--done", plan, "--through", "3", "--output", plan);
        Assert.Equal((2, text), (run.ExitCode, File.ReadAllText(plan)));
    }

    [Fact]
    public void A_broken_clock_in_a_plan_is_named()
    {
        const string Plan = """{"moves": [], "clock": {"start": "soon", "minutesPerMove": 4}}""";
        var run = CliRun.WithInput(Plan, "solve", Example("paper"), "--done", "-", "--through", "1");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("standard input: clock:", run.Error, StringComparison.Ordinal);
    }

    private static CliRun OnExample(string line) =>
        CliRun.Of([.. line.Split(' ').Select((word, i) => i == 1 ? Example(word) : word)]);

    private static string Example(string name) => Path.Combine(SolvedCase.InstancesFolder(), "examples", name + ".json");

    private static int Number(JsonElement parent, string key) => parent.GetProperty(key).GetInt32();
}
