using Microsoft.Playwright;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class LayoutTests(Browser browser)
{
    private const string BriefSolve = "solve --threads 1 --node-limit 2000";

    [Theory]
    [InlineData(360)]
    [InlineData(768)]
    [InlineData(1600)]
    public async Task The_largest_bay_is_legible_at_any_width(int width)
    {
        await using var report = await browser.Open(Bays.Largest, BriefSolve, width);
        const string CountIllegible = """
            ids => ids.filter(id => id.scrollWidth > id.clientWidth || id.clientWidth === 0
              || parseFloat(getComputedStyle(id).fontSize) < 10).length
            """;

        Assert.Contains("Not proved best", await report.Text("#verdict"));
        Assert.Equal(width, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(0, await report["#slots .id"].EvaluateAllAsync<int>(CountIllegible));

        await report["#slider"].FillAsync("100");
        await report.ShouldDraw(Bays.Largest, report.Moves.Take(100));
        await report["#fit"].CheckAsync();
        Assert.True(await report["#bay-scroller"].EvaluateAsync<bool>("bay => bay.scrollWidth <= bay.clientWidth"));
        await report["#last"].ClickAsync();
        await report.ShouldDraw(Bays.Largest, report.Moves);
    }

    [Fact]
    public async Task A_long_work_list_is_folded_on_screen_and_whole_on_paper()
    {
        await using var report = await browser.Open(Bays.Largest, BriefSolve);
        Assert.Equal(30, await report["#work tbody tr:visible"].CountAsync());

        await report.Page.EvaluateAsync("window.print = () => {}");
        await report["#print"].ClickAsync();
        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.Equal(report.Moves.Count, await report["#work tbody tr:visible"].CountAsync());
        var printed = report["section:visible, button:visible"];
        Assert.Equal(["work"], await printed.EvaluateAllAsync<string[]>("all => all.map(e => e.id)"));
    }
}
