using System.Text.Json;

namespace Yardstep.Tests.Cli;

public sealed class PremarshalCommandTests : IDisposable
{
    private const string Table = """
        container,stack,tier,departure,arrival
        early,A,1,09:10,
        late,A,2,09:50,
        kept,B,1,,
        new,,,09:05,09:00
        """;

    private const string LeftOut = "nothing comes in during pre-marshalling, so 'new' is left out";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_text_shows_the_bay_before_and_after_and_no_trucks_or_times()
    {
        var run = CliRun.WithInput(Table, "premarshal", "-", "--quiet");

        Assert.Equal((0, $"warning: {LeftOut}\n"), (run.ExitCode, run.Error));
        Assert.Contains("2 stacks, 2 tiers, 3 containers to sort, ties listed", run.Output);
        Assert.Contains("   1  relocate  late       stack A tier 2  stack B tier 2\n", run.Output);
        Assert.Matches("(?s)│  #1   │ stays │.*The bay after 1 relocation:\n +┌─+┐\ntier 2 +· +│ late  │", run.Output);
        Assert.Contains("Optimal: sorting the bay takes 1 relocation, and no plan has fewer.", run.Output);
        Assert.DoesNotMatch("(?i)truck|wait|window|09:", run.Output);
    }

    [Fact]
    public void The_result_has_the_keys_of_a_solve_and_says_what_it_is()
    {
        var result = CliRun.Of("premarshal", Examples.Unsorted, "--json").Json;

        Assert.Equal(KeysOf(CliRun.Of("solve", Examples.Unsorted, "--json").Json), KeysOf(result).Where(key => key != "problem"));
        Assert.Equal("premarshalling", result.GetProperty("problem").GetString());
        Assert.All(["objective", "lowerBound", "relocations"], key => Assert.Equal(10, result.GetProperty(key).GetInt32()));
    }

    [Fact]
    public void The_work_list_has_no_times_and_no_waits()
    {
        CliRun.WithInput(Table, "premarshal", "-", "--output", scratch.PathOf("list.csv"));

        Assert.Equal(
            ["step,move,container,from_stack,from_tier,to_stack,to_tier", "1,relocate,late,A,2,B,2"],
            File.ReadAllLines(scratch.PathOf("list.csv")));
    }

    [Theory]
    [InlineData("2 3\n2 1 2\n1 3\n", 0, "Optimal: sorting the bay takes 1 relocation")]
    [InlineData("2 3\n2 2 1\n1 3\n", 0, "Optimal: the bay is already sorted.")]
    [InlineData("1 2\n2 1 2\n", 1, "Infeasible: it is proved that no relocations sort the bay.\nThe bay has too few stacks")]
    public void A_benchmark_file_gets_its_verdict_and_exit_code(string file, int exitCode, string verdict)
    {
        var run = CliRun.WithInput(file, "premarshal", "-");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(verdict, run.Output);
    }

    [Fact]
    public void Stopped_it_gives_what_it_has()
    {
        var cancelled = CliRun.Run([], ["premarshal", Examples.Unsorted], new CancellationToken(canceled: true));
        var hinted = CliRun.Of("premarshal", Examples.Unsorted, "--hint", SavedPlan(), "--node-limit", "0", "--json");

        Assert.Equal(3, cancelled.ExitCode);
        Assert.Contains("Unknown: no plan was found, but one may exist.", cancelled.Output);
        Assert.Equal((0, 10), (hinted.ExitCode, hinted.Json.GetProperty("objective").GetInt32()));
    }

    [Theory]
    [InlineData("premarshal bay.json --weights 1,1,1", "--weights")]
    [InlineData("premarshal bay.json --flexibility 0", "--flexibility")]
    [InlineData("verify bay.json plan.json --premarshal --relocations restricted", "--relocations")]
    [InlineData("verify bay.json plan.json --premarshal --through 3", "--through")]
    [InlineData("batch bay.json --premarshal --output - --weights 1,1,1", "--weights")]
    public void An_option_that_would_have_no_effect_is_refused(string arguments, string option)
    {
        var run = CliRun.Of(arguments.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"error: {option} plays no part in pre-marshalling", run.Error);
        Assert.DoesNotContain(option, CliRun.Of("premarshal", "--help").Output);
    }

    [Fact]
    public void Verify_checks_a_pre_marshalling_only_when_it_is_asked_to()
    {
        var asked = CliRun.Of("verify", Examples.Unsorted, SavedPlan(), "--premarshal");
        var unasked = CliRun.Of("verify", Examples.Unsorted, SavedPlan());

        Assert.Equal(new(0, "Valid: the bay is sorted after 10 relocations.\n", ""), asked);
        Assert.Equal(1, unasked.ExitCode);
        Assert.Equal("note: this plan is a pre-marshalling, which serves no truck; --premarshal checks it as one\n", unasked.Error);
    }

    [Fact]
    public void Verify_names_what_is_unsorted_in_the_tables_own_labels()
    {
        var run = CliRun.WithInput(Table, "verify", "-", scratch.Write("none.json", "[]"), "--premarshal", "--json");

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            "the bay is left unsorted: in stack A, 'late' lies above 'early', which has an earlier rank",
            run.Json.GetProperty("brokenRule").GetProperty("cause").GetString());
    }

    [Fact]
    public void Solve_says_what_it_makes_of_a_pre_marshalling()
    {
        var hinted = CliRun.Of("solve", Examples.Unsorted, "--hint", SavedPlan(), "--quiet");
        var replanned = CliRun.Of("solve", Examples.Unsorted, "--done", SavedPlan(), "--through", "10", "--quiet", "--json");

        Assert.Equal((0, 0), (hinted.ExitCode, replanned.ExitCode));
        Assert.Equal("warning: the hint is a pre-marshalling, which serves no truck, and is ignored\n", hinted.Error);
        Assert.StartsWith("warning: the earlier plan is a pre-marshalling.", replanned.Error);
        Assert.Equal(10, replanned.Json.GetProperty("relocations").GetInt32());
    }

    [Fact]
    public void A_batch_line_has_one_list_of_warnings_and_is_resumed_in_silence()
    {
        string table = scratch.Write("bay.csv", Table), output = scratch.PathOf("out.jsonl");
        var first = CliRun.Of("batch", table, "--premarshal", "--output", output);
        var line = JsonElement.Parse(File.ReadAllText(output));
        var second = CliRun.Of("batch", table, Examples.Unsorted, "--premarshal", "--resume", "--quiet", "--output", output);

        Assert.Equal((0, 1), (first.ExitCode, line.GetProperty("objective").GetInt32()));
        Assert.Single(KeysOf(line), "warnings");
        Assert.Equal($"{table}: {LeftOut}", Assert.Single(line.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.Equal((0, ""), (second.ExitCode, second.Error));
        Assert.Contains("1 of them from an earlier run: 2 optimal", second.Output);
    }

    [Theory]
    [InlineData("--premarshal", "--quiet", "line 1 was made with --premarshal")]
    [InlineData("--quiet", "--premarshal", "line 1 was made without --premarshal")]
    public void Resuming_does_not_mix_the_two_kinds(string before, string now, string cause)
    {
        string output = scratch.PathOf("out.jsonl");
        CliRun.Of("batch", Examples.Unsorted, before, "--output", output);
        string written = File.ReadAllText(output);
        var run = CliRun.Of("batch", Examples.Unsorted, Examples.Paper, now, "--resume", "--output", output);

        Assert.Equal((2, written), (run.ExitCode, File.ReadAllText(output)));
        Assert.Contains($"{output}: {cause}", run.Error);
    }

    private static IEnumerable<string> KeysOf(JsonElement result) => result.EnumerateObject().Select(member => member.Name);

    private string SavedPlan() => scratch.Write("sorted.json", CliRun.Of("premarshal", Examples.Unsorted, "--json").Output);
}
