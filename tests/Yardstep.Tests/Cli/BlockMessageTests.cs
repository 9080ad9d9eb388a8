using Yardstep.Cli;
using Yardstep.Cli.Batching;
using Yardstep.Cli.Frame;

namespace Yardstep.Tests.Cli;

public sealed class BlockMessageTests : IDisposable
{
    private const string Header = "container,bay,row,tier,departure,arrival\n";

    private readonly BlockRun block = new();

    public void Dispose() => block.Dispose();

    [Theory]
    [InlineData(10, 0)]
    [InlineData(11, 1)]
    [InlineData(40, 1)]
    public void Only_ten_warnings_of_a_kind_are_given_for_all_the_bays_and_they_hide_no_other_kind(int containers, int closingLines)
    {
        // One wrong number in many spellings, as spaces, hyphens and case do not change its check digit.
        var ids = Enumerable.Range(0, containers).Select(index => "CSQU3054384".Insert(1 + index % 10, index / 10 % 2 == 0 ? " " : "-"));
        var rows = ids.Select((id, index) => $"{(index < 20 ? id : id.ToLowerInvariant())},{2 * index + 1},A,1,,\n");
        block.Files.Write("bay.csv", Header + string.Concat(rows) + "late,1,,,09:00,09:10\n");

        string[] warnings = block.Run("convert", "--tiers 2").Error.Split('\n');

        Assert.Equal(10, warnings.Count(line => line.Contains("has a wrong ISO 6346 check digit")));
        Assert.Equal(closingLines, warnings.Count(line => line.Contains("There are more wrong check digits; only the first 10")));
        Assert.Single(warnings, line => line.Contains("'late' has its departure before its arrival"));
    }

    [Fact]
    public void Only_ten_rows_of_a_work_list_are_warned_of_for_where_they_start()
    {
        var numbers = Enumerable.Range(1, 15).ToList();
        block.Files.Write("bay.csv", Header + string.Concat(numbers.Select(n => $"c{n},{2 * n + 1},A,1,09:{n + 10},\n")));
        block.Files.Write("list.csv", "container,from_stack,to_stack\n" + string.Concat(numbers.Select(n => $"c{n},B,\n")));

        string[] warnings = block.Run("verify", "list.csv --stacks A-B").Error.Split('\n');

        Assert.Equal(10, warnings.Count(line => line.Contains("where it is by then")));
        Assert.Single(warnings, line => line.Contains("There are more moves that start elsewhere"));
    }

    [Fact]
    public void A_work_list_for_another_block_is_refused_in_the_words_for_a_block()
    {
        block.Files.Write("list.csv", "container,to_stack\nstranger,\n");

        Assert.Contains("The block has no container 'stranger'", block.Run("verify", "list.csv").Error);
    }

    [Fact]
    public void A_plan_in_seconds_without_its_crane_is_not_described_in_fractions_of_a_minute()
    {
        using var scratch = new Scratch();
        scratch.Write("block.csv", Header + "a,1,A,1,09:05,\nb,3,A,1,09:10,\n");
        string table = scratch.PathOf("block.csv"), plan = scratch.PathOf("plan.json");
        CliRun.Of("solve", table, "--crane", "rtg", "--threads", "1", "--output", plan);

        Assert.Contains("With the steps of a plan that was made with --crane, the clock", CliRun.Of("verify", table, plan).Error);
    }

    [Fact]
    public void The_progress_of_a_batch_counts_blocks()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, TextWriter.Null, error);
        using var progress = new BatchProgress(new(CommandLine.BuildRoot().Parse([]), terminal, () => default), 3, "block");

        progress.Show();

        Assert.StartsWith("0 of 3 blocks", error.ToString());
    }
}
