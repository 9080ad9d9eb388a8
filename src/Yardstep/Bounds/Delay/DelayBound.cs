using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Bounds the cost to come if no container is relocated twice, for bays with flexibility or incoming containers.</summary>
/// <remarks>
/// With w the lesser of the two delay weights, the delays cost w times those of both queues together, plus the rest of the
/// greater weight times those of its own queue. Each part is bounded by a <see cref="EarliestServiceTimes"/> in which every blocker is
/// relocated, and <see cref="FlexibleOrder"/> takes off the most that overtaking can gain. The other members speak of the bay as
/// it was last given to <see cref="Cost"/>.
/// </remarks>
internal sealed class DelayBound
{
    private readonly Problem problem;
    private readonly RuleCounts counts;
    private readonly Precedence precedence;
    private readonly Workload work;
    private readonly EarliestServiceTimes both;
    private readonly EarliestServiceTimes trucks;
    private readonly FlexibleOrder flexibleOrder;
    private readonly BoundCache cache;
    private Sequencing? sequencing;
    private PerContainer<long> netGains;
    private PerContainer<int> latestRetrieval;
    private PerContainer<int> latestStacking;
    private long bothWeight;
    private long truckWeight;
    private long withoutOvertaking;
    private long lastExcess;
    private long effort;
    private bool isBuilt;

    public DelayBound(Problem problem, RuleCounts counts, Precedence precedence, long cacheBytes)
    {
        this.problem = problem;
        this.counts = counts;
        this.precedence = precedence;
        work = new Workload(problem);
        both = new EarliestServiceTimes(work, problem.Flexibility);
        trucks = new EarliestServiceTimes(work, problem.Flexibility);
        flexibleOrder = new FlexibleOrder(problem, work);
        cache = new BoundCache(problem, precedence.Size, cacheBytes);
    }

    public long Effort => effort + (sequencing?.Effort ?? 0);

    public bool IsBacklogged => cache.Current.IsBacklogged;

    public long Cost(PackedBay bay)
    {
        effort += 20;
        isBuilt = false;
        if (cache.Find(bay))
        {
            counts.Count(Rules.BoundCache);
            return cache.Current.Cost;
        }

        Build(bay);
        if (withoutOvertaking == Problem.Infinite)
            return cache.Current.Cost = Problem.Infinite;
        cache.Current.IsBacklogged = problem.Flexibility > 0 && work.Waiting == 0 && truckWeight > 0 && trucks.IsBacklogged();
        for (int i = 0; i < work.OvertakingCount; i++)
            flexibleOrder.Offer(work.Overtakings[i], netGains[i]);
        return cache.Current.Cost = Math.Max(0, withoutOvertaking - flexibleOrder.MostGain());
    }

    /// <summary>The fewest relocations that are due, whatever the delay.</summary>
    public int FewestRelocations(PackedBay bay)
    {
        if (cache.Current.FewestRelocations >= 0)
            return cache.Current.FewestRelocations;
        Build(bay);
        for (int i = 0; i < work.OvertakingCount; i++)
            flexibleOrder.Offer(work.Overtakings[i], 1);
        return cache.Current.FewestRelocations = work.Digs[work.Trucks] - (int)flexibleOrder.MostGain();
    }

    /// <summary>The slower and stronger bound of <see cref="Sequencing"/>. It may stop as soon as it is above the budget.</summary>
    public long Sequenced(PackedBay bay, long budget)
    {
        ref var entry = ref cache.Current;
        if (entry.Sequenced <= entry.SequencedLimit || entry.Sequenced > budget)
            return entry.Sequenced;
        if (!isBuilt)
            work.Read(bay);
        sequencing ??= new Sequencing(problem, work);

        // The program is quickest with a limit just above its result, and that is seldom far from the last one.
        long margin = Math.Max(1, problem.Weights.Cost(1, 1, 1)), limit = entry.Cost + lastExcess;
        do
        {
            entry.SequencedLimit = limit = margin > budget - limit ? budget : limit + margin;
            entry.Sequenced = sequencing.Cost(bay, limit);
            margin = Math.Min(3 * Math.Min(margin, Problem.Infinite / 4), Problem.Infinite);
        }
        while (entry.Sequenced > limit && entry.Sequenced <= budget);
        if (entry.Sequenced <= limit)
            lastExcess = Math.Max(0, entry.Sequenced - entry.Cost);
        return entry.Sequenced;
    }

    /// <summary>
    /// Sets the precedence that holds in the plans that cost at most <paramref name="slack"/> more than <see cref="Cost"/>, not
    /// counting further relocations. Returns false if nothing is certain.
    /// </summary>
    public bool Order(PackedBay bay, long slack)
    {
        ref var entry = ref cache.Current;
        if (entry.OrderSlack != slack)
        {
            Build(bay);
            (entry.OrderSlack, entry.IsOrderKnown) = (slack, FindOrder(bay, slack));
            precedence.Save(cache.Notes);
        }
        else if (entry.IsOrderKnown)
        {
            precedence.Restore(cache.Notes);
        }

        return entry.IsOrderKnown;
    }

    private void Build(PackedBay bay)
    {
        if (isBuilt)
            return;
        isBuilt = true;
        work.Read(bay);
        effort += 4 * work.Trucks + 12 * work.Waiting;
        var weights = problem.Weights;
        bool interleaves = work.Waiting > 0 && problem.Uses(Rules.Interleaving);
        bothWeight = interleaves ? Math.Min(weights.RetrievalDelay, weights.StackingDelay) : 0;
        truckWeight = weights.RetrievalDelay - bothWeight;
        long stackingWeight = weights.StackingDelay - bothWeight;
        long bothDelay = interleaves ? both.BuildForBoth(bay.Step, bay.FreeSlots) : 0;
        withoutOvertaking = bothDelay < 0 ? Problem.Infinite : weights.Relocation * work.Digs[work.Trucks] + bothWeight * bothDelay
            + (truckWeight == 0 ? 0 : truckWeight * trucks.BuildForTrucks(bay.Step))
            + (stackingWeight == 0 ? 0 : stackingWeight * StackingDelay(bay.Step));
        for (int i = 0; i < work.OvertakingCount && bothDelay >= 0; i++)
        {
            ref var overtaking = ref work.Overtakings[i];
            netGains[i] = weights.Relocation
                + (bothWeight == 0 ? 0 : bothWeight * (both.Saving(overtaking) - both.Wait(overtaking)))
                + (truckWeight == 0 ? 0 : truckWeight * (trucks.Saving(overtaking) - trucks.Wait(overtaking)));
        }
    }

    private long StackingDelay(int now)
    {
        long delay = 0;
        for (int i = 0, step = now - 1; i < work.Waiting; i++)
            delay += (step = Math.Max(step + 1, work.Arrival[i])) - work.Arrival[i];
        return delay;
    }

    private bool FindOrder(PackedBay bay, long slack)
    {
        effort += 3 * (work.Trucks + work.Waiting);
        precedence.ForgetStackings();
        if (bothWeight == 0 && truckWeight == 0)
            return problem.Flexibility == 0;

        // The waits of the overtakings that a plan can afford may coincide with any other wait, so they widen the slack.
        for (int i = 0; i < work.OvertakingCount; i++)
        {
            ref var overtaking = ref work.Overtakings[i];
            long saving = bothWeight * both.Saving(overtaking) + truckWeight * trucks.Saving(overtaking);
            flexibleOrder.Offer(overtaking, netGains[i] < -slack ? 0 : problem.Weights.Relocation + saving);
        }

        slack += cache.Current.Cost - (withoutOvertaking - flexibleOrder.MostGain());
        var (timetable, weight) = bothWeight > 0 ? (both, bothWeight) : (trucks, truckWeight);
        timetable.Latest(work.Departure.AsSpan(work.Trucks), slack / weight, ref latestRetrieval);
        if (bothWeight > 0)
        {
            both.Latest(work.Arrival.AsSpan(work.Waiting), slack / weight, ref latestStacking);
            OrderStackings(bay);
        }

        return problem.Flexibility == 0 || OrderRetrievals();
    }

    private bool OrderRetrievals()
    {
        for (int k = 0, last = 0; k < work.Trucks; k++)
        {
            for (last = Math.Max(last, k); work.Departure[last + 1] < latestRetrieval[k] && work.Allowance[k] > 0;)
                last++;
            precedence.Overtaker[work.Rank[k]] = work.Rank[last];
        }

        return work.Trucks > 0 && precedence.Overtaker[work.Rank[0]] < work.Rank[work.Trucks - 1];
    }

    private void OrderStackings(PackedBay bay)
    {
        for (int place = bay.NextPlace, i = 0, may = 0, must = 0; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            while (work.Departure[may] < latestStacking[i])
                may++;
            while (must < work.Trucks && latestRetrieval[must] <= work.Arrival[i])
                must++;
            precedence.MayLeaveBefore[place] = may == 0 ? (byte)0 : work.Rank[may - 1];
            precedence.HasLeftBefore[place] = must == 0 ? (byte)0 : work.Rank[must - 1];
            i++;
        }
    }
}
