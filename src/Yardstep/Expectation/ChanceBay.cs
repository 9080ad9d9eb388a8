using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Expectation;

/// <summary>A state in which either chance or the crane is to move. Containers that can leave have left.</summary>
/// <remarks>
/// Chance draws one container at a time as the first of those that share a number, each as likely. Online, it draws when the next to
/// leave is not known. In a batch, it draws the rest of the rank too before the crane relocates anything. A container that is known to
/// be next and is on top leaves without waiting for those draws, since no choice is made in between.
/// </remarks>
internal sealed class ChanceBay
{
    /// <summary>The move that takes the blocker out of the bay. See <see cref="Destinations"/>.</summary>
    public const int Vanish = Limits.Stacks;

    private const int Row = Limits.Tiers;

    private readonly RankedBay bay;
    private readonly Reveal reveal;

    // A row for each stack, with zeros above its top.
    private readonly byte[] slots;
    private PerStack<byte> heights, limits;

    /// <summary>The first state.</summary>
    public ChanceBay(RankedBay bay, Reveal reveal)
    {
        (this.bay, this.reveal, Stacks, slots) = (bay, reveal, bay.Stacks.Length, new byte[bay.Stacks.Length * Row]);
        for (int stack = 0; stack < Stacks; stack++)
        {
            bay.Stacks[stack].CopyTo(slots, stack * Row);
            (heights[stack], limits[stack]) = ((byte)bay.Stacks[stack].Length, (byte)bay.Heights[stack]);
        }

        Next = Undrawn = 1;
        Advance();
    }

    /// <summary>A copy.</summary>
    public ChanceBay(ChanceBay other)
    {
        (bay, reveal, Stacks, slots) = (other.bay, other.reveal, other.Stacks, new byte[other.slots.Length]);
        CopyFrom(other);
    }

    public int Stacks { get; }

    /// <summary>The number that leaves next.</summary>
    public int Next { get; private set; }

    /// <summary>Each lower number is one container's alone. A draw is among those with this one.</summary>
    public int Undrawn { get; private set; }

    /// <summary>The stack that the crane must dig in, or -1 if chance is to move or all is done.</summary>
    public int Source { get; private set; }

    /// <summary>The last number of any rank that has yet to leave and from which a container has vanished, or 0.</summary>
    public int RelaxedThrough { get; private set; }

    public bool IsDone => Next > bay.Leaving;

    /// <summary>The container that the crane must relocate.</summary>
    public int Blocker => this[Source][^1];

    /// <summary>The numbers in a stack, bottom first.</summary>
    public ReadOnlySpan<byte> this[int stack] => slots.AsSpan(stack * Row, heights[stack]);

    private Span<UInt128> Rows => MemoryMarshal.Cast<byte, UInt128>(slots.AsSpan());

    /// <summary>The highest tier on which a container may be put.</summary>
    public int Limit(int stack) => limits[stack];

    public UInt128 RowOf(int stack) => Rows[stack];

    public int CountOf(int number) => slots.AsSpan().Count((byte)number);

    public bool AreAlike(int one, int other) => limits[one] == limits[other] && Rows[one] == Rows[other];

    /// <summary>Lists the slots that chance may draw, and returns their count.</summary>
    public int ListDraws(Span<int> draws)
    {
        int count = 0;
        for (int slot = Find(Undrawn, 0); slot >= 0; slot = Find(Undrawn, slot + 1))
            draws[count++] = slot;
        return count;
    }

    /// <summary>Becomes the state that follows a move in the parent: the slot that is drawn, or the stack for the blocker.</summary>
    public void Follow(ChanceBay parent, int move)
    {
        CopyFrom(parent);
        if (parent.Source < 0)
        {
            slots.AsSpan().Replace((byte)Undrawn, (byte)(Undrawn + 1));
            slots[move] = (byte)Undrawn++;
        }
        else
        {
            if (move == Vanish)
                RelaxedThrough = Math.Max(RelaxedThrough, bay.LastOfRank(parent.Blocker));
            else
                slots[move * Row + heights[move]++] = (byte)parent.Blocker;
            RemoveTop(parent.Source);
        }

        Advance();
    }

    private void CopyFrom(ChanceBay other)
    {
        other.slots.AsSpan().CopyTo(slots);
        (heights, limits) = (other.heights, other.limits);
        (Next, Undrawn, Source, RelaxedThrough) = (other.Next, other.Undrawn, other.Source, other.RelaxedThrough);
    }

    private void Advance()
    {
        bool digs = Retrieve();
        if (Next > RelaxedThrough)
            RelaxedThrough = 0;
        if (bay.Uses(ExpectationRules.Symmetry))
            SortStacks();
        Source = digs ? Find(Next, 0) / Row : -1;
    }

    /// <returns>Whether the crane is to move.</returns>
    private bool Retrieve()
    {
        for (; !IsDone; Undrawn = Math.Max(Undrawn, ++Next))
        {
            int slot = Find(Next, 0), last = bay.LastOfRank(Next);
            if (slot < 0)
                continue;

            int undrawn = Undrawn < last ? CountOf(Undrawn) : 0;
            if (undrawn < 2)
                Undrawn = last + 1;

            var (stack, tier) = Math.DivRem(slot, Row);
            if (Undrawn == Next)
            {
                if (!TryRemoveAll(undrawn))
                    return false;
            }
            else if (tier + 1 < heights[stack])
            {
                return reveal == Reveal.Online || Undrawn > last;
            }
            else
            {
                RemoveTop(stack);
            }
        }

        return false;
    }

    // If the rest of a rank is all on top, every order leads to the same state at no cost.
    private bool TryRemoveAll(int count)
    {
        uint tops = 0;
        for (int stack = 0; stack < Stacks; stack++)
            tops |= heights[stack] > 0 && slots[stack * Row + heights[stack] - 1] == Next ? 1u << stack : 0;
        if (uint.PopCount(tops) < count || !bay.Uses(ExpectationRules.IdleDraws))
            return false;
        foreach (int stack in new StackSet(tops))
            RemoveTop(stack);
        return true;
    }

    // A move costs the same wherever it ends, so only its contents and its limit tell one stack from another. They are nearly sorted.
    private void SortStacks()
    {
        var rows = Rows;
        for (int next = 1; next < Stacks; next++)
        {
            for (int at = next; at > 0 && Precedes(at, at - 1); at--)
            {
                (rows[at], rows[at - 1]) = (rows[at - 1], rows[at]);
                (heights[at], heights[at - 1]) = (heights[at - 1], heights[at]);
                (limits[at], limits[at - 1]) = (limits[at - 1], limits[at]);
            }
        }
    }

    // The bottom container goes before the rest, since it seldom changes.
    private bool Precedes(int one, int other) =>
        limits[one] != limits[other] ? limits[one] < limits[other]
        : slots[one * Row] != slots[other * Row] ? slots[one * Row] < slots[other * Row]
        : Rows[one] < Rows[other];

    private void RemoveTop(int stack) => slots[stack * Row + --heights[stack]] = 0;

    private int Find(int number, int from) => slots.AsSpan(from).IndexOf((byte)number) is >= 0 and int found ? from + found : -1;
}
