using Yardstep.Search;

namespace Yardstep.Planning;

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
    private const long QuickWorkPerTrial = 400_000;
    private const long QuickWorkPerAllowance = 4 * QuickWorkPerTrial;

    // Setting a search up is work too, which its nodes do not show.
    private const long LeastNodesPerTrial = 100;

    private readonly Instance instance = infeasible.Instance;
    private readonly bool quick = infeasible.Options.Explain == ExplainEffort.Quick;
    private readonly List<HashSet<Container>> brokenByPlans = [];
    private long allowance = QuickWorkPerAllowance / infeasible.Instance.Containers.Count;

    public IReadOnlyList<Container> Windowed { get; } =
        [.. infeasible.Instance.Containers.Where(c => (c.MaxRetrievalDelay ?? c.MaxStackingDelay) is not null)];

    /// <summary>The least widening of every window that one of the plans found so far fits.</summary>
    public int LeastOverrun { get; private set; } = int.MaxValue;

    /// <summary>The limit behind the last unknown verdict.</summary>
    public StopReason Limit { get; private set; } = StopReason.NodeLimit;

    public void RenewAllowance() => allowance = QuickWorkPerAllowance / instance.Containers.Count;

    public Verdict Keeping(HashSet<Container> kept) =>
        brokenByPlans.Any(broken => !broken.Overlaps(kept))
            ? Verdict.Plan
            : Try(container =>
                kept.Contains(container) ? container : container with { MaxRetrievalDelay = null, MaxStackingDelay = null });

    public Verdict WidenedBy(int steps)
    {
        return Try(container => container with
        {
            MaxRetrievalDelay = Widen(container.MaxRetrievalDelay),
            MaxStackingDelay = Widen(container.MaxStackingDelay),
        });

        // A window past the limit of an instance is dropped. That keeps NoPlan true, and a plan's overrun is measured anyway.
        int? Widen(int? window) => window + steps <= Limits.Steps ? window + steps : null;
    }

    private Verdict Try(Func<Container, Container> loosen)
    {
        if ((budget.Spent ?? (quick && allowance <= 0 ? StopReason.NodeLimit : null)) is { } limit)
            return Stopped(limit);

        var loosened = instance.With(containers: instance.Containers.Select(loosen), weights: new(0, 1, 1));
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

    // Half of what is left, so that one hard trial leaves something for the rest. One thread makes the nodes repeatable.
    private SolveOptions NextLimits()
    {
        var share = budget.Share(2) with { Gap = 0 };
        long most = Math.Min(allowance, QuickWorkPerTrial / instance.Containers.Count);
        return quick ? share with { Threads = 1, NodeLimit = Math.Min(share.NodeLimit ?? most, most) } : share;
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
