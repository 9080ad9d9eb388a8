using System.Text.Json;

namespace Yardstep.Tests.Cli;

public class SolveCommandTests
{
    // B is on A, and there is nowhere to put it.
    private const string OneStack = """
        {"tiers": 2, "stacks": [["A", "B"]], "containers": [{"id": "A", "departure": 1}, {"id": "B", "departure": 1}]}
        """;

    [Theory]
    [InlineData("paper.json", 10)]
    [InlineData("tradeoff.json", 5)]
    [InlineData("incoming.json", 32)]
    public void The_examples_are_proved_and_their_plans_verify(string name, int optimum)
    {
        var run = CliRun.Of("solve", Examples.PathOf(name), "--json");
        var verified = CliRun.WithInput(run.Output, "verify", Examples.PathOf(name), "-", "--json");

        Assert.Equal((0, "optimal", optimum), (run.ExitCode, StatusOf(run), ObjectiveOf(run)));
        Assert.Equal((0, optimum, ""), (verified.ExitCode, ObjectiveOf(verified), verified.Error));
    }

    [Fact]
    public void For_people_it_draws_the_bay_lists_the_moves_and_says_what_is_proved()
    {
        string text = CliRun.Of("solve", Examples.Paper).Output;

        Assert.Contains("│ c6 │ c3 │ c4 │", text);
        Assert.Equal(9, text.Split('\n').Count(line => line.Contains("  retrieve  ")));
        Assert.Contains("Optimal: this plan is proved best.", text);
        Assert.DoesNotContain('\e', text);
    }

    [Theory]
    [InlineData("--flexibility 1", 1)]
    [InlineData("--ties any", 1)]
    [InlineData("--stacks 2", 4)]
    [InlineData("--stacks 2 --weights 0.25,2,1", 6.25)]
    public void Options_override_the_file(string options, double optimum) =>
        Assert.Equal((decimal)optimum, ObjectiveOf(CliRun.WithInput(OneStack, ["solve", "-", "--json", .. options.Split(' ')])));

    [Fact]
    public void A_higher_limit_mends_a_stack_that_is_over_the_files()
    {
        string tooLow = OneStack.Replace("\"tiers\": 2", "\"tiers\": 1");
        Assert.Equal(2, CliRun.WithInput(tooLow, "solve", "-", "--ties", "any").ExitCode);
        Assert.Equal(0, CliRun.WithInput(tooLow, "solve", "-", "--ties", "any", "--tiers", "2").ExitCode);
    }

    [Fact]
    public void Too_few_stacks_are_refused() => Assert.Equal(2, CliRun.Of("solve", Examples.Paper, "--stacks", "2").ExitCode);

    [Fact]
    public void A_bay_with_no_plan_exits_with_1()
    {
        var run = CliRun.WithInput(OneStack, "solve", "-", "--json");

        Assert.Equal((1, "infeasible"), (run.ExitCode, StatusOf(run)));
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("lowerBound").ValueKind);
        Assert.Contains("Infeasible:", CliRun.Of("solve", Examples.PathOf("infeasible.json")).Output);
    }

    [Fact]
    public void Stopped_before_any_plan_it_exits_with_3()
    {
        var run = CliRun.Run([], ["solve", Examples.Paper], new CancellationToken(true));
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("Unknown: no plan was found", run.Output);
    }

    [Theory]
    [InlineData("--time-limit", "0.2", "timeLimit")]
    [InlineData("--node-limit", "500", "nodeLimit")]
    [InlineData("--gap", "1", "gapLimit")]
    public void Each_limit_reaches_the_search(string option, string value, string reason)
    {
        var run = CliRun.Of("solve", Examples.Shift, "--json", "--quiet", "--threads", "1", option, value);
        Assert.Equal((reason, ""), (run.Json.GetProperty("stopReason").GetString(), run.Error));
    }

    [Fact]
    public void The_output_file_gets_the_json_while_the_terminal_gets_the_text()
    {
        using var scratch = new Scratch();
        string plan = scratch.Write("plan.json", "an older plan");

        Assert.Contains("Optimal:", CliRun.Of("solve", Examples.Paper, "--output", plan).Output);
        Assert.Equal(0, CliRun.Of("verify", Examples.Paper, plan).ExitCode);
        Assert.Equal([plan], Directory.GetFileSystemEntries(scratch.Folder));
        Assert.Equal(10, ObjectiveOf(CliRun.Of("solve", Examples.Paper, "--output", "-")));
    }

    [Fact]
    public void The_input_is_never_overwritten()
    {
        using var scratch = new Scratch();
        string bay = scratch.Write("bay.json", OneStack);
        var run = CliRun.Of("solve", bay, "--output", Path.Combine(scratch.Folder, ".", "bay.json"));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Equal(OneStack, File.ReadAllText(bay));
    }

    [Theory]
    [InlineData("")]
    [InlineData(", \"maxRetrievalDelay\": 0")]
    [InlineData(", \"maxRetrievalDelay\": -1")]
    public void An_id_never_reaches_the_terminal_as_a_command(string window)
    {
        const string Id = @"[red]\u001b[2J\u009b\u202e";
        string json =
            $$"""{"tiers": 2, "stacks": [["{{Id}}", "B"], []], "containers": [{"id": "{{Id}}", "departure": 1{{window}}}]}""";
        var run = CliRun.WithInput(json, "solve", "-");

        Assert.Contains(Id, run.Output + run.Error);
        Assert.DoesNotContain(run.Output + run.Error, letter => letter is '\e' or '\u009b' or '\u202e');
    }

    [Fact]
    public void Verify_prints_the_totals_of_a_valid_plan()
    {
        var run = CliRun.Of("verify", Examples.Paper, Examples.PathOf("paper.plan.json"));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"Relocations +1\nRetrieval delay in steps +9 .*\nObjective +10\n\nValid:", run.Output);
    }

    [Fact]
    public void Verify_names_the_first_broken_rule_and_exits_with_1()
    {
        string[] args = ["verify", Examples.Paper, Examples.PathOf("paper.plan.json"), "--flexibility", "0"];
        var run = CliRun.Of([.. args, "--json"]);

        Assert.Equal((1, false), (run.ExitCode, run.Json.GetProperty("valid").GetBoolean()));
        Assert.Equal(3, run.Json.GetProperty("brokenRule").GetProperty("moveNumber").GetInt32());
        Assert.StartsWith("Invalid: move 3, at step 3: 'c3' leaves out of order", CliRun.Of(args).Output);
    }

    [Fact]
    public void Verify_warns_when_the_moves_do_not_cost_what_the_plan_states() => Assert.Contains(
        "objective of 10, but here its moves cost 11",
        CliRun.Of("verify", Examples.Paper, Examples.PathOf("paper.plan.json"), "--weights", "2,1,1").Error);

    [Fact]
    public void A_plan_that_cannot_be_read_is_bad_input()
    {
        var run = CliRun.WithInput("{\"moves\": [{}]}", "verify", Examples.Paper, "-");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("standard input: line 1, column 12, moves[0]: the key 'step' is missing", run.Error);
    }

    private static string StatusOf(CliRun run) => run.Json.GetProperty("status").GetString();

    private static decimal ObjectiveOf(CliRun run) => run.Json.GetProperty("objective").GetDecimal();
}
