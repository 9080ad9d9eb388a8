using Yardstep.Formats;

namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class SnapshotTests(Browser browser)
{
    /// <summary>Its one best plan relocates B at step 100, and retrieves A at 101 and C at 102.</summary>
    private static readonly Instance Midway = new Instance(
        2,
        [["A", "B"], ["C"], []],
        [new("A") { Departure = 97, DelayWeight = 3, Overtaken = 1 }, new("C") { Departure = 98, MaxRetrievalDelay = 1 }]).WithNow(100);

    [Fact]
    public async Task The_page_starts_at_now_with_the_waits_so_far_and_prices_each_at_its_weight()
    {
        await using var report = await browser.Open(Midway);

        Assert.Contains("at step 100, with 2 trucks (5 steps so far) waiting", await report.Text("#remarks"));
        Assert.Equal(["A · 3 steps", "C · 2 steps"], await report["#truck-queue li"].AllInnerTextsAsync());
        Assert.Equal(
            ["step 100: Relocate B", "step 101: Retrieve A", "step 102: Retrieve C"],
            await report["#timeline .span title"].AllTextContentsAsync());
        Assert.Equal(
            ["17", "1 relocation + 4 steps waited + 3 × 4 steps waited"], await report["#totals > :first-child dd"].AllInnerTextsAsync());
        Assert.Contains("ran out", await report.Text("#trucks"));
        Assert.Contains("Already overtaken at the start: A (once)", await report.Text("#order-note"));
    }

    [Fact]
    public async Task On_a_clock_now_is_when_its_step_begins()
    {
        var bay = new Bay("bay", Midway, clock: Clock.Parse("09:00", 1));
        await using var report = await browser.OpenPage(HtmlReport.Write(bay, Solver.Solve(Midway)));

        Assert.Equal("As it stands at 10:39, before the first move.", await report.Text("#caption"));
        Assert.Equal(["A · 2 min", "C · 1 min"], await report["#truck-queue li"].AllInnerTextsAsync());
    }

    [Fact]
    public async Task A_widened_plan_says_whom_it_lets_down_and_by_how_much()
    {
        var bay = Midway.With(
            containers: [new("A") { Departure = 99, MaxRetrievalDelay = 1 }, new("C") { Departure = 100, MaxRetrievalDelay = 0 }]);
        var result = Solver.Solve(bay, new() { WidenWindows = true });
        await using var report = await browser.OpenPage(HtmlReport.Write(new("bay", bay, null, Clock.Parse("09:00", 2)), result));

        Assert.Matches("^Breaks 2 promises.*Adding 4 min to each is the least", await report.Text("#verdict"));
        Assert.DoesNotContain("Proved best", await report.Text("#verdict"));
        Assert.Equal(["A|retrieval|12:20|12:22|2 min", "C|retrieval|12:20|12:24|4 min"], await report.Rows("#broken"));
        Assert.Equal(["2 min late", "4 min late"], await report["#work .late"].AllInnerTextsAsync());
    }
}
