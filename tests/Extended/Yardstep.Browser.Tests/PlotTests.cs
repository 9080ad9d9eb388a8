using Yardstep.Json;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class PlotTests(Browser browser)
{
    [Fact]
    public async Task The_frontier_is_plotted_and_a_point_shows_its_plan()
    {
        var instance = Bays.Example("tradeoff");
        await using var report = await browser.Open(instance, "tradeoff");
        var points = report["#tradeoff-chart .point"];
        var (first, second) = (await points.First.BoundingBoxAsync(), await points.Last.BoundingBoxAsync());

        Assert.Equal(["1|4 steps|5|Proved|Show", "2|3 steps|5|Proved|Show"], await report.Rows("#choices"));
        Assert.True(second.X > first.X && second.Y > first.Y, "More relocations lie to the right, and less delay lower.");

        await points.Last.ClickAsync();
        await report["#slider"].FillAsync("2");
        Assert.Equal("The plan with 2 relocations", await report.Text("#choice-title"));
        await report.ShouldDraw(instance, ResultJson.ReadMoves(report.Run.Json.GetProperty("points")[1].GetRawText()).Take(2));
    }

    [Fact]
    public async Task Each_level_of_flexibility_is_plotted_on_a_phone()
    {
        await using var report = await browser.Open(Bays.Example("paper"), "tradeoff --by flexibility", width: 360);

        Assert.Equal(["25", "10"], (await report["#tradeoff-chart .value"].AllTextContentsAsync()).Take(2));
        Assert.Equal(360, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await report["#choices button"].Nth(1).ClickAsync();
        Assert.Equal("10", await report["#totals .figure"].First.InnerTextAsync());
    }

    [Theory]
    [InlineData("tradeoff")]
    [InlineData("tradeoff --by flexibility")]
    public async Task A_bay_without_a_plan_says_so(string command)
    {
        var buried = new Instance(2, [["A", "B"]], [new("A") { Departure = 1 }]);
        await using var report = await browser.Open(buried, command);

        Assert.Contains("No plan exists", await report.Text("#tradeoff-proof"));
        Assert.False(await report["#tradeoff-chart"].IsVisibleAsync());
    }
}
