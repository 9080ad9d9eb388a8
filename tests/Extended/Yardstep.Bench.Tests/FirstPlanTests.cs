using System.Runtime.Versioning;
using Yardstep.Bench.Bays;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class FirstPlanTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_rung_and_level_of_the_ladder_is_covered_by_default()
    {
        var run = FirstPlan(Ladder.Bays(), "--per-rung 1", folder.Script("ours", $"echo '{Result("feasible", 11, 1)}'"));

        Assert.Equal(0, run.ExitCode);
        Assert.All(Ladder.Bays(), bay => Assert.Contains($"| {bay.Rung} | 1 of 1 | 10.0% | 10.0% |", run.Unpadded()));
        Assert.All(Ladder.Levels, level => Assert.Contains($"| **{level}** |", run.Unpadded()));
    }

    [Fact]
    public void Fresh_bays_get_the_mean_and_the_worst_excess_by_rung_by_level_and_in_all()
    {
        string ours = folder.Answering(
            Result("feasible", 11, 1), Result("feasible", 13, 1), Result("feasible", 9, 1), Result("unknown", null, 1));
        var run = FirstPlan(Ladder.Fresh(7), "--fresh 7 --rung burst-6x4 night-6x5 --per-rung 2", ours);

        Assert.Contains("| burst-6x4-m0 | 2 of 2 | 20.0% | 30.0% |\n| **paper** | 2 of 2 | 20.0% | 30.0% |", run.Unpadded());
        Assert.Contains("| night-6x5-m0 | 1 of 2 | 0.0% | 0.0% |\n| **frontier** | 1 of 2 | 0.0% | 0.0% |", run.Unpadded());
        Assert.Contains("| **all** | 3 of 4 | 13.3% | 30.0% |", run.Unpadded());
    }

    [Fact]
    public void The_plans_of_the_files_do_not_count_for_fresh_bays()
    {
        var run = FirstPlan(Ladder.Bays(), "--fresh 7", folder.Answering());

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("No --known CSV has paper/burst-6x4-m0-seed7.", run.Errors);
    }

    private ChildProcess FirstPlan(IEnumerable<NamedBay> known, string options, string executable)
    {
        string csv = folder.Write(
            "known.csv", ["file,status,objective,lowerBound,seconds", .. known.Select(bay => $"{bay.File},feasible,10,1,1")]);
        return RunBench(["first-plan", .. options.Split(' '), "--known", csv, "--executable", executable]);
    }
}
