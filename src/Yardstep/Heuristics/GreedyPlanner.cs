using Yardstep.Search;

namespace Yardstep.Heuristics;

/// <summary>
/// Finishes a bay in one pass: serves whichever of the next truck and the next incoming container comes first, and puts each
/// container that it has to move where it fits most tightly. Its plans are the first incumbents, and they steer the beam.
/// </summary>
internal sealed class GreedyPlanner(Problem problem)
{
    private const byte Waiting = 254;
    private const byte Gone = 255;

    private readonly int stacks = problem.Stacks;
    private readonly int tiers = problem.Tiers;
    private PerContainer<byte> rank = problem.Rank;
    private PerSlot<byte> containers;
    private PerSlot<byte> lowest;
    private PerStack<byte> heights;
    private PerStack<byte> qualities;
    private PerContainer<byte> stackOf;
    private PerContainer<byte> stacked;
    private readonly CraneDiary diary = new();
    private long[] turns = new long[64];
    private int moveCount;
    private int first;
    private int nextPlace;
    private int retrieved;
    private int freeSlots;
    private int relocations;
    private int lastRetrievalTurn;
    private long cost;
    private long stepsLate;
    private bool retrievalsFirst;

    public long Effort { get; private set; }

    /// <summary>Whether the last plan is complete and keeps every window.</summary>
    public bool IsLegal { get; private set; }

    public void OfferPlans(PackedBay bay, SearchMonitor monitor)
    {
        foreach (bool cautious in (ReadOnlySpan<bool>)[false, true])
        {
            Estimate(bay, cautious);
            if (IsLegal)
                monitor.OfferPlan(Plan());
        }
    }

    /// <summary>The cost of the whole plan, with a penalty for what it leaves undone or late.</summary>
    public long Estimate(PackedBay bay, bool cautious = false)
    {
        Load(bay);
        retrievalsFirst = cautious;
        bool stuck = false;
        while (!stuck && (first <= problem.Leaving || nextPlace < problem.Incoming))
        {
            int target = Target();
            stuck = StacksNext(target) ? !StackOne(target) : !DigOut(target);
        }

        Effort += (long)moveCount * (4 + problem.Stacks);
        long faults = stepsLate + Math.Max(0, relocations - problem.MaxRelocations)
            + (stuck ? 4 * (problem.Leaving - retrieved + problem.Incoming - nextPlace) : 0);
        IsLegal = faults == 0;
        return IsLegal ? cost : (long)Math.Min(Problem.Infinite, cost + 4.0 * faults * (1 + problem.Weights.Cost(1, 1, 1)));
    }

    /// <summary>The moves of the last plan, in the order of their steps.</summary>
    public PackedMove[] Plan()
    {
        Array.Sort(turns, 0, moveCount);
        var plan = new PackedMove[moveCount];
        for (int i = 0; i < plan.Length; i++)
            plan[i] = new PackedMove((byte)(turns[i] >> 16), (byte)(turns[i] >> 8), (byte)turns[i]);
        return plan;
    }

    private void Load(PackedBay bay)
    {
        bay.Containers.AsSpan(stacks * PackedBay.Stride).CopyTo(containers.AsSpan());
        bay.Lowest.AsSpan(stacks * PackedBay.Stride).CopyTo(lowest.AsSpan());
        (heights, qualities, stacked) = (bay.Heights, bay.Qualities, bay.Stacked);
        for (int c = bay.First; c <= problem.Leaving; c++)
            stackOf[c] = bay.IsGone(c) ? Gone : bay.IsWaiting(c) ? Waiting : (byte)(bay.SlotOf[c] / PackedBay.Stride);
        (first, nextPlace, retrieved, freeSlots) = (bay.First, bay.NextPlace, bay.Retrieved, bay.FreeSlots);
        (cost, relocations, stepsLate, moveCount, lastRetrievalTurn) = (bay.Cost, bay.Relocations, 0, 0, 0);
        diary.Begin(bay.Step);
    }

    /// <summary>The container of the first rank that is easiest to get at, or 0 if none of them is in the bay.</summary>
    private int Target()
    {
        if (first > problem.Leaving)
            return 0;
        if (rank[first] == first)
            return stackOf[first] == Waiting ? 0 : first;
        int target = 0, fewest = int.MaxValue;
        for (int c = first; c <= rank[first]; c++)
        {
            if (stackOf[c] < Waiting && Above(c) < fewest)
                (target, fewest) = (c, Above(c));
        }

        return target;
    }

    private int Above(int container)
    {
        int stack = stackOf[container], above = 0;
        while (containers[stack * PackedBay.Stride + heights[stack] - 1 - above] != container)
            above++;
        return above;
    }

    private bool StacksNext(int target)
    {
        if (target == 0 || nextPlace == problem.Incoming)
            return target == 0;
        if (retrievalsFirst || freeSlots < tiers)
            return false;
        int stacking = Math.Max(diary.Step, problem.Arrival[nextPlace]);
        int digs = Math.Max(0, Above(target) - diary.IdleSince(stackOf[target]));
        int retrieval = Math.Max(diary.Step + digs, problem.Departure[target]);
        if (problem.StackingDeadline[nextPlace] <= retrieval || problem.Deadline[target] <= retrieval)
            return problem.StackingDeadline[nextPlace] < problem.Deadline[target] || stacking < problem.Departure[target] - digs;
        return stacking < retrieval - digs || (stacking < retrieval && problem.Weights.StackingDelay > 0)
            || (stacking == retrieval && problem.Weights.StackingDelay > problem.Weights.RetrievalDelay);
    }

    /// <summary>Stacks the latest leaver of the group, so that the others can go on top, unless one of them is more urgent.</summary>
    private bool StackOne(int target)
    {
        int chosen = nextPlace;
        bool needsFirst = target == 0 && (retrievalsFirst || freeSlots < tiers + problem.GroupEnd[nextPlace] - nextPlace);
        for (int place = nextPlace + 1; place < problem.GroupEnd[nextPlace]; place++)
        {
            if (stacked[place] != 0)
                continue;
            if (needsFirst ? problem.IncomingContainer[place] < problem.IncomingContainer[chosen]
                : problem.StackingDeadline[place] == problem.StackingDeadline[chosen])
            {
                chosen = place;
            }
        }

        byte container = problem.IncomingContainer[chosen];
        int to = Destination(rank[container], -1);
        if (to < 0)
            return false;
        to = Prepare(rank[container], -1, to);
        Record(diary.Serve(to, problem.Arrival[chosen]), PackedMove.Stack(chosen, to));
        Charge(problem.Weights.StackingDelay, problem.Arrival[chosen], problem.StackingDeadline[chosen]);
        Push(to, container);
        stacked[chosen] = 1;
        while (nextPlace < problem.Incoming && stacked[nextPlace] != 0)
            nextPlace++;
        return true;
    }

    /// <summary>Makes one move on the target's stack.</summary>
    private bool DigOut(int target)
    {
        int from = stackOf[target];
        int top = Top(from);
        if (rank[top] == rank[target] || MayOvertake(top))
        {
            Retrieve(from);
            return true;
        }

        int to = Destination(rank[top], from);
        if (to < 0)
            return RetrieveAnyOther();
        Relocate(from, Prepare(rank[top], from, to));
        return true;
    }

    private bool MayOvertake(int container) =>
        container != Problem.Stays && problem.Departure[container] <= Math.Max(diary.Step, problem.Departure[first]) && HasAllowance();

    private bool HasAllowance()
    {
        if (problem.Flexibility == 0)
            return false;
        int overtaken = retrieved - (first - 1);
        for (int tied = first + 1; tied <= rank[first]; tied++)
            overtaken -= stackOf[tied] == Gone ? 1 : 0;
        return overtaken < problem.Allowance[first];
    }

    /// <summary>Makes room in a bay that is too full to dig in.</summary>
    private bool RetrieveAnyOther()
    {
        int from = -1;
        for (int stack = 0; stack < stacks; stack++)
        {
            if (heights[stack] > 0 && Top(stack) != Problem.Stays && (from < 0 || Top(stack) < Top(from)))
                from = stack;
        }

        if (from < 0 || (rank[Top(from)] != rank[first] && !HasAllowance()))
            return false;
        Retrieve(from);
        return true;
    }

    /// <summary>The stack where the rank blocks nothing and wastes least, or else blocks as late as it can. −1 if all are full.</summary>
    private int Destination(int containerRank, int except, int orExcept = -1)
    {
        // | misfit | room: 5 bits | stack: 5 bits |, without branches, which would be mispredicted half the time.
        const int Closed = 1 << 24;
        uint excluded = (except < 0 ? 0 : 1u << except) | (orExcept < 0 ? 0 : 1u << orExcept);
        int least = Closed;
        for (int stack = 0; stack < stacks; stack++, excluded >>= 1)
        {
            int fit = qualities[stack] - containerRank, room = tiers - heights[stack];
            int misfit = (fit ^ fit >> 31) + (fit >> 31 & 256);
            int key = misfit << 10 | room << 5 | stack | ((room - 1) >> 31 & Closed) | (int)(excluded & 1) * Closed;
            least += (key - least) & (key - least) >> 31;
        }

        return least < Closed ? least & 31 : -1;
    }

    /// <summary>Improves on a destination with relocations that nothing forces, and returns the stack to use.</summary>
    private int Prepare(int containerRank, int from, int to)
    {
        if (problem.Restricted)
            return to;
        if (qualities[to] < containerRank && (Tuning.P[1] & 1) == 0)
            to = Vacate(containerRank, from, to);
        if (qualities[to] >= containerRank && (Tuning.P[1] & 2) == 0)
            FillGap(containerRank, from, to);
        return to;
    }

    /// <summary>Frees a stack for the rank by moving its earliest container, if that lies on top and fits well elsewhere.</summary>
    private int Vacate(int containerRank, int from, int to)
    {
        int best = -1, bestHome = -1;
        for (int stack = 0; stack < stacks; stack++)
        {
            if (stack == from || (best >= 0 && qualities[stack] <= qualities[best]) || QualityUnderTop(stack) < containerRank
                || heights[stack] == 0 || qualities[stack] >= containerRank)
            {
                continue;
            }

            int home = Destination(qualities[stack], stack, from);
            if (home >= 0 && qualities[home] >= qualities[stack])
                (best, bestHome) = (stack, home);
        }

        if (best < 0)
            return to;
        Relocate(best, bestHome);
        return best;
    }

    /// <summary>First moves those blockers onto the stack that would no longer fit there afterwards.</summary>
    private void FillGap(int containerRank, int from, int to)
    {
        while (heights[to] < tiers - 1)
        {
            int best = -1, bestRank = containerRank;
            for (int stack = 0; stack < stacks; stack++)
            {
                int topRank = heights[stack] == 0 ? 0 : rank[Top(stack)];
                if (topRank > bestRank && topRank <= qualities[to] && topRank > qualities[stack] && stack != from)
                    (best, bestRank) = (stack, topRank);
            }

            if (best < 0)
                return;
            Relocate(best, to);
        }
    }

    private void Retrieve(int from)
    {
        int container = Pop(from);
        Record(lastRetrievalTurn = diary.Serve(from, problem.Departure[container]), PackedMove.Retrieve(from));
        Charge(problem.Weights.RetrievalDelay, problem.Departure[container], problem.Deadline[container]);
        stackOf[container] = Gone;
        retrieved++;
        while (first <= problem.Leaving && stackOf[first] == Gone)
            first++;
    }

    private void Relocate(int from, int to)
    {
        Record(diary.Relocate(from, to, problem.Restricted ? lastRetrievalTurn : 0), PackedMove.Relocate(from, to));
        Push(to, Pop(from));
        cost += problem.Weights.Relocation;
        relocations++;
    }

    private void Charge(long weight, int release, int deadline)
    {
        cost += weight * (diary.Step - 1 - release);
        stepsLate += Math.Max(0, diary.Step - 1 - deadline);
    }

    private void Record(int turn, PackedMove move)
    {
        if (moveCount == turns.Length)
            Array.Resize(ref turns, 2 * moveCount);
        turns[moveCount++] = (long)turn << 24 | (long)move.From << 16 | (long)move.To << 8 | move.Place;
    }

    private byte Top(int stack) => containers[stack * PackedBay.Stride + heights[stack] - 1];

    private byte QualityUnderTop(int stack) => heights[stack] < 2 ? Problem.Stays : lowest[stack * PackedBay.Stride + heights[stack] - 2];

    private void Push(int stack, byte container)
    {
        int slot = stack * PackedBay.Stride + heights[stack]++;
        containers[slot] = container;
        qualities[stack] = lowest[slot] = Math.Min(qualities[stack], rank[container]);
        stackOf[container] = (byte)stack;
        freeSlots--;
    }

    private byte Pop(int stack)
    {
        byte container = Top(stack);
        qualities[stack] = QualityUnderTop(stack);
        heights[stack]--;
        freeSlots++;
        return container;
    }
}
