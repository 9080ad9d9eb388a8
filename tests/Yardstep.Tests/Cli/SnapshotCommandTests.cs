using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

public sealed class SnapshotCommandTests : IDisposable
{
    private readonly TableRun bay = new(Header + "a,A,1,08:50,,20\nb,A,2,09:45,,\nc,B,1,,,\nd,C,1,09:41,,\n");

    public void Dispose() => bay.Dispose();

    [Theory]
    [InlineData("--now 09:30", "")]
    [InlineData("--now 09:30", "--now 09:30")]
    [InlineData("--start 09:00 --now 09:30", "--start 09:00 --now 09:30")]
    [InlineData("--start 09:00 --now 9", "--start 09:00 --now 9")]
    public void A_result_made_under_now_is_verified_and_replanned(string made, string again)
    {
        decimal objective = ObjectiveOf(bay.Run($"solve bay.csv {made} --json -o plan.json"));
        var verify = bay.Run($"verify bay.csv plan.json {again} --json");
        var replan = bay.Run($"solve bay.csv {again} --done plan.json --through 09:36 --json");

        Assert.Equal((objective, objective), (ObjectiveOf(verify), ObjectiveOf(replan)));
        Assert.All(
            [verify, replan], run => Assert.Matches(@"^warning: the window of 'a' ran out at step .*, and is dropped\n\z", run.Error));
    }

    [Fact]
    public void A_plan_from_before_now_is_invalid()
    {
        bay.Run("solve bay.csv --start 08:40 -o plan.json");
        Assert.Contains("no move comes before that", bay.Run("verify bay.csv plan.json --now 09:30").Output);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    public void An_earlier_plan_is_a_hint_for_a_fresh_export(string plan)
    {
        bay.Write("old.csv", Header + "a,A,1,09:10\nb,A,2,09:45\nc,B,1,\n");
        bay.Write("new.csv", Header + "b,B,2,09:45\nc,B,1,\n");
        bay.Run($"solve old.csv -o {plan}");

        var run = bay.Run($"solve new.csv --stacks A-B --now 09:30 --hint {plan}");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }

    [Theory]
    [InlineData("tradeoff bay.csv")]
    [InlineData("tradeoff bay.csv --by flexibility --up-to 1")]
    [InlineData("suggest bay.csv --container c")]
    [InlineData("solve bay.csv")]
    public void Each_question_shows_now_and_the_windows_that_have_closed(string question)
    {
        var run = bay.Run(question + " --now 09:30 --tiers 3");

        Assert.Equal((0, "warning: the window of 'a' ran out at step 6 (09:10), and is dropped\n"), (run.ExitCode, run.Error));
        Assert.Contains("Now is 09:30, the start of step 12, with 1 truck waiting", run.Output);
    }

    [Theory]
    [InlineData("", 12, 17)]
    [InlineData("--from 09:00 --to 09:40", 12, 14)]
    public void Suggest_books_nothing_in_the_past(string range, int first, int last)
    {
        var options = bay.Run($"suggest bay.csv --container c --now 09:30 --tiers 3 --json {range}").Json.GetProperty("options");
        Assert.Equal(
            Enumerable.Range(first, last - first + 1),
            options.EnumerateArray().Select(each => each.GetProperty("departure").GetInt32()).Order());
    }

    [Fact]
    public void The_snapshot_after_some_moves_costs_what_is_left_of_the_replan()
    {
        decimal whole = ObjectiveOf(bay.Run("solve bay.csv --now 09:30 --json -o plan.json"));
        Assert.Equal(0, bay.Run("convert bay.csv --done plan.json --through 09:35 -o now.json").ExitCode);

        Assert.Contains("\"now\": 13", bay.Read("now.json"));
        Assert.Equal(whole - 1, ObjectiveOf(bay.Run("solve now.json --json")));
        Assert.Equal(2, bay.Run("convert bay.csv --done plan.json --through 09:35 -o plan.json").ExitCode);
    }

    [Theory]
    [InlineData("--now 09:30", "")]
    [InlineData("--now 09:34", "--now 09:30, but this run has --now 09:34")]
    [InlineData("--now 09:30 --heights B=1", "no --heights, but this run has --heights 2,1,2")]
    [InlineData("--now 09:30 --reefer-stacks A-B", "no --reefer-stacks, but this run has --reefer-stacks A,B")]
    public void A_resumed_batch_names_what_has_changed(string options, string change)
    {
        bay.Run("batch bay.csv --now 09:30 -o out.jsonl");
        var resumed = bay.Run($"batch bay.csv {options} --resume -o out.jsonl");

        Assert.Contains("1 of them from an earlier run", resumed.Output);
        Assert.Equal(
            change == "" ? "" : $"warning: lines of the output were made with {change}. They are kept as they are\n", resumed.Error);
    }

    private static decimal ObjectiveOf(CliRun run) => run.Json.GetProperty("objective").GetDecimal();
}
