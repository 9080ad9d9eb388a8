using System.Runtime.CompilerServices;
using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>For each stack, what keeps later containers from settling there, and what it would cost to get it out of the way.</summary>
/// <remarks>
/// A gate is an anchor that is certain still to be there unless it is relocated, or the top of a full stack. The gates only move
/// down, as anchors leave or as their price is used up. An anchor and the blockers right above it are lifted together, and share
/// one account: the anchor's relocation, and what the blockers' cost rises by for coming before they are due. A blocker on
/// top of a full stack has an account of its own.
/// </remarks>
internal sealed class Gates(Problem problem, Precedence precedence, Prices prices)
{
    private const int Stride = PackedBay.Stride;
    private const byte Open = 255;

    private readonly StackBytes bytes = new(problem);
    private PerStack<byte> ranks = Filled(Open);
    private PerStack<byte> admits;
    private PerStack<int> slots;
    private PerStack<int> blockers;

    public Charges Lifts { get; } = new();

    public uint OpenStacks => Admitting(Open);

    /// <summary>The latest rank that can be put on the stack and never be moved again. 0 for a full stack.</summary>
    public int Admits(int stack) => admits[stack];

    public int Slot(int stack) => slots[stack];

    public uint Admitting(int rank) => bytes.AtLeast(ref admits, rank);

    public void Begin(PackedBay bay)
    {
        // Under restricted relocations a full stack may be dug into just before a stacking, at no extra cost.
        bool fullCounts = !problem.Restricted || bay.AllStacked;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int top = stack * Stride + bay.Heights[stack] - 1;
            Set(bay, stack, top);
            if (bay.Heights[stack] == problem.Tiers && fullCounts)
                (slots[stack], admits[stack], blockers[stack]) = (top, 0, top == slots[stack] ? 0 : -1);
        }
    }

    /// <summary>Moves on to when every rank up to the horizon may have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(PackedBay bay, int horizon)
    {
        foreach (int stack in new StackSet(bytes.AtMost(ref ranks, horizon)))
        {
            int slot = slots[stack], ground = stack * Stride;
            while (slot >= ground && bay.Lowest[slot] <= horizon)
                slot--;
            Set(bay, stack, slot);
        }
    }

    public void Advance(PackedBay bay, int stack) => Set(bay, stack, slots[stack] - 1);

    /// <summary>What is left to claim of opening the gate before the given rank has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Left(int stack, int due) => Lifts.Left(slots[stack], Price(stack, due));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Claim(int stack, int due, long amount) => Lifts.Claim(slots[stack], Price(stack, due), due, amount);

    private static PerStack<byte> Filled(byte value)
    {
        var values = default(PerStack<byte>);
        values.AsSpan().Fill(value);
        return values;
    }

    // −1 blockers stands for a blocker alone, on top of a full stack.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Price(int stack, int due)
    {
        long earlier = prices[due] - prices[ranks[stack]];
        return blockers[stack] < 0 ? earlier : prices[due] + blockers[stack] * earlier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(PackedBay bay, int stack, int top)
    {
        int ground = stack * Stride, slot = top;
        while (slot > ground && !bay.IsAnchor(slot))
            slot--;
        (slots[stack], blockers[stack]) = (slot, top - slot);
        ranks[stack] = slot < ground ? Open : bay.Lowest[slot];
        admits[stack] = precedence.Overtaker[ranks[stack]];
    }
}
