using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>That each limit ends a solve, and with what. How fast it does so is a benchmark.</summary>
public class StoppingTests
{
    private static readonly Instance Bay = LadderBays.Unprovable;

    public static TheoryData<int> Threads => [1, 4];

    [Theory]
    [MemberData(nameof(Threads))]
    public void A_node_limit_is_kept(int threads)
    {
        var result = Solver.Solve(Bay, OneThread with { Threads = threads, NodeLimit = 3000 });

        AssertStoppedWithPlan(result, StopReason.NodeLimit);
        Assert.InRange(result.Statistics.Nodes, 1, 3000);
    }

    [Fact]
    public void Setting_tolls_does_not_hold_up_a_stop()
    {
        var request = new SearchRequest(Bay, OneThread) { IsEager = true };
        var problem = new Problem(request);
        long EffortOfFirstBound(bool isCancelled)
        {
            var worker = new BayWorker(problem, new(new BaySpace(request), request, 0, new(isCancelled)), cacheBytes: 1 << 24);
            worker.Bound.Of(worker.Bay, Problem.Infinite - 1);
            return worker.Effort;
        }

        Assert.InRange(EffortOfFirstBound(isCancelled: true), 1, EffortOfFirstBound(isCancelled: false) / 10);
    }

    [Fact]
    public void Nor_does_bounding_the_lifts_before_a_rush()
    {
        var shape = BayShape.AtTheLimits with { IdleBeforeRush = [200], IncomingPercent = [0], Flexibility = [0] };
        long EffortOfMoves(Instance bay, bool isCancelled)
        {
            var request = new SearchRequest(bay, OneThread with { DisabledRules = Rules.Tolls });
            var problem = new Problem(request);
            var worker = new BayWorker(problem, new(new BaySpace(request), request, 0, new(isCancelled)), cacheBytes: 1 << 24);
            worker.ListMoves(Problem.Infinite - 1, known: null, out _);
            return worker.Effort;
        }

        var bays = shape.ToGen().Samples(2).ToList();

        Assert.InRange(bays.Sum(bay => EffortOfMoves(bay, true)), 1, bays.Sum(bay => EffortOfMoves(bay, false)) / 10);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 50)]
    [InlineData(4, 50)]
    public void A_time_limit_ends_the_solve_with_a_bound(int threads, int milliseconds)
    {
        var result = Solver.Solve(Bay, new() { Threads = threads, TimeLimit = TimeSpan.FromMilliseconds(milliseconds) });

        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.Equal(result.Plan is null ? SolveStatus.Unknown : SolveStatus.Feasible, result.Status);
        Assert.NotNull(result.LowerBound);
    }

    [Fact]
    public void The_largest_limits_are_as_good_as_none()
    {
        var solved = SolvedCase.Load("named")[0];
        SolveOptions options =
            new() { TimeLimit = TimeSpan.MaxValue, NodeLimit = long.MaxValue, MemoryLimitMegabytes = int.MaxValue };

        Solver.Solve(solved.Instance, options).AssertProves(solved.Optimum);
    }

    [Theory]
    [MemberData(nameof(Threads))]
    public void A_gap_limit_ends_the_solve_once_it_is_met(int threads)
    {
        var result = Solver.Solve(Bay, OneThread with { Threads = threads, Gap = 0.6 });

        AssertStoppedWithPlan(result, StopReason.GapLimit);
        Assert.InRange(result.Gap!.Value, 0, 0.6);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.2)]
    public void A_plan_within_the_gap_is_not_called_optimal(double gap) => Assert.All(SolvedCase.FeasibleMedium(), solved =>
    {
        var result = Solver.Solve(solved.Instance, OneThread with { Gap = gap });

        result.AssertAgreesWith(solved.Optimum, solved.Name);
        Assert.True(result.Gap <= gap, $"{solved.Name}: gap {result.Gap}");
    });

    [Fact]
    public void A_token_cancelled_beforehand_lets_no_node_be_expanded()
    {
        var outcome = Engine.Run(new(Bay, OneThread), new CancellationToken(canceled: true));

        Assert.Equal((StopReason.Cancelled, 0), (outcome.StopReason, outcome.Nodes));
    }

    [Theory]
    [MemberData(nameof(Threads))]
    public void Cancelling_returns_the_best_plan_so_far(int threads)
    {
        using var source = new CancellationTokenSource();
        SolveProgress last = null;
        void CancelAfterAPlan(SolveProgress progress)
        {
            last = progress;
            if (progress.Plan is not null)
                source.CancelAfter(20);
        }

        var result = Solver.Solve(Bay, new() { Threads = threads, OnProgress = CancelAfterAPlan }, source.Token);

        AssertStoppedWithPlan(result, StopReason.Cancelled);
        Assert.Equal(last.Plan.Objective, result.Plan.Objective);
        Assert.True(result.LowerBound >= last.LowerBound);
    }

    [Theory]
    [MemberData(nameof(Threads))]
    public void Cancelling_leaves_only_true_claims(int threads) => Assert.All(SolvedCase.Load("medium").Index(), numbered =>
    {
        var (number, solved) = numbered;
        using var source = new CancellationTokenSource();
        int reports = 0;
        void CancelInTurn(SolveProgress progress)
        {
            if (reports++ == number % 4)
                source.Cancel();
        }

        var options = OneThread with { Threads = threads, OnProgress = CancelInTurn, NodeLimit = 2000 };
        Solver.Solve(solved.Instance, options, source.Token).AssertAgreesWith(solved.Optimum, solved.Name);
    });

    [Theory]
    [MemberData(nameof(Threads))]
    public void Each_report_is_an_improvement_and_none_overlap(int threads)
    {
        List<SolveProgress> reports = [];
        int inside = 0;
        void Note(SolveProgress progress)
        {
            Assert.Equal(1, Interlocked.Increment(ref inside));
            reports.Add(progress);
            Thread.Sleep(1);
            Interlocked.Decrement(ref inside);
        }

        var result = Solver.Solve(
            LadderBays.Load("working/uniform-8x5-m0-01"), OneThread with { Threads = threads, OnProgress = Note });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(result.Plan.Objective, reports[^1].Plan?.Objective);
        Assert.All(reports.Zip(reports.Skip(1)), pair =>
        {
            var (before, after) = pair;
            decimal saved = (before.Plan?.Objective ?? decimal.MaxValue) - (after.Plan?.Objective ?? decimal.MaxValue);
            decimal raised = after.LowerBound - before.LowerBound;
            Assert.True(saved >= 0 && raised >= 0 && (saved > 0 || raised > 0), $"Saved {saved}, raised the bound by {raised}.");
            Assert.True(after.Nodes >= before.Nodes);
        });
    }

    private static void AssertStoppedWithPlan(SolveResult result, StopReason reason)
    {
        Assert.Equal((SolveStatus.Feasible, reason), (result.Status, result.StopReason));
        Assert.InRange(result.LowerBound!.Value, 1, result.Plan.Objective - 1);
    }
}
