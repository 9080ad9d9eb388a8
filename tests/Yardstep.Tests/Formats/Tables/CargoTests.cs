using Yardstep.Formats;
using Yardstep.Formats.Tables;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

public class CargoTests
{
    private static readonly ReadOptions Asking = new() { Stacks = 4, SeparateSizes = true, ReeferStacks = "1-2", HazardStacks = "2,3" };

    [Theory]
    [InlineData("20 ft", false, "20|20.0|20'|20 ft|20GP|20'DV|20 Dry|DV20|22G1|22g0|22T6|22GP|2200|2210|22|20FT 8'6\"|２０")]
    [InlineData("40 ft", false, "40|40’|40HC|40' High Cube|40-foot|42G1|45G1|45GP|45U1|4510|4310|4EG1|40HQ 96")]
    [InlineData("45 ft", false, "45|45'|45HC|45'GP|L5G1|LEG1|L5GP|9500")]
    [InlineData("20 ft", true, "22R1|20RF|2232|20' reefer")]
    [InlineData("40 ft", true, "42R1|45R1|45RT|40RH|40HR|4532|RF40")]
    public void A_size_is_read_as_exports_write_it(string length, bool isReefer, string codes) =>
        Assert.All(codes.Split('|'), code => Assert.Equal(new SizeCode(length, isReefer), SizeCode.Parse(code)));

    [Theory]
    [InlineData("large")]
    [InlineData("FLAT")]
    [InlineData("21")]
    [InlineData("6058")]
    [InlineData("20/40")]
    public void An_unreadable_size_is_refused_only_where_sizes_are_asked_for(string size)
    {
        Assert.StartsWith($"bay, line 3, column 'Size': '{size}' is not a size.", Refusal(Table("Size", "20", size), Asking));
        Assert.False(Read(Table("Size", "20", size)).Instance.HasStackingRules);
    }

    [Theory]
    [InlineData("Size", "20", "40", "20 ft|40 ft")]
    [InlineData("CNTR_SZTP", "22G1", "45G1", "20 ft|40 ft")]
    [InlineData("Eq. type", "20GP", "40HC", "20 ft|40 ft")]
    [InlineData("TEU", "1", "2", "20 ft|40 ft")]
    [InlineData("TEU\tLength (ft)\tType", "2\t45\tDry", "2\t\tDry", "45 ft|40 ft")]
    [InlineData("Size\tyardstep_group", "20\tempty", "40", "empty, 20 ft|40 ft")]
    [InlineData("Size", "40", "", "40 ft|")]
    [InlineData("ISO", "42G1", "45R1", "|")]
    [InlineData("Over length", "20", "40", "|")]
    public void Sizes_become_groups(string header, string one, string other, string groups) =>
        Assert.Equal(groups, string.Join('|', Read(Table(header, one, other), Asking).Instance.Containers.Select(each => each.Group)));

    [Fact]
    public void Two_columns_must_agree_on_a_size_unless_one_is_named()
    {
        string table = Table("Size\tISO", "20\t22G1", "45\t45G1");
        var named = Asking with { Columns = new Dictionary<TableField, string> { [TableField.Size] = "ISO" } };

        Assert.Contains("line 3, column 'ISO': '45G1' is 40 ft, but 'Size' says 45 ft", Refusal(table, Asking));
        Assert.Equal("40 ft", Read(table, named).Instance.Containers[1].Group);
    }

    [Theory]
    [InlineData("Reefer", "Y", "N", "[1, 2]")]
    [InlineData("Is reefer", "1", "0", "[1, 2]")]
    [InlineData("Set temp (°C)", "0", "", "[1, 2]")]
    [InlineData("Reefer Temperature", "−18,5", "n/a", "[1, 2]")]
    [InlineData("ISO code", "45R1", "45G1", "[1, 2]")]
    [InlineData("Cargo type", "Reefer", "General", "[1, 2]")]
    [InlineData("IMDG", "5.1", "", "[2, 3]")]
    [InlineData("UN No.", "1203", "0000", "[2, 3]")]
    [InlineData("Hazardous", "TRUE", "Non-haz", "[2, 3]")]
    [InlineData("Reefer\tIMO class", "Y\t9", "N\t-", "[2]")]
    [InlineData("Reefer\tyardstep_allowed_stacks", "Y\t2-4", "N", "[2]")]
    public void Marked_containers_keep_to_their_stacks_only_if_an_option_asks(string header, string marked, string plain, string stacks)
    {
        string table = Table(header, marked, plain);

        Assert.Equal([stacks, null], Read(table, Asking).Instance.Containers.Select(each => each.AllowedStacks?.ToString()));
        Assert.DoesNotContain("special cargo", Warnings(table, Asking));
        Assert.NotEqual(stacks, Read(table, new() { Stacks = 4 }).Instance.Containers[0].AllowedStacks?.ToString());
        Assert.Contains(stacks == "[2, 3]" ? "--hazard-stacks" : "--reefer-stacks", Warnings(table, new() { Stacks = 4 }));
    }

    [Theory]
    [InlineData("Vessel IMO", "9811000")]
    [InlineData("IMO", "9811000")]
    [InlineData("UN/LOCODE", "DEHAM")]
    [InlineData("Temp location", "Gate 4")]
    public void A_column_that_only_sounds_like_cargo_marks_none(string header, string cell) =>
        Assert.False(Read(Table(header, cell, cell), Asking).Instance.HasStackingRules);

    [Theory]
    [InlineData("Size", "40", "", "line 3: Without a size")]
    [InlineData("Size", "20", "40", "--reefer-stacks has no effect: no column shows a reefer")]
    [InlineData("Code", "22G1", "45G1", "--separate-sizes with --column size=HEADER")]
    [InlineData("Reefer\tyardstep_allowed_stacks", "Y\t4", "N", "line 2: The rules for 'A' have no stack in common")]
    public void What_the_options_cannot_do_gets_a_warning(string header, string one, string other, string warning) =>
        Assert.Contains(warning, Warnings(Table(header, one, other), Asking));

    [Fact]
    public void One_option_leaves_the_warnings_for_the_others() => Assert.Contains(
        "Partly ignored, though it shows containers of several sizes: 'ISO'",
        Warnings(Table("ISO", "22G1", "45R1"), new() { ReeferStacks = "1" }));

    [Fact]
    public void A_stack_that_does_not_exist_is_refused_with_its_option() =>
        Assert.StartsWith("bay: --hazard-stacks: The bay has no stack 'F'", Refusal(Leaving("1"), Asking with { HazardStacks = "F" }));

    private static string Table(string header, string one, string other) =>
        $"unit\trow\ttier\tpickup\t{header}\nA\t1\t1\t3\t{one}\nB\t2\t1\t4\t{other}\n";
}
