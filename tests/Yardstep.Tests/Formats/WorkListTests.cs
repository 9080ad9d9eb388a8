using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats;

public class WorkListTests
{
    [Fact]
    public void It_shows_the_tables_labels_clock_times_and_real_minutes()
    {
        var bay = Read(Header + "low,B,1,09:05\ntop,B,2\nnew,,,,09:18", Morning with { Stacks = 2 });
        Move[] moves =
        [
            new(1, MoveKind.Relocate, "top", new(2, 2), new(1, 1)),
            new(2, MoveKind.Retrieve, "low", new(2, 1), null),
            new(5, MoveKind.Stack, "new", null, new(2, 1)),
        ];
        Assert.Equal(
            """
            step,time,move,container,from_stack,from_tier,to_stack,to_tier,due,wait_minutes
            1,09:04,relocate,top,B,2,A,1,,
            2,09:08,retrieve,low,B,1,,,09:05,3
            5,09:20,stack,new,,,B,1,09:18,2

            """,
            WorkList.Write(bay, moves));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@A1", "'@A1")]
    [InlineData(" =1", "' =1")]
    [InlineData("a;=1", "a;'=1")]
    [InlineData("a-1", "a-1")]
    [InlineData("\t=1", @"\u0009=1")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void An_id_or_a_label_stays_text(string id, string cell)
    {
        var bay = new Bay("bay", new(1, [[id]], [new(id) { Departure = 1 }]), [id]);
        string list = WorkList.Write(bay, [new(3, MoveKind.Retrieve, id, new(1, 1), null)]);
        Assert.Equal($"3,retrieve,{cell},{cell},1,,,1,2", list.Split('\n')[1]);
    }

    [Fact]
    public void Without_moves_it_is_a_header() => Assert.Equal(
        "step,move,container,from_stack,from_tier,to_stack,to_tier,due,wait_steps\n", WorkList.Write(Read(Leaving("1")), []));
}
