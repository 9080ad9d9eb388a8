using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

public sealed class WidenCommandTests : IDisposable
{
    // Two relocations come before a's truck can be served, which is two moves more than it was promised.
    private readonly TableRun bay = new(Header + "a,A,1,09:04,,0\nb,A,2\nc,A,3\nd,B,1,10:00,,30\ne,C,1\n");

    public void Dispose() => bay.Dispose();

    [Theory]
    [InlineData("solve bay.csv")]
    [InlineData("solve bay.csv --explain none")]
    [InlineData("tradeoff bay.csv")]
    [InlineData("tradeoff bay.csv --by flexibility")]
    [InlineData("suggest bay.csv --container e --from 1 --to 2")]
    public void An_answer_without_a_plan_points_to_the_option(string question)
    {
        var run = bay.Run(question);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("--widen", run.Output);
    }

    [Fact]
    public void The_plan_lists_whom_it_lets_down_and_is_verified_under_its_widening()
    {
        const string LetDown = @"\na +retrieval +09:04 +09:12 +8 minutes\n\n";
        var run = bay.Run("solve bay.csv --widen -o plan.json");
        var verify = bay.Run("verify bay.csv plan.json");

        Assert.Equal((0, 0), (run.ExitCode, verify.ExitCode));
        Assert.Matches(
            "(?s)The promises cannot all be kept.*" + LetDown + "Optimal: this plan is proved best under the widened", run.Output);
        Assert.Matches(LetDown + "Valid: .* with the windows widened by 8 minutes", verify.Output);
        Assert.Equal(2, bay.Run("verify bay.csv plan.json --json").Json.GetProperty("widening").GetProperty("steps").GetInt32());

        bay.Write("less.json", bay.Read("plan.json").Replace("\"steps\": 2", "\"steps\": 1"));
        Assert.Equal(1, bay.Run("verify bay.csv less.json").ExitCode);
    }

    [Fact]
    public void A_replan_drops_the_windows_that_have_closed_and_widens_the_others()
    {
        bay.Write("late.csv", Header + "a,A,1,09:04,,0\nb,A,2\nc,A,3\nd,B,1,09:08,,4\ne,C,1\n");
        bay.Write("done.csv", "step,container,to_stack\n");
        var run = bay.Run("solve late.csv --widen --done done.csv --through 2 --json -o plan.json");

        var broken = Assert.Single(run.Json.GetProperty("widening").GetProperty("brokenPromises").EnumerateArray());
        Assert.Equal(("d", 3), (broken.GetProperty("container").GetString(), broken.GetProperty("steps").GetInt32()));
        Assert.Matches(@"Late by\nd .*\n\nValid", bay.Run("verify late.csv plan.json --through 2").Output);
    }

    [Fact]
    public void A_batch_counts_the_bays_whose_promises_break()
    {
        Assert.Contains("--widen gives one", bay.Run("batch bay.csv -o strict.jsonl").Output);
        Assert.Contains("made without --widen", bay.Run("batch bay.csv --widen --resume -o strict.jsonl").Error);
        Assert.Contains("Promises are broken in 1 bay", bay.Run("batch bay.csv --widen -o wide.jsonl").Output);
        Assert.Equal(1, bay.Run("batch bay.csv --widen --resume --json -o wide.jsonl").Json.GetProperty("widened").GetInt32());
        Assert.Equal(2, bay.Run("batch bay.csv --widen --premarshal -o sorted.jsonl").ExitCode);
    }
}
