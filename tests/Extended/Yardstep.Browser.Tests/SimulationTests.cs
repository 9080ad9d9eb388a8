using System.Globalization;
using Microsoft.Playwright;
using Yardstep.Json;
using Yardstep.Tests.Cli;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class SimulationTests(Browser browser)
{
    private const string Simulate = "simulate --node-limit 50 --threads 1";

    private static readonly Instance Booked = new(
        3,
        [["A", "B", "C"], ["D", "E"], ["F"]],
        "ABCDEF".Select(id => new Container($"{id}") { Departure = 3, LatestDeparture = 14 }));

    [Fact]
    public async Task The_plots_and_tables_show_each_policy_and_change()
    {
        await using var report = await browser.Open(Booked, $"{Simulate} --shifts 5 --seed 7 --stray 0.2 --what-if notice=2,4");
        string[][] rows = [.. (await report.Rows("#means")).Select(row => row.Split('|'))];
        double[] means = [.. rows.Select(row => double.Parse(row[1].Split(' ')[0], CultureInfo.InvariantCulture))];
        double[] bars = await report["#means-chart .mean"].EvaluateAllAsync<double[]>("bars => bars.map(bar => bar.getBBox().width)");

        Assert.Equal(
            ["Yardstep", "Lowest stack", "Hindsight", "With notice of 2 steps", "With notice of 4 steps"], rows.Select(row => row[0]));
        Assert.All(means.Zip(bars), each => Assert.Equal(each.First / means[0], each.Second / bars[0], 0.01));
        Assert.Equal(5, await report["#means-chart .interval"].CountAsync());
        Assert.Contains("5 with seed 7", await report.Text("#assumed"));
        Assert.Contains("20% of the appointments are missed", await report.Text("#assumed"));
        Assert.False(await report["#promises"].IsVisibleAsync());

        await report["#spread button"].Last.ClickAsync();
        Assert.Equal(["With notice of 2 steps"], await report["#spread-chart .faint"].AllTextContentsAsync());
    }

    [Fact]
    public async Task A_replay_shows_true_times_beside_appointments_and_marks_what_is_late()
    {
        string table = browser.NewPath(".csv");
        await File.WriteAllTextAsync(table, """
            container,stack,tier,appointment,true_time,max_wait
            A,1,1,09:00-10:00,09:13,4
            B,1,2,,,
            C,1,3,,,
            """);
        await using var report = await browser.Open(
            [.. Simulate.Split(' '), table, "--stacks", "3", "--tiers", "3", "--replay", "--relocations", "restricted"]);

        Assert.StartsWith("1|A|09:00–10:00|09:13|", Assert.Single(await report.Rows("#trucks")));
        Assert.Contains("late", await report.Text("#trucks .late"));
        Assert.StartsWith("A|100%|100%|", Assert.Single(await report.Rows("#promises")));
        Assert.Contains("Breaks 1 promise", await report.Text("#verdict"));
        Assert.DoesNotContain("proved", await report.Text("#summary"), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("A replay of the file’s true times", await report.Text("#assumed"));
        Assert.DoesNotContain("±", await report.Text("main"));
    }

    [Fact]
    public async Task A_container_whose_truck_never_comes_stays_and_its_id_stays_text()
    {
        const string Markup = "<img src=x>";
        var instance = new Instance(
            2, [[Markup], ["B"]], [new(Markup) { Departure = 2, LatestDeparture = 9 }, new("B") { Departure = 3 }]);
        await using var report = await browser.Open(instance, $"{Simulate} --shifts 2 --no-show 1");

        await report["#last"].ClickAsync();

        Assert.Contains($"No truck came for {Markup}, so it stays.", await report.Text("#verdict"));
        Assert.Equal(
            $"{Markup} · stays · truck booked for steps 2–9, but never came",
            await report["#slots .box:not(.ghost)"].GetAttributeAsync("title"));
    }

    [Fact]
    public async Task A_shift_that_gets_stuck_says_who_is_left()
    {
        var buried = new Instance(3, [["A", "B", "C"]], [new("C") { Departure = 1 }, new("A") { Departure = 2, LatestDeparture = 5 }]);
        await using var report = await browser.Open(buried, $"{Simulate} --shifts 2");

        Assert.Contains("Yardstep found no way to finish 2 of 2 shifts", await report.Text("#caveats"));
        Assert.Contains("Never retrieved: A.", await report.Text("#verdict"));
        Assert.Equal(0, await report["#means:visible, #spread:visible, #order:visible"].CountAsync());
    }

    [Fact]
    public async Task A_run_that_is_stopped_before_any_shift_says_so()
    {
        string path = browser.NewPath(".html");
        byte[] input = System.Text.Encoding.UTF8.GetBytes(InstanceJson.Write(Booked));
        CliRun.Run(input, [.. Simulate.Split(' '), "-", "--report", path], new(canceled: true));
        await using var report = await browser.OpenPage(await File.ReadAllTextAsync(path));

        Assert.Contains("stopped before any shift was complete", await report.Text("#outcome"));
        Assert.Equal(["outcome", "assumed"], await report["section:visible"].EvaluateAllAsync<string[]>("all => all.map(e => e.id)"));
    }

    [Fact]
    public async Task A_block_fits_a_phone_and_gives_the_bound_where_hindsight_is_not_proved()
    {
        var block = Blocks.Shift.With(containers: Blocks.Shift.Containers.Select(each => each.Departure is not { } step || step > 7200
            ? new Container(each.Id)
            : each with { Departure = step / 10, LatestDeparture = step / 10 + 1799, MaxRetrievalDelay = null }));
        await using var report = await browser.Open(block, "simulate --node-limit 1 --threads 1 --shifts 2", width: 360);

        Assert.Matches("Hindsight is not proved best in . of 2 shifts.* at least [0-9]", await report.Text("#caveats"));
        Assert.Equal(1, await report["#means-chart .unproved .floor"].CountAsync());
        Assert.True(await report["#overhead"].IsVisibleAsync());
        Assert.Equal(360, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(2, await report["#means-chart svg:visible, #spread-chart svg:visible"].CountAsync());
    }
}
