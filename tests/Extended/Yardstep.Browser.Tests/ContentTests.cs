using Yardstep.Tests.Cli;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class ContentTests(Browser browser)
{
    [Fact]
    public async Task The_totals_are_the_results_and_say_that_they_are_proved()
    {
        await using var report = await browser.Open(Bays.Example("paper"), "solve --flexibility 0");

        Assert.Matches("Proved best.*No plan costs less than 25", await report.Text("#verdict"));
        Assert.Equal(["25", "3", "22 steps", "Step 12"], await report["#totals .figure"].AllInnerTextsAsync());
        Assert.Equal("Every truck is served in its turn.", await report.Text("#order-note"));
        Assert.Equal(2, await report["#progress-chart path.series"].CountAsync());
    }

    [Fact]
    public async Task The_timeline_tells_a_repositioning_from_a_relocation()
    {
        await using var report = await browser.Open(Bays.EveryActivity);

        Assert.Equal(
            [
                "step 1: Reposition B", "Idle for 2 steps", "step 4: Retrieve A", "step 5: Stack N", "step 6: Relocate D",
                "step 7: Retrieve C",
            ],
            await report["#timeline .span title"].AllTextContentsAsync());
    }

    [Fact]
    public async Task A_wait_is_drawn_to_scale_inside_its_window()
    {
        await using var report = await browser.Open(Bays.EveryActivity);
        var wait = await report["#trucks .bar"].Last.BoundingBoxAsync();
        var window = await report["#trucks .window"].Last.BoundingBoxAsync();

        Assert.Equal(["1|A|4|4|4|0 steps", "2|C|5|7|9|2 steps"], await report.Rows("#trucks"));
        Assert.Equal(0.5, wait.Width / window.Width, 0.01);
    }

    [Fact]
    public async Task Trucks_served_out_of_order_are_named()
    {
        var instance = new Instance(
            2, [["A", "B"], []], [new("A") { Departure = 1 }, new("B") { Departure = 1 }], flexibility: 1);
        await using var report = await browser.Open(instance);

        Assert.Equal(["1|#2 B|#1 A"], await report.Rows("#order"));
    }

    [Fact]
    public async Task A_table_keeps_its_stack_labels_and_clock_times()
    {
        string table = browser.NewPath(".csv");
        await File.WriteAllTextAsync(table, "container,stack,tier,departure\nX,A,1,09:02\nY,A,2,\nZ,B,1,\n");
        await using var report = await browser.Open(["solve", table, "--start", "09:00"]);

        Assert.Equal(["A", "B"], await report["#stack-labels > *"].AllInnerTextsAsync());
        Assert.Equal(["1|X|09:02|09:08|6 min"], await report.Rows("#trucks"));
        Assert.Equal(
            ["1|09:04|Relocate|Y|A\u00a0/\u00a02|B\u00a0/\u00a02", "2|09:08|Retrieve|X|A\u00a0/\u00a01|truck"],
            await report.Rows("#work"));
    }

    [Fact]
    public async Task Ids_stay_text()
    {
        string[] ids = ["</script><b>x</b>", "<!--<script>", "<img src=x>", "\"'&amp;", "{{script}}", "__proto__", "集装箱 ä"];
        var instance = new Instance(7, [ids, [], []], ids.Select(id => new Container(id) { Departure = 1 }), flexibility: 2);
        await using var report = await browser.Open(instance);

        await report.ShouldDraw(instance, []);
        await report["#next"].ClickAsync();
        Assert.Equal(report.Moves.Select(move => move.Container), await report["#work td:nth-child(5)"].AllTextContentsAsync());
        Assert.Equal(0, await report["img, bdi b"].CountAsync());
    }

    [Fact]
    public async Task An_infeasible_bay_is_explained_and_its_conflict_marked()
    {
        var instance = Bays.Example("infeasible");
        await using var report = await browser.Open(instance);
        var conflict = report.Run.Json.GetProperty("conflict");

        Assert.Contains(conflict.GetProperty("message").GetString(), await report.Text("#verdict"));
        Assert.Equal(
            conflict.GetProperty("containers").EnumerateArray().Select(id => id.GetString()).Order(),
            (await report["#slots .at-fault .id"].AllTextContentsAsync()).Order());
        Assert.False(await report["#work"].IsVisibleAsync());
        await report.ShouldDraw(instance, []);
    }

    [Fact]
    public async Task A_bay_with_nothing_to_do_has_no_controls()
    {
        await using var report = await browser.Open(new Instance(2, [["A"], []], []));

        Assert.Contains("Proved best", await report.Text("#verdict"));
        Assert.False(await report["#controls"].IsVisibleAsync());
    }

    [Fact]
    public async Task A_long_idle_stretch_leaves_room_for_the_moves()
    {
        var instance = new Instance(2, [["B", "A"]], [new("A") { Departure = 1 }, new("B") { Departure = 1_000_000 }]);
        await using var report = await browser.Open(instance);

        Assert.True((await report["#timeline .retrieve"].First.BoundingBoxAsync()).Width > 20);
        Assert.True(await report["#squeeze-note"].IsVisibleAsync());
    }

    [Fact]
    public async Task A_replan_strikes_out_the_moves_already_made()
    {
        string plan = browser.NewPath(".json");
        await File.WriteAllTextAsync(plan, CliRun.Of("solve", Bays.PathOf("paper.json"), "--json").Output);
        await using var report = await browser.Open(["solve", Bays.PathOf("paper.json"), "--done", plan, "--through", "3"]);

        Assert.Contains("up to step 3 are already made", await report.Text("#remarks"));
        Assert.Equal(3, await report["#work tr.done"].CountAsync());
        await report.ShouldDraw(Bays.Example("paper"), report.Moves.Where(move => move.Step <= 3));
    }

    [Fact]
    public async Task What_the_reader_said_of_a_table_is_on_the_page_as_text()
    {
        string table = browser.NewPath(".csv");
        await File.WriteAllTextAsync(table, "unit,row,tier,pickup,<b>Size</b>\nA,1,1,1,20\nB,2,1,2,40");
        await using var report = await browser.Open(["solve", table]);

        Assert.StartsWith(
            "Warning: line 1: Ignored, though it shows containers of several sizes: '<b>Size</b>'", await report.Text("#warnings"));
        Assert.Contains("Ignored: '<b>Size</b>'", await report.Text("#reading"));
    }
}
