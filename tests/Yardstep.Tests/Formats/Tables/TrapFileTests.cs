using Yardstep.Json;
using Yardstep.Tests.Cli;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>The files in the Inputs folder, in forms that terminal systems and spreadsheet libraries write.</summary>
public class TrapFileTests
{
    [Theory]
    [InlineData("iso-cells-night.xlsx --start 23:30", 2, "A@5 B@10|C", "")]
    [InlineData("iso-cells-dated.xlsx", 2, "A@1 B@6|C", "starts at 2026-03-04T23:46")]
    [InlineData("iso-cells-wait.xlsx", 2, "A@1+7 B@7+7", "")]
    [InlineData("wait-unit-in-format.xlsx --start 09:00", 2, "A@4+30 B@10+382", "")]
    [InlineData("due-date-joined.csv --start 09:00", 2, "A@1 B@8|C@12", "departure = 'Pickup time'. Ignored: 'Due date'")]
    [InlineData("two-blocks.csv --bay north/12", 2, "A@1 B@8|C@3", "block = 'Block'")]
    [InlineData("inch-mark.csv", 1, "9'6\" box 12@1", "")]
    [InlineData("rows-from-11.csv --stacks 11-14", 2, "A1@1 B1|C1@4|D1@6|", "its stacks are 11, 12, 13, 14")]
    [InlineData("position-code.csv --stacks A-C", 2, "||A@1 B@8", "bay 'Y-ZZT-B1.23', stack 'C', tier '1'. --position-order")]
    [InlineData("n4-time.csv --date-order ymd", 2, "A@1 B@8", "starts at 2026-12-21T09:11")]
    [InlineData("tier-letters.csv", 2, "A1@1 B1|C1@6", "note: Tier A is taken to be the ground")]
    [InlineData("date-with-midnight.csv", 2, "A@1 B@7", "starts at 2026-12-21T09:12")]
    [InlineData("past-arrival.csv", 2, "A@1 B@8", "note: A container that has both a slot and an arrival is taken to be in the bay")]
    [InlineData("empty-slots.csv", 3, "A@1 B@8|C|", "free slots")]
    [InlineData("empty-sheet.xlsx", 2, "A@3 B@5", "note: Sheets ignored, as they are hidden or hold no table of containers: 'A14'")]
    [InlineData("formula-other-sheet.xlsx", 2, "A@3 B@4", "'summary'")]
    [InlineData("compact-stamp.csv", 1, "A@1|B@8", "starts at 2026-12-21T09:11")]
    [InlineData("keyed.bay", 3, "1_1@1 3_1@3|2@2 3_2@3 1_2@1|", "")]
    public void Each_is_read_as_it_is_meant(string command, int tiers, string bay, string note)
    {
        var run = Convert(command);

        Assert.Equal((tiers, bay), Sketch(run));
        Assert.Contains(note, run.Error);
        Assert.Equal(command.StartsWith("due-date", StringComparison.Ordinal), run.Error.Contains("warning:"));
    }

    [Theory]
    [InlineData("evening-start.csv --start 19:00", "A@8 B@165|C@225|D@15", "line 4, .*'10:00' .* next day, 15 hours after")]
    [InlineData("appointment-number.csv", "A@48213 B@47102|C@48990", "holds dates or times: 'Slot'")]
    [InlineData("appointment-number.csv", "A@48213 B@47102|C@48990", "column 'Appointment': .* booking numbers")]
    [InlineData("forty-on-twenties.csv --bay 21", "A@1|D", "several sizes: 'Size'")]
    [InlineData("forty-on-twenties.csv --bay 21", "A@1|D", "line 4: 'C' .* bay '22', .* 40-foot box that lies on 'A'")]
    [InlineData("ditto-marks.csv", "A@3|B@4|D@6", "line 3: .*C,2,2,5.* ditto marks")]
    [InlineData("short-row.csv", "A@1 B|C", "line 3: The row has fewer cells than the header's 5")]
    [InlineData("rows-from-11.csv --stacks 4", "|A1@1 B1|C1@4|D1@6", "adds an empty stack, taken to be '1'")]
    public void A_guess_is_said_aloud_even_under_quiet(string command, string bay, string warning)
    {
        var run = Convert(command + " --quiet");

        Assert.Equal(bay, Sketch(run).Bay);
        Assert.Matches("(?m)^warning: .*" + warning, run.Error);
    }

    [Theory]
    [InlineData("formula-zero.xlsx", 2, "line 3, column 'departure': Cell 'D3' has a formula but no saved value")]
    [InlineData("unknown-error.xlsx", 1, "'#ERROR!' is not a time, but a spreadsheet's error. Mend cell D3")]
    [InlineData("error-cell-stack.csv", 1, "line 5, column 'stack': '#REF!' is not a stack")]
    [InlineData("wait-serial.xlsx", 2, "fraction of a day")]
    [InlineData("two-blocks.csv", 1, "2 bays: 'North/12', 'South/12'")]
    [InlineData("two-blocks.csv --bay 12", 1, "2 bays of that name: 'North/12', 'South/12'")]
    [InlineData("html-table.xls", 1, "This is an HTML page")]
    public void What_cannot_be_read_is_refused_with_its_cause(string command, int errors, string cause)
    {
        var run = Convert(command + " --quiet");

        Assert.Equal((2, errors), (run.ExitCode, run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Ranges_after_a_date_are_appointments_and_not_offsets() =>
        Assert.Equal("1-30 16-60 31-38", InstanceJson.Read(Convert("window-as-offset.csv --start 08:00").Output).Times());

    [UnixTheory]
    [InlineData("Pacific/Kiritimati")]
    [InlineData("Pacific/Pago_Pago")]
    public async Task The_machines_zone_and_date_play_no_part(string zone) => Assert.Equal(
        Convert("iso-cells-night.xlsx --start 23:30"),
        await Shell.Run($"TZ={zone} yardstep convert '{InputPath("iso-cells-night.xlsx")}' --start 23:30"));

    [Fact]
    public void Gurobis_json_is_a_plan()
    {
        var run = CliRun.Of("import", Examples.PathOf("tradeoff.json"), InputPath("gurobi-solution.json"), "--json");
        Assert.Equal((0, 5), (run.ExitCode, run.Json.GetProperty("objective").GetInt32()));
    }

    [Theory]
    [InlineData(1, 2, "'B1' would land on tier 3 of stack 01, not 2")]
    [InlineData(2, 3, "'B1' is in stack 00, tier 2, not in stack 01, tier 2")]
    [InlineData(9, 3, "'B1' is in stack 00, tier 2, not in stack number 9, tier 2")]
    [InlineData(1, 4, "there is no stack number 4; a plan numbers the stacks 00, 01, 02 from 1 to 3")]
    public void Messages_name_stacks_by_the_tables_labels(int from, int to, string cause)
    {
        string plan = $$$"""
            [{"step": 1, "kind": "relocate", "container": "B1",
              "from": {"stack": {{{from}}}, "tier": 2}, "to": {"stack": {{{to}}}, "tier": 2}}]
            """;
        CliRun Run(string command, params string[] args) =>
            CliRun.WithInput(plan, [command, InputPath("rows-from-00.csv"), "--tiers", "3", .. args]);

        Assert.Contains(cause, Run("verify", "-").Output);
        Assert.Equal(cause, Run("verify", "-", "--json").Json.GetProperty("brokenRule").GetProperty("cause").GetString());
        Assert.Contains(cause, Run("solve", "--done", "-", "--through", "1").Error);
        Assert.Contains(cause, Run("solve", "--hint", "-", "--json").Json.GetProperty("warnings")[0].GetString());
    }

    private static CliRun Convert(string command) =>
        CliRun.Of(["convert", InputPath(command.Split(' ')[0]), .. command.Split(' ').Skip(1)]);

    private static (int Tiers, string Bay) Sketch(CliRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        var instance = InstanceJson.Read(run.Output);
        return (instance.Tiers, instance.Sketch());
    }
}
