using Microsoft.Playwright;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class PlayerTests(Browser browser)
{
    private static readonly Instance Paper = Bays.Example("paper");

    [Theory]
    [InlineData("paper")]
    [InlineData("incoming")]
    public async Task The_drawn_bay_is_the_checkers_after_every_move(string example)
    {
        var instance = Bays.Example(example);
        await using var report = await browser.Open(instance);
        var moves = report.Moves;

        Assert.NotEmpty(moves);
        await report.ShouldDraw(instance, []);
        for (int made = 1; made <= moves.Count; made++)
        {
            await report["#next"].ClickAsync();
            await report.ShouldDraw(instance, moves.Take(made));
            Assert.Contains($" {moves[made - 1].Container} ", await report.Text("#caption"));
        }

        Assert.Equal("true", await report["#next"].GetAttributeAsync("aria-disabled"));
    }

    [Fact]
    public async Task Keys_buttons_slider_timeline_and_work_list_all_step()
    {
        await using var report = await browser.Open(Paper);
        var keyboard = report.Page.Keyboard;
        int all = report.Moves.Count;
        (Func<Task> Action, int Made)[] steps =
        [
            (() => keyboard.PressAsync("ArrowLeft"), 0),
            (() => keyboard.PressAsync("ArrowRight"), 1),
            (() => report["#slider"].FillAsync("5"), 5),
            (() => report["#slider"].PressAsync("ArrowRight"), 6),
            (() => report["#previous"].ClickAsync(), 5),
            (() => keyboard.PressAsync("End"), all),
            (() => keyboard.PressAsync("ArrowRight"), all),
            (() => report["#first"].ClickAsync(), 0),
            (() => report["#timeline .span:not(.idle)"].Nth(2).ClickAsync(), 3),
            (() => report["#work tbody tr"].Nth(6).ClickAsync(), 7),
            (() => report["#last"].ClickAsync(), all),
        ];

        foreach (var (action, made) in steps)
        {
            await action();
            await report.ShouldDraw(Paper, report.Moves.Take(made));
        }
    }

    [Fact]
    public async Task Playing_can_be_paused_and_stops_at_the_end()
    {
        await using var report = await browser.Open(Paper);
        await report.Page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.NoPreference });
        await report.Page.Clock.InstallAsync(new() { Time = "2030-01-01" });
        await report.Page.Clock.PauseAtAsync("2030-01-02");

        await report["#play"].ClickAsync();
        await report.Page.Clock.RunForAsync(1500);
        await report["#play"].ClickAsync();
        await report.Page.Clock.RunForAsync(60_000);
        Assert.Equal("2", await report["#slider"].InputValueAsync());

        await report["#play"].ClickAsync();
        await report.Page.Clock.RunForAsync(60_000);
        Assert.Equal("Play", await report.Text("#play"));
        await report.ShouldDraw(Paper, report.Moves);
    }

    [Fact]
    public async Task Waiting_trucks_are_listed_and_marked_without_colour()
    {
        await using var report = await browser.Open(Bays.EveryActivity);
        await report["#slider"].FillAsync("3");

        Assert.Equal("C", await report.Text("#truck-queue ul"));
        Assert.Equal("None", await report.Text("#incoming-queue ul"));
        Assert.Equal("#2 · step 5", await report.Text("#slots .waiting .turn"));
        Assert.Equal(["stays", "stays", "stays"], await report["#slots .stays .turn"].AllInnerTextsAsync());
    }
}
