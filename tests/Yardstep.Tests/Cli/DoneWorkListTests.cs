using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Cli;

public sealed class DoneWorkListTests : IDisposable
{
    private const string Columns = "step,time,move,container,from_stack,to_stack\n";

    private readonly TableRun bay = new(Header + "007,A,1,09:10\n=b,A,2,09:45\nc,B,1,\nd,C,1,\ne,,,,09:12\n");

    public void Dispose() => bay.Dispose();

    [Theory]
    [InlineData("plan.csv", "--start 09:00")]
    [InlineData("plan.xlsx", "--start 08:30 --minutes-per-move 2.5")]
    [InlineData("plan.csv", "--now 09:11")]
    public void A_work_list_stands_for_its_result_and_brings_its_clock(string list, string clock)
    {
        bay.Run($"solve bay.csv {clock} --threads 1 -o plan.json");
        bay.Run($"solve bay.csv {clock} --threads 1 -o {list}");
        var fromList = bay.Run($"convert bay.csv --done {list} --through 09:20");

        Assert.Equal((0, ""), (fromList.ExitCode, fromList.Error));
        Assert.Equal(bay.Run("convert bay.csv --done plan.json --through 09:20").Output, fromList.Output);
        Assert.Equal(0, bay.Run($"verify bay.csv {list}").ExitCode);
    }

    [Theory]
    [InlineData(Columns + "1,09:04,relocate,'=b,A,C\n3,09:12,retrieve,007,A,\n4,09:16,stack,e,,B\n12,09:48,retrieve,gone,Z,")]
    [InlineData("Shift 1\n\nStep;Container;To stack;To tier\n4;e;b;9\n3;7;;\n1;=b;c;9\n")]
    [InlineData("time,container,to_stack\n9:03,=b,C\n09:11,007,\n09:15:30,e,B\n")]
    [InlineData("container\tto_stack\n=b\tC\n007\t\ne\tB\n")]
    public void An_edited_list_needs_only_containers_and_labels(string list)
    {
        bay.Write("done.csv", list);
        var run = bay.Run("solve bay.csv --start 09:00 --done done.csv --through 09:20 --output -");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(
            [
                new(1, MoveKind.Relocate, "=b", new(1, 2), new(3, 2)), new(3, MoveKind.Retrieve, "007", new(1, 1), null),
                new(4, MoveKind.Stack, "e", null, new(2, 2)), new Move(12, MoveKind.Retrieve, "=b", new(3, 2), null),
            ],
            Yardstep.Json.ResultJson.ReadMoves(run.Output));
    }

    [Theory]
    [InlineData("1,,relocate,=b,A,Z", "line 2, column 'to_stack': The bay has no stack 'Z'")]
    [InlineData("1,,relocate,=b,A,", "line 2, column 'to_stack': The move needs a stack")]
    [InlineData("1,,relocate,x,A,B", "line 2, column 'container': The bay has no container 'x'")]
    [InlineData("1,,lift,=b,A,B", "line 2, column 'move': 'lift' is not a move")]
    [InlineData("first,,relocate,=b,A,B", "line 2, column 'step': 'first' is not a step")]
    [InlineData("1,09:16,relocate,=b,A,B", "line 2, column 'time': Step 1 ends at 09:04")]
    [InlineData("1,,relocate,c,B,C\n\n3,,retrieve,007,A,", "line 4: move 2, at step 3 (09:12): '007' is not on top")]
    public void A_bad_row_is_refused_with_its_place(string rows, string cause)
    {
        bay.Write("done.csv", Columns + rows);
        var run = bay.Run("solve bay.csv --start 09:00 --done done.csv --through 09:20");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("done.csv, " + cause, run.Error);
    }

    [Theory]
    [InlineData("step,container,from_stack,to_stack\n1,=b,B,C", "'=b' is taken from stack 'A'")]
    [InlineData("step,container,to_stack,done\n9,=b,C,yes", "marked as done, but lies after --through")]
    [InlineData("step,container,to_stack,done\n1,=b,C,no", "marked as not done, but is over by --through")]
    [InlineData("time,container,to_stack\n08:30,=b,C", "The time lies before the clock's start")]
    [InlineData("step,to_stack\n1,B", "This is not a work list")]
    [InlineData(Header + "a,1,1,2", "This is not a work list")]
    public void What_looks_wrong_is_said(string list, string said)
    {
        bay.Write("done.csv", list);
        Assert.Contains(said, bay.Run("convert bay.csv --done done.csv --through 2").Error);
    }

    [Fact]
    public void A_step_that_looks_like_a_time_without_its_colon_gets_a_warning()
    {
        bay.Write("done.csv", "step,container,to_stack\n1,=b,C");
        Assert.Contains("--through 930 is read as a step", bay.Run("convert bay.csv --done done.csv --through 930").Error);
    }
}
