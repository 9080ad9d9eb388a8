namespace Yardstep.Browser.Tests;

[Collection(nameof(Browser))]
public sealed class MarkTests(Browser browser)
{
    private const string Markup = "<b>40</b>";

    private const string CountClipped = """
        marks => marks.filter(mark => {
          const inner = mark.getBoundingClientRect(), outer = mark.closest('.box').getBoundingClientRect();
          return inner.height === 0 || inner.top < outer.top || inner.bottom > outer.bottom || inner.right > outer.right;
        }).length
        """;

    private static readonly Instance Ruled = new Instance(
        3,
        [["A", "B"], ["C"], [], [], ["D"]],
        [
            new("A") { Departure = 1, DelayWeight = 2.5m },
            new("B") { Departure = 4, AllowedStacks = [5, 1, 2, 3], MaxTier = 2, Group = Markup, TopOnly = true, DelayWeight = 0 },
            new("C") { AllowedStacks = [1, 2, 3, 4, 5], MaxTier = 3, DelayWeight = 2 },
            new("D") { AllowedStacks = [] },
        ]).WithHeights([3, 3, 3, 2, 0]);

    private static readonly Instance Stuck =
        new Instance(2, [["A", "B"], [], []], [new("A") { Departure = 1 }, new("B") { AllowedStacks = [2] }]).WithHeights([2, 0, 2]);

    [Fact]
    public async Task Each_rule_that_forbids_something_is_marked_as_text_and_goes_with_its_container()
    {
        await using var report = await browser.OpenPage(Solved(Ruled, ["P", "Q", "R", "S", "T"]), width: 360);
        string[] ofB = [Markup, "→P–R,T", "≤2", "top", "×0"];

        Assert.Equal(["×2.5", .. ofB, "pin"], await report["#slots .mark"].AllTextContentsAsync());
        Assert.Equal(["P", "Q", "R", "S\nmax 2", "T\nclosed"], await report["#stack-labels > *"].AllInnerTextsAsync());
        Assert.Equal(7, await report["#marks-key li:visible"].CountAsync());
        Assert.Contains("Goes only on stacks P–R, T|B", await report.Rows("#marked"));
        Assert.Equal(0, await report["#slots .mark, #slots .id"].EvaluateAllAsync<int>(CountClipped));
        Assert.Equal(360, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(0, await report["#slots b, #marks-key b, #marked b"].CountAsync());
        await report.ShouldDraw(Ruled, []);

        var (barred, secondTier) = (await report["#slots .barred"].First.BoundingBoxAsync(), report["#slots .slot"].Nth(1));
        Assert.Equal((await secondTier.BoundingBoxAsync()).Y, barred.Y + barred.Height, tolerance: 1);

        await report["#next"].ClickAsync();
        Assert.Equal(ofB, await report["#slots .moved .mark"].AllTextContentsAsync());
    }

    [Fact]
    public async Task The_key_has_only_what_the_bay_uses()
    {
        var plain = Bays.EveryActivity;
        await using var without = await browser.Open(plain);
        await using var with = await browser.Open(plain.With(containers: plain.Containers.Select(c => c with { MaxTier = 2 })));

        Assert.Equal(0, await without[":is(.mark, .barred, #marks-key, #marked, #broken, #remarks):visible"].CountAsync());
        Assert.Equal(["≤2 Goes no higher than this tier"], await with["#marks-key li"].AllTextContentsAsync());
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("tradeoff")]
    [InlineData("premarshal")]
    public async Task A_conflict_of_stacking_rules_names_the_container_and_the_rules(string command)
    {
        await using var report = await browser.Open(Stuck, command);

        Assert.Matches("No plan exists.*no place for 'B'", await report.Text(".verdict:visible"));
        Assert.Equal(["B goes only on stack 2.", "Stack 2 is closed."], await report[".remarks li:visible"].AllInnerTextsAsync());
        Assert.Contains("B", await report["#slots .at-fault .id"].AllTextContentsAsync());
    }

    [Theory]
    [InlineData("tradeoff", 2)]
    [InlineData("premarshal", 0)]
    public async Task The_other_pages_have_the_marks_that_count_there(string command, int weights)
    {
        await using var report = await browser.Open(Ruled, command);

        Assert.Equal(5 + weights, await report["#slots .mark"].CountAsync());
        Assert.Equal(weights > 0, (await report.Text("body")).Contains("Delay is in plain steps"));
    }

    private static string Solved(Instance instance, string[] labels) =>
        Formats.HtmlReport.Write(new("bay", instance, labels), Solver.Solve(instance));
}
