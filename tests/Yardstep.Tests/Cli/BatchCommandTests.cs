using System.Text.Json;
using Yardstep.Cli.Batching;
using Yardstep.Tests.Formats;

namespace Yardstep.Tests.Cli;

public sealed class BatchCommandTests : IDisposable
{
    private const string Bay = "2 2\n2 1 2\n0\n";

    private readonly Scratch scratch = new();

    private string Output => scratch.PathOf("results.jsonl");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_bay_of_a_table_gets_a_line()
    {
        string table = Samples.PathOf("two-bays.csv");
        var run = Batch(table, "--stacks", "6", "--tiers", "5", "--start", "09:00");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"^2 bays in .*: 2 optimal\.\n$", run.Output);
        Assert.Equal(
            [(table + "#A12", 92), (table + "#A14", 23)],
            Lines().Select(line => (Name(line), line.GetProperty("objective").GetInt32())));
    }

    [Fact]
    public void A_bad_file_or_bay_becomes_an_error_line_and_the_rest_go_on()
    {
        string yard = Yard("yard", 1), missing = scratch.PathOf("missing.csv");
        scratch.Write("yard/empty.dat", "");
        scratch.Write("yard/table.csv", "bay,unit,row,tier,pickup\nX,a,1,2,1\nY,b,1,1,1\nY,c,1,2,2\nZ,CSQU3054384,1,1,1");
        var run = Batch(yard, missing, "--json");

        Assert.Equal(2, run.ExitCode);
        Assert.Equal(["error", "optimal", "error", "error", "infeasible", "optimal"], Lines().Select(Ending));
        Assert.Contains("line 2, column 'tier'", Lines()[3].GetProperty("error").GetString());
        Assert.Contains("check digit", Lines()[5].GetProperty("warnings")[0].GetString());
        Assert.Equal((6, 3), (run.Json.GetProperty("bays").GetInt32(), run.Json.GetProperty("errors").GetInt32()));
        Assert.Equal(2, Batch(yard, missing, "--resume").ExitCode);
        Assert.Equal(6, Lines().Count);
    }

    [Fact]
    public void A_folder_gives_each_bay_once_and_nothing_else()
    {
        string yard = Yard("yard", 1), inner = Yard("yard/block", 1), output = scratch.PathOf("yard/out.txt");
        foreach (string other in new[] { ".hidden", "~$open.xlsx", "README.md", "part-2.jsonl" })
            scratch.Write("yard/" + other, "not a bay");
        var run = CliRun.Of("batch", inner, yard, yard + "/", Path.Join(yard, "00.dat"), "--output", output);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal([Path.Join(yard, "00.dat"), Path.Join(inner, "00.dat")], Lines(output).Select(Name));
    }

    [Fact]
    public void Resuming_after_a_cut_anywhere_loses_and_doubles_nothing()
    {
        string yard = Yard("yard", 3);
        scratch.Write("yard/table.csv", "bay,unit,row,tier,pickup\nSüd,a,1,1,1\nY,b,1,1,1");
        Batch(yard);
        byte[] whole = File.ReadAllBytes(Output);
        var names = Lines().ConvertAll(Name);
        Assert.Equal(5, names.Count);

        var ends = Enumerable.Range(0, whole.Length).Where(at => whole[at] is (byte)'\n' or > 0x7f);
        var cuts = ends.SelectMany(end => new[] { end - 40, end, end + 1, end + 3 }).Prepend(0);
        foreach (int cut in cuts.Where(at => at >= 0 && at <= whole.Length))
        {
            File.WriteAllBytes(Output, whole[..cut]);
            Assert.Equal(0, Batch(yard, "--resume").ExitCode);
            Assert.Equal(names, Lines().Select(Name));
            int kept = whole.AsSpan(0, cut).LastIndexOf((byte)'\n') + 1;
            Assert.Equal(whole[..kept], File.ReadAllBytes(Output)[..kept]);
        }
    }

    [Theory]
    [InlineData("{\"name\":\"a\",\"status\":\"optimal\"}\n", false, "add --resume")]
    [InlineData("my notes", true, "line 1 is not a result")]
    [InlineData("{\"name\":\"a\",\"status\":\"optimal\"}\n[1]\n", true, "line 2 is not a result")]
    public void An_existing_file_is_left_as_it_is(string content, bool resume, string cause)
    {
        File.WriteAllText(Output, content);
        var run = resume ? Batch(Yard("yard", 1), "--resume") : Batch(Yard("yard", 1));
        Assert.Equal((2, content), (run.ExitCode, File.ReadAllText(Output)));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task Lines_appear_as_they_are_found_and_a_bay_cut_short_is_left_for_the_next_run()
    {
        string[] paths = [scratch.Write("quick.dat", Bay), Examples.Shift];
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        string[] args = ["batch", .. paths, "-o", Output, "--threads", "1", "--time-limit", "none"];
        var running = Task.Run(() => CliRun.Run([], args, stop.Token));
        while (new FileInfo(Output) is not { Exists: true, Length: > 0 })
            await Task.Delay(10, stop.Token);
        await stop.CancelAsync();

        Assert.Equal(3, (await running).ExitCode);
        Assert.Equal(paths[0], Name(Assert.Single(Lines())));
        Assert.Contains("2 bays", Batch([.. paths, "--resume", "--node-limit", "1"]).Output);
        Assert.Equal(paths.Order(StringComparer.Ordinal), Lines().Select(Name));
    }

    [Fact]
    public void Shards_split_the_bays_the_same_way_wherever_the_files_lie()
    {
        var (here, there) = (Split("here"), Split("elsewhere/deeper"));
        Assert.Equal(here, there);
        Assert.Equal(40, here.Sum(part => part.Length));
        Assert.Equal(40, here.SelectMany(part => part).Distinct().Count());
        Assert.All(here, part => Assert.InRange(part.Length, 5, 25));

        List<string[]> Split(string folder)
        {
            string yard = Yard(folder, 20);
            var rows = Enumerable.Range(1, 20).Select(bay => $"{bay},a,1,1,1\n");
            scratch.Write(folder + "/table.csv", "bay,unit,row,tier,pickup\n" + string.Concat(rows));
            return [.. Enumerable.Range(1, 3).Select(part =>
                Parse(CliRun.Of("batch", yard, "--shard", $"{part}/3", "-o", "-").Output)
                    .Select(line => Name(line)[yard.Length..]).ToArray())];
        }
    }

    // Machines that run different versions must still agree. The numbers were worked out apart from this code.
    [Theory]
    [InlineData("block-a/bay-01.json", 464)]
    [InlineData("yard.csv#A12", 80)]
    public void A_bays_shard_never_changes(string key, int shard) => Assert.True(new Shard(shard, 1000).Holds(key));

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("1")]
    public void A_shard_counts_from_1(string shard) => Assert.Contains("K from 1 to N", Batch("yard", "--shard", shard).Error);

    private CliRun Batch(params string[] args) => CliRun.Of(["batch", .. args, "--output", Output]);

    private string Yard(string folder, int bays)
    {
        Directory.CreateDirectory(scratch.PathOf(folder));
        for (int bay = 0; bay < bays; bay++)
            scratch.Write($"{folder}/{bay:00}.dat", Bay);
        return Path.GetFullPath(scratch.PathOf(folder));
    }

    private List<JsonElement> Lines(string? path = null) => Parse(File.ReadAllText(path ?? Output));

    private static List<JsonElement> Parse(string lines) =>
        [.. lines.Split('\n')[..^1].Select(line => JsonElement.Parse(line)).OrderBy(Name, StringComparer.Ordinal)];

    private static string Name(JsonElement line) => line.GetProperty("name").GetString();

    private static string Ending(JsonElement line) => line.TryGetProperty("status", out var status) ? status.GetString() : "error";
}
