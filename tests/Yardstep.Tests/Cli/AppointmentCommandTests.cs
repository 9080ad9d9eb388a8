using Yardstep.Json;
using Yardstep.Tests.Formats;

namespace Yardstep.Tests.Cli;

public sealed class AppointmentCommandTests : IDisposable
{
    private const string Said = "each appointment is taken at its middle", Clock = " --start 09:00 --tiers 3";

    private readonly TableRun table = new("container,stack,tier,appointment,true time\n"
        + "A,1,1,09:00-10:00,\nB,1,2,09:00-10:00,09:03\nC,2,1,10:00-11:00,\nD,2,2,10:00-11:00,");

    public AppointmentCommandTests() => table.Write(
        "known.csv", "container,stack,tier,departure\nA,1,1,09:32\nB,1,2,09:03\nC,2,1,10:32\nD,2,2,10:32");

    public void Dispose() => table.Dispose();

    [Fact]
    public void Solve_says_under_its_verdict_what_the_proof_holds_for()
    {
        var run = table.Run("solve bay.csv" + Clock);

        Assert.Matches(@"(?s)Optimal:.*only if each truck comes at the middle of its appointment.*yardstep\s+next", run.Output);
        Assert.Matches(@"retrieve +A .* 09:32 +0 min", run.Output);
        Assert.DoesNotContain("middle", table.Run("solve known.csv" + Clock).Output);
    }

    [Theory]
    [InlineData("solve FILE", "objective")]
    [InlineData("solve FILE --hint plan.json", "objective")]
    [InlineData("verify FILE plan.json", "service")]
    [InlineData("verify FILE plan.csv", "service")]
    [InlineData("verify FILE bare.csv", "service")]
    [InlineData("tradeoff FILE --threads 1", "points")]
    [InlineData("tradeoff FILE --by flexibility --threads 1", "points")]
    [InlineData("suggest FILE --container A --threads 1", "options")]
    public void Each_command_answers_as_for_the_middles_and_says_so(string command, string key)
    {
        table.Run("solve bay.csv --output plan.json" + Clock);
        table.Run("solve bay.csv --output plan.csv" + Clock);
        table.Write("bare.csv", "container,to_stack\nB,\nA,\nD,1\nC,\nD,");
        var (booked, known) = (Run("bay.csv"), Run("known.csv"));

        Assert.Equal(0, booked.ExitCode);
        Assert.Equal(known.Json.GetProperty(key).GetRawText(), booked.Json.GetProperty(key).GetRawText());
        Assert.StartsWith(Said, Assert.Single(booked.Json.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.StartsWith($"warning: {Said}", Assert.Single(booked.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));

        CliRun Run(string file) => table.Run(command.Replace("FILE", file) + " --json" + Clock);
    }

    [Fact]
    public void Export_import_and_batch_do_too()
    {
        table.Write("one.json", """{"tiers": 1, "stacks": [["A"]], "containers": [{"id": "A", "departure": 1, "latestDeparture": 5}]}""");
        var export = table.Run("export bay.csv --format lp" + Clock);
        table.Write("values.csv", "y_1_1_1_3 1\n");
        var import = table.Run("import one.json values.csv --json");
        var batch = table.Run("batch bay.csv --output -" + Clock);

        Assert.Equal(table.Run("export known.csv --format lp" + Clock).Output, export.Output);
        Assert.Equal((0, 2), (import.Json.GetProperty("objective").GetInt32(), batch.Json.GetProperty("objective").GetInt32()));
        Assert.All([export.Error, import.Output, batch.Output], text => Assert.Contains(Said, text));
    }

    [Fact]
    public void A_valid_plan_is_not_said_to_be_excused_and_a_sorting_not_to_have_other_rules()
    {
        table.Run("solve bay.csv --output plan.json" + Clock);
        var sorted = table.Run("premarshal bay.csv --output sorted.json" + Clock);
        table.Run("batch bay.csv --premarshal --output all.jsonl" + Clock);

        Assert.Contains("keeps every rule.", table.Run("verify bay.csv plan.json --tiers 3").Output);
        Assert.Contains("already sorted", sorted.Output);
        Assert.Equal(0, table.Run("verify bay.csv sorted.json --premarshal --tiers 3").ExitCode);
        Assert.DoesNotContain("--ties", table.Run("batch bay.csv --premarshal --resume --output all.jsonl" + Clock).Error);
    }

    [Fact]
    public void Convert_keeps_the_appointments_and_the_notice_also_after_some_moves()
    {
        table.Run("solve bay.csv --output plan.json" + Clock);
        var whole = InstanceJson.Read(table.Run("convert bay.csv --notice 8" + Clock).Output);
        var later = InstanceJson.Read(table.Run("convert bay.csv --notice 8 --done plan.json --through 09:16" + Clock).Output);

        Assert.Equal(("1-15 1 16-30 16-30", 2), (whole.Times(), whole.Notice));
        Assert.Equal(("1-15 16-30 16-30", 2, 5), (later.Times(), later.Notice, later.Now));
    }

    [Fact]
    public void Only_an_announced_truck_is_waiting_now() =>
        Assert.Contains("with 1 truck waiting", table.Run("solve bay.csv --now 10:20" + Clock).Output);

    [Theory]
    [InlineData("--notice soon", "--notice: expected a length of time")]
    [InlineData("--appointment-length 0", "--appointment-length: expected a length of time above 0")]
    public void A_bad_option_is_named(string option, string error) => Assert.Contains(error, table.Run($"solve bay.csv {option}").Error);
}
