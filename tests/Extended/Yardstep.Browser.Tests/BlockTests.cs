using Microsoft.Playwright;

namespace Yardstep.Browser.Tests;

/// <summary>What the page says and draws of a small block and a known plan.</summary>
[Collection(nameof(Browser))]
public sealed class BlockTests(Browser browser)
{
    private Task<OpenReport> OpenSmall() => browser.OpenPage(Blocks.Page(Blocks.Small, Blocks.SmallPlan, "09:00"));

    [Fact]
    public async Task The_block_the_crane_and_those_who_wait_are_drawn_after_every_move()
    {
        await using var report = await OpenSmall();
        (string Caption, string[] Lanes, string[] Queues)[] expected =
        [
            ("As it stands before the first move.", ["", "", ""], ["None", "None"]),
            ("09:01:48 Reposition B from bay 21, row 1, tier 2 to bay 23, row 2, tier 1", ["", "", ""], ["None", "None"]),
            ("09:05:00 Retrieve A from bay 21, row 1, tier 1, with no wait", ["", "", "◆1"], ["None", "N · bay 29"]),
            ("09:07:10 Stack N on bay 29, row 2, tier 1, after a wait of 2.3 min", ["", "▲1", ""], ["C · bay 23", "None"]),
            ("09:09:26 Retrieve C from bay 23, row 1, tier 1, after a wait of 2.8 min", ["", "", ""], ["None", "None"]),
        ];

        foreach (var (made, (caption, lanes, queues)) in expected.Index())
        {
            await report.ShouldDrawBlock(Blocks.Small, Blocks.SmallPlan[..made]);
            await report.ShouldDrawHeights(Blocks.Small, Blocks.SmallPlan[..made]);
            Assert.EndsWith(caption, await report.Text("#caption"));
            Assert.Equal(lanes, await report["#overhead .column"].EvaluateAllAsync<string[]>(
                "bays => bays.map(bay => bay.querySelector('.truck').textContent + bay.querySelector('.incoming').textContent)"));
            Assert.Equal(queues, (await report["#queues ul"].AllInnerTextsAsync()).Select(text => text.Split('\n')[0]));
            await report.Page.Keyboard.PressAsync("ArrowRight");
        }
    }

    [Fact]
    public async Task Totals_and_tables_have_bays_rows_and_clock_times()
    {
        await using var report = await OpenSmall();

        Assert.Equal(["794", "1", "8 min", "2.8 min", "2.3 min", "09:09:26"], await report["#totals .figure"].AllInnerTextsAsync());
        Assert.Contains("240 × 1 relocation + 303 s waited + 0.5 × 502 s of crane time", await report.Text("#totals"));
        Assert.Equal(["1|A|21|09:05:00|09:05:00|0 s", "2|C|23|09:06:40|09:09:26|2.8 min"], await report.Rows("#trucks"));
        Assert.Equal(
            [
                "1|09:00:00|09:01:48|Reposition|B|21 → 23|1 / 2|2 / 1", "2|09:02:52|09:05:00|Retrieve|A|21|1 / 1|truck",
                "3|09:05:00|09:07:10|Stack|N|29|lane|2 / 1", "4|09:07:10|09:09:26|Retrieve|C|23|1 / 1|truck",
            ],
            (await report.Rows("#work")).Select(row => row.Replace('\u00a0', ' ')));

        // N is taken 93 seconds before its move ends, and half way through its window.
        Assert.Equal(["N|29|09:03:20|09:05:37|09:07:54|2.3 min"], await report.Rows("#incoming"));
        var (wait, window) = (await report["#incoming .bar"].BoundingBoxAsync(), await report["#incoming .window"].BoundingBoxAsync());
        Assert.Equal(0.5, wait.Width / window.Width, 0.01);
    }

    [Fact]
    public async Task The_path_puts_work_travel_idling_and_waits_at_their_times_and_bays()
    {
        await using var report = await OpenSmall();

        // Each line is read back through the axes' own labels, as a reader would.
        const string ReadLegs = """
            chart => {
              const labels = selector => [...chart.querySelectorAll(selector)];
              const [first, second] = labels('.tick').filter(tick => /^09:0[12](:00)?$/.test(tick.textContent))
                .map(tick => tick.x.baseVal[0].value);
              const seconds = x => Math.round(60 + 60 * (x - first) / (second - first));
              const bay = y => labels('.name').find(name => Math.abs(name.y.baseVal[0].value - y) < 6).textContent;
              return labels('.leg').flatMap(leg => leg.getAttribute('d').split('M').slice(1).map(line => {
                const [x1, y1, x2, y2] = line.split(/[,L]/);
                return `${leg.classList[1]} ${seconds(x1)}-${seconds(x2)} ${bay(y1)}-${bay(y2)}`;
              }));
            }
            """;

        Assert.Equal(
            [
                "waits 199-336 29-29", "waits 400-566 23-23", "idle 108-172 23-23",
                "travel 0-2 21-21", "travel 172-198 23-21", "travel 300-336 21-29", "travel 430-464 29-23",
                "reposition 2-108 21-23", "stack 336-430 29-29", "retrieve 198-300 21-21", "retrieve 464-566 23-23",
            ],
            await report["#path-chart"].EvaluateAsync<string[]>(ReadLegs));
        Assert.Equal(
            ["Retrieve 3 min", "Stack 94 s", "Reposition 106 s", "Travel empty 98 s", "Idle 64 s", "Waiting"],
            (await report["#path-key li"].AllInnerTextsAsync()).Select(text => text.Trim()));

        var stacking = await report["#path-chart .leg.stack"].BoundingBoxAsync();
        await report["#path-chart"].ScrollIntoViewIfNeededAsync();
        var chart = await report["#path-chart"].BoundingBoxAsync();
        await report["#path-chart"].ClickAsync(new() { Position = new() { X = stacking.X + stacking.Width / 2 - chart.X, Y = 20 } });
        var cursor = await report["#path-chart .now circle"].BoundingBoxAsync();
        Assert.Equal("3", await report["#slider"].InputValueAsync());
        Assert.Equal(chart.X + chart.Width * 430 / 566, cursor.X, 20.0);
    }

    [Fact]
    public async Task Any_bay_can_be_looked_into_by_pointer_or_keys_until_the_next_move()
    {
        await using var report = await OpenSmall();

        await report["#overhead .column"].Nth(2).ClickAsync();
        await report.ShouldDrawBlock(Blocks.Small, [], inView: 3);
        Assert.Equal("The crane is at bay 21.", await report.Text("#bay-note"));

        await report["#bay-choice"].PressAsync("ArrowUp");
        await report.ShouldDrawBlock(Blocks.Small, [], inView: 2);

        await report["#last"].PressAsync("Enter");
        await report["#previous"].PressAsync("Enter");
        await report.ShouldDrawBlock(Blocks.Small, Blocks.SmallPlan[..3]);
        Assert.Equal("29", await report["#bay-choice"].InputValueAsync());
    }

    [Theory]
    [InlineData("09:10", "09:08:18|09:10:00")]
    [InlineData("600", "0:08:18|0:10:00")]
    public async Task A_table_keeps_its_bays_and_rows_and_is_timed_with_or_without_a_clock(string departure, string times)
    {
        string table = browser.NewPath(".csv");
        await File.WriteAllTextAsync(table, $"container,bay,row,tier,departure\nX,07,A,1,{departure}\nY,09,B,1,\n");
        string[] clock = departure.Contains(':') ? ["--start", "09:00"] : [];
        await using var report = await browser.Open(["solve", table, "--crane", "rtg", .. clock]);

        Assert.Equal(["07", "09"], await report["#overhead .name"].AllTextContentsAsync());
        Assert.Equal(["A", "B"], await report["#stack-labels > *"].AllInnerTextsAsync());
        Assert.Equal([$"1|{times}|Retrieve|X|07|A\u00a0/\u00a01|truck"], await report.Rows("#work"));
    }

    [Fact]
    public async Task Bay_names_stay_text_and_bays_lie_in_order_of_position()
    {
        string[] names = ["<img src=x>", "</script><b>"];
        var instance = Instance.OfBlock(
            1, [new(1) { Name = names[0], Position = 900 }, new(1) { Name = names[1] }], [["A"], []], [new("A") { Departure = 1 }], new());
        await using var report = await browser.OpenPage(Blocks.Page(instance, [new(1, MoveKind.Retrieve, "A", new(1, 1), null)]));
        await report["#next"].ClickAsync();

        Assert.Equal([names[1], names[0]], await report["#bay-choice option"].AllTextContentsAsync());
        Assert.Contains("from bay <img src=x>, row 1", await report.Text("#caption"));
        Assert.Equal(0, await report["img, bdi b, option b"].CountAsync());
    }

    [Fact]
    public async Task Stacking_rules_name_bays_and_rows()
    {
        var instance = Blocks.Small.With(containers:
        [
            new("A") { AllowedStacks = [1, 3, 5] }, new("B") { AllowedStacks = [1, 2, 3, 4] }, new("C") { AllowedStacks = [3, 4, 5, 6] },
        ]);
        await using var report = await browser.OpenPage(Blocks.Page(instance, []));

        Assert.Equal(
            ["goes only in bay 23 or on rows 1, 2 of bay 29", "goes only in bays 21, 23", "goes only on row 1"],
            await report["#marked td.sentence"].AllTextContentsAsync());
    }

    [Fact]
    public async Task Priorities_are_not_shown_as_trucks_that_wait()
    {
        var instance = Blocks.Small.With(containers: [new("B") { Departure = 1 }], weights: new(0, 0, 0) { CraneTime = 1 });
        await using var report = await browser.OpenPage(Blocks.Page(instance, [new(104, MoveKind.Retrieve, "B", new(1, 2), null)]));
        await report["#next"].ClickAsync();

        Assert.Equal(["Objective", "Relocations", "Crane time", "Last move"], await report["#totals dt"].AllInnerTextsAsync());
        Assert.True(await report["#path-chart"].IsVisibleAsync());
        Assert.DoesNotContain("wait", await report.Text("main"), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(ColorScheme.Light)]
    [InlineData(ColorScheme.Dark)]
    public async Task Every_colour_of_text_stands_out_from_its_ground(ColorScheme scheme)
    {
        await using var report = await OpenSmall();
        await report.Page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await report["#next"].ClickAsync();

        // The least contrast that WCAG asks of small text is 4.5.
        const string FindFaint = """
            () => {
              const lightness = colour => colour.match(/[\d.]+/g).slice(0, 3).map(value => ((value / 255 + 0.055) / 1.055) ** 2.4)
                .reduce((sum, value, channel) => sum + value * [0.2126, 0.7152, 0.0722][channel], 0.05);
              const ground = node => (colour => colour === 'rgba(0, 0, 0, 0)' ? ground(node.parentNode) : colour)(
                getComputedStyle(node).backgroundColor);
              return [...document.querySelectorAll('h1, .note, .action, .verdict strong, #play, #legend i, .key b, select, td')]
                .filter(node => Math.abs(Math.log(lightness(getComputedStyle(node).color) / lightness(ground(node)))) < Math.log(4.5))
                .map(node => node.outerHTML);
            }
            """;

        Assert.Empty(await report.Page.EvaluateAsync<string[]>(FindFaint));
        Assert.Equal(
            scheme == ColorScheme.Dark ? "dark" : "light",
            await report["html"].EvaluateAsync<string>("page => getComputedStyle(page).colorScheme"));
    }
}
