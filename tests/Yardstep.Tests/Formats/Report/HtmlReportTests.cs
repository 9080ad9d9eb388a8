using System.Text.RegularExpressions;
using Yardstep.Formats;
using Yardstep.Formats.Report;
using Yardstep.Tests.Cli;

namespace Yardstep.Tests.Formats.Report;

/// <summary>What can be told without a browser. The page itself is tested in tests/Extended.</summary>
public sealed class HtmlReportTests
{
    [Fact]
    public void An_id_or_a_name_cannot_leave_the_data()
    {
        const string Markup = "</script><!--{{script}}";
        var instance = new Instance(1, [[Markup]], [new(Markup) { Departure = 1 }]);

        string page = HtmlReport.Write(new Bay(Markup, instance, [Markup]), Solver.Solve(instance));

        Assert.Equal(2, Regex.Count(page, "</script>"));
        Assert.DoesNotContain("<!--", page);
    }

    [Fact]
    public void A_result_for_another_bay_is_refused()
    {
        var solved = new Instance(1, [["A"]], [new("A") { Departure = 1 }]);
        var other = new Bay("other", new Instance(1, [["B"]], []));

        var refusal = Assert.Throws<ArgumentException>(() => HtmlReport.Write(other, Solver.Solve(solved)));
        Assert.Contains("no container 'A'", refusal.Message);
    }

    [Theory]
    [InlineData(3, 4, "reposition")]
    [InlineData(2, 4, "relocate")]
    [InlineData(3, 2, "relocate")]
    public void A_relocation_is_a_repositioning_only_while_nobody_waits(int departure, int arrival, string activity)
    {
        var instance = new Instance(
            3,
            [["A", "B", "C"], []],
            [new("C") { Departure = 1 }, new("A") { Departure = departure }, new("N") { Arrival = arrival }]);
        Move[] moves = [new(1, MoveKind.Retrieve, "C", new(1, 3), null), new(2, MoveKind.Relocate, "B", new(1, 2), new(2, 1))];

        Assert.Equal(["retrieve", activity], CraneActivity.Of(instance, moves));
    }

    [Theory]
    [InlineData("bay.json", "never overwritten")]
    [InlineData("plan.json", "need a file each")]
    public void The_report_takes_no_other_files_place(string report, string cause)
    {
        using var scratch = new Scratch();
        string bay = scratch.Write("bay.json", File.ReadAllText(Examples.Paper));

        var run = CliRun.Of("solve", bay, "--output", scratch.PathOf("plan.json"), "--report", scratch.PathOf(report));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal([bay], Directory.GetFiles(scratch.Folder));
    }
}
