using System.Buffers.Binary;
using static Yardstep.Tests.Formats.Samples;
using static Yardstep.Tests.Formats.Tables.Workbook;

namespace Yardstep.Tests.Formats.Tables;

public class WorkbookTests
{
    private static readonly object[] Heads = ["Container", "Stack", "Tier", "Departure", "Max wait"];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Time_and_date_cells_give_the_same_bay_as_text(bool dated, bool from1904)
    {
        var rows = RowsOf("morning.csv", time => dated ? new DateTime(2026, 4, 3) + time : time);
        var bay = Read(Zip(Parts([new("Yard", [["Block A"], [], .. rows])], from1904)), Morning);
        AssertIsMorning(bay);
        Assert.Equal(dated ? "2026-04-03T09:00" : "09:00", bay.Clock.StartText);
    }

    [Fact]
    public void A_time_stored_a_hair_late_keeps_its_step() =>
        Assert.Equal([4], Read(Of(Heads, ["A", 1, 1, new TimeSpan(0, 9, 16, 0, 3)]), Morning).Departures());

    [Fact]
    public void Midnight_is_a_time_but_a_date_alone_is_not()
    {
        Assert.Equal([15], Read(Of(Heads, ["A", 1, 1, new DateTime(2026, 12, 22)]), new() { Start = "23:00" }).Departures());
        Assert.Contains("no time of day", Refusal(Of(Heads, ["A", 1, 1, new Raw(" s='3'><v>46378</v>")])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_wait_may_be_a_time_cell(int style)
    {
        var bay = Read(Of(Heads, ["A", 1, 1, "09:19", new Raw($" s='{style}'><v>0.0208333333333333</v>")]), Morning);
        Assert.Equal(7, bay.Instance.Containers[0].MaxRetrievalDelay);
    }

    [Fact]
    public void A_stack_keeps_the_zeros_that_its_format_shows() =>
        Assert.Equal(["01", "02"], Read(Of(Heads, ["A", new Raw(" s='4'><v>2</v>"), 1, 1]), new() { Stacks = 2 }).StackLabels);

    [Theory]
    [InlineData(" t='e'><v>#REF!</v>", "line 2, column 'Departure': '#REF!' is not a time")]
    [InlineData("><f>1+1</f>", "'D2' has a formula but no saved value")]
    [InlineData("><f>1+1</f><v></v>", "'D2' has a formula but no saved value")]
    [InlineData("><v>46377.38</v>", "serial number")]
    public void A_cell_without_a_usable_value_does_not_make_a_container_stay(string cell, string cause) =>
        Assert.Contains(cause, Refusal(Of(Heads, ["A", 1, 1, new Raw(cell)], ["B", 2, 1, 3])));

    [Theory]
    [InlineData(" s='1' t='inlineStr'><is><r><t>09:</t></r><r><t>16</t></r><rPh><t>x</t></rPh></is>", "09:12")]
    [InlineData(" s='2' t='str'><f>X1</f><v>13/04/2026 09:16</v>", "2026-04-13T09:12")]
    [InlineData(" s='2' t='inlineStr'><is><t>03/04/2026 09:16</t></is>", "09:12")]
    [InlineData(" s='1' t='d'><v>09:15:59.9999999999968</v>", "09:12")]
    [InlineData(" s='1' t='d'><v>1899-12-31T09:16:00.000Z</v>", "09:12")]
    [InlineData(" t='d'><v>2026-12-21T09:16:00+01:00</v>", "2026-12-21T09:12:00+01:00")]
    public void Text_and_ISO_cells_are_read_as_they_are_written(string cell, string start) =>
        Assert.Equal(start, Read(Of([], Heads, [], ["A", 1, 1, new Raw(cell)])).Clock.StartText);

    [Fact]
    public void So_is_a_shared_string_under_a_time_format()
    {
        var parts = Parts([new("Yard", [Heads, ["A", 1, 1, new Raw(" s='1' t='s'><v>0</v>")]])]);
        parts["xl/sharedStrings.xml"] =
            "<sst xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><si><t>09:16</t></si></sst>";
        parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].Replace(
            "<Relationship Id='y'",
            "<Relationship Id='t' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings' "
                + "Target='sharedStrings.xml'/><Relationship Id='y'");
        Assert.Equal("09:12", Read(Zip(parts)).Clock.StartText);
    }

    [Theory]
    [InlineData(" s='2' t='inlineStr'><is><t>2026-12-21</t></is>", "00")]
    [InlineData(" s='2' t='d'><v>2026-12-21</v>", "00")]
    [InlineData(" s='4'><v>46377</v>", "[$-th-TH]d\"th\" mmm yyyy")]
    public void A_date_alone_is_no_time_under_any_format(string cell, string format) =>
        Assert.Contains("no time of day", Refusal(Zip(Parts([new("Yard", [Heads, ["A", 1, 1, new Raw(cell)]])], format: format))));

    [Theory]
    [InlineData("0\\ \\h", "A@4+30")]
    [InlineData("#,##0.0_) \"hr(s) max\"", "A@4+30")]
    [InlineData("h:mm", "A@4+720")]
    [InlineData("General\" hrs\"", "A@4+30")]
    [InlineData("0.0\" steps\";-0", "A@4+2")]
    [InlineData("#,##0.00_)", "A@4+0")]
    [InlineData("0\" Std.\"", null)]
    public void A_wait_has_the_unit_that_its_format_shows(string format, string? bay)
    {
        byte[] bytes = Zip(Parts([new("Yard", [Heads, ["A", 1, 1, "09:16", new Raw(" s='4'><v>2</v>")]])], format: format));
        if (bay is null)
            Assert.Contains("'2 Std' is not a wait", Refusal(bytes));
        else
            Assert.Equal(bay, Read(bytes, new() { Start = "09:00" }).Instance.Sketch());
    }

    [Fact]
    public void Days_that_a_time_format_hides_are_not_dropped_in_silence()
    {
        List<string> warnings = [];
        byte[] night = Of(Heads, ["A", 1, 1, new TimeSpan(23, 50, 0)], ["B", 2, 1, new TimeSpan(24, 10, 0)]);

        Assert.Equal([1, 6], Read(night, new() { OnWarning = warnings.Add }).Departures());
        Assert.Contains("holds 24:10:00, which is read as 00:10:00", Assert.Single(warnings));
        Assert.Contains("'219:36:00' is not a time", Refusal(Of(Heads, ["A", 1, 1, TimeSpan.FromDays(9.15)])));
    }

    [Fact]
    public void A_number_that_its_format_shows_as_a_time_is_one() => Assert.Equal(
        "09:11", Read(Zip(Parts([new("Yard", [Heads, ["A", 1, 1, new Raw(" s='4'><v>915</v>")]])], format: "00\\:00"))).Clock.StartText);

    [Fact]
    public void A_formula_saved_as_zero_is_doubted_only_where_its_writer_did_not_calculate()
    {
        const string NotCalculated = "<calcPr fullCalcOnLoad='1'/>";
        static byte[] With(int value, string settings) => Zip(Parts(
            [new("Yard", [[.. Heads, "Fee"], ["A", 1, 1, 3, new Raw($"><f>X1</f><v>{value}</v>"), new Raw("><f>X2</f>")]])],
            settings: settings));

        Assert.Equal("A@3+0", Read(With(0, "")).Instance.Sketch());
        Assert.Equal("A@3+5", Read(With(5, NotCalculated)).Instance.Sketch());
        Assert.Contains("'E2' has a formula but no saved value", Refusal(With(0, NotCalculated)));
    }

    [Fact]
    public void A_sheet_that_is_not_read_cannot_refuse_the_file()
    {
        var parts = Parts(
        [
            new("Depots", [["Name", "Location"], ["North", "Pier 4"]]), new("Yard", [Heads, ["A", 1, 1, 3]]), new("Far", [["x"]]),
        ]);
        parts["xl/worksheets/sheet2.xml"] = parts["xl/worksheets/sheet2.xml"]
            .Replace("</sheetData>", "<row r='1000000'><c r='XFD1000000'><v>1</v></c></row></sheetData>");
        Assert.Equal("A@3", Read(Zip(parts)).Instance.Sketch());
    }

    [Fact]
    public void Without_such_a_table_a_sheet_of_positions_is_read() => Assert.Equal(
        "A@3",
        Read(Zip(Parts([new("Cover", [["Yard"]]), new("Units", [["Unit", "Position", "Pickup"], ["A", "B.1.1", 3]])])))
            .Instance.Sketch());

    [Fact]
    public void A_formula_gives_its_saved_value() => Assert.Equal(
        [2, null],
        Read(Of(Heads, ["A", 1, 1, new Raw("><f>1+1</f><v>2</v>")], ["B", 2, 1, new Raw(" t='str'><f>X1</f><v></v>")]))
            .Departures());

    [Fact]
    public void Each_visible_sheet_with_containers_is_a_bay()
    {
        object[][] table = [Heads, ["A", 1, 1, 1]];
        byte[] bytes = Zip(Parts(
            [new("Cover", [["Yard"]]), new("A1", table), new("Old", table, State: "hidden"), new("A2", table)]));
        Assert.Equal(["bay#A1", "bay#A2"], ReadAll(bytes).Select(bay => bay.Name));
    }

    [Fact]
    public void A_bay_merged_down_its_rows_counts_for_each()
    {
        object[][] rows = [["Bay", .. Heads], ["X", "A", 1, 1, 1], [null, "B", 1, 2, 2], ["Y", "C", 1, 1, 1]];
        byte[] bytes = Zip(Parts([new("Yard", rows, "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>")]));
        Assert.Equal([2, 1], ReadAll(bytes).Select(bay => bay.Instance.Containers.Count));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_from_its_directory()
    {
        byte[] bytes = Of(Heads, ["A", 1, 1, 1]);
        const int SizeInDirectoryEntry = 24;
        int entry = bytes.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(entry + SizeInDirectoryEntry), 600 << 20);
        Assert.Contains("limit of 512 MB", Refusal(bytes));
    }

    [Fact]
    public void A_sheet_with_one_far_cell_is_refused_without_being_gone_through()
    {
        var parts = Parts([new("Yard", [Heads])]);
        parts["xl/worksheets/sheet0.xml"] = parts["xl/worksheets/sheet0.xml"]
            .Replace("</sheetData>", "<row r='1000000'><c r='XFD1000000'><v>1</v></c></row></sheetData>");
        Assert.Contains("1000000 rows and 16384 columns", Refusal(Zip(parts)));
    }

    [Theory]
    [InlineData("content.xml", "OpenDocument")]
    [InlineData("bay.csv", "zip archive")]
    public void Another_kind_of_archive_is_named(string entry, string cause) =>
        Assert.Contains(cause, Refusal(Zip(new() { [entry] = "text" })));
}
