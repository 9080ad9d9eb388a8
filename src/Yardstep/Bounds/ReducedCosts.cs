using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>
/// A state's bound, with what each of its moves costs beyond what that bound has charged to it. From these the moves are bounded
/// without being made. It is a copy, so it outlasts the bounding of other states.
/// </summary>
/// <remarks>
/// The bound pays for one relocation of each blocker, as late as it is due, and for the dead ends. So lifting a well-placed
/// container, lifting a blocker early, and landing where a further move is certain each add their price, less what the dead ends
/// have charged to them. Where prices only count, the delay that a lift causes comes from timing the bay without that container.
/// </remarks>
internal sealed class ReducedCosts(Problem problem)
{
    private readonly StackCosts[] stacks = new StackCosts[problem.Stacks];

    // For each place of the group that is stacked next, what has been charged to relocating its container.
    private readonly long[] chargedToIncoming = problem.Incoming == 0 ? [] : new long[problem.LargestGroup];
    private long priced;
    private long ceiling;
    private long surcharge;
    private bool isKnown;
    private bool onlyCounts;
    private bool hasFees;

    /// <summary>The state's own bound.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether <see cref="InOrderBound.OfLifts"/> can raise the bounds of the moves.</summary>
    public bool IsBeforeRush { get; private set; }

    public void Read(PackedBay bay, in BoundResult found, long threshold)
    {
        (Bound, priced, ceiling, surcharge) = (found.Value, found.Priced, found.Ceiling, found.Surcharge);
        isKnown = found.Value <= threshold && problem.Uses(Rules.ReducedCosts);
        IsBeforeRush = isKnown && found.IsBeforeRush;
        if (!isKnown)
            return;

        var (dual, prices) = (found.Dual!, found.Dual!.Prices);
        (onlyCounts, hasFees) = (prices.OnlyCount, prices.HasFees);
        for (int stack = 0; stack < stacks.Length; stack++)
        {
            ref var costs = ref stacks[stack];
            int quality = bay.Qualities[stack], top = bay.TopSlot(stack);
            costs.Admits = prices.HasFees ? quality : found.Order?.Overtaker[quality] ?? Math.Max(quality, problem.Leaving);
            costs.MovingAgain = prices.Unit * prices[quality];
            (costs.FeesUpToQuality, costs.FeesUpToTop, costs.Leaving) = (hasFees ? prices.FeesUpTo(quality) : 0, Problem.Infinite, 0);
            if (bay.Heights[stack] == 0)
                continue;

            long charged = bay.IsWellPlaced(top) ? dual.Lifts.Charged(top) : 0;
            costs.Lift = prices.Unit * (bay.IsWellPlaced(top) ? Math.Max(0, prices[0] - charged) : Earliness(bay, dual, top));
            costs.DeadEndsAfterLift = prices.Unit * (dual.Total - charged);
            costs.ChargedToSecond = prices.Unit * dual.Seconds.Charged(top);
            if (prices.HasFees)
                AddFees(bay, dual, top, ref costs);
        }

        for (int place = bay.NextPlace; place < problem.GroupEnd[bay.NextPlace]; place++)
            chargedToIncoming[place - bay.NextPlace] = prices.Unit * dual.Incoming.Charged(place);
    }

    /// <summary>Bounds moves of the state that was read. It is quickest when those of one container follow each other.</summary>
    /// <param name="bay">That state.</param>
    /// <param name="moves">Its moves.</param>
    /// <param name="bounds">Gets a bound for each.</param>
    /// <param name="threshold">A bound above this need not be raised further.</param>
    /// <param name="delay">Times a lift, if the prices know nothing of time.</param>
    public void Apply(PackedBay bay, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold, DelayBound? delay)
    {
        if (!isKnown)
        {
            bounds[..moves.Length].Clear();
            return;
        }

        for (int i = 0; i < moves.Length;)
        {
            var move = moves[i];
            if (move.IsRetrieval)
            {
                long leaving = move.From == PackedMove.Aside ? 0 : stacks[move.From].Leaving;
                bounds[i++] = Math.Min(Math.Max(Bound, priced + leaving), ceiling);
                continue;
            }

            long least = move.IsStacking ? priced : AfterLift(bay, move.From, threshold, delay);
            long charged = move.IsStacking ? chargedToIncoming[move.Place - bay.NextPlace] : stacks[move.From].ChargedToSecond;
            int rank = problem.Rank[bay.ContainerOf(move)];
            long fees = move.IsStacking ? Problem.Infinite : stacks[move.From].FeesUpToTop;
            do
            {
                ref var onto = ref stacks[moves[i].To];
                long again = rank > onto.Admits ? Math.Min(onto.MovingAgain, fees - onto.FeesUpToQuality) - charged : 0;
                bounds[i++] = Math.Min(least + Math.Max(0, again), ceiling);
            }
            while (i < moves.Length && !moves[i].IsRetrieval && moves[i].From == move.From && moves[i].Place == move.Place);
        }
    }

    public Landing LandingOf(PackedBay bay, PackedMove move) =>
        !isKnown || hasFees || IsBeforeRush || move.IsRetrieval ? Landing.Apart
        : problem.Rank[bay.ContainerOf(move)] > stacks[move.To].Admits ? Landing.MovesAgain : Landing.MayStay;

    // The bound has charged a blocker only the lesser of its price and its fee. Either way of taking it off now pays the rest.
    private void AddFees(PackedBay bay, DualSolution dual, int top, ref StackCosts costs)
    {
        var prices = dual.Prices;
        int rank = problem.Rank[bay.Containers[top]], due = bay.Lowest[top];
        long paid = dual.Lifts.Charged(top) + dual.Seconds.Charged(top);
        if (!bay.IsWellPlaced(top))
        {
            costs.Lift += prices[due] - prices.Off(rank, due);
            paid += prices.Off(rank, due) + dual.Lifts.Charged(bay.WellPlacedFrom(top));
        }

        costs.FeesUpToTop = prices.FeesUpTo(rank);
        costs.Leaving = rank == Problem.Stays ? 0 : Math.Max(0, prices.Fee(rank, problem.Rank[bay.First]) - paid);
    }

    // The dead ends may expect a blocker to move before it is due. Only moving earlier still is unpaid for.
    private static long Earliness(PackedBay bay, DualSolution dual, int top) => dual.Prices[0]
        - dual.Prices[Math.Min(bay.Lowest[top], Math.Min(dual.Lifts.Due(top), dual.Lifts.Due(bay.WellPlacedFrom(top))))];

    private long AfterLift(PackedBay bay, int stack, long threshold, DelayBound? delay)
    {
        long least = priced + stacks[stack].Lift;
        if (delay is null || !onlyCounts || least > threshold)
            return Math.Min(least, Problem.Infinite);

        var lift = bay.Lift(stack);
        long timed = Problem.Sum(surcharge, bay.CostWith(delay.Of(bay, bay.Due.AsSpan()).Cost));
        bay.PutBack(stack, lift);
        return Math.Min(Math.Max(least, timed + stacks[stack].DeadEndsAfterLift), Problem.Infinite);
    }

    private struct StackCosts
    {
        /// <summary>The latest rank that can be put here and need not move again.</summary>
        public int Admits;

        /// <summary>The price of that second move, for a later rank.</summary>
        public long MovingAgain;

        /// <summary>What lifting the top container now adds.</summary>
        public long Lift;

        /// <summary>The dead ends that such a lift does not resolve.</summary>
        public long DeadEndsAfterLift;

        /// <summary>What has been charged to the top container's second move.</summary>
        public long ChargedToSecond;

        /// <summary>What retrieving the top container now adds.</summary>
        public long Leaving;

        /// <summary>Their difference, for two stacks, is the fee for getting off again by overtaking.</summary>
        public long FeesUpToTop, FeesUpToQuality;
    }
}
