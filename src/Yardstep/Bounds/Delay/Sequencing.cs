using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The cheapest order in which one crane can serve both queues, if no container is relocated twice.</summary>
/// <remarks>
/// A dynamic program over (stacked so far, retrieved so far), under the same timing rules as <see cref="EarliestServiceTimes"/>.
/// Unlike that, it follows one order from start to end. So it is exact in the weights, keeps the windows of a fixed order, and sees that a
/// blocker which overtakes makes everything wait for its truck. With flexibility 1 it also lets only one overtake at a time. Each
/// plan maps to a path that is no later and no dearer, and merging two labels only makes paths cheaper.
/// </remarks>
internal sealed class Sequencing(Problem problem, Workload work)
{
    private const int Never = Problem.NoDeadline;
    private const short AmpleSpared = 1000;
    private const int MostLabels = 48;

    private readonly long relocationWeight = problem.Weights.Relocation;
    private readonly long retrievalWeight = problem.Weights.RetrievalDelay;
    private readonly long stackingWeight = problem.Weights.StackingDelay;
    private readonly int flexibility = problem.Flexibility;

    // The earliest step of each service in its own queue, and the least cost of that queue from there on.
    private PerContainer<int> truckFloor;
    private PerContainer<long> truckRest;
    private PerContainer<int> stackFloor;
    private PerContainer<long> stackRest;

    // The overtakings that a path can afford, in the order of the retrievals at which they are decided.
    private PerContainer<Overtaking> options;
    private PerContainer<int> decidedFrom;
    private PerContainer<int> undecided;
    private Label[] layer = new Label[MostLabels];
    private Label[] next = new Label[MostLabels];
    private int nextCount;
    private int now;
    private int freeSlots;
    private long limit;
    private long leastCut;

    public long Effort { get; private set; }

    /// <summary>The least cost, or some bound above <paramref name="budget"/> if it is higher than that.</summary>
    public long Cost(PackedBay bay, long budget)
    {
        (now, freeSlots, limit, leastCut, nextCount) = (bay.Step, bay.FreeSlots, budget, Problem.Infinite, 0);
        Prepare();
        Offer(new Label { Cost = relocationWeight * work.Digs[work.Trucks], Step = now - 1 }, 0);
        for (int served = 0; served < work.Trucks + work.Waiting && nextCount > 0; served++)
        {
            (layer, next) = (next, layer);
            var labels = layer.AsSpan(0, nextCount);
            Effort += (8 + nextCount) * nextCount;
            nextCount = 0;
            foreach (var label in labels)
            {
                Retrieve(label, served - label.Stacked);
                Stack(label, served - label.Stacked);
            }
        }

        long least = leastCut;
        foreach (var label in next.AsSpan(0, nextCount))
            least = Math.Min(least, label.Cost);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Excess(ref PerContainer<int> floors, int from, int end, int step)
    {
        long excess = 0;
        for (; from < end && step > floors[from]; from++, step++)
            excess += step - floors[from];
        return excess;
    }

    private void Prepare()
    {
        for (int i = 0, step = now - 1; i < work.Waiting; i++)
            stackFloor[i] = step = MoveTimes.Next(step, work.Arrival[i]);
        stackRest[work.Waiting] = 0;
        for (int i = work.Waiting - 1; i >= 0; i--)
            stackRest[i] = stackRest[i + 1] + stackingWeight * (stackFloor[i] - work.Arrival[i]);

        int count = work.OvertakingCount;
        for (int i = 0; i < count; i++)
        {
            int at = i;
            for (; at > 0 && options[at - 1].By > work.Overtakings[i].By; at--)
                options[at] = options[at - 1];
            options[at] = work.Overtakings[i];
        }

        for (int before = -1; before != count;)
        {
            before = count;
            SetFloors(count);
            count = DropUnaffordable(count);
        }

        undecided.AsSpan(work.Trucks).Clear();
        foreach (var option in options.AsSpan(count))
        {
            for (int k = option.Start; k < option.By; k++)
                undecided[k]++;
        }
    }

    private void SetFloors(int count)
    {
        Effort += 2 * work.Trucks;
        for (int k = 0, step = now - 1, decided = 0; k < work.Trucks; k++)
        {
            while (decided < count && options[decided].By < k)
                decided++;
            decidedFrom[k] = decided;
            int settled = work.Settled[k];
            int busy = now + k + work.Stackings[settled] + work.Digs[settled] - decided;
            truckFloor[k] = step = Math.Max(MoveTimes.Next(step, work.Departure[k]), busy);
        }

        (truckRest[work.Trucks], decidedFrom[work.Trucks]) = (0, count);
        for (int k = work.Trucks - 1; k >= 0; k--)
        {
            truckRest[k] = truckRest[k + 1] + retrievalWeight * (truckFloor[k] - work.Departure[k])
                - relocationWeight * (decidedFrom[k + 1] - decidedFrom[k]);
        }
    }

    private int DropUnaffordable(int count)
    {
        long least = relocationWeight * work.Digs[work.Trucks] + truckRest[0] + stackRest[0];
        int kept = 0;
        foreach (var option in options.AsSpan(count))
        {
            int end = Math.Min(work.Trucks, option.By + 8);
            long cost = least + retrievalWeight * Excess(ref truckFloor, option.By, end, option.Departure);
            if (cost <= limit)
                options[kept++] = option;
            else
                leastCut = Math.Min(leastCut, cost);
        }

        return kept;
    }

    private void Stack(Label label, int k)
    {
        int i = label.Stacked;
        if (i == work.Waiting || i - k >= freeSlots)
            return;
        label.Step = MoveTimes.Next(label.Step, work.Arrival[i]);
        label.Cost += stackingWeight * (label.Step - work.Arrival[i]);
        label.Stacked++;
        if (label.Step <= work.StackingDeadline[i])
            Offer(label, k);
    }

    private void Retrieve(Label label, int k)
    {
        if (k == work.Trucks)
            return;
        int busy = now + k + label.Stacked - label.Spared, settled = work.Settled[k];
        bool isOvertaken = label.OvertakenUntil > k;
        int outOfOrder = label.Stacked < work.Stackings[settled]
            ? Never : Math.Max(work.Departure[k + 1], busy + work.Digs[settled]);
        int inOrder = label.Stacked < work.Stackings[k + 1] || isOvertaken
            ? Never : Math.Max(work.Departure[k], busy + work.Digs[k + 1] - undecided[k]);
        Serve(label, k, Math.Min(inOrder, outOfOrder));

        // Of the blockers that are decided here, those whose trucks come first are the best to spare.
        for (int i = decidedFrom[k], taken = 1; i < decidedFrom[k + 1] && taken <= flexibility && !isOvertaken; i++, taken++)
        {
            label.Cost -= relocationWeight;
            label.Spared++;
            label.OvertakenUntil = flexibility == 1 ? (byte)options[i].End : (byte)0;
            int step = inOrder == Never || flexibility == 1 ? outOfOrder : Math.Min(inOrder - taken, outOfOrder);
            Serve(label, k, Math.Max(step, options[i].Departure));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(Label label, int k, int earliest)
    {
        label.Step = MoveTimes.Next(label.Step, earliest);
        if (earliest == Never || (flexibility == 0 && label.Step > work.Deadline[k]))
            return;
        label.Cost += retrievalWeight * (label.Step - work.Departure[k]);
        Offer(label, k + 1);
    }

    private void Offer(Label label, int k)
    {
        int i = label.Stacked;
        long bound = label.Cost + truckRest[k] + retrievalWeight * Excess(ref truckFloor, k, work.Trucks, label.Step + 1)
            + stackRest[i] + stackingWeight * Excess(ref stackFloor, i, work.Waiting, label.Step + 1);
        if (bound > limit)
        {
            leastCut = Math.Min(leastCut, bound);
            return;
        }

        // Labels that differ only in what no longer matters should be seen as equal.
        if (label.OvertakenUntil <= k)
            label.OvertakenUntil = 0;
        if (label.Step + 1 >= now + i + k + work.Digs[work.Trucks] - label.Spared)
            label.Spared = AmpleSpared;
        Keep(label);
    }

    private void Keep(Label label)
    {
        var labels = next.AsSpan(0, nextCount);
        int sameCell = -1;
        for (int other = labels.Length - 1; other >= 0; other--)
        {
            if (labels[other].Stacked != label.Stacked)
                continue;
            if (labels[other].Dominates(label))
                return;
            if (label.Dominates(labels[other]))
                labels[other] = labels[--nextCount];
            else
                sameCell = other;
        }

        if (nextCount >= MostLabels && sameCell >= 0 && sameCell < nextCount && next[sameCell].Stacked == label.Stacked)
        {
            next[sameCell].Merge(label);
            return;
        }

        if (nextCount == next.Length)
            Array.Resize(ref next, 2 * nextCount);
        next[nextCount++] = label;
    }

    private struct Label
    {
        public long Cost;
        public int Step;

        /// <summary>The digs that overtaking has saved.</summary>
        public short Spared;
        public byte Stacked;
        public byte OvertakenUntil;

        public readonly bool Dominates(in Label other) =>
            Cost <= other.Cost && Step <= other.Step && Spared >= other.Spared && OvertakenUntil <= other.OvertakenUntil;

        public void Merge(in Label other)
        {
            (Cost, Step) = (Math.Min(Cost, other.Cost), Math.Min(Step, other.Step));
            (Spared, OvertakenUntil) = (Math.Max(Spared, other.Spared), Math.Min(OvertakenUntil, other.OvertakenUntil));
        }
    }
}
