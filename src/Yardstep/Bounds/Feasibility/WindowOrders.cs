using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Tells when no order of the services keeps every window, even if each container that is in the way simply vanishes.</summary>
/// <remarks>
/// It tries the orders that flexibility allows, depth first. A retrieval costs one step, and one for each container still above
/// it, and those may be spent in any earlier idle step. An incoming container can leave once those that must go before it, and one
/// more, are stacked. Each plan gives such an order that is no later, so if there is none, there is no plan. When the orders are too
/// many to try, it gives up and prunes nothing. It adds nothing to a fixed order.
/// </remarks>
internal sealed class WindowOrders(Problem problem)
{
    private const int MostTries = 400;
    private const int TriesAtStart = 30_000;

    private readonly Failure[] failures = new Failure[512];
    private PerStack<byte> heights;
    private PerContainer<byte> waitingPlaces;
    private PerContainer<byte> stackingsNeeded;
    private PerContainer<byte> marks;
    private Served served;
    private int waiting;
    private int triesLeft;
    private long search;

    // Falls while the orders are too many to try, and rises again when trying them pays.
    private int triesPerState = MostTries;

    public long Effort { get; private set; }

    public static bool Applies(Problem problem, PackedBay bay) =>
        !problem.FixedOrder && (problem.LastWindow >= bay.First || problem.LastStackingWindow >= bay.NextPlace)
        && problem.Uses(Rules.WindowOrders) && bay.AsideCount == 0;

    public bool IsStuck(PackedBay bay)
    {
        (heights, marks, served, waiting) = (bay.Heights, bay.Status, default, 0);
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
                served.Flip(c);
        }

        ListWaiting(bay);
        int tries = triesLeft = bay.Step == problem.FirstStep ? TriesAtStart : triesPerState;
        search++;
        bool stuck = !CanFinish(bay, new Progress(bay.First, bay.Retrieved, 0, bay.Step, bay.Step));
        Effort += (tries - triesLeft) * (8L + problem.Leaving / 4);
        if (stuck || triesLeft < 0)
            triesPerState = Math.Clamp(stuck ? triesPerState + 32 : triesPerState - 8, 32, MostTries);
        return stuck;
    }

    /// <summary>Lists the places still to be stacked, and for each how many stackings it takes to have its container in.</summary>
    /// <remarks>
    /// The list is by group and, within a group, by deadline. The n-th stacking is no earlier than e(n) = max(e(n − 1) + 1, the
    /// n-th arrival). If a later container is among the first n to be stacked, then one of the first n in the list is not, and is
    /// stacked at e(n) + 1 or later. That is impossible if they are of an earlier group, or if the n-th deadline, which is the
    /// latest in its group so far, is e(n) or earlier. In either case every later container takes n + 1 stackings.
    /// </remarks>
    private void ListWaiting(PackedBay bay)
    {
        for (int place = bay.NextPlace, step = bay.Step - 1, mustGoFirst = 0; place < problem.Incoming; place++)
        {
            if (place > bay.NextPlace && problem.GroupEnd[place - 1] == place)
                mustGoFirst = waiting;
            stackingsNeeded[place] = bay.IsStacked(place) ? (byte)0 : (byte)(mustGoFirst + 1);
            if (bay.IsStacked(place))
                continue;
            waitingPlaces[waiting++] = (byte)place;
            step = MoveTimes.Next(step, problem.Arrival[place]);
            if (problem.StackingDeadline[place] <= step)
                mustGoFirst = waiting;
        }
    }

    private bool CanFinish(PackedBay bay, Progress at)
    {
        int deadline = NextDeadline(at);
        if (deadline == Problem.NoDeadline || --triesLeft < 0)
            return true;
        ref var failure = ref failures[(served.Hash() + at.Stacked) & (failures.Length - 1)];
        if (at.Step > deadline || (failure.Search == search && failure.Served == served && failure.At.IsAsGoodAs(at)))
            return false;

        bool stackingFirst = at.Stacked < waiting && problem.StackingDeadline[waitingPlaces[at.Stacked]] == deadline;
        if (stackingFirst && CanStack(bay, at))
            return true;
        int last = at.First > problem.Leaving ? 0
            : MoveRules.HasAllowance(problem, at.First, at.Retrieved, ref marks) ? problem.Leaving
            : problem.Rank[at.First];
        for (int c = at.First; c <= last && problem.Departure[c] <= deadline; c++)
        {
            if (!served.Has(c) && CanRetrieve(bay, at, c))
                return true;
        }

        if (!stackingFirst && at.Stacked < waiting && CanStack(bay, at))
            return true;
        failure = new Failure(search, served, at);
        return false;
    }

    private int NextDeadline(Progress at)
    {
        int deadline = Problem.NoDeadline;
        for (int c = at.First; c <= problem.LastWindow && problem.Departure[c] < deadline; c++)
        {
            if (problem.HasWindow[c] && !served.Has(c))
                deadline = Math.Min(deadline, problem.Deadline[c]);
        }

        for (int i = at.Stacked; i < waiting && waitingPlaces[i] <= problem.LastStackingWindow; i++)
            deadline = Math.Min(deadline, problem.StackingDeadline[waitingPlaces[i]]);
        return deadline;
    }

    private bool CanStack(PackedBay bay, Progress at)
    {
        int place = waitingPlaces[at.Stacked], step = MoveTimes.StepOf(at.Step, problem.Arrival[place]);
        return at.Stacked - (at.Retrieved - bay.Retrieved) < bay.FreeSlots && step <= problem.StackingDeadline[place]
            && CanFinish(bay, at with { Stacked = at.Stacked + 1, Step = MoveTimes.FreeAfter(step), Busy = at.Busy + 1 });
    }

    private bool CanRetrieve(PackedBay bay, Progress at, int container)
    {
        bool isWaiting = bay.IsWaiting(container);
        if (isWaiting && at.Stacked < stackingsNeeded[problem.Place[container]])
            return false;
        int stack = bay.SlotOf[container] / PackedBay.Stride, tier = bay.SlotOf[container] % PackedBay.Stride;
        byte height = heights[stack];
        bool isInStack = !isWaiting && tier < height;
        int busy = at.Busy + (isInStack ? height - 1 - tier : 0);
        int step = MoveTimes.StepOf(Math.Max(at.Step, busy), problem.Departure[container]);
        if (step > problem.Deadline[container])
            return false;

        heights[stack] = isInStack ? (byte)tier : height;
        served.Flip(container);
        marks[container] = MoveRules.Gone;
        int first = at.First;
        while (first <= problem.Leaving && served.Has(first))
            first++;
        bool can = CanFinish(bay, new Progress(first, at.Retrieved + 1, at.Stacked, MoveTimes.FreeAfter(step), busy + 1));
        served.Flip(container);
        marks[container] = 0;
        heights[stack] = height;
        return can;
    }

    // Step is the next free one, and Busy what it would be had the crane never idled.
    private readonly record struct Progress(int First, int Retrieved, int Stacked, int Step, int Busy)
    {
        public bool IsAsGoodAs(Progress other) => Stacked == other.Stacked && Step <= other.Step && Busy <= other.Busy;
    }

    private readonly record struct Failure(long Search, Served Served, Progress At);

    private record struct Served(UInt128 Low, UInt128 High)
    {
        public readonly bool Has(int container) => ((ulong)((container < 128 ? Low : High) >> (container & 127)) & 1) != 0;

        public void Flip(int container)
        {
            if (container < 128)
                Low ^= UInt128.One << container;
            else
                High ^= UInt128.One << (container & 127);
        }

        public readonly int Hash() => (int)SearchKey.Mix((ulong)Low + 3 * (ulong)(Low >> 64) + 5 * (ulong)High + 7 * (ulong)(High >> 64));
    }
}
