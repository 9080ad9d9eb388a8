using System.Text.Json;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Cli;

public class NextCommandTests
{
    private static readonly string Buried = """
        {"tiers": 3, "now": 31, "stacks": [["A", "B"], ["C"]],
        "containers": [{"id": "A", "departure": 31}, {"id": "C", "departure": 40, "latestDeparture": 54}]}
        """.ReplaceLineEndings(" ");

    private static readonly string Early = """
        {"tiers": 3, "now": 31, "notice": 9, "stacks": [["A"], ["C"]],
        "containers": [{"id": "A", "departure": 35}, {"id": "C", "departure": 400, "latestDeparture": 900}]}
        """.ReplaceLineEndings(" ");

    [Fact]
    public void The_answer_has_a_move_as_a_plan_lists_it_or_a_step_to_wait_for()
    {
        var move = CliRun.WithInput(Buried, "next", "-", "--json").Json;
        var wait = CliRun.WithInput(Early, "next", "-", "--json", "--node-limit", "100").Json;

        Assert.Equal(
            """{"step": 31, "kind": "relocate", "container": "B", "from": {"stack": 1, "tier": 2}, "to": {"stack": 2, "tier": 2}}""",
            move.GetProperty("move").GetRawText());
        Assert.StartsWith("'B' lies above 'A', whose truck has come, and ", move.GetProperty("reason").GetString());
        Assert.Equal((JsonValueKind.Null, 35), (wait.GetProperty("move").ValueKind, wait.GetProperty("until").GetInt32()));
    }

    [Fact]
    public void Each_line_gets_a_line_and_a_bad_one_an_error()
    {
        string tooLong = new(' ', JsonSource.MaxBytes + 5);
        string input = $"\uFEFF{Buried}\r\n{{\"tiers\": 3\n\n{Buried.Replace("latestDeparture", "latest")}\n{tooLong}{Buried}\n{Early}";

        var run = CliRun.WithInput(input, "next", "--lines", "--node-limit", "100");
        var lines = run.Output.Split('\n')[..^1].Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal([false, true, true, true, true, false], lines.Select(line => line.TryGetProperty("error", out _)));
        Assert.Matches("^snapshot 4: .*unknown key 'latest'", lines[3].GetProperty("error").GetString());
        Assert.Contains("16 MB", lines[4].GetProperty("error").GetString());
        Assert.Equal(35, lines[5].GetProperty("until").GetInt32());
    }

    [Fact]
    public void Options_override_each_line_and_its_warnings_are_in_its_answer()
    {
        var run = CliRun.WithInput(
            Buried.Replace("31}", "3, \"maxRetrievalDelay\": 1}"), "next", "--lines", "--stacks", "3", "--node-limit", "100");

        Assert.Equal(3, run.Json.GetProperty("move").GetProperty("to").GetProperty("stack").GetInt32());
        Assert.Equal("the window of 'A' ran out at step 4, and is dropped", run.Json.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public void A_table_is_answered_in_its_own_labels_and_times_and_its_ids_stay_text()
    {
        string table = "container,stack,tier,appointment,true_time\nA,L,1,09:00-10:00,09:10\nB\e[2J,L,2,,\nC,R,1,10:00-11:00,\n";

        var run = CliRun.WithInput(
            table, "next", "-", "--stacks", "L,M,R", "--tiers", "3", "--start", "09:00", "--now", "09:12", "--node-limit", "100");
        Assert.Matches(@"Next: relocate B\S+ from stack L tier 2 to stack M tier 1, by step 4 \(09:16\)\.", run.Output);
        Assert.Contains("on stack M it is in nobody's way", run.Output);
        Assert.DoesNotContain('\e', run.Output + run.Error);
    }

    [Theory]
    [InlineData("next", "FILE is missing")]
    [InlineData("next bay.json --lines", "takes no FILE")]
    [InlineData("next --lines --time-limit none", "--time-limit: expected seconds from 0 to 86400")]
    public void Wrong_usage_is_refused(string command, string cause)
    {
        var run = CliRun.Of(command.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void The_advice_of_solve_names_a_command_that_takes_the_same_file()
    {
        string path = Path.Combine(SolvedCase.InstancesFolder(), "ladder", "booked", "block-10-4h-01.json");

        Assert.Matches(@"Next: (wait|relocate c\d+ from bay \d+ row \d)", CliRun.Of("next", path, "--node-limit", "200").Output);
    }
}
