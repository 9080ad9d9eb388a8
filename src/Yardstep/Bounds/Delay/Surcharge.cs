using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Bounds what the waits of dearer customers cost beyond the price at which the other bounds count them.</summary>
/// <remarks>
/// <para>
/// Each customer's price is a base, which the other bounds charge, plus an excess. A plan's cost is its cost at the base prices plus
/// each excess times that customer's wait. A bound on the first part and one on the second may therefore be added.
/// </para>
/// <para>
/// For the second, only the customers with an excess count. Each has an earliest step: its release, and no sooner than all above its
/// container can be taken off. Without flexibility a truck also waits for the earlier ranks and their digs. One crane serves them, one
/// a step. It is best to serve, at each step, the one with the greatest excess that is ready: in any other order, swapping that one
/// with the one served in its place costs no more.
/// </para>
/// </remarks>
internal sealed class Surcharge(Problem problem)
{
    private readonly DueBlockers? inOrder = problem.Flexibility == 0 && problem.Uses(Rules.Blockers) ? new(problem) : null;
    private readonly TruckTimes times = new();

    // By rising earliest step.
    private readonly Customer[] customers = new Customer[problem.Leaving + problem.Incoming];
    private int count;

    public long Effort { get; private set; }

    public static bool Applies(Problem problem) => problem.Delays.Differ && problem.Uses(Rules.Surcharge) && !problem.Timeless;

    /// <param name="bay">The state.</param>
    /// <param name="byRank">Whether a truck's base is the least price in its rank, and not the least of all.</param>
    public long Of(PackedBay bay, bool byRank)
    {
        if (byRank && !problem.HasTies)
            return 0;
        count = 0;
        AddTrucks(bay, byRank);
        for (int place = bay.NextPlace; place < problem.Incoming; place++)
        {
            if (problem.Delays.OfIncoming[place] - problem.Weights.StackingDelay is > 0 and var excess && !bay.IsStacked(place))
                Add(new(bay.StackingStep(place), problem.Arrival[place], excess));
        }

        Effort += 2 * count + (problem.Leaving - bay.Retrieved) / 2;
        return ServeDearestFirst();
    }

    private void AddTrucks(PackedBay bay, bool byRank)
    {
        inOrder?.Time(bay, ref bay.Due, times);
        for (int c = bay.First, rank = 0, rankBegins = bay.Step; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
                continue;
            if (inOrder is not null && problem.Rank[c] != rank)
                (rank, rankBegins) = (problem.Rank[c], times.Steps[c]);
            if (problem.Delays.OfTruck[c] - (byRank ? problem.Delays.LeastInRank[c] : problem.Weights.RetrievalDelay) is > 0 and var excess)
                Add(new(Math.Max(Math.Max(rankBegins, Uncovered(bay, c)), problem.Departure[c]), problem.Departure[c], excess));
        }
    }

    private int Uncovered(PackedBay bay, int container) =>
        bay.IsWaiting(container) ? MoveTimes.FreeAfter(bay.StackingStep(problem.Place[container]))
        : bay.IsAside[container] ? bay.Step
        : bay.Step + bay.TopSlot(bay.SlotOf[container] / PackedBay.Stride) - bay.SlotOf[container];

    private void Add(Customer customer)
    {
        int at = count++;
        for (; at > 0 && customers[at - 1].Earliest > customer.Earliest; at--)
            customers[at] = customers[at - 1];
        customers[at] = customer;
    }

    private long ServeDearestFirst()
    {
        // Those from `served` to before `ready` wait, the dearest first.
        long cost = 0;
        for (int served = 0, ready = 0, step = 0; served < count; served++, step++)
        {
            step = served == ready ? Math.Max(step, customers[ready].Earliest) : step;
            for (; ready < count && customers[ready].Earliest <= step; ready++)
            {
                for (int at = ready; at > served && customers[at - 1].Excess < customers[at].Excess; at--)
                    (customers[at - 1], customers[at]) = (customers[at], customers[at - 1]);
            }

            cost += customers[served].Excess * (step - customers[served].Release);
        }

        return cost;
    }

    private readonly record struct Customer(int Earliest, int Release, long Excess);
}
