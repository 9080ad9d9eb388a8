namespace Yardstep.Tests.Cli;

public sealed class BatchSummaryTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Output => scratch.PathOf("out.jsonl");

    private string Summary => scratch.PathOf("summary.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_has_a_row_for_each_line_with_those_of_an_earlier_run_and_is_not_taken_for_a_bay()
    {
        File.Copy(Examples.Paper, scratch.PathOf("c.json"));
        Assert.Equal(0, Batch().ExitCode);
        File.Copy(Examples.PathOf("infeasible.json"), scratch.PathOf("b.json"));
        scratch.Write("a.json", "{\"tiers\": 0}");

        Assert.Equal(2, Batch("--resume").ExitCode);

        string[] rows = [.. File.ReadAllLines(Summary).Select(row => row.Replace(scratch.Folder + Path.DirectorySeparatorChar, ""))];
        Assert.Equal(4, rows.Length);
        Assert.Equal(
            "name,status,stop_reason,objective,lower_bound,gap,seconds,nodes,relocations,retrieval_delay,stacking_delay,crane_time,"
                + "mean_wait,longest_wait,widening_steps,error",
            rows[0]);
        Assert.Matches("^a.json,error,{14}\"a.json: .*'stacks' is missing", rows[1]);
        Assert.Matches(@"^b.json,infeasible,proved,,,,[\d.]+,\d+,{8}$", rows[2]);
        Assert.Matches(@"^c.json,optimal,proved,10,10,0,[\d.]+,\d+,1,9,0,10,1,2,,$", rows[3]);
    }

    [Fact]
    public void A_bay_of_the_folder_is_never_overwritten_and_nor_is_the_output()
    {
        string bay = scratch.Write("summary.csv", "container,stack,tier,departure\nA,1,1,1\n");

        Assert.Contains("is not a summary", Batch().Error);
        Assert.StartsWith("container", File.ReadAllText(bay));
        Assert.Contains("a file each", CliRun.Of("batch", bay, "--output", Output, "--summary", Output).Error);
        Assert.Contains("a file each", CliRun.Of("batch", bay, "--output", "-", "--summary", "-").Error);
    }

    [Fact]
    public void A_name_stays_text_and_on_standard_output_the_table_is_alone()
    {
        string yard = "bay,container,stack,tier,departure\n\"1,=A1\",A,1,1,1\nÄ,B,1,1,1\n";

        var run = CliRun.WithInput(yard, "batch", "-", "--output", Output, "--summary", "-");

        Assert.Matches("^name,.*\n\"'-#1,'=A1\",optimal,.*\n'-#Ä,optimal,.*\n$", run.Output);
        Assert.Contains("2 optimal", run.Error);
    }

    private CliRun Batch(params string[] more) => CliRun.Of(["batch", scratch.Folder, "--output", Output, "--summary", Summary, .. more]);
}
