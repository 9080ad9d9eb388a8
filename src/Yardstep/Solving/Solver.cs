using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Yardstep.Checking;
using Yardstep.Search;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep;

/// <summary>Finds the best plan for a bay or a block. Any number of solves may run at the same time.</summary>
public static partial class Solver
{
    /// <summary>Searches until it has a proof or meets a limit. The checker replays every plan that it gives out.</summary>
    /// <param name="instance">The bay, its traffic and its rules. An appointment is taken at its middle, with a warning.</param>
    /// <param name="options">The limits; by default none but on memory.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns its best plan and bound. It does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit in <paramref name="options"/> is out of range.</exception>
    public static SolveResult Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return History.Around(options, watched =>
        {
            var warnings = Middles.Warnings(instance);
            var open = ClosedWindows.DropFrom(KnownTimes.AtMiddles(instance), warnings);
            var request = new SearchRequest(open, watched) { Hint = Hints.Fit(open, watched.Hint, warnings) };
            return SolveAndExplain(request, cancellationToken).MadeUnder(instance, watched, warnings);
        });
    }

    /// <summary>Runs a solve on a thread of its own, outside the thread pool. A cancelled solve still gives its result.</summary>
    /// <inheritdoc cref="Solve(Instance, SolveOptions?, CancellationToken)"/>
    public static Task<SolveResult> SolveAsync(
        Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Solve(instance, options, cancellationToken));

    /// <summary>
    /// Finds the fewest relocations after which no container lies above one of an earlier rank. Nothing leaves or comes in, and
    /// windows, flexibility, weights and the rule on relocations play no part. The stacking rules hold. Limits and progress are as in
    /// a solve. Appointments rank by their middles, and equal times then share a rank.
    /// </summary>
    /// <param name="instance">The bay. Containers rank by departure and <see cref="Instance.Ties"/>; those that stay rank last.</param>
    /// <param name="options">The limits; by default none but on memory. A hint is the moves of an earlier pre-marshalling.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns its best plan and bound. It does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit in <paramref name="options"/> is out of range.</exception>
    public static SolveResult Premarshal(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return History.Around(options, watched => Premarshalling.Solve(instance, watched, cancellationToken));
    }

    /// <summary>Runs <see cref="Premarshal"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="Premarshal"/>
    public static Task<SolveResult> PremarshalAsync(
        Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Premarshal(instance, options, cancellationToken));

    internal static SolveResult SolveAndExplain(SearchRequest request, CancellationToken cancellation)
    {
        if (request.Options.WidenWindows && request.Instance.Containers.Any(container => container.HasWindow))
            return WidenedSolve.Of(request, cancellation);
        var result = Solve(request, cancellation);
        return result.Status == SolveStatus.Infeasible ? Explanation.AddTo(result.Statistics, request, cancellation) : result;
    }

    /// <summary>One search, checked, with no explanation if it finds that there is no plan.</summary>
    internal static SolveResult Solve(SearchRequest request, CancellationToken cancellation) =>
        Solve(request, Engine.Run, cancellation);

    /// <summary>The engine is a parameter so that tests can show that a wrong answer from it never gets out.</summary>
    internal static SolveResult Solve(
        SearchRequest request, Func<SearchRequest, CancellationToken, SearchOutcome> engine, CancellationToken cancellation)
    {
        // No bound or rule of the search knows of them.
        if (request.Instance.HasAppointments)
            throw Defect("it was given appointments in place of times");
        var audit = new Audit(request.Instance);
        ThrowIfOutOfRange(request.Options);
        if (cancellation.IsCancellationRequested)
            return audit.ToResult(new SearchOutcome(null, 0, 0, StopReason.Cancelled, 0));
        if (request.Options.OnProgress is not { } onProgress)
            return audit.ToResult(engine(request, cancellation));

        // An exception on one of the engine's threads would end the process, so it stops the solve and is thrown here.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var outcome = engine(request with { OnImproved = Report }, stop.Token);
        failure?.Throw();
        return audit.ToResult(outcome);

        void Report(SearchOutcome improved)
        {
            try
            {
                request.OnImproved?.Invoke(improved);
                if (failure is null)
                    onProgress(audit.ToProgress(improved));
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
                stop.Cancel();
            }
        }
    }

    internal static InvalidOperationException Defect(string what) =>
        new($"The search has a defect: {what}. Please report it with the instance.");

    internal static void ThrowIfOutOfRange(SolveOptions options)
    {
        string? problem = options switch
        {
            { TimeLimit.Ticks: < 0 } => "TimeLimit must not be negative; null means no limit.",
            { NodeLimit: < 0 } => "NodeLimit must not be negative; null means no limit.",
            { MemoryLimitMegabytes: < 1 } => "MemoryLimitMegabytes must be at least 1.",
            { Gap: not (>= 0 and <= 1) } => "Gap must be a fraction from 0 to 1.",
            { Threads: < 1 or > Limits.Threads } => $"Threads must be from 1 to {Limits.Threads}; null means all cores.",
            { Explain: < ExplainEffort.Quick or > ExplainEffort.None } => "Explain must be Quick, Full or None.",
            _ => null,
        };
        if (problem is not null)
            throw new ArgumentOutOfRangeException(nameof(options), problem);
    }

    /// <summary>Turns what the engine claims into what the checker confirms.</summary>
    private sealed class Audit(Instance instance)
    {
        private readonly long started = Stopwatch.GetTimestamp();
        private readonly ScaledWeights weights = ScaledWeights.Of(instance);
        private IReadOnlyList<Move>? replayed;
        private Plan? plan;

        public SolveProgress ToProgress(SearchOutcome outcome) =>
            new(Stopwatch.GetElapsedTime(started), outcome.Nodes, Confirm(outcome), ToObjective(outcome.LowerBound));

        public SolveResult ToResult(SearchOutcome outcome)
        {
            var best = Confirm(outcome);
            var reason = outcome.StopReason ?? throw Defect("it ended without a reason");
            var statistics = new SolveStatistics(Stopwatch.GetElapsedTime(started), outcome.Nodes);
            if (best is not null && (reason == StopReason.Proved || outcome.LowerBound == outcome.Cost))
                return new(SolveStatus.Optimal, StopReason.Proved, best, best.Objective, statistics);
            if (reason == StopReason.Proved)
                return new(SolveStatus.Infeasible, reason, null, null, statistics);

            var status = best is null ? SolveStatus.Unknown : SolveStatus.Feasible;
            return new(status, reason, best, ToObjective(outcome.LowerBound), statistics);
        }

        private Plan? Confirm(SearchOutcome outcome)
        {
            if (outcome.Moves is null)
                return null;

            // A better bound comes with the same moves, which need no second replay.
            if (plan is null || !ReferenceEquals(outcome.Moves, replayed))
            {
                var check = PlanChecker.Check(instance, outcome.Moves);
                plan = check.Plan ?? throw Defect($"its plan breaks a rule ({check.BrokenRule})");
                replayed = outcome.Moves;
            }

            if (plan.Objective != ToObjective(outcome.Cost))
                throw Defect($"it prices its plan at {ToObjective(outcome.Cost)}, and the checker at {plan.Objective}");
            if (outcome.LowerBound > outcome.Cost)
                throw Defect($"its bound of {ToObjective(outcome.LowerBound)} is above its plan's {plan.Objective}");
            return plan;
        }

        private decimal ToObjective(long cost) => Decimals.Trimmed(weights.ToObjective(cost));
    }
}
