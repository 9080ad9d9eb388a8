using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>What lies where in a block. A slot is a stack's number times 16, plus a tier from 0.</summary>
internal sealed class BlockStacks
{
    public const int TierBits = 4;

    /// <summary>In place of a slot. <see cref="Aside"/> less a bay's number stands for being aside in that bay.</summary>
    public const int Waiting = -1, Gone = -2, Aside = -3;

    private readonly BlockStackingRules rules;
    private readonly short[] ranks;
    private readonly Cell[] cells;

    /// <summary>The stacks as they are at first.</summary>
    public BlockStacks(BlockProblem problem)
    {
        (rules, ranks) = (problem.Stacking, problem.Rank);
        cells = new Cell[problem.Map.Stacks << TierBits];
        Heights = new byte[problem.Map.Stacks];
        Slots = new int[ranks.Length];
        Array.Fill(Slots, Waiting);
        foreach (var (stack, ids) in problem.Instance.Stacks.Index())
        {
            foreach (string id in ids)
                Push(stack, problem.Numbers[id]);
        }
    }

    public byte[] Heights { get; }

    /// <summary>Each container's slot.</summary>
    public int[] Slots { get; }

    public int At(int slot) => cells[slot].Container;

    public int TopSlot(int stack) => (stack << TierBits) + Heights[stack] - 1;

    public int Top(int stack) => At(TopSlot(stack));

    /// <summary>Negative if the container is on none.</summary>
    public int StackOf(int container) => Slots[container] >> TierBits;

    public bool IsOnTop(int container) => Slots[container] is >= 0 and int slot && slot == TopSlot(slot >> TierBits);

    /// <summary>The earliest rank in a stack; <see cref="BlockProblem.Stays"/> if it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestIn(int stack) => Heights[stack] == 0 ? BlockProblem.Stays : cells[TopSlot(stack)].Earliest;

    /// <summary>The earliest rank under a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestUnder(int slot) => (slot & ((1 << TierBits) - 1)) == 0 ? BlockProblem.Stays : cells[slot - 1].Earliest;

    /// <summary>Whether a container in a stack lies above one that leaves, and has no earlier rank than it.</summary>
    public bool IsInTheWay(int container) =>
        EarliestUnder(Slots[container]) is var rank and not BlockProblem.Stays && rank <= ranks[container];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(int stack, int container) =>
        rules.HasSlot(container, stack, Heights[stack]) && (Heights[stack] == 0 || rules.Carries(Top(stack), container));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int stack, int container)
    {
        short earliest = (short)Math.Min(EarliestIn(stack), ranks[container]);
        int slot = Slots[container] = (stack << TierBits) + Heights[stack]++;
        cells[slot] = new((short)container, earliest);
    }

    /// <summary>The caller says where the container goes.</summary>
    public void Pop(int stack) => Heights[stack]--;

    /// <summary>Makes some stacks, and the slots of what is in them, as they are in another block.</summary>
    public void CopyFrom(BlockStacks other, int first, int end)
    {
        other.cells.AsSpan((first << TierBits)..(end << TierBits)).CopyTo(cells.AsSpan(first << TierBits));
        for (int stack = first; stack < end; stack++)
        {
            Heights[stack] = other.Heights[stack];
            for (int slot = TopSlot(stack); slot >= stack << TierBits; slot--)
                Slots[At(slot)] = slot;
        }
    }

    /// <summary>Builds the stacks anew from <see cref="Slots"/>.</summary>
    public void Rebuild()
    {
        Array.Clear(Heights);
        for (int container = 0; container < Slots.Length; container++)
        {
            if (Slots[container] is >= 0 and int slot)
                (cells[slot], Heights[slot >> TierBits]) = (new((short)container, 0), (byte)(Heights[slot >> TierBits] + 1));
        }

        for (int stack = 0; stack < Heights.Length; stack++)
        {
            for (int slot = stack << TierBits; slot <= TopSlot(stack); slot++)
                cells[slot] = cells[slot] with { Earliest = (short)Math.Min(EarliestUnder(slot), ranks[At(slot)]) };
        }
    }

    /// <summary>A container, and the earliest rank in its slot or under it.</summary>
    private readonly record struct Cell(short Container, short Earliest);
}
