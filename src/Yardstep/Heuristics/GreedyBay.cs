using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>The bay of a greedy plan: makes moves, times them in a <see cref="CraneTimetable"/>, and adds up their cost.</summary>
/// <remarks>Its moves are decided out of order, so they are only a proposal until they have been replayed on a packed bay.</remarks>
internal sealed class GreedyBay(Problem problem)
{
    public const byte Waiting = 254;
    public const byte Gone = MoveRules.Gone;

    public PerStack<byte> Heights;
    public PerStack<byte> Qualities;

    /// <summary>For each leaving container its stack, <see cref="Waiting"/> or <see cref="Gone"/>.</summary>
    public PerContainer<byte> StackOf;
    public PerContainer<byte> Stacked;

    private PerSlot<byte> containers;
    private PerSlot<byte> lowest;

    // | turn | from: 8 bits | to: 8 bits | place: 8 bits |
    private long[] moves = new long[64];
    private int lastRetrievalTurn;

    public CraneTimetable Timetable { get; } = new();
    public int MoveCount { get; private set; }
    public int First { get; private set; }
    public int NextPlace { get; private set; }
    public int Retrieved { get; private set; }
    public int FreeSlots { get; private set; }
    public int Relocations { get; private set; }
    public long Cost { get; private set; }

    /// <summary>By how many steps the services have missed their windows, in all.</summary>
    public long StepsLate { get; private set; }

    public bool IsComplete => First > problem.Leaving && NextPlace == problem.Incoming;

    public void Load(PackedBay bay)
    {
        bay.Containers.AsSpan(problem.Stacks * PackedBay.Stride).CopyTo(containers.AsSpan());
        bay.Lowest.AsSpan(problem.Stacks * PackedBay.Stride).CopyTo(lowest.AsSpan());
        (Heights, Qualities, Stacked) = (bay.Heights, bay.Qualities, bay.Stacked);
        for (int c = bay.First; c <= problem.Leaving; c++)
            StackOf[c] = bay.IsGone(c) ? Gone : bay.IsWaiting(c) ? Waiting : (byte)(bay.SlotOf[c] / PackedBay.Stride);
        (First, NextPlace, Retrieved, FreeSlots) = (bay.First, bay.NextPlace, bay.Retrieved, bay.FreeSlots);
        (Cost, Relocations, StepsLate, MoveCount, lastRetrievalTurn) = (bay.Cost, bay.Relocations, 0, 0, 0);
        Timetable.Begin(bay.Step);
    }

    /// <summary>The moves made since the bay was loaded, in the order of their steps.</summary>
    public PackedMove[] Plan()
    {
        Array.Sort(moves, 0, MoveCount);
        var plan = new PackedMove[MoveCount];
        for (int i = 0; i < plan.Length; i++)
            plan[i] = new PackedMove((byte)(moves[i] >> 16), (byte)(moves[i] >> 8), (byte)moves[i]);
        return plan;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Top(int stack) => containers[stack * PackedBay.Stride + Heights[stack] - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte QualityUnderTop(int stack) => Heights[stack] < 2 ? Problem.Stays : lowest[stack * PackedBay.Stride + Heights[stack] - 2];

    public int Above(int container)
    {
        int stack = StackOf[container], above = 0;
        while (containers[stack * PackedBay.Stride + Heights[stack] - 1 - above] != container)
            above++;
        return above;
    }

    public bool HasTurn(int container) => MoveRules.HasTurn(problem, container, First, Retrieved, ref StackOf);

    /// <summary>The stacks on which the stacking rules do not let a container be put.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Barred(int container) =>
        problem.StackingRules is { } rules ? ~rules.Takers(container, uint.MaxValue, ref Heights, ref containers) : 0;

    /// <summary>Whether the stacking rules would let a container be put on a stack that is taken down to the given height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int container, int stack, int height) => problem.StackingRules is not { } rules
        || rules.Allow(container, stack, height, containers[stack * PackedBay.Stride + Math.Max(0, height - 1)]);

    public void Retrieve(int from)
    {
        int container = Pop(from);
        Record(lastRetrievalTurn = Timetable.Serve(from, problem.Departure[container]), PackedMove.Retrieve(from));
        Charge(MoveCosts.OfRetrieval(problem, container, Timetable.LastStep), problem.Deadline[container]);
        StackOf[container] = Gone;
        Retrieved++;
        while (First <= problem.Leaving && StackOf[First] == Gone)
            First++;
    }

    public void Relocate(int from, int to)
    {
        Record(Timetable.Relocate(from, to, problem.Restricted ? lastRetrievalTurn : 0), PackedMove.Relocate(from, to));
        Push(to, Pop(from));
        Cost += MoveCosts.OfRelocation(problem);
        Relocations++;
    }

    public void Stack(int place, int to)
    {
        Record(Timetable.Serve(to, problem.Arrival[place]), PackedMove.Stack(place, to));
        Charge(MoveCosts.OfStacking(problem, place, Timetable.LastStep), problem.StackingDeadline[place]);
        Push(to, problem.IncomingContainer[place]);
        Stacked[place] = 1;
        while (NextPlace < problem.Incoming && Stacked[NextPlace] != 0)
            NextPlace++;
    }

    private void Charge(long cost, int deadline)
    {
        Cost += cost;
        StepsLate += Math.Max(0, Timetable.LastStep - deadline);
    }

    private void Record(int turn, PackedMove move)
    {
        if (MoveCount == moves.Length)
            Array.Resize(ref moves, 2 * MoveCount);
        moves[MoveCount++] = (long)turn << 24 | (long)move.From << 16 | (long)move.To << 8 | move.Place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(int stack, byte container)
    {
        int slot = stack * PackedBay.Stride + Heights[stack]++;
        containers[slot] = container;
        Qualities[stack] = lowest[slot] = Math.Min(Qualities[stack], problem.Rank[container]);
        StackOf[container] = (byte)stack;
        FreeSlots--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Pop(int stack)
    {
        byte container = Top(stack);
        Qualities[stack] = QualityUnderTop(stack);
        Heights[stack]--;
        FreeSlots++;
        return container;
    }
}
