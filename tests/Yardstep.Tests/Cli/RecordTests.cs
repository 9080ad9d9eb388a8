using System.Text.Json;
using System.Text.Json.Nodes;
using Yardstep.Formats;
using Yardstep.Tests.Formats;

namespace Yardstep.Tests.Cli;

/// <summary>A result says what made it, and what builds on it says what has changed.</summary>
public sealed class RecordTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("solve")]
    [InlineData("tradeoff")]
    [InlineData("suggest --container c7 --from 1 --to 2")]
    public void An_answer_records_its_rules_limits_and_version(string command)
    {
        string options = "--json --stacks A-D --weights 2.50,1,0 --ties any --time-limit 1.5 --memory-limit 9 --threads 3 --gap 0.25";
        var answer = JsonNode.Parse(CliRun.Of([.. command.Split(' '), Examples.Paper, .. options.Split(' ')]).Output);

        Assert.Equal(
            """{"stacks":4,"tiers":4,"flexibility":1,"ties":"any","relocations":"unrestricted","weights":"""
                + """{"relocation":2.5,"retrievalDelay":1,"stackingDelay":0}}""",
            answer["rules"].ToJsonString());
        Assert.Equal("""{"timeLimit":1.5,"nodeLimit":null,"memoryLimit":9,"gap":0.25,"threads":3}""", answer["limits"].ToJsonString());
        Assert.Equal(CliRun.Of("--version").Output.Trim(), (string)answer["solverVersion"]);
        Assert.Equal("""["A","B","C","D"]""", answer["stackLabels"].ToJsonString());
    }

    [Fact]
    public void The_library_writes_what_the_command_does()
    {
        string table = Samples.InputPath("rows-from-00.csv");
        var bay = BayReader.Read(table);
        var result = Solver.Solve(bay.Instance, new() { TimeLimit = TimeSpan.FromSeconds(60) });
        static string WithoutTimes(string json) => string.Join('\n', json.Split('\n').Where(line => !line.Contains("statistics")));

        Assert.Equal(WithoutTimes(CliRun.Of("solve", table, "--json").Output), WithoutTimes(ResultDocument.Write(bay, result)));
        Assert.Contains("\"stackLabels\": [\"00\", \"01\", \"02\"]", ResultDocument.Write(bay, result));
    }

    [Theory]
    [InlineData("--flexibility 2 --weights 3,1,1 --stacks A-C --threads 1", "")]
    [InlineData("--flexibility 2 --weights 3.0,1,1", "")]
    [InlineData("--stacks A-C", "--flexibility 2 --weights 3,1,1, but this run has --flexibility 1 --weights 1,1,1")]
    [InlineData("--flexibility 2 --weights 3,1,1 --stacks B-D", "--stacks A,B,C, but this run has --stacks B,C,D")]
    public void A_replan_under_other_rules_names_them(string options, string contrast)
    {
        string plan = CliRun.Of("solve", Examples.Paper, "--json", "--flexibility", "2", "--weights", "3,1,1", "--stacks", "A-C").Output;
        var run = CliRun.WithInput(plan, ["solve", Examples.Paper, "--done", "-", "--through", "0", "--quiet", .. options.Split(' ')]);

        Assert.Equal((0, contrast == "" ? "" : $"warning: the earlier plan was made with {contrast}\n"), (run.ExitCode, run.Error));
    }

    [Fact]
    public void Saved_moves_follow_their_stacks_labels_when_a_table_gains_or_loses_a_stack()
    {
        const string Table = "unit,row,tier,pickup\nA,01,1,1\nB,01,2,5\nD,04,1,\nE,04,2,\n";
        string plan = CliRun.Of("solve", scratch.Write("first.csv", Table + "C,03,1,"), "--json").Output;
        CliRun Replan(string rows) =>
            CliRun.WithInput(plan, "solve", scratch.Write("now.csv", Table + rows), "--done", "-", "--through", "1", "--json");

        Assert.Equal(3, Replan("C,03,1,\nF,02,1,").Json.GetProperty("moves")[0].GetProperty("to").GetProperty("stack").GetInt32());
        Assert.Equal(0, CliRun.WithInput(plan, "verify", scratch.PathOf("now.csv"), "-").ExitCode);
        Assert.Contains("step 1 uses stack '03', which the table does not show", Replan("F,02,1,").Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("#12")]
    public void A_line_for_bays_of_two_blocks_at_once_is_pointed_out(string label)
    {
        string table = Samples.InputPath("two-blocks.csv");
        string output = scratch.Write("all.jsonl", JsonSerializer.Serialize(new { name = table + label, status = "optimal" }) + "\n");
        Assert.Contains("is now read as several bays", CliRun.Of("batch", table, "--resume", "-o", output).Error);
    }

    [UnixTheory]
    [InlineData("./set", "")]
    [InlineData("set/", "")]
    [InlineData("\"$PWD/set/../set\"", "")]
    [InlineData("link/*", "")]
    [InlineData("set --tiers 7", "lines of the output were made with --tiers 4, but this run has --tiers 7")]
    [InlineData("set --time-limit 5", "lines of the output were made with --time-limit 60, but this run has --time-limit 5")]
    public async Task A_batch_is_resumed_however_its_path_is_spelt_and_warns_of_other_settings(string arguments, string warning)
    {
        var run = await Shell.Run(
            $"mkdir set; ln -s set link; cp '{Examples.Paper}' '{Samples.InputPath("two-blocks.csv")}' set\n"
                + "yardstep batch set -o all.jsonl &>/dev/null; cp all.jsonl before\n"
                + $"yardstep batch {arguments} --resume --quiet --json -o all.jsonl && cmp all.jsonl before",
            scratch.Folder);

        Assert.Equal((0, 3), (run.ExitCode, run.Json.GetProperty("resumed").GetInt32()));
        Assert.True(warning == "" ? run.Error == "" : run.Error.Contains(warning), run.Error);
    }

    [Fact]
    public void A_resume_that_finds_none_of_its_files_says_so()
    {
        string output = scratch.Write("all.jsonl", JsonSerializer.Serialize(new { name = "elsewhere/a.json", status = "optimal" }) + "\n");
        Assert.Contains("are for other files", CliRun.Of("batch", Examples.Paper, "--resume", "-o", output).Error);
    }
}
