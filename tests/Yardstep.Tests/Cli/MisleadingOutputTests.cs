using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Yardstep.Formats;
using Yardstep.Tests.Formats;

namespace Yardstep.Tests.Cli;

/// <summary>Nothing that the command prints or writes may pass for something else.</summary>
public sealed class MisleadingOutputTests : IDisposable
{
    private static readonly string[] Morning = [Samples.PathOf("morning.csv"), "--stacks", "6", "--tiers", "5", "--start", "09:00"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_replan_marks_what_is_done_and_shows_the_bay_as_it_is_now()
    {
        string plan = CliRun.Of(["solve", .. Morning, "--json"]).Output, list = scratch.PathOf("list.csv");
        var run = CliRun.WithInput(plan, ["solve", .. Morning, "--done", "-", "--through", "09:17", "--output", list]);
        string[] lines = run.Output.Split('\n'), rows = File.ReadAllLines(list);
        string bay = string.Concat(lines.Where(line => line.Contains('│')));

        Assert.Contains("The bay as it is now, after step 4 (09:16):", lines);
        Assert.Equal((false, true), (bay.Contains("YRDU4970815"), bay.Contains("YRDU0687113")));
        Assert.Equal(
            ["1", "2", "3", "4"],
            lines.Where(line => line.EndsWith(" done", StringComparison.Ordinal)).Select(line => line[..4].Trim()));
        Assert.Equal(["done", "yes", "yes", "yes", "yes", ""], rows.Take(6).Select(row => row.Split(',')[^1]));
    }

    [Fact]
    public void A_workbook_is_one_and_its_text_stays_text()
    {
        string bay = scratch.Write("bay.csv", "unit,row,tier,pickup\n=1+1,01,1,09:05\n箱<&,01,2,\n,02,1,");
        string path = scratch.PathOf("plan.xlsx");
        Assert.Empty(CliRun.Of("solve", bay, "--quiet", "--output", path).Error);

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var sheet = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(path));
        List<object[]> rows = [];
        while (sheet.Read())
            rows.Add([.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)]);
        Assert.Equal(
            [
                ["step", "time", "move", "container", "from_stack", "from_tier", "to_stack", "to_tier", "due", "wait_minutes"],
                [1d, "09:05", "relocate", "箱<&", "01", 2d, "02", 1d, null, null],
                [2d, "09:09", "retrieve", "=1+1", "01", 1d, null, null, "09:05", 4d],
            ],
            rows);
    }

    [Theory]
    [InlineData("solve --output", "plan.xls", "JSON")]
    [InlineData("solve --output", "plan.HTML", "JSON")]
    [InlineData("solve --output", "plan.txt", null)]
    [InlineData("solve --output", "tmp.x8Zq", null)]
    [InlineData("solve --report", "plan.pdf", "a web page")]
    [InlineData("tradeoff --output", "points.xlsx", "JSON")]
    [InlineData("convert --output", "bay.csv", "JSON")]
    [InlineData("batch --output", "all.json", "a line of JSON for each bay")]
    [InlineData("export --format lp --output", "model.mps", "an integer program in LP")]
    [InlineData("export --output", "model.mps", null)]
    public void A_name_that_belies_its_content_gets_a_warning(string command, string name, string? content)
    {
        var run = CliRun.Of([.. command.Split(' '), scratch.PathOf(name), Examples.Paper, "--quiet"]);

        Assert.Equal((0, true), (run.ExitCode, File.Exists(scratch.PathOf(name))));
        Assert.Matches(content is null ? "^$" : $"^warning: .*{name}: despite its name, the file will hold {content}", run.Error);
    }

    [Theory]
    [InlineData("keyed.bay", "--start 09:00 --minutes-per-move 2", "--start, --minutes-per-move have no effect")]
    [InlineData("tradeoff-overflow.json", "--start 09:00", "--start has no effect: JSON is not a table")]
    [InlineData("tradeoff-overflow.json", "--column bay=x --date-order dmy", "--date-order, --column have no effect")]
    [InlineData("inch-mark.csv", "--minutes-per-move 2", "--minutes-per-move has no effect")]
    [InlineData("tier-letters.csv", "--date-order dmy", "--date-order has no effect")]
    [InlineData("tier-letters.csv", "--position-order stack,tier", "--position-order has no effect")]
    [InlineData("empty-sheet.xlsx", "--encoding utf-8", "--encoding has no effect")]
    public void So_does_an_option_that_has_no_effect(string file, string options, string warning) =>
        Assert.Contains(warning, CliRun.Of(["convert", Samples.InputPath(file), "--quiet", .. options.Split(' ')]).Error);

    [Fact]
    public void The_clock_of_an_earlier_plan_is_no_such_option() => Assert.Empty(
        CliRun.WithInput(CliRun.Of(["solve", .. Morning, "--json"]).Output, "verify", Samples.PathOf("morning.json"), "-").Error);

    [Theory]
    [InlineData("--output --json")]
    [InlineData("--report -q")]
    [InlineData("--output --jsno")]
    [InlineData("--bay --quiet")]
    public void An_option_is_not_the_value_of_another(string options)
    {
        var run = CliRun.Of(["solve", Examples.Paper, .. options.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains($"{options.Split(' ')[0]} needs a value", run.Error);
    }

    [Theory]
    [InlineData("solve --flexibility 2")]
    [InlineData("tradeoff --by flexibility --up-to 2")]
    [InlineData("tradeoff --minutes-per-move 2")]
    [InlineData("tradeoff --by flexibility --node-limit 3 --threads 1")]
    [InlineData("suggest --container YRDU8770939 --from 09:30 --to 09:40")]
    public void Tables_fit_80_columns_in_one_piece(string command)
    {
        string[] lines = CliRun.Of([.. command.Split(' '), .. Morning]).Output.Split('\n');

        Assert.All(lines.Skip(1), line => Assert.True(line.Length <= 80, line));
        Assert.Single(lines, line => Regex.IsMatch(line, "^(Step|Flexibility|Relocations) +[A-Z]"));
    }

    [Fact]
    public void The_report_has_what_the_reader_said_without_the_authors_folders()
    {
        var bay = BayReader.Read(Samples.InputPath("forty-on-twenties.csv"), new() { Bay = "21" });
        string page = HtmlReport.Write(bay, Solver.Solve(bay.Instance));

        Assert.All([@"Ignored: \u0027Size", "line 1: Ignored, though", "40-foot box"], said => Assert.Contains(said, page));
        Assert.DoesNotContain("Inputs", page);
    }
}
