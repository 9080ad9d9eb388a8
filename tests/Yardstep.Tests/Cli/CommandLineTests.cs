using System.CommandLine;
using Yardstep.Cli;
using Yardstep.Cli.Frame;

namespace Yardstep.Tests.Cli;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. CommandLine.BuildRoot().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_help_ends_with_examples_that_parse(string command)
    {
        var run = CliRun.Of(command, "--help");
        string[] examples = run.Output.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains($"yardstep {command}", examples[0]);
        Assert.All(
            examples, example => Assert.Empty(UsageErrors.Find(CommandLine.BuildRoot().Parse(example.Split('|', '>')[0]))));
    }

    [Fact]
    public void With_no_arguments_it_lists_the_commands()
    {
        var run = CliRun.Of();
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("verify <FILE> <PLAN>", run.Output);
    }

    [Fact]
    public void It_prints_its_version() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", CliRun.Of("--version").Output);

    [Theory]
    [InlineData("slove bay.json", "unknown command 'slove'; did you mean 'solve'?")]
    [InlineData("solve", "FILE is missing")]
    [InlineData("solve a.json b.json", "'b.json' is one argument too many")]
    [InlineData("solve --tme-limit 3 bay.json", "unknown option '--tme-limit'; did you mean '--time-limit'?")]
    [InlineData("solve bay.json --threads", "--threads")]
    [InlineData("solve bay.json --threads 0", "--threads: expected a whole number from 1")]
    [InlineData("solve bay.json --time-limit -1", "--time-limit: expected seconds")]
    [InlineData("solve bay.json --time-limit NaN", "--time-limit: expected seconds")]
    [InlineData("solve bay.json --time-limit 1,5", "--time-limit: expected seconds")]
    [InlineData("solve bay.json --node-limit 1e99", "--node-limit: expected a whole number")]
    [InlineData("solve bay.json --memory-limit 0", "--memory-limit: expected a whole number")]
    [InlineData("solve bay.json --gap 5", "0.05 for 5%")]
    [InlineData("solve bay.json --weights 1,1", "three numbers")]
    [InlineData("solve bay.json --weights 1,1,0.0000001", "6 decimal places")]
    [InlineData("solve bay.json --ties all", "one of listed, any")]
    [InlineData("solve bay.json --tiers 17", "limit of 16")]
    [InlineData("solve bay.json --stacks 33", "limit of 32")]
    [InlineData("solve no-such-bay.json", "no such file")]
    [InlineData("solve @no-such-bay.json", "no such file")]
    [InlineData("solve .", "a folder")]
    [InlineData("verify - -", "only one of FILE and PLAN")]
    [InlineData("generate --family rush", "one of uniform, burst")]
    [InlineData("generate --stacks 32 --tiers 16", "480 containers are past the limit of 250")]
    public void Bad_usage_exits_with_2_and_names_the_cause(string arguments, string cause)
    {
        var run = CliRun.Of(arguments.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("error: ", run.Error);
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("""{"tiers": 2, "stacks": [["A"]] "containers": []}""", "line 1, column 32", "broken JSON")]
    [InlineData(
        """{"tiers": 2, "stacks": [["A"]], "containers": [{"id": "A", "departue": 1}]}""", "containers[0]", "'departure'?")]
    [InlineData("""{"tiers": 2, "stacks": [["A"]], "containers": [{"id": "A"}, {"id": "A"}]}""", "containers[1].id", "duplicate")]
    [InlineData("""{"tiers": 2, "stacks": [[]], "containers": [{"id": "A"}]}""", "containers[0]", "nowhere")]
    [InlineData("""{"tiers": 2, "stacks": [["A"], ["A"]], "containers": []}""", "stacks[1][0]", "two places")]
    [InlineData("""{"tiers": 1, "stacks": [["A", "B"]], "containers": []}""", "stacks[0]", "over the height limit")]
    [InlineData(
        """{"tiers": 2, "stacks": [[]], "containers": [{"id": "A", "arrival": -1}]}""", "containers[0].arrival", "negative")]
    [InlineData("""{"tiers": 99, "stacks": [[]], "containers": []}""", "tiers", "limit of 16")]
    public void Bad_input_exits_with_2_and_names_the_file_place_and_cause(string json, string place, string cause)
    {
        using var scratch = new Scratch();
        string file = scratch.Write("bay.json", json);
        var run = CliRun.Of("solve", file, "--json");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        string line = Assert.Single(run.Error.TrimEnd().Split('\n'));
        Assert.All([file, place, cause], part => Assert.Contains(part, line));
    }

    [Fact]
    public void Generate_writes_the_same_bay_for_a_seed_with_the_rules_asked_for()
    {
        string[] args =
            ["generate", "--family", "quiet", "--stacks", "4", "--tiers", "3", "--flexibility", "2", "--weights", "2,1,0.5"];
        string json = CliRun.Of([.. args, "--seed", "7"]).Output;
        var bay = Yardstep.Json.InstanceJson.Read(json);

        Assert.Equal((4, 3, 2, new Weights(2, 1, 0.5m)), (bay.Stacks.Count, bay.Tiers, bay.Flexibility, bay.Weights));
        Assert.Equal(4, bay.Containers.Count(container => container.Departure is null));
        Assert.Equal(json, CliRun.Of([.. args, "--seed", "7"]).Output);
        Assert.NotEqual(bay.Stacks, Yardstep.Json.InstanceJson.Read(CliRun.Of([.. args, "--seed", "8"]).Output).Stacks);
    }
}
