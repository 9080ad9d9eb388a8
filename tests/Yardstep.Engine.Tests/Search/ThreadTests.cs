using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

public class ThreadTests
{
    /// <summary>Bays with enough of a search to share out, and to fill a small table.</summary>
    public static TheoryData<string> Bays =>
    [
        "paper/uniform-8x4-m0-02",
        "paper/uniform-8x4-m2-01",
        "paper/burst-6x4-m0-01",
        "working/uniform-8x5-m0-01",
        "working/uniform-8x5-m1-01",
        "working/dynamic-6x4-m1-01",
        "working/dynamic-6x5-m0-01",
    ];

    [Theory]
    [MemberData(nameof(Bays))]
    public void The_optimum_depends_on_neither_threads_nor_memory(string name)
    {
        var bay = LadderBays.Load(name);
        decimal? optimum = ProvedOptimum(bay);

        Solver.Solve(bay, OneThread with { Threads = 2 }).AssertProves(optimum, "Two threads.");
        Solver.Solve(bay, OneThread with { Threads = 7 }).AssertProves(optimum, "Seven threads.");
        Solver.Solve(bay, FourThreads with { MemoryLimitMegabytes = 1 }).AssertProves(optimum, "Four threads in one megabyte.");
    }

    [Theory]
    [InlineData("paper/uniform-8x4-m1-01", null)]
    [InlineData("working/uniform-8x5-m0-01", null)]
    [InlineData("hard/dynamic-8x5-m1-01", 500L)]
    [InlineData("hard/uniform-10x6-m1-01", 10_000L)]
    [InlineData("large/shift-6x5-m1-01", 10_000L)]
    public void One_thread_gives_the_same_plan_every_run(string name, long? nodes)
    {
        var bay = LadderBays.Load(name);
        var options = OneThread with { NodeLimit = nodes };

        var first = Solver.Solve(bay, options);
        var slowed = Solver.Solve(bay, options with { OnProgress = _ => Thread.Sleep(5) });

        Assert.NotNull(first.Plan);
        Assert.Equal(first.Plan.Moves, slowed.Plan?.Moves);
        Assert.Equal((first.LowerBound, first.Statistics.Nodes), (slowed.LowerBound, slowed.Statistics.Nodes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Memory_that_runs_out_at_any_point_leaves_a_true_result(int threads)
    {
        var bay = LadderBays.Load("working/uniform-8x5-m1-01");
        decimal? optimum = ProvedOptimum(bay);
        List<StopReason> reasons = [];
        for (int failing = 1; !reasons.Contains(StopReason.Proved); failing++)
        {
            int reports = 0;
            var request = new SearchRequest(bay, OneThread with { Threads = threads })
            {
                OnImproved = _ => GC.KeepAlive(new byte[++reports == failing ? int.MaxValue : 0]),
            };
            var result = Solver.Solve(request, default);
            result.AssertAgreesWith(optimum);
            reasons.Add(result.StopReason);
        }

        Assert.Equal([StopReason.MemoryLimit, StopReason.Proved], reasons.Distinct());
    }

    [Fact]
    public void Solves_at_the_same_time_do_not_disturb_each_other()
    {
        var cases = SolvedCase.FeasibleMedium().Take(80).ToList();
        var alone = cases.ConvertAll(solved => Solver.Solve(solved.Instance, OneThread));

        Parallel.For(0, 2 * cases.Count, new() { MaxDegreeOfParallelism = 6 }, turn =>
        {
            var (solved, shared) = (cases[turn / 2], turn % 2 == 1);
            var result = Solver.Solve(solved.Instance, shared ? FourThreads : OneThread);
            result.AssertProves(solved.Optimum, solved.Name);
            if (!shared)
                Assert.Equal(alone[turn / 2].Plan?.Moves, result.Plan?.Moves);
        });
    }
}
