using System.Globalization;

namespace Yardstep.Tests.Cli;

public sealed class ExportCommandTests : IDisposable
{
    private const string Bay = """
        {"tiers": 2, "stacks": [["a", "b"], []], "containers": [{"id": "a", "departure": 1}], "weights": {"relocation": 2.5}}
        """;

    private readonly string folder = Directory.CreateTempSubdirectory("yardstep-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("lp", "2.5 x_1_2_2_1_2_1", "End\n")]
    [InlineData("mps", " x_1_2_2_1_2_1 cost 2.5\n", "ENDATA\n")]
    public void Writes_the_model_to_standard_output_whatever_the_locale(string format, string term, string end)
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        var run = CliRun.WithInput(Bay, "export", "-", "--format", format);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains(term, run.Output);
        Assert.EndsWith(end, run.Output);
        Assert.DoesNotContain("−", run.Output);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void The_constant_is_a_variable_s_cost_and_not_an_offset()
    {
        string model = CliRun.WithInput(Bay, "export", "-", "--format", "mps", "--horizon", "7").Output;
        Assert.Contains(" one cost 6\n", model);
        Assert.DoesNotContain("RHS cost", model);
    }

    [Fact]
    public void The_format_comes_from_the_output_s_extension_or_must_be_given()
    {
        string path = Path.Combine(folder, "model.LP");
        Assert.Equal(0, CliRun.WithInput(Bay, "export", "-", "--output", path).ExitCode);
        Assert.Contains("Subject To", File.ReadAllText(path));

        var run = CliRun.WithInput(Bay, "export", "-");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("--format", run.Error);
    }

    [Fact]
    public void A_guessed_horizon_gets_a_warning_and_a_given_one_does_not()
    {
        string[] stuck = ["export", "-", "--format", "lp", "--stacks", "1"];
        Assert.Contains("unproved", CliRun.WithInput(Bay, stuck).Error);
        Assert.DoesNotContain("unproved", CliRun.WithInput(Bay, [.. stuck, "--horizon", "9"]).Error);
    }

    [Fact]
    public void A_snapshot_is_exported_from_its_now_and_its_solution_is_imported_with_the_wait_so_far()
    {
        string snapshot = Path.Combine(folder, "snapshot.json");
        File.WriteAllText(snapshot, """
            {"tiers": 1, "now": 7, "stacks": [["a"]], "containers": [{"id": "a", "departure": 2, "maxRetrievalDelay": 1, "delayWeight": 3}]}
            """);
        var export = CliRun.Of("export", snapshot, "--format", "lp");
        var import = CliRun.WithInput("y_1_1_1_7 1", "import", snapshot, "-", "--json");

        Assert.Contains("steps 7 to 7", export.Output);
        Assert.Contains("over 1 step", export.Error);
        Assert.Equal(15, import.Json.GetProperty("objective").GetInt32());
        Assert.All([export, import], run => Assert.Single(run.Error.Split('\n'), line => line.Contains("is dropped")));
        Assert.Equal(1, CliRun.WithInput("y_1_1_1_6 1", "import", snapshot, "-").ExitCode);
        Assert.Equal(2, CliRun.Of("export", snapshot, "--format", "lp", "--horizon", "6").ExitCode);
    }

    [Fact]
    public void A_model_past_the_limit_leaves_the_old_file_alone()
    {
        string path = Path.Combine(folder, "model.mps");
        File.WriteAllText(path, "old");
        var run = CliRun.WithInput(Bay, "export", "-", "--horizon", "1000000", "--output", path);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("the limit is 10,000,000", run.Error);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
    }

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void No_id_breaks_out_of_its_comment_or_makes_a_long_line(string format)
    {
        string bay = Bay.Replace("\"b\"", $"\"Ü\\nEnd{new string('x', 300)}\"", StringComparison.Ordinal);
        string[] lines = CliRun.WithInput(bay, "export", "-", "--format", format).Output.Split('\n');
        Assert.Matches(@"^[*\\] n = 2", Assert.Single(lines, line => line.Contains("Endx", StringComparison.Ordinal)));
        Assert.All(lines, line => Assert.True(line.Length < 255 && System.Text.Ascii.IsValid(line)));
    }

    [Fact]
    public void Imported_values_become_a_plan_that_verify_accepts()
    {
        var run = CliRun.WithInput("x_1_2_2_1_2_1 1\ny_1_1_1_2 1\n", "import", SavedBay(), "-", "--json");
        Assert.Equal(3.5m, run.Json.GetProperty("objective").GetDecimal());
        Assert.Equal(0, CliRun.WithInput(run.Output, "verify", SavedBay(), "-").ExitCode);
    }

    [Theory]
    [InlineData("y_1_1_1_1 1", 1, "move 1, at step 1")]
    [InlineData("y_1_1_1_2 0.5", 2, "standard input: line 1")]
    public void Values_that_are_no_plan_are_turned_down(string values, int exitCode, string message)
    {
        var run = CliRun.WithInput(values, "import", SavedBay(), "-");
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    private string SavedBay()
    {
        string path = Path.Combine(folder, "bay.json");
        File.WriteAllText(path, Bay);
        return path;
    }
}
