using Yardstep.Checking;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Formats.Generation;

namespace Yardstep.Tests.Cli;

public sealed class ViewTests : IDisposable
{
    private static readonly Instance Small = new(
        3, [["A", "箱"], [], ["C"]], [new("A") { Departure = 1 }, new("C") { Departure = 12 }]);

    private static readonly Plan Plan = PlanChecker.Check(
        Small,
        [
            new(1, MoveKind.Relocate, "箱", new Slot(1, 2), new Slot(2, 1)),
            new(2, MoveKind.Retrieve, "A", new Slot(1, 1), null),
            new(12, MoveKind.Retrieve, "C", new Slot(3, 1), null),
        ]).Plan;

    private readonly StringWriter screen = new() { NewLine = "\n" };

    public void Dispose() => screen.Dispose();

    [Fact]
    public void The_bay_is_drawn_with_its_labels()
    {
        BayView.Write(Terminal(), new Bay("bay", Small, ["01", "02", "05"]));

        Assert.Equal(
            """
            tier 3     ·       ·       ·
                   ┌───────┐
            tier 2 │  箱   │   ·       ·
                   │ stays │
                   ├───────┤       ┌───────┐
            tier 1 │   A   │   ·   │   C   │
                   │   1   │       │  12   │
                   └───────┴───────┴───────┘
            stack     01      02      05
            """,
            screen.ToString().TrimEnd());
    }

    [Fact]
    public void A_wide_bay_is_drawn_in_bands_that_fit()
    {
        var wide = BayGenerator.Generate(Family.Uniform, stacks: 32, tiers: 3, seed: 1);
        BayView.Write(Terminal(), new Bay("bay", wide));

        Assert.All(screen.ToString().Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(wide.Containers, container => Assert.Contains($" {container.Id} ", screen.ToString()));
    }

    [Fact]
    public void With_a_clock_moves_have_times_and_waits_are_in_minutes()
    {
        PlanView.WriteMoves(Terminal(), new Bay("bay", Small, ["X", "Y", "Z"], Clock.Parse("09:00", 4)), Plan);

        Assert.Equal(
            """
            Step  Time   Move      Container  From            To                Due   Wait
               1  09:04  relocate  箱         stack X tier 2  stack Y tier 1
               2  09:08  retrieve  A          stack X tier 1  truck           09:04  4 min
              12  09:48  retrieve  C          stack Z tier 1  truck           09:48  0 min
            """,
            screen.ToString().TrimEnd());
    }

    [Fact]
    public void On_a_narrow_terminal_slots_are_written_short()
    {
        PlanView.WriteMoves(Terminal(width: 60), new Bay("bay", Small), Plan);

        Assert.Contains("   2  retrieve  A          1/1   truck    1     1\n", screen.ToString());
        Assert.All(screen.ToString().Split('\n'), line => Assert.InRange(line.Length, 0, 60));
    }

    [Theory]
    [InlineData(32, "Id  Longest wait  Status\na              7  not yet proved")]
    [InlineData(27, "    Longest\nId     wait  Status\na         7  not yet proved")]
    [InlineData(20, "   Longest\nId    wait Status\na        7 not yet\n           proved")]
    [InlineData(16, "   Longest\nId    wait\na        7\n\nId Status\na  not yet\n   proved")]
    public void A_table_is_fitted_without_breaking_a_word(int width, string expected)
    {
        var table = new TextTable("Id", ">Longest wait", "Status");
        table.Add("a", "7", "not yet proved");
        table.Write(Terminal(width: width));

        Assert.Equal(expected, screen.ToString().TrimEnd());
    }

    [Fact]
    public void On_a_screen_a_message_is_wrapped_between_words()
    {
        Terminal(live: true, width: 22).Warn("the window of 'A' is dropped");
        Assert.Equal("warning: the window\n  of 'A' is dropped\n", screen.ToString());
    }

    [Fact]
    public void A_plan_that_is_not_proved_says_so_and_never_rounds_its_gap_to_nothing()
    {
        var result =
            new SolveResult(SolveStatus.Feasible, StopReason.TimeLimit, Plan, 1.9999m, new(TimeSpan.FromSeconds(60), 1234));
        ResultView.Write(Terminal(), new Bay("bay", Small), result);

        Assert.Contains("not proved best.\nNo plan costs less than 1.9999, so the gap is 0.1%.", screen.ToString());
        Assert.Contains("Stopped by the time limit after 60.0 s and 1,234 nodes.", screen.ToString());
    }

    [Theory]
    [InlineData(false, "\n")]
    [InlineData(true, "\r\e[K")]
    public void Progress_is_a_log_when_redirected_and_one_line_that_is_cleared_on_a_terminal(bool live, string ending)
    {
        using (var progress = new ProgressView(Terminal(live)))
        {
            progress.Update(new(TimeSpan.Zero, 5, Plan, 1));
            progress.Show(TimeSpan.FromSeconds(12.34));
        }

        Assert.Contains("s   best plan 2   bound 1   gap 50.0%", screen.ToString());
        Assert.EndsWith(ending, screen.ToString());
        Assert.DoesNotContain(live ? '\n' : '\e', screen.ToString());
    }

    private Terminal Terminal(bool live = false, int width = 80) =>
        new(() => Stream.Null, screen, screen) { Width = width, IsLive = live };
}
