namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class PremarshallingTests(Browser browser)
{
    private const string OfTrucks = @"(?i)truck|wait|window|reposition|incoming|\d\d:\d\d";

    [Fact]
    public async Task The_bay_is_played_until_nothing_is_badly_placed()
    {
        var bay = Bays.Example("unsorted");
        await using var report = await browser.Open(bay, "premarshal");

        Assert.Matches("Proved best.*Sorting the bay takes 10 relocations", await report.Text("#verdict"));
        Assert.Equal(["10", "4"], (await report["#totals .figure"].AllInnerTextsAsync()).Take(2));
        Assert.Equal(["F", "D", "S", "G"], await report["#slots .badly-placed .id"].AllInnerTextsAsync());

        await report["#last"].ClickAsync();
        await report.ShouldDraw(bay, report.Moves);
        Assert.Equal(0, await report["#slots .badly-placed"].CountAsync());
        Assert.DoesNotMatch(OfTrucks, await report.Text("body"));
    }

    [Fact]
    public async Task A_table_shows_no_clock_times_and_leaves_out_what_comes_in()
    {
        string table = browser.NewPath(".csv");
        await File.WriteAllLinesAsync(
            table, ["container,stack,tier,departure,arrival", "X,A,1,09:10,", "Y,A,2,09:50,", "Z,B,1,,", "N,,,09:05,09:00"]);
        await using var report = await browser.Open(["premarshal", table], width: 360);
        await report["#next"].ClickAsync();

        Assert.Equal(["1", "1", "1", "4 min"], await report["#totals .figure"].AllInnerTextsAsync());
        Assert.Equal(["#1", "stays", "#2"], await report["#slots .box:not(.ghost) .turn"].AllTextContentsAsync());
        Assert.Equal(["1|Relocate|Y|A\u00a0/\u00a02|B\u00a0/\u00a02"], await report.Rows("#work"));
        Assert.Contains("'N' is left out", await report.Text("#remarks"));
        Assert.DoesNotMatch(OfTrucks, await report.Text("#player"));
    }

    [Theory]
    [InlineData("--tiers 3", "No plan exists.*too few free slots to be sorted")]
    [InlineData("--time-limit 0", "No plan found.*If the bay can be sorted")]
    public async Task Without_a_plan_the_verdict_is_about_sorting(string options, string verdict)
    {
        await using var report = await browser.Open(Bays.Example("unsorted"), $"premarshal {options}");

        Assert.Matches(verdict, await report.Text("#verdict"));
        Assert.DoesNotMatch(OfTrucks, await report.Text("body"));
    }
}
