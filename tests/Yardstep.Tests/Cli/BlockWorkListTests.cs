using Yardstep.Formats;
using Yardstep.Formats.WorkLists;
using Yardstep.Json;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

public sealed class BlockWorkListTests : IDisposable
{
    private readonly BlockRun block = new();

    public void Dispose() => block.Dispose();

    [Fact]
    public void The_saved_list_is_read_on_its_own_clock_and_written_as_it_was()
    {
        var options = new ReadOptions { Crane = InputPath("block-crane.json"), Start = "09:00" };
        var bay = BayReader.Read(InputPath("block-table.csv"), options);
        var file = WorkListFile.Read("list", File.ReadAllBytes(InputPath("block-work-list.csv")), encoding: null);
        var run = block.Run("verify", "list.csv --json");

        Assert.Equal(BlockRun.WorkList, WorkList.Write(bay, WorkListReader.Read(file, bay, int.MaxValue, options).Select(row => row.Move)));
        Assert.Equal((256.4m, 263.5m), (run.Json.GetProperty("objective").GetDecimal(), run.Json.GetProperty("craneSeconds").GetDecimal()));
    }

    [Theory]
    [InlineData("container,to_stack\nQ,B\nP,\nT,A\nS,")]
    [InlineData("container,bay,to_stack\nQ,21,21/B\nP,021,\nT,23.0,a\nS,25,")]
    [InlineData("time,container,to_stack\n09:00:51.5,Q,B\n09:02,P,\n09:02,T,A\n,S,")]
    [InlineData("step,time,container,to_stack\n515,00:51.5,Q,B\n1200,02:00.0,P,\n2364,03:56.4,T,A\n3164,05:16.4,S,")]
    [InlineData("step,time,container,to_stack\n515,09:00,Q,B\n1200,09:02,P,\n2364,09:03,T,A\n3164,09:05,S,")]
    [InlineData("step;container;to_stack\n515;Q;B\n1,200;P;\n2.364;T;A\n3 164;S;")]
    public void An_edited_list_needs_only_the_containers_and_their_rows(string list)
    {
        block.Files.Write("list.csv", list);

        var run = block.Run("verify", "list.csv --start 09:00 --json");

        Assert.Equal(("", 256.4m), (run.Error, run.Json.GetProperty("objective").GetDecimal()));
    }

    [Theory]
    [InlineData(
        "2364,09:02:47.4,09:03:56.4,stack,T,23,,,A", "2400,,,stack,T,21,,,C", 1, "'T' may not be put on bay 21 row C, only on bay 23.")]
    [InlineData("515,09:00:00.0,09:00:51.5,relocate,Q,21,A,2,B", "900,,,relocate,Q,21,A,2,23/B", 1, "'Q' is relocated into another bay")]
    [InlineData("3164,", "3100,", 1, "takes 15.5 s to get there and 64.5 s for the move, which cannot end before step 3164 (09:05:16.4)")]
    [InlineData("T,23,", "T,29,", 2, "line 4, column 'bay': The block has no bay '29', only 21, 23, 25.")]
    [InlineData("A,2,B,2", "A,2,F,2", 2, "line 2, column 'to_stack': The bays have no row 'F', only A, B, C")]
    [InlineData("09:05:16.4", "09:07", 2, "Step 3164 ends at 09:05:16.4, but the time is '09:07'")]
    [InlineData("S,25", "S,23", 0, "'S' is taken from bay '25', where it is by then, not '23'")]
    public void A_slip_is_named_in_the_terms_of_the_planner(string right, string wrong, int exitCode, string expected)
    {
        block.Files.Write("list.csv", BlockRun.WorkList.Replace(right, wrong));

        var run = block.Run("verify", "list.csv");

        Assert.Contains(expected, run.Error + run.Output);
        Assert.Equal(exitCode, run.ExitCode);
    }

    [Fact]
    public void The_moves_made_so_far_give_a_snapshot_with_the_place_of_the_crane()
    {
        var snapshot = InstanceJson.Read(block.Run("convert", "--done list.csv --through 09:02:30").Output);

        Assert.Equal(("|R Q|||||||S@3000+6000", 1501, new CranePlace(1, 0)), (snapshot.Sketch(), snapshot.Now, snapshot.Crane.At));
    }

    [Fact]
    public void A_list_in_other_steps_is_refused()
    {
        var run = block.Files.Run("verify bay.csv list.csv --crane rtg");

        Assert.Contains("list.csv: its steps take 0.1 s, but those of this crane take 1 s", run.Error);
        Assert.Equal(2, run.ExitCode);
    }

    [Fact]
    public void A_list_in_seconds_is_not_checked_as_if_each_move_took_one()
    {
        var run = block.Files.Run("verify bay.csv list.csv --bay 21");

        Assert.Contains("list.csv: its steps take 0.1 s, so give the --crane", run.Error);
        Assert.Equal(2, run.ExitCode);
    }

    [Theory]
    [InlineData("export", "--format lp")]
    [InlineData("import", "list.csv")]
    public void The_integer_program_refuses_a_block(string command, string more)
    {
        var run = block.Run(command, more);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("cannot hold a block", run.Error);
    }

    [Fact]
    public void No_output_replaces_the_file_of_the_crane()
    {
        Assert.Equal(2, block.Run("convert", "--output crane.json").ExitCode);
        Assert.Equal(File.ReadAllText(InputPath("block-crane.json")), block.Files.Read("crane.json"));
    }
}
