using System.Runtime.Versioning;
using Yardstep.Bench.Bays;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class CraneTimeTests : IDisposable
{
    private static readonly string[] TwoContainers = ["name 1 2 2 2 2", "1 1 2 1 1 2 2"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_objective_is_the_seconds_of_Shins_crane()
    {
        folder.Write("R1_2_001.txt", TwoContainers);

        var block = Assert.Single(LeeLeeBlocks.In([new(folder.Path)], _ => true));

        // Three handlings of 30 s, and the trolley passes seven rows of 1.2 s.
        Assert.Equal(98.4m, Solver.Solve(block.Instance, new() { Threads = 1 }).Plan?.Objective);
        Assert.Equal(("R1_2", RelocationRule.Restricted), (block.Rung, block.Instance.Relocations));
    }

    [Fact]
    public void The_files_that_the_CSV_names_are_compared_by_class()
    {
        foreach (string name in (string[])["R1_2_001.txt", "R1_2_002.txt", "U1_2_001.txt"])
            folder.Write(name, TwoContainers);
        folder.Write("notes.txt", "Not a block.");
        string csv = folder.Write("known.csv", "file,bestPublished", "a/R1_2_001.txt,100", "a/R1_2_002.txt,200", "b/U1_2_001.txt,100");
        string ours = folder.Answering(Result("feasible", 80, 60), Result("feasible", 220, 165), Result("optimal", 100, 100));

        var run = RunBench("crane-time", folder.Path, "--known", csv, "--executable", ours);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("| R1_2 | 150 s | 150 s | 1 of 2 | 1 | 5.0% | -10.0% | 25.0% |", run.Unpadded());
        Assert.Contains("| U1_2 | 100 s | 100 s | 0 of 1 | 0 | 0.0% | 0.0% | 0.0% |", run.Unpadded());
        Assert.Contains("cheaper on average: 1 of 2.", run.Output);
    }
}
