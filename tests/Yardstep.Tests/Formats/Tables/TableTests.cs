using System.Text;
using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

public class TableTests
{
    [Theory]
    [InlineData("bad-floating.csv", "line 3, column 'tier': 'B' is on tier 3 of stack 1 with nothing on tier 2")]
    [InlineData("bad-same-slot.csv", "'A' and 'B', on lines 2 and 3, share a slot")]
    [InlineData("bad-duplicate-id.csv", "'A' appears twice, on lines 2 and 3")]
    [InlineData("bad-not-a-time.csv", "line 3, column 'departure': 'after lunch' is not a time. Write a whole step")]
    [InlineData("bad-day-or-month.csv", "--date-order")]
    [InlineData("bad-misspelt-key.json", "'departue'; did you mean 'departure'")]
    [InlineData("two-bays.csv", "'A12', 'A14'. Choose one with --bay")]
    public void Each_bad_sample_is_refused_with_its_place_and_cause(string sample, string cause)
    {
        string problem = Assert.Single(Assert.Throws<InputException>(() => BayReader.Read(PathOf(sample), Morning)).Problems);
        Assert.StartsWith(PathOf(sample), problem);
        Assert.Contains(cause, problem);
    }

    [Theory]
    [InlineData("A,,,3", "column 'stack': 'A' is nowhere")]
    [InlineData("A,1,,3", "column 'tier': 'A' has stack '1' but no tier")]
    [InlineData("A,,1,3\nB,1,2,4", "column 'stack': 'A' has tier '1' but no stack")]
    [InlineData(",1,1,3", "column 'container': The container has no id")]
    [InlineData("A,1,0,3\nB,1,2,4", "'0' is not a tier")]
    [InlineData("A,1,6,3", "over the height limit of 5")]
    [InlineData("A,1,17,3", "limit of 16 tiers")]
    [InlineData("A,1,1,-3", "'-3' is a negative time")]
    [InlineData("A,1,1,1000001", "limit of 1000000 steps")]
    [InlineData("A,1,1,1.000", "'1.000' is not a time")]
    [InlineData("A,1,1,0915", "Write 915 or 09:15")]
    [InlineData("A,1,1,09:00-10:60", "is not a time")]
    [InlineData("A,1,1,25:00", "is not a time")]
    [InlineData("A,1,1,2026-02-30 09:00", "is not a time")]
    [InlineData("A,1,1,7\nB,2,1,09:10", "'7' is a step, but the table has clock times")]
    [InlineData("A,1,1,09:01,,2", "column 'max_wait': '2' is too short a wait")]
    [InlineData("A,1,1,09:01,,-5", "'-5' is not a wait")]
    [InlineData("A,1,1,3,,2.5", "not a whole number of steps")]
    [InlineData("A,1,1,3,,1e20", "limit of 1000000 steps")]
    [InlineData("A,1,1,3,,,,x", "'x' lies beyond the header's 7 columns")]
    [InlineData("\"A,1,1,3\nB,2,1,4", "A quote opens here")]
    public void A_bad_row_gets_one_error_that_names_its_line(string rows, string cause)
    {
        string message = Refusal(Header + rows, Morning);
        Assert.StartsWith("bay, line 2", message);
        Assert.Contains(cause, Assert.Single(message.Split('\n')));
    }

    [Fact]
    public void All_errors_come_together_in_the_order_of_the_file()
    {
        string table = "Title\r\n\r\n" + Header + "A,1,2,03/04/2026 09:00\n\"B\nb\",2,1,soon\nA,3,x,04/04/2026 09:00\n";
        var lines = Refusal(table).Split('\n').Select(problem => problem.Split(',')[1].Trim());
        Assert.Equal(["line 4", "line 4", "line 5", "line 7", "line 7"], lines);
    }

    [Theory]
    [InlineData("container,stack,tier,Abholung\nA,1,1,09:10")]
    [InlineData("container,stack,tier,arrival,departue\nA,1,1,,3\nB,,,2,")]
    [InlineData("container,stack,tier\nA,1,1")]
    [InlineData("container,stack,tier,departure,Abholung\nA,1,1,,09:10")]
    [InlineData("container,stack,tier,pickup,appointment\nA,1,1,2,3")]
    public void A_departure_column_in_doubt_never_gives_an_empty_plan(string table) =>
        Assert.Contains("--column departure=HEADER", Refusal(table));

    [Fact]
    public void A_column_can_be_named_or_ruled_out()
    {
        const string Table = "container,stack,tier,departure,Abholung\nA,1,1,2,3";
        Assert.Equal([3], Read(Table, Naming("abholung")).Departures());
        Assert.Equal([null], Read(Table, Naming("")).Departures());
        Assert.Contains("departure = 'Abholung'. Ignored: 'departure'.", Notes(Table, Naming("Abholung")));
        Assert.Contains("--column names 'Zeit' for departure", Refusal(Table, Naming("Zeit")));

        static ReadOptions Naming(string header) =>
            new() { Columns = new Dictionary<TableField, string> { [TableField.Departure] = header } };
    }

    [Fact]
    public void A_date_may_have_a_column_of_its_own() => Assert.Equal(
        [1, 361],
        Read("unit,row,tier,Pickup date,Pickup time\nA,1,1,21.12.2026,09:00\nB,2,1,22.12.2026,09:00").Departures());

    [Theory]
    [InlineData("10 9 2", 4, "1 2 9 10")]
    [InlineData("03 01", 4, "01 02 03 04")]
    [InlineData("D B", 3, "A B D")]
    [InlineData("aa z", 3, "a z aa")]
    [InlineData("R10 R2", 3, "R1 R2 R10")]
    [InlineData("0 1", 3, "0 1 2")]
    [InlineData("x10y x9y", 3, "1 x9y x10y")]
    public void Stacks_lie_in_natural_order_and_empty_ones_take_the_lowest_labels(string used, int stacks, string labels)
    {
        string rows = string.Concat(used.Split(' ').Select(label => $"in {label},{label},1,1\n"));
        var bay = Read(Header + rows, new() { Stacks = stacks });
        Assert.Equal(labels.Split(' '), bay.StackLabels);
        Assert.All(
            bay.StackLabels.Zip(bay.Instance.Stacks),
            stack => Assert.All(stack.Second, id => Assert.Equal($"in {stack.First}", id)));
    }

    [Fact]
    public void Without_options_there_is_no_more_room_than_the_table_shows()
    {
        const string Table = Header + "A,1,1,1\nB,1,2\nC,5,1";
        var instance = Read(Table).Instance;
        Assert.Equal((2, 2), (instance.Stacks.Count, instance.Tiers));
        Assert.Matches("(?s)--stacks.*--tiers", Notes(Table));
        Assert.Contains("skip 2 to 4", Warnings(Table));
        Assert.Empty(Warnings(Table, new() { Stacks = 5 }));
        Assert.Contains("--stacks 1 is too few", Refusal(Table, new() { Stacks = 1 }));
        Assert.Contains("Give --stacks and --tiers", Refusal(Header + "A,,,4,1"));
    }

    [Theory]
    [InlineData(
        "CSQU3054384,1,1,1", "line 2, column 'container': 'CSQU3054384' has a wrong ISO 6346 check digit; it should end in 3")]
    [InlineData("CSQU 305438-4,1,1,1", "check digit")]
    [InlineData("A,,,3,5", "'A' has its departure before its arrival")]
    [InlineData("A,,,09:05,09:06", "'A' has its departure before its arrival")]
    [InlineData("A,1,1,1\nB,01,2,2", "'01' is taken to be stack '1'")]
    [InlineData("A,1,1,1\nB,1,2,,,5", "without a departure has no effect: 'B'")]
    [InlineData("A,1,1,915\nB,2,1,1030", "If 915 means 09:15")]
    [InlineData("A,1,1,3,2", "Taken to be in the bay, though it arrives after the start")]
    [InlineData("A,1,1,08:00", "before the start")]
    [InlineData("A,1,1,", "No container has a departure")]
    public void What_looks_wrong_gets_a_warning(string rows, string warning) =>
        Assert.Contains(warning, Warnings(Header + rows, Morning));

    [Fact]
    public void A_clean_table_gets_none()
    {
        Assert.Empty(Warnings(TextOf("two-bays.csv"), Morning with { Bay = "a12" }));
        Assert.Empty(Warnings(Header + "CSQU3054383,1,1,1\nABCD1234567,1,2,2"));
    }

    [Fact]
    public void The_bays_of_a_table_share_one_clock_and_may_be_interleaved()
    {
        var bays = ReadAll("bay,unit,row,tier,pickup\nY,A,1,1,09:40\nX,A,1,1,09:00\nY,B,1,2,\n"u8.ToArray());
        Assert.Equal(["bay#Y", "bay#X"], bays.Select(bay => bay.Name));
        Assert.Equal([[11, null], [1]], bays.Select(bay => bay.Departures()));
    }

    [Fact]
    public void A_row_without_a_bay_or_a_bay_that_is_not_there_is_refused()
    {
        Assert.Contains("line 39, column 'bay': 'Z' has no bay", Refusal(TextOf("two-bays.csv") + ",Z,6,3"));
        Assert.Contains("There is no bay 'B1'. The file has 'A12', 'A14'", Refusal(TextOf("two-bays.csv"), new() { Bay = "B1" }));
    }

    [Fact]
    public void A_yard_of_100_000_containers_is_read()
    {
        var table = new StringBuilder("bay,container,stack,tier,departure\n");
        for (int i = 0; i < 100_000; i++)
            table.Append(FormattableString.Invariant($"{i / 20},c{i},{i % 5 + 1},{i % 20 / 5 + 1},{9 + i % 8}:{i % 60:00}\n"));
        var bays = ReadAll(Encoding.UTF8.GetBytes(table.ToString()));
        Assert.Equal((5000, 100_000), (bays.Count, bays.Sum(bay => bay.Instance.Containers.Count)));
    }
}
