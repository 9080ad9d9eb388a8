using System.Text.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Cli;

public class SimulateCommandTests
{
    private static readonly string[] Quickly =
        ["--stacks", "6", "--tiers", "5", "--start", "09:00", "--node-limit", "100", "--threads", "1"];

    [Fact]
    public void The_json_has_each_policy_and_each_change_with_its_intervals()
    {
        var json = Simulate("booked.csv", "--shifts", "2", "--seed", "4", "--json", "--what-if", "appointments=20", "--what-if",
            "notice=8,0.2 h", "--what-if", "flexibility=1").Json;

        var (policies, changes) =
            (json.GetProperty("policies").EnumerateArray().ToList(), json.GetProperty("whatIf").EnumerateArray().ToList());
        Assert.Equal(["yardstep", "lowestStack", "hindsight"], policies.Select(NameOf));
        Assert.Equal(["appointments of 20 min", "notice of 8 min", "notice of 0.2 h", "flexibility 1"], changes.Select(NameOf));
        Assert.Equal([5, 2, 3], [Number(changes[0], "appointmentLength"), Number(changes[1], "notice"), Number(changes[2], "notice")]);
        Assert.All(policies.Concat(changes), policy =>
        {
            Assert.Equal(Number(policy, "objective"), Number(policy, "relocations") + Number(policy, "retrievalDelay"));
            Assert.Equal(Number(policy, "retrievalDelay") / 19, Number(policy, "meanWait"), 1e-5);
            Assert.True(Number(policy, "objectiveMargin") >= 0);
        });
        Assert.Equal(1 - Number(policies[0], "objective") / Number(policies[1], "objective"), Number(policies[0], "saving"), 1e-5);
        Assert.Equal(1 - Number(changes[3], "objective") / Number(policies[0], "objective"), Number(changes[3], "saving"), 1e-5);
    }

    [Fact]
    public void A_replay_hides_the_true_times_from_the_crane_and_hindsight_is_their_solve()
    {
        var json = Simulate("booked-day.csv", "--replay", "--json", "--node-limit", "1000").Json;
        var solved = CliRun.Of(["solve", Table("booked-day.csv"), .. Quickly[..6], "--json"]).Json;

        var policies = json.GetProperty("policies");
        Assert.Equal(1, json.GetProperty("shifts").GetInt32());
        Assert.Equal(Number(solved, "objective"), Number(policies[2], "objective"));
        Assert.True(Number(policies[0], "objective") > Number(solved, "objective"));
        Assert.Equal(JsonValueKind.Null, policies[0].GetProperty("objectiveMargin").ValueKind);
    }

    [Fact]
    public void The_text_says_where_hindsight_is_not_proved()
    {
        var run = Simulate("booked.csv", "--shifts", "2", "--node-limit", "0", "--stray", "0.3", "--no-show", "0.1");

        Assert.Matches(@"(?m)^Yardstep +[\d.]+ ± [\d.]+ ", run.Output);
        Assert.Contains("Trucks' waits in minutes", run.Output);
        Assert.Contains("It is not proved best in 2 of 2 shifts; the best plans cost at least", run.Output);
    }

    [Fact]
    public void Stopped_before_any_shift_it_says_so_and_has_no_figures()
    {
        string[] args = ["simulate", Table("booked.csv"), .. Quickly];
        var (text, json) = (CliRun.Run([], args, new(canceled: true)), CliRun.Run([], [.. args, "--json"], new(canceled: true)).Json);

        Assert.Equal(3, text.ExitCode);
        Assert.Contains("Stopped after 0 of 30 shifts.", text.Output);
        Assert.False(json.GetProperty("complete").GetBoolean());
        Assert.Equal(JsonValueKind.Null, json.GetProperty("policies")[0].GetProperty("objective").ValueKind);
    }

    [Theory]
    [InlineData("booked.csv", "--what-if", "speed=2", "--what-if: expected appointments=30,15")]
    [InlineData("booked.csv", "--what-if", "appointments=60", "'60' is no shorter than the file's appointments")]
    [InlineData("booked.csv", "--what-if", "notice=soon", "'soon' is not a length of time")]
    [InlineData("booked.csv", "--what-if", "flexibility=-1", "'-1' is not a whole number of at least 0")]
    [InlineData("booked.csv", "--no-show", "10", "--no-show: expected a fraction from 0 to 1")]
    [InlineData("morning.csv", "--replay", "--quiet", "--replay needs a table with appointments and a column of true times")]
    public void Wrong_usage_is_refused(string table, string option, string value, string cause)
    {
        var run = Simulate(table, option, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    private static CliRun Simulate(string table, params string[] args) =>
        CliRun.Of(["simulate", Table(table), .. args.Contains("--node-limit") ? Quickly[..6] : Quickly, .. args]);

    private static string Table(string name) => Path.Combine(SolvedCase.InstancesFolder(), "tables", name);

    private static string NameOf(JsonElement policy) => policy.GetProperty("name").GetString();

    private static double Number(JsonElement item, string key) => item.GetProperty(key).GetDouble();
}
