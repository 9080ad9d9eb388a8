using System.Text.Json;

namespace Yardstep.Tests.Cli;

public sealed class ExpectCommandTests : IDisposable
{
    // Half the time A is called first, and B has to move.
    private const string Pair = """
        {"tiers": 2, "stacks": [["A", "B"], []], "containers": [{"id": "A", "departure": 5}, {"id": "B", "departure": 5}]}
        """;

    private readonly Scratch scratch = new();

    private static string Ranks => Examples.PathOf("ranks.json");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_shows_the_ranks_and_writes_the_result()
    {
        var run = CliRun.WithInput(Pair, "expect", "-", "--reveal", "online", "--output", scratch.PathOf("out.json"));
        var result = JsonElement.Parse(File.ReadAllText(scratch.PathOf("out.json")));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("2 to retrieve in 1 rank\n", run.Output);
        Assert.Contains("Optimal: the least expected number of relocations is 0.5.", run.Output);
        Assert.Equal(["expectation", "online", "optimal"], Texts(result, "problem", "reveal", "status"));
        Assert.Equal(["0.5", "0.5", "0"], Texts(result, "objective", "lowerBound", "gap"));
    }

    [Fact]
    public void At_a_stop_it_gives_a_policy_and_a_bound()
    {
        decimal optimum = CliRun.Of("expect", Ranks, "--reveal", "batch", "--json").Json.GetProperty("objective").GetDecimal();
        var cancelled = CliRun.Run([], ["expect", Ranks, "--reveal", "batch"], new CancellationToken(canceled: true));
        var limited = CliRun.Of("expect", Ranks, "--reveal", "batch", "--node-limit", "20", "--json").Json;

        Assert.Equal(0, cancelled.ExitCode);
        Assert.Matches(@"Feasible: a policy expects at most .*\nNone expects fewer than .*\nCancelled after", cancelled.Output);
        Assert.Equal(["feasible", "nodeLimit"], Texts(limited, "status", "stopReason"));
        Assert.InRange(optimum, limited.GetProperty("lowerBound").GetDecimal(), limited.GetProperty("objective").GetDecimal());
    }

    [Theory]
    [InlineData("100", 1, "Infeasible: under every policy, some order leaves no room for a dig.")]
    [InlineData("0", 3, "Unknown: no policy was found")]
    public void A_bay_that_may_be_too_full_has_no_policy(string nodes, int exitCode, string verdict)
    {
        var run = CliRun.WithInput(Pair, "expect", "-", "--reveal", "online", "--heights", "2,0", "--node-limit", nodes);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(verdict, run.Output);
    }

    [Theory]
    [InlineData("5}]", "5, \"topOnly\": true}]", "'B' has a stacking rule")]
    [InlineData("5}]", "4, \"latestDeparture\": 9}]", "'A' has a time that overlaps the appointment of 'B'")]
    [InlineData("5}]", "5}, {\"id\": \"C\", \"arrival\": 1}]", "'C' comes in")]
    [InlineData("\"tiers\": 2", "\"tiers\": 2, \"bays\": [{\"stacks\": 1}, {\"stacks\": 1}]", "an expectation is for one bay")]
    public void What_the_problem_has_no_place_for_is_refused(string part, string changed, string cause)
    {
        string file = scratch.Write("bay.json", Pair.Replace(part, changed));
        var run = CliRun.Of("expect", file, "--reveal", "online");
        var batch = CliRun.Of("batch", file, Ranks, "--expect", "online", "--output", "-");

        Assert.Equal((2, "", 2), (run.ExitCode, run.Output, batch.ExitCode));
        Assert.StartsWith($"error: {file}: {cause}", run.Error);
        Assert.Contains("1 optimal, 1 error", batch.Error);
    }

    [Theory]
    [InlineData("expect bay.json", "--reveal")]
    [InlineData("expect bay.json --reveal online --ties listed", "--ties plays no part")]
    [InlineData("batch bay.json --expect batch --output - --weights 1,1,1", "--weights plays no part")]
    [InlineData("batch bay.json --expect batch --output - --widen", "--widen plays no part")]
    [InlineData("batch bay.json --expect batch --output - --premarshal", "choose one")]
    public void Options_that_do_not_fit_are_refused(string arguments, string cause)
    {
        var run = CliRun.Of(arguments.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_batch_is_resumed_in_silence()
    {
        string pair = scratch.Write("pair.json", Pair), output = scratch.PathOf("out.jsonl");
        CliRun.Of("batch", pair, "--expect", "batch", "--output", output);
        var run = CliRun.Of("batch", pair, Ranks, "--expect", "batch", "--resume", "--quiet", "--output", output);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("1 of them from an earlier run: 2 optimal", run.Output);
        Assert.Equal([pair, "batch", "0.5"], Texts(JsonElement.Parse(File.ReadLines(output).First()), "name", "reveal", "objective"));
    }

    [Theory]
    [InlineData("--expect online", "--quiet", "with --expect online, and the two kinds of result are not mixed; add --expect online")]
    [InlineData("--expect online", "--expect batch",
        "with --expect online, and the two kinds of result are not mixed; use --expect online")]
    [InlineData("--premarshal", "--expect batch", "with --premarshal")]
    [InlineData("--quiet", "--expect batch", "without --expect batch")]
    public void Resuming_does_not_mix_kinds(string before, string now, string cause)
    {
        string pair = scratch.Write("pair.json", Pair), output = scratch.PathOf("out.jsonl");
        CliRun.Of(["batch", pair, .. before.Split(' '), "--output", output]);
        string written = File.ReadAllText(output);
        var run = CliRun.Of(["batch", pair, Ranks, .. now.Split(' '), "--resume", "--output", output]);

        Assert.Equal((2, written), (run.ExitCode, File.ReadAllText(output)));
        Assert.Contains($"line 1 was made {cause}", run.Error);
    }

    private static IEnumerable<string> Texts(JsonElement result, params string[] keys) => keys.Select(key => $"{result.GetProperty(key)}");
}
