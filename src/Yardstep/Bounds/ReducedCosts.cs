using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Bounds a state's moves without making them: each adds what it costs beyond what the state's bound has claimed of it.</summary>
/// <remarks>
/// The bound charges one relocation for each blocker, as late as it is due, and the dead ends' claims. So lifting an anchor,
/// lifting a blocker early, and landing where a further move is certain are all unpaid for but for those claims. Where prices only
/// count, the delay that a lift causes comes from timing the bay without that container. It holds wherever the claims do.
/// </remarks>
internal sealed class ReducedCosts(Problem problem, Precedence precedence, Prices prices, DualSolution claims)
{
    /// <summary>The state's own bound.</summary>
    public long Bound { get; set; }

    /// <summary>What rests on the precedence proves nothing above this.</summary>
    public long Ceiling { get; set; }

    public bool IsOrderKnown { get; set; }

    /// <summary>What timed the state, if its prices know nothing of time.</summary>
    public DelayBound? DelayBound { get; set; }

    /// <summary>It is quickest when the moves of one container follow each other.</summary>
    public void OfMoves(PackedBay bay, ReadOnlySpan<PackedMove> moves, Span<long> bounds, long threshold)
    {
        for (int i = 0; i < moves.Length;)
        {
            var move = moves[i];
            long least = Bound, claimed = 0;
            int rank = 0;
            if (move.IsStacking)
            {
                (rank, claimed) = (problem.Rank[problem.IncomingContainer[move.Place]], claims.Incoming.Spent(move.Place));
            }
            else if (move.IsRelocation)
            {
                (rank, claimed) = (problem.Rank[bay.Top(move.From)], claims.Seconds.Spent(bay.TopSlot(move.From)));
                least = AfterLift(bay, move.From, threshold);
            }

            do
            {
                int quality = bay.Qualities[moves[i].To];
                bool movesAgain = rank > (IsOrderKnown ? precedence.Overtaker[quality] : Math.Max(quality, problem.Leaving));
                long landing = movesAgain ? prices.Unit * Math.Max(0, prices[quality] - claimed) : 0;
                bounds[i++] = Math.Min(least + landing, Ceiling);
            }
            while (i < moves.Length && DifferInDestination(move, moves[i]));
        }
    }

    private static bool DifferInDestination(PackedMove a, PackedMove b) =>
        !a.IsRetrieval && !b.IsRetrieval && a.From == b.From && a.Place == b.Place;

    private long AfterLift(PackedBay bay, int stack, long threshold)
    {
        int top = bay.TopSlot(stack);
        long claimed = bay.IsWellPlaced(top) ? claims.Lifts.Spent(top) : 0;
        long least = Bound + prices.Unit * (bay.IsWellPlaced(top) ? Math.Max(0, prices[0] - claimed) : Earliness(bay, top));
        if (DelayBound is null || least > threshold)
            return Math.Min(least, Problem.Infinite);

        byte container = bay.Lift(stack);
        long timed = bay.CostWith(DelayBound.Cost(bay));
        bay.PutBack(stack, container);
        return Math.Min(Math.Max(least, timed + prices.Unit * (claims.Total - claimed)), Problem.Infinite);
    }

    // The claims may expect a blocker to move before it is due. Only moving earlier still is unpaid for.
    private long Earliness(PackedBay bay, int top) =>
        prices[0] - prices[Math.Min(bay.Lowest[top], Math.Min(claims.Lifts.Due(top), claims.Lifts.Due(bay.WellPlacedFrom(top))))];
}
