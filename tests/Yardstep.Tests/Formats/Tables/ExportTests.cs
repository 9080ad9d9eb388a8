using System.Text;
using Yardstep.Formats;
using Yardstep.Formats.Reading;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>Tables as terminal systems export them.</summary>
public class ExportTests
{
    private const string InBlocks = "block,bay,unit,row,tier,pickup,arrival\n";

    [Theory]
    [InlineData("B1.23.C.1", null, "B1.23", "C")]
    [InlineData("A-12-03-A", null, "A-12", "03")]
    [InlineData("4/1", null, null, "4")]
    [InlineData("B1 C 23 1", "stack,bay,tier", "B1 23", "C")]
    [InlineData("1.C.23", "tier,row,bay", "23", "C")]
    [InlineData("A120301", "bay,stack:2,tier:2", "A12", "03")]
    [InlineData("Y-B123C.1", "stack:1,tier", "Y-B123", "C")]
    public void A_position_code_is_read_from_its_end(string code, string? order, string? bay, string stack)
    {
        var read = Read($"unit,yard location,pickup\nA,{code},3", new() { PositionOrder = order, Bay = bay });
        Assert.Equal((stack, "A@3"), (Assert.Single(read.StackLabels), read.Instance.Sketch()));
    }

    [Theory]
    [InlineData("unit,position,pickup\nA,A120301,3", "line 2, column 'position': 'A120301' is not a position")]
    [InlineData("unit,position,pickup\nA,V-SHIP-120382,3", "--position-order")]
    [InlineData("unit,position,tier,pickup\nA,23.A,1,3", "There is no stack column")]
    [InlineData("unit,row,tier,pickup\nA,1,A,3\nB,1,2,4", "mix letters and numbers")]
    [InlineData("unit,row,tier,pickup\n,1,1,\nB,1,2,4", "nothing on tier 1: line 2 has no id")]
    [InlineData("unit,row,tier,pickup\n,1,1,\nB,1,1,4", "share a slot")]
    [InlineData("unit,row,tier,pickup date,pickup time\nA,1,1,2026-12-21 00:00:00,", "a date with no time of day")]
    [InlineData("unit,row,tier,departure date,pickup time\nA,1,1,2026-12-21,09:00", "--column FIELD=DATE+TIME")]
    [InlineData("unit,row,tier,pickup\nA,1,1,26-Dec-21 0915\nB,2,1,26-Dec-22 0915", "--date-order dmy or --date-order ymd")]
    [InlineData("unit,row,tier,pickup\n#BEZUG!,1,1,3", "'#BEZUG!' is not a container")]
    [InlineData("unit,row,tier,pickup\nA,1,1,########", "a spreadsheet's error")]
    [InlineData("bay,unit,row,tier,pickup\n#REF!,A,1,1,3", "'#REF!' is not a bay")]
    [InlineData("unit,row,tier,pickup\nA,1,1,3\n#N/A,1,2,", "'#N/A' is not a container")]
    [InlineData("unit,row,tier,pickup\nA,#NV,1,3", "'#NV' is not a stack")]
    [InlineData("<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'>", "XML Spreadsheet 2003")]
    [InlineData("<?xml version='1.0'?><snx/>", "an XML file")]
    [InlineData("UNA:+.? 'UNB+UNOA:2+A+B'", "EDIFACT")]
    public void What_is_unclear_gets_one_error(string table, string cause) =>
        Assert.Contains(cause, Assert.Single(Refusal(table).Split('\n')));

    [Fact]
    public void Columns_for_stack_and_tier_beat_a_position() =>
        Assert.Equal(["2"], Read("Name,Location\nunit,position,row,tier,pickup\nA,X.9.9,2,1,3").StackLabels);

    [Fact]
    public void A_bay_keeps_its_short_name_unless_two_blocks_have_it()
    {
        byte[] table = Encoding.UTF8.GetBytes(InBlocks + "N,12,A,1,1,1\nS,12,B,1,1,2\nS,14,C,1,1,3\n,14,D,,,,4\nN,,E,,,,5");

        Assert.Equal(
            [("bay#N/12", 2), ("bay#S/12", 1), ("bay#14", 2)], ReadAll(table).Select(bay => (bay.Name, bay.Instance.Containers.Count)));
        Assert.All(["14", "014", "s/14"], name => Assert.Equal("bay#14", Read(table, new() { Bay = name }).Name));
        Assert.Equal(["bay#N/12", "bay#S/12"], ReadAll(table, new() { Bay = "12" }).Select(bay => bay.Name));
    }

    [Fact]
    public void A_row_without_a_block_spoils_only_the_bays_that_it_may_be_in()
    {
        const string Table = InBlocks + "N,1,A,1,1,3\nS,1,B,1,1,3\n,1,C,,,,2\nN,2,D,1,1,3\nVESSEL,2,E,,,,4";

        Assert.Contains("line 4, column 'block': 'C' has no block", Refusal(Table, new() { Bay = "N/1" }));
        Assert.Equal(["D", "E"], Read(Table, new() { Bay = "2" }).Instance.Containers.Select(container => container.Id));
    }

    [Fact]
    public void A_stack_that_the_next_bay_fills_is_not_added_in_silence() => Assert.Contains(
        "such as 'C', those stacks are not free",
        Warnings("unit,bay,row,tier,pickup\nA,21,1,1,1\nC,22,2,1,", new() { Bay = "21", Stacks = 2 }));

    [Theory]
    [InlineData("Appt date,Appointment time,MAXWAITHOURS\nA,1,1,2026-12-21,09:04,5", "A@1+75")]
    [InlineData("Dep date,Departure time,max wait (days)\nA,1,1,2026-12-21,09:04,1", "A@1+360")]
    [InlineData("pickup,max wait (mm:ss)\nA,1,1,09:04,30:00", "A@1+7")]
    public void Headers_may_abbreviate_and_name_any_unit(string rest, string bay) =>
        Assert.Equal(bay, Read("unit,row,tier," + rest).Instance.Sketch());

    [Fact]
    public void An_error_value_spoils_only_its_own_bay_and_only_in_a_column_that_is_used() => Assert.Equal(
        "B@2", Read("bay,unit,row,tier,pickup,fee\nX,A,#REF!,1,1,\nY,B,1,1,2,#DIV/0!", new() { Bay = "Y" }).Instance.Sketch());

    [Fact]
    public void Columns_of_two_stems_are_joined_on_request() => Assert.Equal(
        [1, 361],
        Read("unit,row,tier,Day,ETD\nA,1,1,21.12.2026,1899-12-30 09:00\nB,2,1,22.12.2026 00:00,0900",
            new() { Columns = new Dictionary<TableField, string> { [TableField.Departure] = "Day + ETD" } }).Departures());

    [Theory]
    [InlineData("26-Dec-21 0915", DateOrder.YearFirst, "2026-12-21T09:11")]
    [InlineData("21-Dec-26 0915", DateOrder.DayFirst, "2026-12-21T09:11")]
    [InlineData("26-Dec-21 0915", null, "09:11")]
    [InlineData("21DEC2026 915", null, "2026-12-21T09:11")]
    [InlineData("20261221 091500", null, "2026-12-21T09:11")]
    [InlineData("20261221091500", null, "2026-12-21T09:11")]
    [InlineData("202612210915.0", null, "2026-12-21T09:11")]
    public void A_stamp_is_a_time_and_its_date_is_no_guess(string stamp, DateOrder? order, string start) =>
        Assert.Equal(start, Read(Leaving(stamp), new() { DateOrder = order }).Clock.StartText);

    [Theory]
    [InlineData("09:00-12:00", 3)]
    [InlineData("21:00-01:00", 4)]
    [InlineData("22:00-00:00", 2)]
    [InlineData("21:00 - 01:00", 4)]
    [InlineData("21:00-01", 4)]
    [InlineData("9:00 PM-1:00", 4)]
    [InlineData("0900-1200", 3)]
    [InlineData("21-OCT-2026 09:00-12:00", 3)]
    [InlineData("SAT 2026-10-24 21:00-01:00", 4)]
    [InlineData("26-Dec-21 0900-1200", 3)]
    public void A_range_is_never_an_offset(string range, int hours)
    {
        var bay = Read(Leaving(range));
        Assert.Equal(($"2-{1 + 15 * hours}", null), (bay.Instance.Times(), bay.Clock.Offset));
    }

    [Fact]
    public void What_may_be_either_is_refused() => Assert.Contains("An offset from UTC needs the seconds", Refusal(Leaving("16:00-06:00")));

    [Theory]
    [InlineData("2026-12-21T21:00-05:00", false)]
    [InlineData("21:00:00-05:00", false)]
    [InlineData("21:00 UTC-5", false)]
    [InlineData("2026-12-21 21:00 -0500", false)]
    [InlineData("2026-12-21 03:15 -0500", false)]
    [InlineData("2026-12-21 09:15-05:00", true)]
    public void An_offset_that_a_program_wrote_still_is_one(string time, bool warns)
    {
        Assert.Equal(TimeSpan.FromHours(-5), Read(Leaving(time)).Clock.Offset);
        Assert.Equal(warns, Warnings(Leaving(time)).Contains("not as a range"));
    }

    [Theory]
    [InlineData("Zone\nA,1,1,3,N\nB,2,1,4,S", "names several parts of the yard: 'Zone'")]
    [InlineData("ISO code\nA,1,1,3,22G1\nB,2,1,4,45G1", "several sizes: 'ISO code'")]
    [InlineData("IMDG\nA,1,1,3,\nB,2,1,4,5.1", "special cargo: 'IMDG'")]
    [InlineData("Appointment\nA,1,1,3,7", "could hold the departure: 'Appointment'")]
    [InlineData("Booked\nA,1,1,3,yes\nB,2,1,4,21:00-01:00", "holds dates or times: 'Booked'")]
    [InlineData("Size\nA,1,1,3,20\n,1,2,,20", "line 3: The row has no id, so it is taken to be a free slot")]
    [InlineData("Slot\nA,1,1,3,12\nB,2,1,4,14", "names several parts of the yard: 'Slot'")]
    [InlineData("Position\nA,1,1,3,12.01.1\nB,2,1,4,14.02.1", "names several parts of the yard: 'Position'")]
    [InlineData("Position\nA,1,1,3,12.01.1\nB,2,1,4,12.02.1", "")]
    [InlineData("Day\nA,1,1,3,Mon\nB,2,1,4,Tue", "names a date or a time: 'Day'")]
    [InlineData("Type\nA,1,1,3,22G1\nB,2,1,4,45G1", "several sizes: 'Type'")]
    [InlineData("ISO\nA,1,1,3,22G1\nB,2,1,4,22G0", "")]
    [InlineData("Size\nA,1,1,3,20\nB,2,1,4,20", "")]
    [InlineData("Reefer\nA,1,1,3,N\nB,2,1,4,no", "")]
    [InlineData("Supervisor\nA,1,1,3,day\nB,2,1,4,night", "")]
    public void An_ignored_column_gets_a_warning_if_it_would_change_the_plan(string rest, string warning) =>
        AssertWarns(warning, Warnings("unit,row,tier,departure," + rest));

    [Theory]
    [InlineData("unit,row,tier,line,pickup\nA,1,1,ZZ,3\nB,1,2,7", "line 3: The row has fewer cells")]
    [InlineData("unit,row,tier,pickup,max wait\nA,1,1,3,\nB,1,2,7", "line 3: The row has fewer cells")]
    [InlineData("unit,row,tier,pickup,max wait\nA,1,1,09:00,30\nB,1,2,0:30", "line 3: The row has fewer cells")]
    [InlineData("unit,row,tier,pickup,max wait\nA,1,1,3\nB,1,2,7\nC,1,3", "")]
    [InlineData("unit,row,tier,pickup\nA,1,1,3\nEMPTY,1,2,", "If it is a free slot, clear its id: 'EMPTY'")]
    [InlineData("unit,row,tier,pickup,max wait (Std)\nA,1,1,09:00,5", "names no known unit")]
    [InlineData("unit,row,tier,pickup\nA,1,1,2026-12-21T21:00-01:00\nB,2,1,2026-12-21T22:00-02:00", "not as a range")]
    [InlineData("unit,row,tier,pickup\nA,1,1,2026-12-21 18:15-05:00\nB,2,1,2026-12-21 09:15-05:00", "not as a range")]
    [InlineData("unit,row,tier,pickup\nA,1,1,2026-12-21 00:00\nB,2,1,2026-12-20 23:10", "")]
    [InlineData("unit,block,row,tier,pickup\nA,Y,1,1,3\nB,N,1,2,4", "holds only yes and no")]
    [InlineData("unit,remark,row,tier,pickup\nA,\",1,1,3\nB,\",2,1,4\nC,,1,1,5", "ditto marks")]
    [InlineData("unit,row,tier,pickup,remark\nA,1,1,3,\"dent, left\nrust, right\"", "")]
    [InlineData("unit,row,tier,pickup\nA,1,1,2026-12-21 00:00\nB,2,1,2026-12-21 09:00", "may be a date with no time of day")]
    [InlineData("unit,row,tier,pickup\nA,1,1,2026-12-21T08:00-10:00\nB,2,1,2026-12-21T09:00-12:00", "not as a range")]
    [InlineData("unit,row,tier,pickup,max wait\nA,1,1,09:00,0.125", "fraction of a day")]
    [InlineData("unit,row,tier,pickup,arrival\nA,1,1,2026-12-21 09:00,2026-12-21 10:00", "though it arrives after the start")]
    [InlineData("unit,row,tier,pickup,arrival\nA,1,1,2026-12-21 09:00,18.12.2026", "")]
    public void So_does_a_row_that_may_be_misread(string table, string warning) =>
        AssertWarns(warning, Warnings(table, new() { Stacks = 2 }));

    [Theory]
    [InlineData("11-14", "11 12 13 14")]
    [InlineData("a-c", "a b c")]
    [InlineData("08-10, 12", "08 09 10 12")]
    [InlineData("R1-R2;X", "R1 R2 X")]
    [InlineData("14-11", null)]
    [InlineData("1-33", null)]
    [InlineData("six", null)]
    public void Stack_labels_are_listed_or_given_as_ranges(string text, string? labels) =>
        Assert.Equal(labels?.Split(' '), StackLabels.Parse(text));

    [Fact]
    public void Stack_labels_must_cover_a_table_and_name_the_stacks_of_any_other_file()
    {
        ReadOptions labelled = new() { StackLabels = ["Z", "01", "X"] };

        Assert.Equal(["1", "X", "Z"], Read(Leaving("3"), labelled).StackLabels);
        Assert.Contains("does not name stack '2', which holds 'c1'", Refusal(Leaving("3", "4"), labelled));
        Assert.Contains("names '1' twice", Refusal(Leaving("3"), new() { StackLabels = ["1", "01"] }));
        Assert.All(["2 1\n1 7\n0", """{"tiers": 3, "stacks": [["7"]], "containers": [{"id": "7", "departure": 7}]}"""], text =>
        {
            var bay = Read(text, labelled);
            Assert.Equal(("Z 01 X", "7@7||"), (string.Join(' ', bay.StackLabels), bay.Instance.Sketch()));
        });
    }

    private static void AssertWarns(string expected, string warnings)
    {
        if (expected == "")
            Assert.Empty(warnings);
        else
            Assert.Contains(expected, warnings);
    }
}
