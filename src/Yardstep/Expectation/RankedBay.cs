namespace Yardstep.Expectation;

/// <summary>A bay in the numbers that an expectation works with.</summary>
/// <remarks>
/// A container's number is the first place in the queue that it may have. Ranks of 2, 3 and 1 containers are numbered 1 1, 3 3 3 and 6.
/// So a number can be split as the order is drawn, into 3 4 4 and then 3 4 5, and no other number changes.
/// </remarks>
internal sealed class RankedBay
{
    /// <summary>The number of every container that stays.</summary>
    public const byte Stays = 254;

    /// <summary>The earliest number of an empty stack.</summary>
    public const byte Ground = 255;

    private readonly ExpectationRules disabled;
    private readonly byte[] lastOfRank = new byte[Ground + 1];

    /// <param name="ranks">For each stack, bottom first, numbers that are in the order of the ranks, or <see cref="Stays"/>.</param>
    /// <param name="heights">The highest tier on which a container may be put in each stack.</param>
    /// <param name="tiers">No stack is higher, even at the start.</param>
    /// <param name="disabled">The rules to do without.</param>
    public RankedBay(byte[][] ranks, int[] heights, int tiers, ExpectationRules disabled)
    {
        (Heights, Tiers, this.disabled) = (heights, tiers, disabled);
        int[] sizes = new int[Ground];
        foreach (byte rank in ranks.SelectMany(stack => stack))
            sizes[rank]++;

        byte[] numbers = new byte[Ground];
        for (int rank = 0; rank < Stays; Leaving += sizes[rank++])
        {
            numbers[rank] = (byte)(Leaving + 1);
            lastOfRank.AsSpan(Leaving + 1, sizes[rank]).Fill((byte)(Leaving + sizes[rank]));
            LargestRank = Math.Max(LargestRank, sizes[rank]);
        }

        numbers[Stays] = Stays;
        Stacks = Array.ConvertAll(ranks, stack => Array.ConvertAll(stack, rank => numbers[rank]));
        (Containers, SafeCount) = (Leaving + sizes[Stays], heights.Sum() - heights.Max() + 1);
    }

    /// <summary>The numbers in each stack, bottom first.</summary>
    public byte[][] Stacks { get; }

    public int[] Heights { get; }
    public int Tiers { get; }
    public int Containers { get; }
    public int Leaving { get; }
    public int LargestRank { get; }

    /// <summary>With no more containers than this no dig runs out of room, since all but one fit in any stacks but one.</summary>
    public int SafeCount { get; }

    /// <summary>The last place in the queue of the rank to which a place belongs. 0 for the containers that stay.</summary>
    public int LastOfRank(int number) => lastOfRank[number];

    public bool Uses(ExpectationRules rule) => (disabled & rule) == 0;

    /// <summary>Some of the stacks as a bay of their own.</summary>
    public RankedBay Part(int[] stacks) =>
        new(Array.ConvertAll(stacks, stack => Stacks[stack]), Array.ConvertAll(stacks, stack => Heights[stack]), Tiers, disabled);
}
