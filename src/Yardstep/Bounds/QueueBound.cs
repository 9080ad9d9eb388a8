using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The bound for a standing queue of trucks with flexibility, where both a further move and an overtaking have a price.</summary>
/// <remarks>
/// <para>
/// Retrieval k is no earlier than its unhindered step, nor than now + k + the relocations before it. Choose the second for the
/// retrievals that digs hold up, and the first for the rest. The delay is then a constant, plus a step for each held retrieval that
/// comes after each relocation. All ranks up to y have left by retrieval k + a, if k is y's last position and a its allowance. So a
/// relocation made before y has left costs at least its weight and the held retrievals from k + a on: its price p(y).
/// </para>
/// <para>
/// At most a(y) containers of later ranks leave before all up to y have left. So a plan's cost may be raised by any f(y) ≥ 0 for each
/// of them, and lowered by f(y) a(y), and is then no higher than before. A container of rank x that leaves before rank y so pays the
/// fee f(y) + … + f(x − 1). Each blocker pays at least the lesser of its price and its fee, and <see cref="DeadEnds"/> finds what
/// else must be paid. Any fees are sound, and <see cref="FlexibleOrder"/> finds the best.
/// </para>
/// </remarks>
internal sealed class QueueBound
{
    private readonly Problem problem;
    private readonly DeadEnds deadEnds;
    private readonly Workload work;
    private readonly FlexibleOrder flexibleOrder;
    private PerContainer<int> heldFrom;
    private PerContainer<long> fees;
    private long effort;

    public QueueBound(Problem problem, RuleCounts counts)
    {
        this.problem = problem;
        deadEnds = new DeadEnds(problem, new Precedence(problem), counts);
        work = new Workload(problem);
        flexibleOrder = new FlexibleOrder(problem, work);
    }

    public long Effort => effort + deadEnds.Effort;

    /// <summary>It is sound without a queue too, but weak, since it lets a container leave before its truck has come.</summary>
    public static bool Applies(Problem problem, PackedBay bay) =>
        problem.Flexibility > 0 && bay.AllStacked && !bay.AllRetrieved && problem.Uses(Rules.Fees) && problem.MaxRelocations == int.MaxValue
        && problem.Departure[bay.First] <= bay.Step
        && problem.Departure[problem.Leaving] <= bay.Step + problem.Leaving - bay.Retrieved + bay.Blockers / 2;

    public BoundResult Of(PackedBay bay, long threshold)
    {
        work.Read(bay, bay.Due.AsSpan());
        effort += (2 + problem.Flexibility) * work.Trucks;
        long cost = PriceRelocations(bay.Step, deadEnds.Prices);
        long least = bay.CostWith(cost - PriceOvertakings(deadEnds.Prices));
        if (least > threshold)
            return new(least, Rules.Fees);
        var dual = deadEnds.AtPricesSet(bay, threshold - least);
        return new(Problem.Sum(least, dual.Cost), Rules.Fees, dual);
    }

    /// <summary>Returns the cost to come if every blocker is relocated.</summary>
    private long PriceRelocations(int now, Prices prices)
    {
        int trucks = work.Trucks;
        long relocation = problem.Weights.Relocation, wait = problem.Weights.RetrievalDelay, delay = 0;
        for (int k = 0, step = now - 1; k < trucks; k++)
        {
            step = Branchless.Max(MoveTimes.FreeAfter(step), work.Departure[k]);
            bool isHeld = now + k + work.Digs[work.Settled[k]] >= step;
            heldFrom[k] = isHeld ? 1 : 0;
            delay += (isHeld ? now + k : step) - work.Departure[k];
        }

        for (int k = trucks - 2; k >= 0; k--)
            heldFrom[k] += heldFrom[k + 1];
        prices.BeginWithFees(now: relocation + wait * heldFrom[0]);
        long cost = wait * delay;
        for (int k = 0; k < trucks; k++)
        {
            // Among tied containers the last has the last word, and all the digs.
            long price = prices[work.Rank[k]] = relocation + wait * heldFrom[k + work.Allowance[k]];
            cost += price * (work.Digs[k + 1] - work.Digs[k]);
        }

        return cost;
    }

    /// <summary>Returns the most that overtaking can gain: the fees for all allowances, and what blockers save by paying fees.</summary>
    private long PriceOvertakings(Prices prices)
    {
        var overtakings = work.Overtakings.AsSpan(work.OvertakingCount);
        foreach (var overtaking in overtakings)
            flexibleOrder.Offer(overtaking, prices[work.Rank[overtaking.Start]]);
        flexibleOrder.FindFees(ref fees);

        long gain = 0, upTo = prices.FeesUpTo(work.Rank[0]) = 0;
        for (int k = 1, first = 0; k < work.Trucks; k++)
        {
            if (work.Rank[k] == work.Rank[first])
                continue;

            // Without an allowance the fee can be as high as any price, at no cost.
            long fee = work.Allowance[k - 1] == 0 ? 2 * prices[0] : fees[k] - fees[first];
            Invariant.Check(fee >= 0);
            (gain, first, prices.FeesUpTo(work.Rank[k])) = (gain + fee * work.Allowance[k - 1], k, upTo += fee);
        }

        foreach (var overtaking in overtakings)
        {
            int due = work.Rank[overtaking.Start];
            gain += Math.Max(0, prices[due] - prices.Fee(work.Rank[overtaking.End], due));
        }

        return gain;
    }
}
