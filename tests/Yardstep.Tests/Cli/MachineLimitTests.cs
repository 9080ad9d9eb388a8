using System.Text.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Cli;

/// <summary>What the command does when the machine says no.</summary>
public sealed class MachineLimitTests : IDisposable
{
    // The runtime keeps compiled code in a file of its own, which a limit on file size would refuse first.
    private const string SmallFiles = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 1;";

    private static readonly string Ladder = Path.Combine(SolvedCase.InstancesFolder(), "ladder");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [LinuxTheory]
    [InlineData("solve $ladder/working/uniform-8x5-m1-01.json --json", "\"status\": \"optimal\"")]
    [InlineData("batch $ladder/paper --output - 2>&1", "40 optimal")]
    public async Task The_work_goes_on_with_the_threads_that_start(string command, string expected)
    {
        // The stacks of 1,024 threads alone would take two thirds of this.
        var run = await Run($"export DOTNET_GCHeapHardLimit=0x10000000; ulimit -v 3000000; yardstep {command} --threads 1024");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains(expected, run.Output);
    }

    [LinuxTheory]
    [InlineData("--node-limit 30000", "nodeLimit", 4)]
    [InlineData("--memory-limit 1024 --time-limit none --threads 1", "memoryLimit", 1024)]
    [InlineData("--memory-limit 1024 --time-limit none --threads 3", "memoryLimit", 1024)]
    public async Task A_small_heap_lowers_the_default_and_running_out_gives_the_best_plan(string limits, string stopReason, int megabytes)
    {
        var run = await Run($"DOTNET_GCHeapHardLimit=0x800000 yardstep solve $shift --json {limits}");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(stopReason, run.Json.GetProperty("stopReason").GetString());
        Assert.Equal(megabytes, run.Json.GetProperty("limits").GetProperty("memoryLimit").GetInt32());
        Assert.Equal(0, CliRun.WithInput(run.Output, "verify", Examples.Shift, "-").ExitCode);
    }

    [LinuxTheory]
    [InlineData("2>/dev/full", 0, "")]
    [InlineData("2>&-", 0, "")]
    [InlineData("2<>full", 0, "")]
    [InlineData(">&-", 2, "error: standard output cannot be written: it is closed")]
    [InlineData("<&- >&-", 2, "error: standard output cannot be written: it is closed")]
    [InlineData(">/dev/full", 2, "error: standard output cannot be written: No space left")]
    [InlineData("| true", 0, "")]
    public async Task A_stream_that_fails_does_not_cost_the_plan(string redirection, int exitCode, string error)
    {
        const string FillAPipe = "mkfifo full; exec 9<>full; dd if=/dev/zero of=full bs=4096 oflag=nonblock 2>/dev/null;";
        var run = await Run($"{FillAPipe} yardstep solve $paper --start 09:00 --output plan.json {redirection}");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(error, run.Error);
        Assert.Equal(0, CliRun.Of("verify", Examples.Paper, scratch.PathOf("plan.json")).ExitCode);
    }

    [LinuxTheory]
    [InlineData("yardstep solve - <&-", "standard input is closed")]
    [InlineData(SmallFiles + "yardstep solve $paper --quiet >out.txt", "standard output cannot be written: File too large")]
    [InlineData(SmallFiles + "yardstep batch $ladder/paper -o all.jsonl", "all.jsonl: the file cannot be written: it has reached")]
    [InlineData("head -c 40000000 /dev/zero >big.csv; DOTNET_GCHeapHardLimit=0x2000000 yardstep solve big.csv", "needs more memory")]
    public async Task A_refusal_is_an_error_and_no_defect(string script, string cause)
    {
        var run = await Run(script);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [LinuxTheory]
    [InlineData("")]
    [InlineData("old")]
    public async Task At_the_limit_on_a_files_size_the_plan_is_printed_and_the_old_file_kept(string old)
    {
        string path = scratch.Write("plan.json", old);
        var run = await Run(SmallFiles + "yardstep solve $paper --output plan.json");

        Assert.Equal((2, old), (run.ExitCode, File.ReadAllText(path)));
        Assert.Contains("Optimal:", run.Output);
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [LinuxTheory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public async Task A_batch_stops_when_its_reader_has_gone(string output)
    {
        var run = await Run($"yardstep batch $ladder/working $ladder/hard --node-limit 100 --json --quiet --output {output} | head -n 1");

        Assert.Equal(3, run.ExitCode);
        Assert.False(JsonElement.Parse(run.Error).GetProperty("complete").GetBoolean());
    }

    [LinuxTheory]
    [InlineData("/dev/stdout >all.jsonl")]
    [InlineData("all.jsonl >all.jsonl")]
    [InlineData("/dev/stdout --resume >>all.jsonl")]
    public async Task A_batchs_summary_stays_out_of_its_lines(string output)
    {
        var run = await Run($"yardstep batch $paper --output {output}");

        Assert.Equal("optimal", JsonElement.Parse(File.ReadAllText(scratch.PathOf("all.jsonl"))).GetProperty("status").GetString());
        Assert.StartsWith("1 bay in", run.Error);
    }

    [LinuxTheory]
    [InlineData("mkfifo pipe; yardstep convert $paper --output pipe & cat pipe; wait $! && test -p pipe")]
    [InlineData("yardstep convert $paper --output /dev/null && test -c /dev/null && yardstep convert $paper --output >(cat)")]
    public async Task A_pipe_or_a_device_is_written_to_and_not_replaced(string script) =>
        Assert.Equal(CliRun.Of("convert", Examples.Paper), await Run(script));

    private Task<CliRun> Run(string script) =>
        Shell.Run($"IFS=; paper='{Examples.Paper}' shift='{Examples.Shift}' ladder='{Ladder}'\n{script}", scratch.Folder);
}
