using System.Text.Json;

namespace Yardstep.Tests.Cli;

public sealed class BlockCommandTests : IDisposable
{
    private const string Yard = "container,block,bay,row,tier,departure\na,N,1,1,1,300\nb,N,3,1,1,310\nc,S,1,1,1,300\n";

    private readonly BlockRun block = new();

    public void Dispose() => block.Dispose();

    [Fact]
    public void A_plan_is_shown_by_bay_and_row_and_in_seconds()
    {
        string text = block.Search("solve").Output;

        Assert.Contains("3 bays (21-25) of 3 stacks, 2 tiers, 4 containers in the block, 1 incoming, 2 to retrieve", text);
        Assert.Contains("bay   21 23 25\nrow A  2  ·  ·\n", text);
        Assert.Matches(@"09:05:16.4 +retrieve +S +25 +C/1 +truck +09:05:00.0 +0.3 min", text);
        Assert.Matches(@"Retrieval delay in seconds +16.4 +× 1 ", text);
        Assert.Contains("No plan costs less than 256.4.", text);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_saved_plan_is_checked_replanned_and_taken_as_a_hint(string plan)
    {
        block.Search("solve", $"--output {plan}");

        CliRun[] runs =
        [
            block.Run("verify", $"{plan} --json"),
            block.Run("solve", $"--done {plan} --through 09:02:30 --threads 1 --json"),
            block.Search("solve", $"--hint {plan} --json"),
        ];

        Assert.All(runs, run => Assert.Equal(("", 256.4m), (run.Error, run.Json.GetProperty("objective").GetDecimal())));
        Assert.Equal(0.1m, runs[1].Json.GetProperty("secondsPerStep").GetDecimal());
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    public void A_fresh_export_takes_the_rest_of_a_plan_as_its_hint(string plan)
    {
        block.Search("solve", $"--output {plan}");
        block.Files.Write("bay.csv", "container,bay,row,tier,departure,arrival\nR,21,B,1,,\nQ,21,B,2,,\nS,25,C,1,09:05,\nT,23,,,,09:03\n");

        var run = block.Run("solve", $"--now 09:02:30 --crane-at 21 --stacks A-C --hint {plan} --threads 1 --json");

        Assert.Equal(("", 16.4m), (run.Error, run.Json.GetProperty("objective").GetDecimal()));
    }

    [Fact]
    public void A_replan_under_another_crane_says_what_differs()
    {
        block.Search("solve", "--output plan.json --weights 240,1,1,0.5");
        block.Files.Write("crane.json", block.Files.Read("crane.json").Replace("2.5", "3.5"));

        var run = block.Run("solve", "--done plan.json --through 0 --crane-at 25/B --threads 1");

        Assert.Contains(
            "made with --weights 240,1,1,0.5 --crane (retrieve 60, relocate 50, stack 55, gantry 10, perBay 2.5, perRow 1.5) "
                + "no --crane-at, "
                + "but this run has --weights 240,1,1 --crane (retrieve 60, relocate 50, stack 55, gantry 10, perBay 3.5, perRow 1.5) "
                + "--crane-at 25/B",
            run.Error);
    }

    [Fact]
    public void The_objective_of_a_benchmark_is_its_crane_time_in_seconds()
    {
        // 31.2 to relocate 8, 1.2 + 31.2 for 7, 49.4 + 32.4 for 9, and as much for 8.
        const string LeeLee = "small 3 2 3 3 3\n1 1 2 7 1 8 3\n3 2 1 9 2\n";

        string text = CliRun.WithInput(LeeLee, "solve", "-", "--crane", "shin", "--relocations", "restricted", "--threads", "1").Output;

        Assert.Matches(@"Crane time in seconds +227.2 ", text);
        Assert.Contains("No plan costs less than 227.2.", text);
        Assert.DoesNotContain("delay", text);
    }

    [Fact]
    public void A_large_block_takes_few_lines()
    {
        string json = CliRun.Of("generate", "--family", "block", "--bays", "30", "--hours", "8").Output;

        string text = CliRun.WithInput(json, "solve", "-", "--threads", "1", "--node-limit", "1000").Output;

        Assert.Matches("And [0-9]+ more moves", text);
        Assert.InRange(text.Count('\n'), 30, 60);
    }

    [Theory]
    [InlineData("--to 09:12", "09:05:00.0 09:10:00.0")]
    [InlineData("--from 09:06 --to 09:07 --every 0.5", "09:06:00.0 09:06:30.0 09:07:00.0")]
    public void Pickup_times_are_minutes_apart(string range, string expected)
    {
        var options = block.Search("suggest", $"--container R {range} --json").Json.GetProperty("options").EnumerateArray();

        Assert.Equal(expected, string.Join(' ', options.Select(option => option.GetProperty("time").GetString()).Order()));
    }

    [Fact]
    public void A_tradeoff_counts_the_delay_in_seconds() => Assert.Matches(@"1 +16.4 s ", block.Search("tradeoff").Output);

    [Fact]
    public void A_widening_is_given_in_seconds()
    {
        block.Files.Write("bay.csv", "container,bay,row,tier,departure,max_wait\na,1,A,1,09:00:30,10 s\n");

        Assert.Matches("a +retrieval +09:00:40.0 +09:01:01.5 +21.5 seconds", block.Search("solve", "--widen").Output);
    }

    [Fact]
    public void A_block_is_premarshalled_bay_by_bay()
    {
        Assert.Contains("sorting the block takes 1 relocation", block.Search("premarshal", "--output plan.csv").Output);
        Assert.Contains("the block is sorted", block.Run("verify", "plan.csv --premarshal").Output);
    }

    [Fact]
    public void A_batch_solves_each_block_and_resumes()
    {
        using var yard = new TableRun(Yard);

        var first = yard.Run("batch bay.csv --crane rtg --bay N --threads 1 --output yard.jsonl");
        var again = yard.Run("batch bay.csv --crane rtg --threads 1 --output yard.jsonl --resume");
        var other = yard.Run("batch bay.csv --crane shin --threads 1 --output yard.jsonl --resume");
        var lines = yard.Read("yard.jsonl").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonDocument.Parse(line).RootElement);

        Assert.Equal(
            ["N 118", "S 0"],
            lines.Select(line => $"{line.GetProperty("name").GetString().Split('#')[1]} {line.GetProperty("objective")}"));
        Assert.Equal("", first.Error + again.Error);
        Assert.Matches("^2 blocks in .*, 1 of them from an earlier run", again.Output);
        Assert.Contains("lines of the output were made with --crane (retrieve 100,", other.Error);
    }

    [Fact]
    public void A_batch_of_bays_that_is_resumed_with_a_crane_says_so()
    {
        using var yard = new TableRun(Yard);
        yard.Run("batch bay.csv --threads 1 --output yard.jsonl");

        Assert.Contains("were made without --crane", yard.Run("batch bay.csv --crane rtg --threads 1 --output yard.jsonl --resume").Error);
    }
}
