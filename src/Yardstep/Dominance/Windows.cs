using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>Narrows the windows to the steps that a plan cheaper than the best one can use.</summary>
/// <remarks>
/// <para>
/// Let U be one less than the best plan's cost. Whatever the order, the j-th retrieval is no earlier than
/// e(j) = max(e(j − 1) + 1, d(j)), which gives a least total delay, and likewise for stackings. Each step of it has at least
/// its queue's least price. With a fixed order each blocker is relocated. A single delay can then cost no more than U less the
/// least relocations and the other queue's least delay. All of a rank, or of a group, are narrowed alike, whatever their own
/// prices: the bounds take the tighter window to come first among them.
/// </para>
/// <para>
/// With a relocation weight above 0, U also leaves room for at most H relocations. With a fixed order and nothing incoming, and
/// every move at its earliest step, container n then leaves by e(n) + H. For distinct departures that is the paper's window
/// H + (n − d)⁺. When time plays no part this says no more than the bound on relocations, and is left to that.
/// </para>
/// </remarks>
internal sealed class Windows
{
    private readonly Problem problem;
    private readonly RuleCounts counts;
    private readonly long leastRelocating;
    private readonly long leastRetrieving;
    private readonly long leastStacking;

    public Windows(Problem problem, PackedBay start, RuleCounts counts)
    {
        this.problem = problem;
        this.counts = counts;
        for (int c = 1; c <= problem.Leaving; c++)
            leastRetrieving += problem.Weights.RetrievalDelay * (problem.Unhindered[c] - problem.Departure[c]);
        for (int place = 0, step = problem.FirstStep - 1; place < problem.Incoming; place++)
        {
            step = MoveTimes.Next(step, problem.Arrival[place]);
            leastStacking += problem.Weights.StackingDelay * (step - problem.Arrival[place]);
        }

        leastRelocating = problem.Flexibility == 0 ? problem.Weights.Relocation * start.Blockers : 0;
    }

    /// <summary>No thread may be searching.</summary>
    public void Tighten(long bestCost)
    {
        if (!problem.Uses(Rules.Windows) || problem.Timeless || bestCost == Problem.Infinite)
            return;
        long most = bestCost - 1;
        for (int c = 1; c <= problem.Leaving; c++)
        {
            Narrow(ref problem.Deadline[c], problem.Departure[c], most - leastRelocating - leastStacking, problem.Delays.LeastInRank[c]);
            if (problem.FixedOrder && problem.Incoming == 0)
                Narrow(ref problem.Deadline[c], problem.Unhindered[c], most - leastRetrieving, problem.Weights.Relocation);
        }

        for (int place = 0; place < problem.Incoming; place++)
        {
            long left = most - leastRelocating - leastRetrieving;
            Narrow(ref problem.StackingDeadline[place], problem.Arrival[place], left, problem.Weights.StackingDelay);
        }
    }

    private void Narrow(ref int deadline, int from, long costLeft, long weight)
    {
        if (weight == 0 || from + Math.Max(0, costLeft) / weight >= deadline)
            return;
        deadline = (int)(from + Math.Max(0, costLeft) / weight);
        counts.Count(Rules.Windows);
    }
}
