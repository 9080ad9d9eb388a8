using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace Yardstep.State;

/// <summary>
/// A state of the search: the bay, what is still to come, the step and the cost so far. Moves are applied and undone in place.
/// </summary>
/// <remarks>
/// A stack is one 128-bit word in each of three planes, a byte a tier, with the ground in the low byte:
/// <code>
/// containers | 7 | 9 | 3 | 8 | ? | ...   the numbers
/// kinds      | 7 | 9 | 3 | 8 | 0 | ...   the same, with twins made equal and zeros above
/// lowest     | 7 | 7 | 3 | 3 | ? | ...   the earliest rank at or below the tier
/// wellPlaced   1   0   1   0   0       a bit for each container that lies above none of an earlier rank
/// </code>
/// Any other container is badly placed, or a blocker for short. It is due by the earliest rank under it.
/// </remarks>
internal sealed partial class PackedBay
{
    public const int Stride = Limits.Tiers;
    private const byte Gone = MoveRules.Gone;

    private readonly Problem problem;
    private readonly bool flexible;
    private PerStack<uint> wellPlaced;

    public PackedBay(Problem problem)
    {
        this.problem = problem;
        flexible = problem.Flexibility > 0;
        Clear();
        Step = problem.FirstStep;
        var stacks = problem.Numbering.Instance.Stacks;
        for (int stack = 0; stack < stacks.Count; stack++)
        {
            for (int tier = 0; tier < stacks[stack].Count; tier++)
                Push(stack, problem.Numbering.NumberOf(stacks[stack][tier]));
        }
    }

    public PerSlot<byte> Containers;
    public PerSlot<byte> Kinds;
    public PerSlot<byte> Lowest;
    public PerStack<byte> Heights;

    /// <summary>The earliest rank in each stack; <see cref="Problem.Stays"/> if nothing in it leaves.</summary>
    public PerStack<byte> Qualities;

    /// <summary>For each rank, the blockers for which it is the earliest beneath them.</summary>
    public PerContainer<byte> Due;

    /// <summary>Marks each container that is gone. With flexibility it also has, for each blocker, the rank that it is due by.</summary>
    public PerContainer<byte> Status;

    public PerContainer<byte> Stacked;

    /// <summary>The slot in which each container was last put.</summary>
    public PerContainer<short> SlotOf;

    /// <summary>The first step at which the crane is free.</summary>
    public int Step { get; private set; }

    /// <summary>The cost of the moves made. A delay is charged when its container is served, not before.</summary>
    public long Cost { get; private set; }

    public int Relocations { get; private set; }

    /// <summary>The containers that lie above one of an earlier rank.</summary>
    public int Blockers { get; private set; }

    /// <summary>The lowest number not yet retrieved.</summary>
    public int First { get; private set; }

    /// <summary>The first place in the queue not yet stacked.</summary>
    public int NextPlace { get; private set; }

    public int Retrieved { get; private set; }
    public int FreeSlots { get; private set; }

    public bool AllRetrieved => First > problem.Leaving;
    public bool AllStacked => NextPlace == problem.Incoming;
    public bool IsComplete => AllRetrieved && AllStacked;

    public int TopSlot(int stack) => stack * Stride + Heights[stack] - 1;

    public byte Top(int stack) => Containers[TopSlot(stack)];

    /// <summary>What a relocation or a stacking would move.</summary>
    public byte ContainerOf(PackedMove move) => move.IsStacking ? problem.IncomingContainer[move.Place] : Top(move.From);

    /// <summary>The cost so far plus a cost to come, which may be infinite.</summary>
    public long CostWith(long toCome) => Problem.Sum(Cost, toCome);

    /// <summary>Whether the container in a slot lies above none of an earlier rank. If not, it is a blocker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWellPlaced(int slot) => (wellPlaced[slot >> 4] >> (slot & 15) & 1) != 0;

    /// <summary>A bit for each tier of the stack that holds a well-placed container.</summary>
    public uint WellPlacedIn(int stack) => wellPlaced[stack];

    /// <summary>The slot of the highest well-placed container at or under an occupied slot. The ground always holds one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WellPlacedFrom(int slot) => (slot & ~15) + BitOperations.Log2(wellPlaced[slot >> 4] & (2u << (slot & 15)) - 1);

    /// <summary>The slot of the lowest well-placed container above a slot, or −1.</summary>
    public int WellPlacedAbove(int slot)
    {
        uint above = wellPlaced[slot >> 4] >> (slot & 15) >> 1;
        return above == 0 ? -1 : slot + 1 + BitOperations.TrailingZeroCount(above);
    }

    public bool IsGone(int container) => Status[container] == Gone;

    public bool IsStacked(int place) => Stacked[place] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWaiting(int container) => problem.Place[container] != Problem.NotIncoming && !IsStacked(problem.Place[container]);

    public int RetrievalStep(int container) => MoveTimes.StepOf(Step, problem.Departure[container]);

    public int StackingStep(int place) => MoveTimes.StepOf(Step, problem.Arrival[place]);

    /// <summary>Makes a legal move at its earliest step.</summary>
    public Trace Apply(PackedMove move)
    {
        var trace = Take(move);
        if (!move.IsRetrieval)
            Push(move.To, trace.Container);
        BayInvariants.Check(problem, this);
        return trace;
    }

    public void Undo(PackedMove move, Trace trace)
    {
        if (!move.IsRetrieval)
            Pop(move.To);
        Return(move, trace);
        BayInvariants.Check(problem, this);
    }

    /// <summary>Relocates a top container to nowhere, so that one bound can stand for all its destinations.</summary>
    public Trace Lift(int stack)
    {
        var trace = new Trace(Cost, Step, Pop(stack), Owed);
        (Step, Cost) = (MoveTimes.FreeAfter(Step), Cost + MoveCosts.OfRelocation(problem));
        return trace;
    }

    public void PutBack(int stack, Trace lift)
    {
        (Step, Cost) = (lift.Step, lift.Cost);
        Push(stack, lift.Container);
    }

    /// <summary>Empties the bay, for <see cref="BaySnapshot"/> to fill it again.</summary>
    public void Clear(int step = 0, long cost = 0, int relocations = 0)
    {
        Kinds.AsSpan(problem.Stacks * Stride).Clear();
        Due = Status = Stacked = default;
        (Heights, wellPlaced) = (default, default);
        Invariant.Check(Owed.IsEmpty && AsideCount == 0);
        Qualities.AsSpan().Fill(Problem.Stays);
        (Step, Cost, Relocations) = (step, cost, relocations);
        (Blockers, Retrieved, NextPlace, First) = (0, 0, 0, 1);
        FreeSlots = problem.Stacks * problem.Tiers;
    }

    public void MarkGone(int container)
    {
        Status[container] = Gone;
        Retrieved++;
        while (First <= problem.Leaving && IsGone(First))
            First++;
    }

    public void MarkStacked(int place)
    {
        Stacked[place] = 1;
        while (NextPlace < problem.Incoming && IsStacked(NextPlace))
            NextPlace++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int stack, byte container)
    {
        int slot = stack * Stride + Heights[stack]++;
        byte below = Qualities[stack];
        Containers[slot] = container;
        Kinds[slot] = problem.Kind[container];
        SlotOf[container] = (short)slot;
        Qualities[stack] = Lowest[slot] = Math.Min(below, problem.Rank[container]);
        FreeSlots--;
        bool isWellPlaced = problem.Rank[container] <= below;
        BitHelper.SetFlag(ref wellPlaced[stack], slot & 15, isWellPlaced);
        if (isWellPlaced)
            return;
        Blockers++;
        Due[below]++;
        if (flexible && container != Problem.Stays)
            Status[container] = below;
    }

    /// <summary>All of a move but putting its container down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Trace Take(PackedMove move)
    {
        byte container = move.IsStacking ? problem.IncomingContainer[move.Place]
            : move.From == PackedMove.Aside ? TakeFromAside(move.Place) : Pop(move.From);
        var trace = new Trace(Cost, Step, container, Owed);
        if (move.IsRetrieval)
        {
            MarkGone(container);
            MakeOwedMoves(problem.Departure[container]);
            Step = RetrievalStep(container);
            Cost += MoveCosts.OfRetrieval(problem, container, Step);
        }
        else if (move.IsStacking)
        {
            MakeOwedMoves(problem.Arrival[move.Place]);
            Step = StackingStep(move.Place);
            Cost += MoveCosts.OfStacking(problem, move.Place, Step);
            MarkStacked(move.Place);
        }
        else
        {
            Cost += MoveCosts.OfRelocation(problem);
            Relocations++;
        }

        Step = MoveTimes.FreeAfter(Step);
        return trace;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Return(PackedMove move, Trace trace)
    {
        (Cost, Step) = (trace.Cost, trace.Step);
        if (Owed != trace.Owed)
            OweAgain(trace.Owed);
        if (move.IsStacking)
        {
            Stacked[move.Place] = 0;
            NextPlace = Math.Min(NextPlace, move.Place);
            return;
        }

        if (move.IsRetrieval)
            (Status[trace.Container], Retrieved, First) = (0, Retrieved - 1, Math.Min(First, trace.Container));
        else
            Relocations--;
        if (move.From == PackedMove.Aside)
            PutAside(trace.Container);
        else
            Push(move.From, trace.Container);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Pop(int stack)
    {
        int tier = --Heights[stack];
        int slot = stack * Stride + tier;
        byte container = Containers[slot];
        byte below = Qualities[stack] = tier == 0 ? Problem.Stays : Lowest[slot - 1];
        Kinds[slot] = 0;
        BitHelper.SetFlag(ref wellPlaced[stack], tier, false);
        FreeSlots++;
        if (problem.Rank[container] > below)
        {
            Blockers--;
            Due[below]--;
            if (flexible && container != Problem.Stays)
                Status[container] = 0;
        }

        return container;
    }

    /// <summary>What it takes to undo a move.</summary>
    public readonly record struct Trace(long Cost, int Step, byte Container, OwedMoves Owed);
}
