using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>What a probe has found. It is unknown if a limit came first.</summary>
internal enum Verdict
{
    Plan,
    NoPlan,
    Unknown,
}

/// <summary>Asks whether a request has a plan under looser windows, and remembers what each plan breaks.</summary>
internal sealed class WindowProbes(SearchRequest request, Budget budget)
{
    // A node costs about as much as the bay has containers, so a quick explanation divides these by that number.
    private const long QuickWorkPerProbe = 600_000;
    private const long QuickWorkPerAllowance = 4 * QuickWorkPerProbe;

    // Setting a search up is work too, which its nodes do not show.
    private const long LeastNodesPerProbe = 100;

    // On a few bays with many windows a node is a hundred times dearer than usual. Only those get this far.
    private static readonly TimeSpan QuickTimePerAllowance = TimeSpan.FromSeconds(3);

    private readonly Instance instance = request.Instance;
    private readonly bool quick = request.Options.Explain == ExplainEffort.Quick;
    private readonly List<HashSet<Container>> brokenByPlans = [];
    private long allowance = QuickWorkPerAllowance / request.Instance.Containers.Count;
    private TimeSpan allowanceEnds = budget.Elapsed + QuickTimePerAllowance;

    public IReadOnlyList<Container> Windowed { get; } =
        [.. request.Instance.Containers.Where(container => container.HasWindow)];

    /// <summary>The least widening of every window that one of the plans found so far fits.</summary>
    public int LeastOverrun { get; private set; } = int.MaxValue;

    /// <summary>That plan.</summary>
    public IReadOnlyList<Move>? LeastLatePlan { get; private set; }

    /// <summary>The limit behind the last unknown verdict.</summary>
    public StopReason Limit { get; private set; } = StopReason.NodeLimit;

    /// <summary>Whether no search is left, so that only the plans found so far can answer.</summary>
    public bool IsSpent => (budget.Spent ?? AllowanceSpent()) is not null;

    public void RenewAllowance()
    {
        allowance = QuickWorkPerAllowance / instance.Containers.Count;
        allowanceEnds = budget.Elapsed + QuickTimePerAllowance;
    }

    /// <summary>Any plan will do here, and without costs the search has the fewest states to tell apart.</summary>
    public Verdict Keeping(HashSet<Container> kept) =>
        brokenByPlans.Any(broken => !broken.Overlaps(kept))
            ? Verdict.Plan
            : Try(new(0, 0, 0), () => instance.Containers.Select(each => kept.Contains(each) ? each : each.WithoutWindows()));

    /// <summary>Delay has a price here, since a plan with short waits narrows the range that is left to try.</summary>
    /// <remarks>A window past the limit is dropped. That keeps NoPlan true, and a plan's overrun is measured anyway.</remarks>
    public Verdict WidenedBy(int steps) => Try(new(0, 1, 1), () => WindowWidening.Apply(instance, steps).Containers);

    /// <summary>Halves the range from a widening that is too little to <see cref="LeastOverrun"/>, and returns its new start.</summary>
    public int NarrowWidening(int tooLittle)
    {
        for (int triedInVain = 0; LeastOverrun - triedInVain > 1;)
        {
            int steps = triedInVain + (LeastOverrun - triedInVain) / 2;
            if (WidenedBy(steps) == Verdict.NoPlan)
                tooLittle = steps;
            if (LeastOverrun > steps)
                triedInVain = steps;
        }

        return tooLittle;
    }

    /// <summary>Takes note of a plan that keeps every rule but the windows.</summary>
    public void Remember(IReadOnlyList<Move> plan)
    {
        var broken = BrokenPromise.In(instance, plan);
        HashSet<string> ids = [.. broken.Select(promise => promise.Move.Container)];
        brokenByPlans.Add([.. Windowed.Where(container => ids.Contains(container.Id))]);
        if (broken.Select(promise => promise.Steps).DefaultIfEmpty().Max() is var overrun && overrun < LeastOverrun)
            (LeastOverrun, LeastLatePlan) = (overrun, plan);
    }

    private Verdict Try(Weights weights, Func<IEnumerable<Container>> containers)
    {
        if ((budget.Spent ?? AllowanceSpent()) is { } limit)
            return Stopped(limit);

        var loosened = instance.With(containers: containers().Select(each => each with { DelayWeight = 1 }), weights: weights);
        var result = budget.Run(request with
        {
            Instance = loosened,
            Options = NextLimits(),
            AnyPlan = true,
            Hint = null,
            KnownLowerBound = 0,
            OnImproved = null,
        });
        allowance -= Math.Max(LeastNodesPerProbe, result.Statistics.Nodes);
        if (result.Plan is null)
            return result.Status == SolveStatus.Infeasible ? Verdict.NoPlan : Stopped(result.StopReason);

        Remember(result.Plan.Moves);
        return Verdict.Plan;
    }

    private StopReason? AllowanceSpent() =>
        !quick ? null : allowance <= 0 ? StopReason.NodeLimit : budget.Elapsed >= allowanceEnds ? StopReason.TimeLimit : null;

    // Half of what is left, so that one hard probe leaves something for the rest. One thread makes the nodes repeatable.
    private SolveOptions NextLimits()
    {
        var share = budget.Share(2) with { Gap = 0 };
        if (!quick)
            return share;

        long nodes = Math.Min(allowance, QuickWorkPerProbe / instance.Containers.Count);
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
}
