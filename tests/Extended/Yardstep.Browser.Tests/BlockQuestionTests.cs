using Yardstep.Json;

namespace Yardstep.Browser.Tests;

/// <summary>The pages of a block as the commands write them.</summary>
[Collection(nameof(Browser))]
public sealed class BlockQuestionTests(Browser browser)
{
    [Fact]
    public async Task A_point_of_a_trade_off_shows_its_own_plan_and_path()
    {
        // B is on top of A and leaves just after it. With flexibility it goes first, and is not relocated.
        var instance = Blocks.Small.With(containers: [new("A") { Departure = 100 }, new("B") { Departure = 101 }]);
        await using var report = await browser.Open(instance, "tradeoff --by flexibility --up-to 1", width: 360);
        Assert.Equal(1, await report["#path-chart .leg:is(.relocate, .reposition)"].CountAsync());

        await report["#choices button"].Last.ClickAsync();
        await report["#next"].ClickAsync();

        Assert.Equal(0, await report["#path-chart .leg:is(.relocate, .reposition)"].CountAsync());
        var moves = ResultJson.ReadMoves(report.Run.Json.GetProperty("points")[1].GetRawText());
        await report.ShouldDrawBlock(instance.With(flexibility: 1), moves.Take(1));
        Assert.Equal(360, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Pre_marshalling_counts_each_bays_badly_placed_until_there_are_none()
    {
        var instance = Blocks.Small.WithCrane(Blocks.Small.Crane with { AcrossBays = false });
        await using var report = await browser.Open(instance, "premarshal");

        Assert.Contains("Sorting the block takes 1 relocation", await report.Text("#verdict"));
        Assert.Equal(["1", "1", "1", "84 steps"], await report["#totals .figure"].AllInnerTextsAsync());
        Assert.Equal(["▼1", "", ""], await report["#overhead .truck"].AllTextContentsAsync());

        await report["#last"].ClickAsync();
        Assert.Equal(["", "", ""], await report["#overhead .truck"].AllTextContentsAsync());
        Assert.Equal(1, await report["#path-chart .leg.relocate"].CountAsync());
    }

    [Fact]
    public async Task One_bay_with_a_timed_crane_has_a_path_and_keeps_its_stacks()
    {
        var instance = new Instance(2, [["A", "B"], []], [new("A") { Departure = 1 }]).WithCrane(new() { Relocate = 80, Retrieve = 100 });
        await using var report = await browser.Open(instance);
        await report["#last"].ClickAsync();

        Assert.EndsWith("step 180 Retrieve A from stack 1, tier 1, after a wait of 179 steps", await report.Text("#caption"));
        Assert.False(await report["#overhead"].IsVisibleAsync());
        Assert.Equal(1, await report["#path-chart .leg.relocate"].CountAsync());
        await report.ShouldDraw(instance, report.Moves);
    }

    [Fact]
    public async Task A_block_without_a_plan_opens_on_the_bay_at_fault()
    {
        var instance = Blocks.Small.With(containers: [new("D") { Departure = 1, MaxRetrievalDelay = 10 }]);
        await using var report = await browser.Open(instance);

        Assert.Contains("The window of 'D' cannot be kept", await report.Text("#verdict"));
        await report.ShouldDrawBlock(instance, [], inView: 3);
        Assert.Equal(1, await report["#overhead .column.in-view .at-fault"].CountAsync());
        Assert.False(await report["#path"].IsVisibleAsync());
    }
}
