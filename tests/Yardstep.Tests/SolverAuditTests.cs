using Yardstep.State;

namespace Yardstep.Tests;

/// <summary>What <see cref="Solver"/> makes of an engine's answers, right or wrong.</summary>
public class SolverAuditTests
{
    // The one move waits four steps at 0.5 each: an objective of 2, and a cost of 4 in scaled weights.
    private static readonly Instance Bay = new(1, [["A"]], [new("A") { Departure = 1 }], weights: new(1, 0.5m, 1));
    private static readonly Move[] Late = [new(5, MoveKind.Retrieve, "A", new Slot(1, 1), null)];

    private static readonly SearchOutcome[] Wrong =
    [
        new([], 0, 0, StopReason.Proved, 1),
        new([Late[0] with { From = new Slot(1, 2) }], 4, 4, StopReason.Proved, 1),
        new(Late, 3, 3, StopReason.Proved, 1),
        new(Late, 4, 5, StopReason.TimeLimit, 1),
    ];

    private static readonly SolveOptions[] OutOfRange =
    [
        new() { TimeLimit = TimeSpan.FromSeconds(-1) },
        new() { NodeLimit = -1 },
        new() { MemoryLimitMegabytes = 0 },
        new() { Gap = -0.1 },
        new() { Gap = 5 },
        new() { Gap = double.NaN },
        new() { Threads = 0 },
        new() { Threads = 1025 },
    ];

    [Theory]
    [InlineData(true, 4, StopReason.Proved, SolveStatus.Optimal, StopReason.Proved, 2.0, 0.0)]
    [InlineData(true, 4, StopReason.TimeLimit, SolveStatus.Optimal, StopReason.Proved, 2.0, 0.0)]
    [InlineData(true, 3, StopReason.NodeLimit, SolveStatus.Feasible, StopReason.NodeLimit, 1.5, 0.25)]
    [InlineData(false, 3, StopReason.Cancelled, SolveStatus.Unknown, StopReason.Cancelled, 1.5, null)]
    [InlineData(false, 3, StopReason.Proved, SolveStatus.Infeasible, StopReason.Proved, null, null)]
    public void An_outcome_becomes_a_result(
        bool hasPlan, long bound, StopReason ended, SolveStatus status, StopReason reason, double? lowerBound, double? gap)
    {
        var result = Solve(new(), (_, _) => new(hasPlan ? Late : null, 4, bound, ended, 7));

        Assert.Equal(
            (status, reason, (decimal?)lowerBound, gap), (result.Status, result.StopReason, result.LowerBound, result.Gap));
        Assert.Equal(7, result.Statistics.Nodes);
    }

    [Fact]
    public void A_wrong_answer_is_never_returned() =>
        Assert.All(Wrong, outcome => Assert.Throws<InvalidOperationException>(() => Solve(new(), (_, _) => outcome)));

    [Fact]
    public void A_wrong_answer_is_never_reported_as_progress() => Assert.All(Wrong, outcome =>
    {
        var options = new SolveOptions { OnProgress = _ => Assert.Fail("The callback saw a wrong plan.") };
        Assert.Throws<InvalidOperationException>(() => Solve(options, Reporting(outcome)));
    });

    [Fact]
    public void Progress_carries_the_checked_plan_and_the_bound()
    {
        List<SolveProgress> seen = [];
        Solve(new() { OnProgress = seen.Add }, Reporting(new(Late, 4, 1, null, 3)));

        var progress = Assert.Single(seen);
        Assert.Equal((2m, 0.5m, 0.75, 3L), (progress.Plan.Objective, progress.LowerBound, progress.Gap.Value, progress.Nodes));
    }

    [Fact]
    public void A_callback_that_throws_stops_the_search_and_reaches_the_caller()
    {
        bool stopped = false;
        Assert.Throws<TimeoutException>(() => Solve(new() { OnProgress = _ => throw new TimeoutException() }, (request, token) =>
        {
            request.OnImproved(new(null, 0, 1, null, 1));
            stopped = token.IsCancellationRequested;
            return new(null, 0, 1, StopReason.Cancelled, 1);
        }));
        Assert.True(stopped);
    }

    [Fact]
    public void A_token_cancelled_beforehand_starts_no_search()
    {
        var result = Solver.Solve(new(Bay, new()), (_, _) => throw new InvalidOperationException(), new CancellationToken(true));
        Assert.Equal(
            (SolveStatus.Unknown, StopReason.Cancelled, (decimal?)0), (result.Status, result.StopReason, result.LowerBound));
    }

    [Fact]
    public void Limits_out_of_range_are_refused() =>
        Assert.All(OutOfRange, options => Assert.Throws<ArgumentOutOfRangeException>(() => Solver.Solve(Bay, options)));

    private static Func<SearchRequest, CancellationToken, SearchOutcome> Reporting(SearchOutcome improved) => (request, _) =>
    {
        request.OnImproved(improved);
        return new(Late, 4, 4, StopReason.Proved, 9);
    };

    private static SolveResult Solve(SolveOptions options, Func<SearchRequest, CancellationToken, SearchOutcome> engine) =>
        Solver.Solve(new(Bay, options), engine, CancellationToken.None);
}
