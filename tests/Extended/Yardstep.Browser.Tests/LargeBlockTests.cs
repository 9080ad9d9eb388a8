using Microsoft.Playwright;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class LargeBlockTests(Browser browser)
{
    [Theory]
    [InlineData(360)]
    [InlineData(1440)]
    public async Task Thirty_bays_and_eight_hours_are_legible_at_any_width(int width)
    {
        await using var report = await browser.Open(Blocks.Shift, "solve --threads 1 --node-limit 2000", width);
        const string FindIllegible = """
            charts => charts.flatMap(chart => {
              const texts = [...chart.querySelectorAll('text')].filter(text => text.textContent && !text.closest('.cell'));
              const boxes = texts.map(text => text.getBoundingClientRect());
              const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
              return texts.filter((_, at) => boxes[at].height < 11 || boxes[at].left < 0 || boxes[at].right > innerWidth
                || boxes.some(other => overlap(boxes[at], other))).map(text => text.textContent);
            })
            """;

        // Most of its numbers have a wrong check digit.
        Assert.Equal(9, await report["#warnings li:visible"].CountAsync());
        Assert.Equal($"{await report["#warnings details li"].CountAsync()} more warnings", await report.Text("#warnings summary"));

        await report["#slider"].FillAsync("120");
        await report.ShouldDrawBlock(Blocks.Shift, report.Moves.Take(120));
        Assert.Equal(width, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(30, await report["#overhead .name"].CountAsync());
        Assert.Empty(await report["#overhead, #path-chart, #path-overview"].EvaluateAllAsync<string[]>(FindIllegible));

        await report["#overhead"].ScrollIntoViewIfNeededAsync();
        await Assertions.Expect(report["#next"]).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_largest_block_is_drawn_a_part_at_a_time_and_the_path_follows_the_player()
    {
        var (instance, moves) = Blocks.Largest();
        await using var report = await browser.OpenPage(Blocks.Page(instance, moves));
        async Task<int> MovesInView() => (await report["#path-chart .leg.retrieve"].GetAttributeAsync("d")).Count(sign => sign == 'M');

        await report["#slider"].FillAsync("9000");
        await report.ShouldDrawBlock(instance, moves[..9000]);
        Assert.Contains("90,000,000", await report["#path-chart .tick"].AllTextContentsAsync());
        Assert.InRange(await report.Page.EvaluateAsync<int>("document.querySelectorAll('*').length"), 1, 12_000);

        int inView = await MovesInView();
        Assert.InRange(inView, 100, 300);
        await report.Page.Keyboard.PressAsync("+");
        Assert.Equal(inView / 2.0, await MovesInView(), 2.0);

        Assert.Equal("Show more of 10,000", await report.Text("#work tfoot button"));
        await report["#work tfoot button"].ClickAsync();
        Assert.Equal(1530, await report["#work tbody tr"].CountAsync());
        Assert.Equal(moves.Length, await report["#work tbody"].EvaluateAsync<int>(
            "body => (dispatchEvent(new Event('beforeprint')), body.rows.length)"));
    }
}
