using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>The cheapest way for one crane to serve both queues, if a relocated container never blocks again.</summary>
internal sealed class Interleaving(Problem problem)
{
    private const int AmpleCredit = 1000;
    private const int MostLabels = 48;

    private readonly int[] truckFloor = new int[problem.Leaving + 1];
    private readonly long[] truckRest = new long[problem.Leaving + 1];
    private readonly int[] stackFloor = new int[problem.Incoming + 1];
    private readonly long[] stackRest = new long[problem.Incoming + 1];
    private readonly int[] undecided = new int[problem.Leaving + 1];
    private readonly int[] decidedFrom = new int[problem.Leaving + 2];
    private readonly ServiceQueue.Overtaking[] options = new ServiceQueue.Overtaking[problem.Leaving];
    private Label[] layer = new Label[MostLabels];
    private Label[] next = new Label[MostLabels];
    private ServiceQueue queue = null!;
    private int nextCount;
    private int now;
    private int freeSlots;
    private long limit;
    private long leastCut;

    public long Effort { get; private set; }

    /// <summary>The least cost, or some bound above <paramref name="most"/> if it is higher than that.</summary>
    public long Cost(ServiceQueue work, PackedBay bay, long most)
    {
        (queue, now, freeSlots, limit, leastCut) = (work, bay.Step, bay.FreeSlots, most, Problem.Infinite);
        Prepare();
        nextCount = 0;
        Offer(new Label { Cost = problem.Weights.Relocation * queue.Digs[queue.Trucks], Step = now - 1 }, 0);
        for (int served = 0; served < queue.Trucks + queue.Waiting && nextCount > 0; served++)
        {
            (layer, next) = (next, layer);
            int count = nextCount;
            nextCount = 0;
            Effort += 12 * count;
            foreach (var label in layer.AsSpan(0, count))
            {
                Stack(label, served - label.Stacked);
                Retrieve(label, served - label.Stacked);
            }
        }

        long least = leastCut;
        foreach (var label in next.AsSpan(0, nextCount))
            least = Math.Min(least, label.Cost);
        return least;
    }

    private void Prepare()
    {
        for (int i = 0, step = now - 1; i < queue.Waiting; i++)
            stackFloor[i] = step = Math.Max(step + 1, queue.Arrival[i]);
        stackRest[queue.Waiting] = 0;
        for (int i = queue.Waiting - 1; i >= 0; i--)
            stackRest[i] = stackRest[i + 1] + stackFloor[i] - queue.Arrival[i];

        int count = queue.OvertakingCount;
        for (int i = 0; i < count; i++)
        {
            int at = i;
            for (; at > 0 && options[at - 1].By > queue.Overtakings[i].By; at--)
                options[at] = options[at - 1];
            options[at] = queue.Overtakings[i];
        }

        for (int before = -1; before != count;)
        {
            before = count;
            SetFloors(count);
            count = DropUnaffordable(count);
        }

        undecided.AsSpan().Clear();
        foreach (var option in options.AsSpan(0, count))
        {
            for (int k = option.Start; k < option.By; k++)
                undecided[k]++;
        }
    }

    private void SetFloors(int count)
    {
        for (int k = 0, step = now - 1, decided = 0; k <= queue.Trucks; k++)
        {
            while (decided < count && options[decided].By < k)
                decided++;
            decidedFrom[k] = decided;
            if (k == queue.Trucks)
                break;
            int settled = queue.Settled[k];
            int busy = now + k + queue.Stackings[settled] + queue.Digs[settled] - decided;
            truckFloor[k] = step = Math.Max(Math.Max(step + 1, queue.Departure[k]), busy);
        }

        truckRest[queue.Trucks] = 0;
        for (int k = queue.Trucks - 1; k >= 0; k--)
            truckRest[k] = truckRest[k + 1] + truckFloor[k] - queue.Departure[k];
    }

    private int DropUnaffordable(int count)
    {
        long least = problem.Weights.Cost(queue.Digs[queue.Trucks] - count, truckRest[0], stackRest[0]);
        int kept = 0;
        foreach (var option in options.AsSpan(0, count))
        {
            long cost = least + problem.Weights.RetrievalDelay * Excess(truckFloor, option.By, queue.Trucks, option.Departure);
            if (cost <= limit)
                options[kept++] = option;
            else
                leastCut = Math.Min(leastCut, cost);
        }

        return kept;
    }

    private static long Excess(int[] floors, int from, int end, int step)
    {
        long excess = 0;
        for (; from < end && step > floors[from]; from++, step++)
            excess += step - floors[from];
        return excess;
    }

    private void Stack(Label label, int k)
    {
        int i = label.Stacked;
        if (i == queue.Waiting || i - k >= freeSlots)
            return;
        label.Step = Math.Max(label.Step + 1, queue.Arrival[i]);
        label.Cost += problem.Weights.StackingDelay * (label.Step - queue.Arrival[i]);
        label.Stacked++;
        if (label.Step <= queue.StackingDeadline[i])
            Offer(label, k);
    }

    private void Retrieve(Label label, int k)
    {
        if (k == queue.Trucks)
            return;
        int busy = now + k + label.Stacked - label.Spared, settled = queue.Settled[k];
        int outOfOrder = label.Stacked < queue.Stackings[settled]
            ? Problem.NoDeadline : Math.Max(queue.Departure[k + 1], busy + queue.Digs[settled]);
        int inOrder = label.Stacked < queue.Stackings[k + 1] || label.BlockedUntil > k
            ? Problem.NoDeadline : Math.Max(queue.Departure[k], busy + queue.Digs[k + 1] - undecided[k]);
        Serve(label, k, Math.Min(inOrder, outOfOrder));

        if (label.BlockedUntil > k)
            return;
        for (int i = decidedFrom[k], taken = 1; i < decidedFrom[k + 1] && taken <= problem.Flexibility; i++, taken++)
        {
            label.Cost -= problem.Weights.Relocation;
            label.Spared++;
            label.BlockedUntil = problem.Flexibility == 1 ? options[i].End : 0;
            int step = inOrder == Problem.NoDeadline ? outOfOrder : Math.Min(inOrder - taken, outOfOrder);
            Serve(label, k, Math.Max(problem.Flexibility == 1 ? outOfOrder : step, options[i].Departure));
        }
    }

    private void Serve(Label label, int k, int earliest)
    {
        label.Step = Math.Max(label.Step + 1, earliest);
        if (earliest == Problem.NoDeadline || label.Step > queue.Deadline[k])
            return;
        label.Cost += problem.Weights.RetrievalDelay * (label.Step - queue.Departure[k]);
        Offer(label, k + 1);
    }

    private void Offer(Label label, int k)
    {
        int i = label.Stacked;
        long bound = label.Cost + problem.Weights.Cost(
            decidedFrom[k] - decidedFrom[queue.Trucks],
            truckRest[k] + Excess(truckFloor, k, queue.Trucks, label.Step + 1),
            stackRest[i] + Excess(stackFloor, i, queue.Waiting, label.Step + 1));
        if (bound > limit)
        {
            leastCut = Math.Min(leastCut, bound);
            return;
        }

        if (label.BlockedUntil <= k)
            label.BlockedUntil = 0;
        if (label.Step + 1 >= now + i + k + queue.Digs[queue.Trucks] - label.Spared)
            label.Spared = AmpleCredit;

        int kept = 0, sameCell = -1;
        for (int other = 0; other < nextCount; other++)
        {
            if (next[other].Stacked == i && next[other].Dominates(label))
                return;
        }

        for (int other = 0; other < nextCount; other++)
        {
            if (next[other].Stacked == i && label.Dominates(next[other]))
                continue;
            sameCell = next[other].Stacked == i ? kept : sameCell;
            next[kept++] = next[other];
        }

        nextCount = kept;
        Effort += kept;
        if (nextCount >= MostLabels && sameCell >= 0)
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
        public int Stacked;
        public int Spared;
        public int BlockedUntil;

        public readonly bool Dominates(in Label other) =>
            Cost <= other.Cost && Step <= other.Step && Spared >= other.Spared && BlockedUntil <= other.BlockedUntil;

        public void Merge(in Label other)
        {
            (Cost, Step) = (Math.Min(Cost, other.Cost), Math.Min(Step, other.Step));
            (Spared, BlockedUntil) = (Math.Max(Spared, other.Spared), Math.Min(BlockedUntil, other.BlockedUntil));
        }
    }
}
