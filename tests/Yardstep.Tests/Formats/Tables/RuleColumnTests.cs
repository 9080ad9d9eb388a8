#nullable enable annotations

using Yardstep.Formats;
using Yardstep.Json;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

public class RuleColumnTests
{
    private const string Json = """
        {"tiers": 3, "stacks": [["A"], [], []], "heights": [3, 1, 2], "containers": [{"id": "A", "allowedStacks": [2, 3]}]}
        """;

    private static readonly ReadOptions FourStacks = new() { StackLabels = ["01", "02", "03", "07"], Tiers = 3 };

    [Fact]
    public void Each_rule_has_its_column_also_for_a_container_that_stays()
    {
        const string Table = "unit,row,tier,pickup,yardstep_allowed_stacks,Yardstep max tier,YARDSTEP_GROUP," + """
            yardstep_top_only,yardstep_delay_weight,yardstep_overtaken
            A,1,1,3,2-3,2,Laden,no,"2,5",1
            B,2,1,,pinned,,LADEN,x,,
            """;
        Container[] expected =
        [
            new("A") { Departure = 3, AllowedStacks = [2, 3], MaxTier = 2, Group = "Laden", DelayWeight = 2.5m, Overtaken = 1 },
            new("B") { AllowedStacks = [], Group = "Laden", TopOnly = true },
        ];
        Assert.Equal(expected, Read(Table, FourStacks).Instance.Containers);
    }

    [Theory]
    [InlineData("Group", "")]
    [InlineData("Weight", "")]
    [InlineData("Max tier", "Call it yardstep_max_tier")]
    [InlineData("allowedStacks", "--column allowed-stacks=HEADER")]
    [InlineData("Overtaken", "names a rule")]
    public void An_exports_own_header_is_no_rule(string header, string warning)
    {
        Assert.Equal(new("A") { Departure = 3 }, Read(With(header, "1")).Instance.Containers[0]);
        Assert.Contains(warning, Warnings(With(header, "1")));
        Assert.Equal(warning == "", Warnings(With(header, "1")) == "");
    }

    [Theory]
    [InlineData("7", "4")]
    [InlineData("2.0", "2")]
    [InlineData("1;2", "1 2")]
    [InlineData("07, 1", "1 4")]
    [InlineData("1 3", "1 3")]
    [InlineData("2 – 7", "2 3 4")]
    [InlineData("1 to 2; 7", "1 2 4")]
    [InlineData("Pinned", "")]
    [InlineData("all", null)]
    [InlineData("-", null)]
    public void Stacks_go_by_their_labels(string cell, string? stacks)
    {
        var allowed = Read(With("yardstep_allowed_stacks", cell), FourStacks).Instance.Containers[0].AllowedStacks;
        Assert.Equal(stacks, allowed is null ? null : string.Join(' ', allowed));
    }

    [Theory]
    [InlineData("allowed_stacks", "1;9", "no stack '9', only 1, 02, 03, 07")]
    [InlineData("allowed_stacks", "2-9", "no stack '9'")]
    [InlineData("allowed_stacks", "2-Jan", "is a date")]
    [InlineData("allowed_stacks", "01/02/2026", "is a date")]
    [InlineData("allowed_stacks", "none", "Write pinned")]
    [InlineData("max_tier", "0", "is not a tier")]
    [InlineData("top_only", "maybe", "neither yes nor no")]
    [InlineData("delay_weight", "-1", "is a negative weight")]
    [InlineData("delay_weight", "1,000", "is not a weight")]
    [InlineData("delay_weight", "#REF!", "a spreadsheet's error")]
    [InlineData("overtaken", "1.5", "is not a number of trucks")]
    public void A_bad_cell_is_refused_with_its_place(string rule, string cell, string cause)
    {
        string refusal = Refusal(With("yardstep_" + rule, cell), FourStacks);
        Assert.StartsWith($"bay, line 2, column 'yardstep_{rule}': ", refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void Only_a_truck_is_overtaken() => Assert.Contains(
        "line 3, column 'yardstep_overtaken': '2' says that 'B' is overtaken, but it has no departure",
        Refusal(With("yardstep_overtaken", "1") + "B\t2\t1\t\t2"));

    [Theory]
    [InlineData("1-2=2,7=0", "2 2 3 0")]
    [InlineData("1,3=1; 2=2", "1 2 1 3")]
    [InlineData("3,2,1,0", "3 2 1 0")]
    public void Heights_go_by_labels_or_in_order(string heights, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read(Leaving("1"), FourStacks with { Heights = heights }).Instance.Heights));

    [Theory]
    [InlineData("9=1", "no stack '9'")]
    [InlineData("1=4", "'4' is not a height from 0 to the bay's limit of 3")]
    [InlineData("1=2,3", "'3' has no height")]
    [InlineData("1,2", "the bay has 4 stacks")]
    public void Bad_heights_are_refused(string heights, string cause)
    {
        string refusal = Refusal(Leaving("1"), FourStacks with { Heights = heights });
        Assert.StartsWith("bay: --heights: ", refusal);
        Assert.Contains(cause, refusal);
    }

    [Theory]
    [InlineData(4, 4, null, "[3, 1, 2, 4]", "[2, 3]")]
    [InlineData(2, 2, null, "[2, 1]", "[2]")]
    [InlineData(null, null, "1=0", "[0, 1, 2]", "[2, 3]")]
    public void The_rules_of_json_follow_a_change_of_size(int? stacks, int? tiers, string? option, string heights, string allowed)
    {
        string json = InstanceJson.Write(Read(Json, new() { Stacks = stacks, Tiers = tiers, Heights = option }).Instance);
        Assert.Contains($"\"heights\": {heights}", json);
        Assert.Contains($"\"allowedStacks\": {allowed}", json);
    }

    private static string With(string header, string cell) => $"unit\trow\ttier\tpickup\t{header}\nA\t1\t1\t3\t{cell}\n";
}
