#nullable enable annotations

using System.Text;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Tests.Formats.Tables;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Blocks;

public class BlockTableTests
{
    private const string Columns = "container,bay,row,tier,departure,arrival,max_wait\n";

    private static readonly ReadOptions Rtg = new() { Crane = "rtg" };

    private static readonly string Saved = File.ReadAllText(InputPath("block-table.csv"));

    [Fact]
    public void The_bays_of_a_table_are_one_block_in_seconds()
    {
        var block = Read(Saved, Rtg with { Start = "09:00" });

        Assert.Equal("P@120 Q|R|||||||S@300+600", block.Instance.Sketch());
        Assert.Equal([new(3) { Name = "21", Position = 11 }, new(3) { Name = "23", Position = 12 }, new(3) { Name = "25", Position = 13 }],
            block.Instance.Bays);
        Assert.Equal(new Container("T") { Arrival = 180, AllowedStacks = [4, 5, 6] }, block.Instance.Containers.Single(c => c.Id == "T"));
        Assert.Equal(new Crane { Retrieve = 100, Relocate = 80, Stack = 90, Gantry = 20, PerBay = 4, PerRow = 2 }, block.Instance.Crane);
        Assert.Equal((new Weights(240), 1m, "09:02:05"), (block.Instance.Weights, block.SecondsPerStep, block.Clock.Format(125)));
        Assert.Equal(["21/A", "21/B", "21/C", "23/A"], block.StackLabels.Take(4));
    }

    [Fact]
    public void A_crane_with_tenths_makes_the_steps_tenths_and_keeps_the_prices_of_a_second()
    {
        var block = Read(Saved, new() { Crane = InputPath("block-crane.json"), Start = "09:00" });

        Assert.Equal("P@1200 Q|R|||||||S@3000+6000", block.Instance.Sketch());
        Assert.Equal(
            (25, new Weights(240, 0.1m, 0.1m), "09:00:12.5"),
            (block.Instance.Crane.PerBay, block.Instance.Weights, block.Clock.Format(125)));
    }

    [Fact]
    public void The_clock_starts_four_minutes_before_the_first_truck_or_as_now_needs()
    {
        var late = Read(Saved, Rtg with { Now = "09:02:30" });

        Assert.Equal("08:58", Read(Saved, Rtg).Clock.StartText);
        Assert.Equal(("09:01:59", 32, "P@1 Q|R|||||||S@181+600"), (late.Clock.StartText, late.Instance.Now, late.Instance.Sketch()));
    }

    [Theory]
    [InlineData("rtg", "a@90+30|b@2000000+120")]
    [InlineData("shin", "a@900+300|b@20000000+1200")]
    public void Whole_numbers_are_seconds_whatever_the_step(string crane, string expected) =>
        Assert.Equal(expected, Read(Columns + "a,1,1,1,90,,30\nb,3,1,1,2000000,,2 min\n", new() { Crane = crane }).Instance.Sketch());

    [Theory]
    [InlineData("21/1 23/1 29/1", null, "11 12 15", "odd for 20 foot")]
    [InlineData("02/1 06/1 10/1", null, "1 3 5", "odd for 20 foot")]
    [InlineData("1/1 2/1 3/1", null, "1 2 3", "consecutive, since 'c0' and 'c1' stand in the same row of bays 1 and 2")]
    [InlineData("A12/1 A14/1", null, "12 14", "consecutive")]
    [InlineData("10/1 9/1", null, "9 10", "consecutive")]
    [InlineData("2.1E+01/1 ２１/2 23.0/1", null, "11 12", "bays 21 and 23")]
    [InlineData("1/1 3/1", BayNumbers.Consecutive, "1 3", null)]
    [InlineData("1/1 2/2", BayNumbers.OddEven, "1 1", null)]
    public void Bay_numbers_give_the_positions(string slots, BayNumbers? numbers, string positions, string? note)
    {
        var options = Rtg with { BayNumbers = numbers };

        Assert.Equal(positions, string.Join(' ', Read(OnTheGround(slots), options).Instance.Bays.Select(bay => bay.Position)));
        if (note is null)
            Assert.DoesNotContain("bay numbers", Notes(OnTheGround(slots), options));
        else
            Assert.Contains(note, Notes(OnTheGround(slots), options));
    }

    [Fact]
    public void Ground_that_a_bay_of_the_other_length_holds_stays_closed()
    {
        var block = Read(OnTheGround("21/A 22/B 23/A"), Rtg with { Stacks = 3, Tiers = 4, Heights = "B=3" });

        Assert.Equal([4, 0, 4, 0, 3, 0, 4, 0, 4], block.Instance.Heights);
        Assert.Equal([4, 0], Read(OnTheGround("21/A 22/B 23/A"), Rtg with { Tiers = 4, Bay = "23" }).Instance.Heights);
    }

    [Fact]
    public void A_crane_that_relocates_between_bays_keeps_each_box_to_bays_of_its_length()
    {
        var containers = Read(OnTheGround("1/A 3/A 6/A"), new() { Crane = "shin" }).Instance.Containers;

        Assert.Equal([[1, 2], [1, 2], [3]], containers.Select(container => container.AllowedStacks));
    }

    [Theory]
    [InlineData(
        "A,21,1,1,9\nB,23,1,1\nC,22,1,2", null, "line 4, column 'tier': 'C' in bay 22 lies on 'A' in bay 21 and 'B' in bay 23. A 40-foot")]
    [InlineData("A,21,1,1,9\nB,23,1,1\nC,22,1,2", "21", "'C' in bay 22 lies on 'A' in bay 21")]
    [InlineData("A,22,1,1,9\nB,23,1,2", null, "'B' in bay 23 lies on 'A' in bay 22. A 20-foot box on a 40-foot one")]
    [InlineData("A,21,1,1,9\nA,23,1,1", "23", "'A' is in the same slot of bays 23 and 21. A 40-foot")]
    [InlineData("A,21,1,1,9\nA,27,1,1", null, "'A' appears twice, on lines 2 and 3")]
    [InlineData("A,East,1,1,9\nB,West,1,1", null, "line 2, column 'bay': Bay 'East' does not end in a whole number")]
    [InlineData("A,21,1,1,9\nB,23,1,1\nC,x,,,,5", null, "Bay 'x' does not end in a whole number")]
    [InlineData("A,21,1,1,9\nB,~23,1,1", null, "line 3, column 'bay': Bay '~23' has '~' before its number, unlike '21'.")]
    [InlineData("A,21,1,1,9\nB,23,1,1\nC,,1,1", null, "'C' has no bay")]
    [InlineData("A,21,1,1,9\nB,23,1,1\nC,,,,,5", "21", "'C' has no bay, so it is not known which crane")]
    [InlineData("A,21,1,1,9\nB,26,1,1\nC,,,,,5", null, "'C' has no bay, and the block has bays of 20 and of 40 foot")]
    [InlineData("A,A1,1,1,9\nB,B1,1,1\nC,,,,,5", null, "'C' does not say which block it is for")]
    [InlineData("A,A1,1,1,9\nB,B1,1,1", null, "The file has 2 blocks: 'A', 'B'.")]
    [InlineData("A,21,1,1,9\nB,23,1,1", "31-39", "There is no bay '31-39'. The file has '21-23'.")]
    [InlineData("A,21,1,1,100000001", null, "past the limit of 100000000 steps")]
    public void What_cannot_be_planned_is_refused_by_name(string rows, string? bay, string expected) =>
        Assert.Contains(expected, Refusal(Columns + rows, Rtg with { Bay = bay }));

    [Fact]
    public void Numbers_that_cannot_be_odd_and_even_are_refused_as_such() =>
        Assert.Contains("'c0' and 'c1' stand on the same ground",
            Refusal(OnTheGround("1/1 2/1"), Rtg with { BayNumbers = BayNumbers.OddEven }));

    [Theory]
    [InlineData("North", "bay#North 1 3 5")]
    [InlineData("north/2-9", "bay#North/3-5 3 5")]
    [InlineData("3 to 7", "bay#North/3-5 3 5|bay#South/3 3")]
    [InlineData("South/01", "bay#South/1 1")]
    [InlineData(null, "bay#North 1 3 5|bay#South 1 3")]
    public void A_name_or_a_range_picks_bays_of_a_yard(string? bay, string expected)
    {
        string yard = "container,block,bay,row,tier,departure\na,North,1,1,1,5\nb,North,3,1,1,\nc,North,5,1,1,\n"
            + "d,South,1,1,1,\ne,South,3,1,1,";

        var blocks = ReadAll(Encoding.UTF8.GetBytes(yard), Rtg with { Bay = bay });

        Assert.Equal(expected, string.Join('|', blocks.Select(block => $"{block.Name} {string.Join(' ', block.BayLabels)}")));
    }

    [Fact]
    public void A_part_of_a_block_has_its_rows_and_its_clock_but_not_its_errors()
    {
        var part = Read(Saved + "U,21,B,3,,,\n", Rtg with { Bay = "23-25" });

        Assert.Equal(("|||||S@420+600", 2), (part.Instance.Sketch(), part.Instance.Containers.Count));
    }

    [Fact]
    public void Position_codes_name_the_block_and_the_bay()
    {
        string yard = "unit,position,departure,arrival,bay\na,B1.23.C.1,5,,\nb,B1.25.A.1,,,\nc,B2.23.A.1,,,\nd,,,7,25\n";

        var block = Read(yard, Rtg with { Bay = "B1.21-B1.29" });

        Assert.Equal(["B1.23/A", "B1.23/C", "B1.25/A", "B1.25/C"], block.StackLabels);
        Assert.Equal([3, 4], block.Instance.Containers.Single(container => container.Id == "d").AllowedStacks);
    }

    [Fact]
    public void Trucks_of_one_second_keep_the_order_of_the_table_across_bays() =>
        Assert.Equal(
            ["a", "b", "c"], Read(Columns + "a,3,1,1,09:00\nb,1,1,1,09:00\nc,3,2,1,09:00", Rtg).Instance.Containers.Select(c => c.Id));

    [Fact]
    public void Rules_name_rows_of_every_bay_or_of_some()
    {
        const string Table = "container,bay,row,tier,departure,arrival,reefer,yardstep_allowed_stacks\n"
            + "a,1,A,1,5,,Y,\nb,3,B,1,,,,3/*\nc,5,C,1,,,,1-3/B to C\nd,3,,,,9,Y,\ne,,,,,9,,\n";

        var block = Read(Table, Rtg with { Tiers = 4, ReeferStacks = "A", Heights = "C=3,3-5/B=0,1/A=2" }).Instance;

        Assert.Equal([[1, 4, 7], [4, 5, 6], [2, 3, 5, 6], [4], null], block.Containers.OrderBy(c => c.Id).Select(c => c.AllowedStacks));
        Assert.Equal([2, 4, 3, 4, 0, 3, 4, 0, 3], block.Heights);
        Assert.Equal([1, 2, 0, 1, 2, 0, 1, 2, 0], Read(Table, Rtg with { Tiers = 4, Heights = "1,2,0" }).Instance.Heights);
        Assert.Contains("--heights: The block has no bay '7', only 1, 3, 5.", Refusal(Table, Rtg with { Heights = "7/A=1" }));
        Assert.Contains("--reefer-stacks: The bays have no row 'F'", Refusal(Table, Rtg with { ReeferStacks = "F" }));
    }

    [Theory]
    [InlineData("23", 2, 0)]
    [InlineData("25/b", 3, 2)]
    [InlineData("21/lane", 1, 0)]
    public void The_crane_starts_where_it_is_said_to(string place, int bay, int row) =>
        Assert.Equal(new CranePlace(bay, row), Read(Saved, Rtg with { CraneAt = place }).Instance.Crane.At);

    [Fact]
    public void Options_that_the_block_does_not_use_get_a_warning()
    {
        Assert.Contains("--minutes-per-move has no effect", Warnings(Saved, Rtg with { MinutesPerMove = 2 }));
        Assert.Contains("--crane-at has no effect", Warnings(Leaving("5"), new() { CraneAt = "1" }));
        Assert.Contains("--bay-numbers has no effect", Warnings(Leaving("5"), new() { BayNumbers = BayNumbers.OddEven }));
    }

    [Fact]
    public void Sheets_that_are_bays_make_one_block_on_one_clock()
    {
        object[] header = ["container", "row", "tier", "departure", "arrival"];
        Workbook.Sheet[] sheets =
        [
            new("Bay 25", [header, ["S", "C", 1, "09:05"]]),
            new("Bay 21", [header, ["P", "A", 1, "09:02"], ["T", "", "", "", "09:03"]]),
        ];

        var block = Read(Workbook.Zip(Workbook.Parts(sheets)), Rtg);
        string twice = Refusal(Workbook.Zip(Workbook.Parts([.. sheets, new("Bay 29", [header, ["S", "A", 1, "09:07"]])])), Rtg);

        Assert.Equal(("P@240|||S@420", 13), (block.Instance.Sketch(), block.Instance.Bays[1].Position));
        Assert.Equal([1, 2], block.Instance.Containers.Single(container => container.Id == "T").AllowedStacks);
        Assert.Equal("bay, sheet 'Bay 29', line 2, column 'container': 'S' appears twice, here and on line 2 of sheet 'Bay 25'.", twice);
    }

    [Fact]
    public void The_largest_block_is_read_and_a_larger_one_refused()
    {
        string table = Columns + string.Concat(
            Enumerable.Range(0, 10_000).Select(n => $"c{n},{n / 100 + 1},{n % 100 / 4 + 1},{n % 4 + 1},{n + 1},,\n"));

        var block = Read(table, Rtg with { Stacks = 32 }).Instance;

        Assert.Equal((3200, 10_000), (block.Stacks.Count, block.Containers.Count));
        Assert.Contains("The block has 10001 containers; the limit is 10000.", Refusal(table + "x,1,,,,5,\n", Rtg));
        Assert.Contains("The block has 101 bays; the limit is 100.",
            Refusal(OnTheGround(string.Join(' ', Enumerable.Range(1, 101).Select(n => $"{n}/1"))), Rtg));
    }

    [Fact]
    public void A_table_without_bays_is_a_block_of_one()
    {
        var block = Read(TextOf("morning.csv"), Morning with { Crane = "rtg" });

        Assert.Equal(InstanceJson.Read(TextOf("morning.json")).Stacks, block.Instance.Stacks);
        Assert.All(block.Instance.Containers, container => Assert.Null(container.AllowedStacks));
        Assert.Equal(["1", "2", "3", "4", "5", "6"], block.StackLabels);
    }

    /// <summary>A container on the ground of each bay/row.</summary>
    private static string OnTheGround(string slots) =>
        Columns + string.Concat(slots.Split(' ').Select((slot, index) => $"c{index},{slot.Replace('/', ',')},1,{index + 1},,\n"));
}
