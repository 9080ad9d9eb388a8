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
    private long ceiling;
    private bool isKnown;

    /// <summary>The state's own bound.</summary>
    public long Bound { get; private set; }

    /// <summary>What it took to find, or null if looking again might find something else.</summary>
    public long? RepeatableEffort { get; set; }

    public void Read(PackedBay bay, in BoundResult found, long threshold)
    {
        (Bound, ceiling) = (found.Value, found.Ceiling);
        isKnown = found.Value <= threshold && problem.Uses(Rules.ReducedCosts);
        if (!isKnown)
            return;

        var (dual, prices) = (found.Dual!, found.Dual!.Prices);
        for (int stack = 0; stack < stacks.Length; stack++)
        {
            ref var costs = ref stacks[stack];
            int quality = bay.Qualities[stack], top = bay.TopSlot(stack);
            costs.Admits = found.Order?.Overtaker[quality] ?? Math.Max(quality, problem.Leaving);
            costs.MovingAgain = prices.Unit * prices[quality];
            if (bay.Heights[stack] == 0)
                continue;

            long charged = bay.IsWellPlaced(top) ? dual.Lifts.Charged(top) : 0;
            costs.Lift = prices.Unit * (bay.IsWellPlaced(top) ? Math.Max(0, prices[0] - charged) : Earliness(bay, dual, top));
            costs.DeadEndsAfterLift = prices.Unit * (dual.Total - charged);
            costs.ChargedToSecond = prices.Unit * dual.Seconds.Charged(top);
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
                bounds[i++] = Math.Min(Bound, ceiling);
                continue;
            }

            long least = move.IsStacking ? Bound : AfterLift(bay, move.From, threshold, delay);
            long charged = move.IsStacking ? chargedToIncoming[move.Place - bay.NextPlace] : stacks[move.From].ChargedToSecond;
            int rank = problem.Rank[move.IsStacking ? problem.IncomingContainer[move.Place] : bay.Top(move.From)];
            do
            {
                ref var onto = ref stacks[moves[i].To];
                bounds[i++] = Math.Min(least + (rank > onto.Admits ? Math.Max(0, onto.MovingAgain - charged) : 0), ceiling);
            }
            while (i < moves.Length && !moves[i].IsRetrieval && moves[i].From == move.From && moves[i].Place == move.Place);
        }
    }

    // The dead ends may expect a blocker to move before it is due. Only moving earlier still is unpaid for.
    private static long Earliness(PackedBay bay, DualSolution dual, int top) => dual.Prices[0]
        - dual.Prices[Math.Min(bay.Lowest[top], Math.Min(dual.Lifts.Due(top), dual.Lifts.Due(bay.WellPlacedFrom(top))))];

    private long AfterLift(PackedBay bay, int stack, long threshold, DelayBound? delay)
    {
        long least = Bound + stacks[stack].Lift;
        if (delay is null || least > threshold)
            return Math.Min(least, Problem.Infinite);

        var lift = bay.Lift(stack);
        long timed = bay.CostWith(delay.Of(bay, bay.Due.AsSpan()).Cost);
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
    }
}
