using System.Diagnostics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Bounds the cost to come, given the relocations that are due, for bays with flexibility or incoming containers.</summary>
/// <remarks>
/// With w the lesser of the two delay weights, the delays cost w times those of both queues together, plus the rest of the
/// greater weight times those of its own queue. Each part is bounded by <see cref="EarliestServiceTimes"/> in which every blocker
/// is relocated, and <see cref="FlexibleOrder"/> takes off the most that overtaking can gain.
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
    private readonly SlackPrecedence slackPrecedence;
    private readonly BoundCache cache;
    private Sequencing? sequencing;
    private DelayBound? uncached;
    private PerContainer<long> netGains;
    private long bothWeight;
    private long truckWeight;
    private long withoutOvertaking;
    private long lastExcess;
    private long effort;
    private int serial;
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
        slackPrecedence = new SlackPrecedence(problem, work, precedence);
        cache = new BoundCache(problem, precedence.Size, cacheBytes);
    }

    public long Effort => effort + (sequencing?.Effort ?? 0);

    /// <param name="bay">The state.</param>
    /// <param name="due">The relocations that are due by each rank: the blockers, and any further ones.</param>
    public Timed Of(PackedBay bay, ReadOnlySpan<byte> due)
    {
        effort += 20;
        (isBuilt, serial) = (false, serial + 1);
        if (cache.Find(bay, due))
        {
            counts.Count(Rules.BoundCache);
        }
        else
        {
            cache.Current.Cost = Compute(bay, due, bay.FreeSlots);
            cache.Current.IsBacklogged = withoutOvertaking < Problem.Infinite
                && problem.Flexibility > 0 && work.Waiting == 0 && truckWeight > 0 && trucks.IsBacklogged();
        }

        CheckAgainstFresh(bay, due);
        return new(this, bay, due);
    }

    private long Compute(PackedBay bay, ReadOnlySpan<byte> due, int freeSlots)
    {
        Build(bay, due, freeSlots);
        if (withoutOvertaking == Problem.Infinite)
            return Problem.Infinite;
        for (int i = 0; i < work.OvertakingCount; i++)
            flexibleOrder.Offer(work.Overtakings[i], netGains[i]);
        return Math.Max(0, withoutOvertaking - flexibleOrder.MostGain());
    }

    // Neither the cache nor a workload that is read only in part may change the result, but for the slot of a lifted container.
    [Conditional(Invariant.Symbol)]
    private void CheckAgainstFresh(PackedBay bay, ReadOnlySpan<byte> due)
    {
        uncached ??= new(problem, new RuleCounts(), new Precedence(problem), 0);
        bool agrees = false;
        foreach (int extra in (ReadOnlySpan<int>)[0, 1, -1])
        {
            uncached.isBuilt = false;
            uncached.work.Forget();
            agrees = agrees || uncached.Compute(bay, due, bay.FreeSlots + extra) == cache.Current.Cost;
        }

        Invariant.Check(agrees);
    }

    private void Build(PackedBay bay, ReadOnlySpan<byte> due, int freeSlots)
    {
        if (isBuilt)
            return;
        isBuilt = true;
        work.Read(bay, due);
        effort += 4 * work.Trucks + 12 * work.Waiting;
        var weights = problem.Weights;
        bool interleaves = work.Waiting > 0 && problem.Uses(Rules.Interleaving);
        bothWeight = interleaves ? Math.Min(weights.RetrievalDelay, weights.StackingDelay) : 0;
        truckWeight = weights.RetrievalDelay - bothWeight;
        long stackingWeight = weights.StackingDelay - bothWeight;
        long bothDelay = interleaves ? both.BuildForBoth(bay.Step, freeSlots) : 0;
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
            delay += (step = MoveTimes.Next(step, work.Arrival[i])) - work.Arrival[i];
        return delay;
    }

    private int FewestRelocations(PackedBay bay, ReadOnlySpan<byte> due)
    {
        if (cache.Current.FewestRelocations >= 0)
            return cache.Current.FewestRelocations;
        Build(bay, due, bay.FreeSlots);
        for (int i = 0; i < work.OvertakingCount; i++)
            flexibleOrder.Offer(work.Overtakings[i], 1);
        return cache.Current.FewestRelocations = work.Digs[work.Trucks] - (int)flexibleOrder.MostGain();
    }

    private long Sequenced(PackedBay bay, ReadOnlySpan<byte> due, long budget)
    {
        ref var entry = ref cache.Current;
        if (entry.Sequenced <= entry.SequencedLimit || entry.Sequenced > budget)
            return entry.Sequenced;
        if (!isBuilt)
            work.Read(bay, due);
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

    private Precedence? Order(PackedBay bay, ReadOnlySpan<byte> due, long slack)
    {
        ref var entry = ref cache.Current;
        if (entry.OrderSlack != slack)
        {
            Build(bay, due, entry.FreeSlots);
            (entry.OrderSlack, entry.IsOrderKnown) = (slack, FindOrder(bay, slack));
            precedence.Save(cache.Notes);
        }
        else if (entry.IsOrderKnown)
        {
            precedence.Restore(cache.Notes);
        }

        return entry.IsOrderKnown ? precedence : null;
    }

    /// <remarks>
    /// The bound has charged each overtaking for the waits that it causes, and those may be the very quiet steps in which another
    /// service is late. So the slack is measured anew, from a bound that charges no wait. That bound may leave out an overtaking
    /// whose net gain is below minus the slack, since a plan that makes it costs more than the bound plus the slack: its other
    /// overtakings gain no more than the bound has allowed for. Where the bound was raised to 0, the wait alone exceeds the slack.
    /// </remarks>
    private bool FindOrder(PackedBay bay, long slack)
    {
        effort += 3 * (work.Trucks + work.Waiting);
        precedence.ForgetStackings();
        if (bothWeight == 0 && truckWeight == 0)
            return problem.Flexibility == 0;

        for (int i = 0; i < work.OvertakingCount; i++)
        {
            ref var overtaking = ref work.Overtakings[i];
            long saving = bothWeight * both.Saving(overtaking) + truckWeight * trucks.Saving(overtaking);
            flexibleOrder.Offer(overtaking, netGains[i] < -slack ? 0 : problem.Weights.Relocation + saving);
        }

        slack += cache.Current.Cost - (withoutOvertaking - flexibleOrder.MostGain());
        return bothWeight > 0
            ? slackPrecedence.Find(bay, both, hasStackings: true, slack / bothWeight)
            : slackPrecedence.Find(bay, trucks, hasStackings: false, slack / truckWeight);
    }

    /// <summary>A bay that has been timed, and what more can be asked of it. It is valid until the next bay is timed.</summary>
    public readonly ref struct Timed
    {
        private readonly DelayBound owner;
        private readonly PackedBay bay;
        private readonly ReadOnlySpan<byte> due;
        private readonly int serial;

        public Timed(DelayBound owner, PackedBay bay, ReadOnlySpan<byte> due)
        {
            (this.owner, this.bay, serial) = (owner, bay, owner.serial);
            this.due = due;
        }

        /// <summary>A bound on the cost to come.</summary>
        public long Cost => Owner.cache.Current.Cost;

        /// <summary>Whether most trucks stand in a long queue, so that little is certain about their order.</summary>
        public bool IsBacklogged => Owner.cache.Current.IsBacklogged;

        private DelayBound Owner
        {
            get
            {
                Invariant.Check(serial == owner.serial);
                return owner;
            }
        }

        /// <summary>The fewest relocations that are due, whatever the delay.</summary>
        public int FewestRelocations() => Owner.FewestRelocations(bay, due);

        /// <summary>The slower and stronger bound of <see cref="Sequencing"/>. It may stop as soon as it is above the budget.</summary>
        public long Sequenced(long budget) => Owner.Sequenced(bay, due, budget);

        /// <summary>The precedence of the plans that cost at most a slack more than <see cref="Cost"/>, if any is certain.</summary>
        public Precedence? Order(long slack) => Owner.Order(bay, due, slack);
    }
}
