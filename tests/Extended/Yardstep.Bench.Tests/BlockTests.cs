using System.Diagnostics;
using System.Runtime.Versioning;
using Yardstep.Bench.Bays;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

/// <summary>The commands of the ladder on its level of blocks.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class BlockTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Plans_and_bounds_are_held_against_the_rollouts()
    {
        // The rollout's plans cost 7763, 7626 and 10833.
        string ours = folder.Answering(Result("optimal", 6210, 6210), Result("feasible", 8389, 7627), Result("unknown", null, 5));

        var run = RunBench("ladder", "--level", "blocks", "--rung", "10-2h-m0", "--per-rung", "3", "--executable", ours);

        Assert.Matches(@"\| block-10-2h-m0 \| 1 of 3 \|.* 36\.4% \|[^|]+\| 1 of 3 \| 2 \| 5\.0% \| -10\.0% \|", run.Unpadded());
        Assert.Contains("MISMATCH on blocks/block-10-2h-m0-02.json", run.Output);
        Assert.Equal(1, run.ExitCode);
    }

    [Theory]
    [InlineData("blocks", "Tolls", "block")]
    [InlineData("paper", "Tour", "bay")]
    public void Bays_and_blocks_have_each_their_own_rules(string level, string rule, string noun)
    {
        var run = RunBench("rules", "--level", level, "--rule", "Table", rule);

        Assert.Equal((2, $"error: {rule} is not a rule of a {noun}."), (run.ExitCode, run.Errors));
    }

    [Fact]
    public void The_first_plan_is_measured_and_ends_the_solve()
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(60), Threads = 1 };
        var clock = Stopwatch.StartNew();

        var first = FirstPlan.Of(Ladder.Blocks().Last().Instance, options);

        Assert.NotNull(first);
        Assert.InRange(clock.Elapsed.TotalSeconds, first.Seconds, 30);
        Assert.True(first is { Seconds: > 0, AllocatedMegabytes: > 0, PeakMegabytes: > 0 }, $"{first}");
    }
}
