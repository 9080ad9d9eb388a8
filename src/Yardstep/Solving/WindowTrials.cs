using Yardstep.State;

namespace Yardstep.Solving;

internal enum Verdict
{
    Plan,
    NoPlan,
    Unknown,
}

/// <summary>Asks whether an infeasible request has a plan under looser windows, and remembers what each plan breaks.</summary>
internal sealed class WindowTrials(SearchRequest infeasible, Budget budget)
{
    // A node costs about as much as the bay has containers, so a quick explanation divides these by that number.
    private const long QuickWorkPerTrial = 600_000;
    private const long QuickWorkPerAllowance = 4 * QuickWorkPerTrial;

    // Setting a search up is work too, which its nodes do not show.
    private const long LeastNodesPerTrial = 100;

    // On a few bays with many windows a node is a hundred times dearer than usual. Only those get this far.
    private static readonly TimeSpan QuickTimePerAllowance = TimeSpan.FromSeconds(3);

    private readonly Instance instance = infeasible.Instance;
    private readonly bool quick = infeasible.Options.Explain == ExplainEffort.Quick;
    private readonly List<HashSet<Container>> brokenByPlans = [];
    private long allowance = QuickWorkPerAllowance / infeasible.Instance.Containers.Count;
    private TimeSpan allowanceEnds = budget.Elapsed + QuickTimePerAllowance;

    public IReadOnlyList<Container> Windowed { get; } =
        [.. infeasible.Instance.Containers.Where(c => (c.MaxRetrievalDelay ?? c.MaxStackingDelay) is not null)];

    /// <summary>The least widening of every window that one of the plans found so far fits.</summary>
    public int LeastOverrun { get; private set; } = int.MaxValue;

    /// <summary>The limit behind the last unknown verdict.</summary>
    public StopReason Limit { get; private set; } = StopReason.NodeLimit;

    public void RenewAllowance()
    {
        allowance = QuickWorkPerAllowance / instance.Containers.Count;
        allowanceEnds = budget.Elapsed + QuickTimePerAllowance;
    }

    /// <summary>Any plan will do here, and without costs the search has the fewest states to tell apart.</summary>
    public Verdict Keeping(HashSet<Container> kept) =>
        brokenByPlans.Any(broken => !broken.Overlaps(kept))
            ? Verdict.Plan
            : Try(new(0, 0, 0), container =>
                kept.Contains(container) ? container : container with { MaxRetrievalDelay = null, MaxStackingDelay = null });

    /// <summary>Delay has a price here, since a plan with short waits narrows the range that is left to try.</summary>
    public Verdict WidenedBy(int steps)
    {
        return Try(new(0, 1, 1), container => container with
        {
            MaxRetrievalDelay = Widen(container.MaxRetrievalDelay),
            MaxStackingDelay = Widen(container.MaxStackingDelay),
        });

        // A window past the limit of an instance is dropped. That keeps NoPlan true, and a plan's overrun is measured anyway.
        int? Widen(int? window) => window + steps <= Limits.Steps ? window + steps : null;
    }

    private Verdict Try(Weights weights, Func<Container, Container> loosen)
    {
        if ((budget.Spent ?? AllowanceSpent()) is { } limit)
            return Stopped(limit);

        var loosened = instance.With(containers: instance.Containers.Select(loosen), weights: weights);
        var result = budget.Run(infeasible with
        {
            Instance = loosened,
            Options = NextLimits(),
            AnyPlan = true,
            Hint = null,
            KnownLowerBound = 0,
            OnImproved = null,
        });
        allowance -= Math.Max(LeastNodesPerTrial, result.Statistics.Nodes);
        if (result.Plan is null)
            return result.Status == SolveStatus.Infeasible ? Verdict.NoPlan : Stopped(result.StopReason);

        Remember(result.Plan);
        return Verdict.Plan;
    }

    private StopReason? AllowanceSpent() =>
        !quick ? null : allowance <= 0 ? StopReason.NodeLimit : budget.Elapsed >= allowanceEnds ? StopReason.TimeLimit : null;

    // Half of what is left, so that one hard trial leaves something for the rest. One thread makes the nodes repeatable.
    private SolveOptions NextLimits()
    {
        var share = budget.Share(2) with { Gap = 0 };
        if (!quick)
            return share;

        long nodes = Math.Min(allowance, QuickWorkPerTrial / instance.Containers.Count);
        var time = TimeSpan.FromTicks(Math.Max(1, (allowanceEnds - budget.Elapsed).Ticks));
        return share with
        {
            Threads = 1,
            NodeLimit = share.NodeLimit < nodes ? share.NodeLimit : nodes,
            TimeLimit = share.TimeLimit < time ? share.TimeLimit : time,
        };
    }

    private Verdict Stopped(StopReason limit)
    {
        Limit = limit;
        return Verdict.Unknown;
    }

    private void Remember(Plan plan)
    {
        var overruns = instance.Containers
            .Zip(plan.Service, (container, service) => (Container: container, Steps: Math.Max(
                service.Wait - container.MaxRetrievalDelay ?? 0, service.StackingWait - container.MaxStackingDelay ?? 0)))
            .ToList();
        brokenByPlans.Add([.. overruns.Where(overrun => overrun.Steps > 0).Select(overrun => overrun.Container)]);
        LeastOverrun = Math.Min(LeastOverrun, overruns.Max(overrun => overrun.Steps));
    }
}
