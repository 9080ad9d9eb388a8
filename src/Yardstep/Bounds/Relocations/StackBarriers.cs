using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>For each stack, what keeps later containers from settling there, and what it would cost to get that out of the way.</summary>
/// <remarks>
/// A stack's barrier is its highest well-placed container that cannot have left when the pending container is put down. Unless it
/// is lifted, whatever is put on that stack and leaves after it must be moved again. The top of a full stack is a barrier to every
/// container. Barriers only move down, as ranks leave or as their residual cost is used up.
/// <para>
/// To lift a barrier, a plan also lifts the blockers right above it, earlier than they are due. So they share its account, whose
/// price is its relocation plus what theirs rise by. A blocker on top of a full stack has an account of its own.
/// </para>
/// <para>
/// Under stacking rules a stack is full at its own height. And while it has a barrier, it is closed to a container that none of its
/// own can carry: whatever is put there has the group of one of them, so it cannot carry that container either.
/// </para>
/// </remarks>
internal sealed class StackBarriers
{
    private const int BlockerAlone = -1;

    private readonly Problem problem;
    private readonly Precedence precedence;
    private readonly Prices prices;
    private readonly ResidualCosts lifts;
    private readonly StackBytes bytes;

    // Null unless some container may not be put on some other.
    private readonly StackingRules? groups;
    private PerStack<byte> fullHeights;

    // For each barrier: the rank with which it goes, the latest rank that it admits, its slot, and the blockers lifted with it.
    private PerStack<byte> ranks;
    private PerStack<byte> admits;
    private PerStack<int> slots;
    private PerStack<int> blockers;

    // For each group, the stacks that hold a container which can carry it.
    private PerContainer<uint> carriers;

    public StackBarriers(Problem problem, Precedence precedence, Prices prices, ResidualCosts lifts)
    {
        this.problem = problem;
        this.precedence = precedence;
        this.prices = prices;
        this.lifts = lifts;
        bytes = new StackBytes(problem);
        ranks.AsSpan().Fill(Problem.Stays);
        groups = problem.StackingRules is { KeepSomeApart: true } ? problem.StackingRules : null;
        for (int stack = 0; stack < problem.Stacks; stack++)
            fullHeights[stack] = (byte)Math.Max(1, problem.StackingRules?.HeightOf(stack) ?? problem.Tiers);
    }

    /// <summary>The latest rank that can be put on the stack and never be moved again. 0 for a full stack.</summary>
    public int Admits(int stack) => admits[stack];

    public int Slot(int stack) => slots[stack];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Admitting(int rank) => bytes.AtLeast(ref admits, rank);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostAdmitted(uint stacks) => bytes.Highest(ref admits, stacks);

    /// <summary>The stacks whose barriers keep this container out whatever its rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint ClosedTo(int container) => groups is null ? 0 : Standing(~carriers[groups[container].Group]);

    /// <summary>Whether a blocker lies on top of a stack that is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TopsFullStack(PackedBay bay, in PendingPlacement blocker) =>
        IsFull(bay, blocker.Stack) && blocker.Origin == bay.TopSlot(blocker.Stack);

    public void Begin(PackedBay bay)
    {
        // Under restricted relocations a full stack may be dug into just before a stacking, at no extra cost.
        bool countsFull = !problem.Restricted || bay.AllStacked;
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++)
        {
            int top = bay.TopSlot(stack);
            Set(bay, stack, top);
            if (IsFull(bay, stack) && countsFull)
                (slots[stack], admits[stack], blockers[stack]) = (top, 0, top == slots[stack] ? 0 : BlockerAlone);
        }

        if (groups is not null)
            FindCarriers(bay, groups);
    }

    /// <summary>Moves on to when every rank up to the given one may have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(PackedBay bay, int lastGone)
    {
        foreach (int stack in new StackSet(bytes.AtMost(ref ranks, lastGone)))
        {
            do
                Set(bay, stack, slots[stack] - 1);
            while (ranks[stack] <= lastGone);
        }
    }

    public void Advance(PackedBay bay, int stack) => Set(bay, stack, slots[stack] - 1);

    /// <summary>The residual cost of lifting the barrier before the given rank has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Left(int stack, int due) => lifts.Left(slots[stack], Price(stack, due));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Charge(int stack, int due, long amount) => lifts.Charge(slots[stack], Price(stack, due), due, amount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFull(PackedBay bay, int stack) => bay.Heights[stack] >= fullHeights[stack];

    private void FindCarriers(PackedBay bay, StackingRules rules)
    {
        carriers.AsSpan(rules.Groups).Clear();
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int slot = stack * PackedBay.Stride; slot <= bay.TopSlot(stack); slot++)
                carriers[rules[bay.Containers[slot]].Group] |= (rules[bay.Containers[slot]].TopOnly ? 0u : 1) << stack;
        }
    }

    private uint Standing(uint among)
    {
        uint standing = 0;
        for (int stack = 0; stack < problem.Stacks; stack++)
            standing |= (slots[stack] >= stack * PackedBay.Stride ? 1u : 0) << stack;
        return standing & among;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Price(int stack, int due)
    {
        long earliness = prices.Earlier(ranks[stack], due);
        return blockers[stack] == BlockerAlone ? earliness : prices.Off(ranks[stack], due) + blockers[stack] * earliness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(PackedBay bay, int stack, int top)
    {
        bool isOpen = top < stack * PackedBay.Stride;
        int slot = isOpen ? top : bay.WellPlacedFrom(top);
        (slots[stack], blockers[stack]) = (slot, top - slot);
        ranks[stack] = isOpen ? Problem.Stays : bay.Lowest[slot];
        admits[stack] = precedence.Overtaker[ranks[stack]];
    }
}
