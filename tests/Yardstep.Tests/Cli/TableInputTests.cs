using Yardstep.Json;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

public class TableInputTests
{
    private static readonly string[] Size = ["--stacks", "6", "--tiers", "5", "--minutes-per-move", "4"];

    [Theory]
    [InlineData("morning.csv", "--start 09:00", 92, "09:00")]
    [InlineData("terminal-export.csv", "--start 09:00", 92, "2026-12-21T09:00")]
    [InlineData("night.csv", "--start 23:00", 92, "23:00")]
    [InlineData("two-bays.csv", "--start 09:00 --bay A14", 23, "09:00")]
    public void A_table_is_solved_and_its_plan_is_verified_on_the_recorded_clock(
        string sample, string options, int optimum, string start)
    {
        var run = CliRun.Of(["solve", PathOf(sample), "--json", .. Size, .. options.Split(' ')]);

        Assert.Equal("optimal", run.Json.GetProperty("status").GetString());
        Assert.Equal(optimum, run.Json.GetProperty("objective").GetInt32());
        Assert.Equal(start, run.Json.GetProperty("clock").GetProperty("start").GetString());
        Assert.Contains("note: Columns used", run.Error);
        var verify = CliRun.WithInput(run.Output, ["verify", PathOf(sample), "-", "--json", .. Size, .. options.Split(' ')[2..]]);
        Assert.Equal(optimum, verify.Json.GetProperty("objective").GetInt32());
    }

    [Fact]
    public void Convert_writes_a_table_from_standard_input_as_json()
    {
        string table = TextOf("morning.csv").Replace("departure", "Abholung").Replace("arrival", "Ankunft");
        var run = CliRun.WithInput(
            table, ["convert", "--column", "departure=Abholung", "--column", "arrival=Ankunft", "-", "--start", "09:00", .. Size]);
        Assert.Equal(InstanceJson.Write(InstanceJson.Read(TextOf("morning.json"))), run.Output);
    }

    [Theory]
    [InlineData("--column colour=Red", "The fields are container, stack")]
    [InlineData("--column tier=a --column level=b", "tier is given twice")]
    [InlineData("--start noonish", "--start: expected a time")]
    [InlineData("--minutes-per-move 0", "--minutes-per-move: expected minutes")]
    [InlineData("--encoding klingon", "--encoding: expected an encoding")]
    [InlineData("--input-format json", "broken JSON")]
    [InlineData("--input-format xlsx", "not an Excel workbook")]
    public void A_bad_option_exits_with_2(string options, string cause)
    {
        var run = CliRun.Of(["convert", PathOf("morning.csv"), .. options.Split(' ')]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void The_work_list_replaces_an_old_one_but_never_the_table()
    {
        using var scratch = new Scratch();
        const string Table = Header + "Süd,A,1,09:05";
        string table = scratch.Write("bay.csv", Table), list = scratch.Write("plan.csv", "yesterday");

        Assert.Equal(2, CliRun.Of("solve", table, "--output", table).ExitCode);
        Assert.Equal(2, CliRun.Of("convert", table, "--output", table).ExitCode);
        Assert.Equal(0, CliRun.Of("solve", table, "--output", list).ExitCode);
        Assert.Equal(Table, File.ReadAllText(table));
        Assert.Equal("1,09:05,retrieve,Süd,A,1,,,09:05,0", File.ReadAllLines(list)[1]);
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(list)[..3]);
    }

    [Fact]
    public void A_result_in_json_gives_the_tables_labels() => Assert.Equal(
        ["A", "B"],
        CliRun.WithInput(Header + "x,B,1,1", "solve", "-", "--json", "--stacks", "2")
            .Json.GetProperty("stackLabels").EnumerateArray().Select(label => label.GetString()));

    [Fact]
    public void Control_characters_in_a_table_never_reach_the_terminal()
    {
        var run = CliRun.WithInput("container,stack,tier,departure,\e]0;x\a\n\e[2J[red]x,\e[1m,1,1", "solve", "-");
        Assert.Contains(@"\u001b[2J[red]x", run.Output);
        Assert.DoesNotContain(run.Output + run.Error, c => char.IsControl(c) && c != '\n');
    }
}
