namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The slots in which the crane may put one container, whatever lies below, and those in which it can therefore be.</summary>
internal sealed class Places
{
    private readonly int[] highestTiers;
    private readonly Slot? start;

    public Places(Numbering numbering, int n)
    {
        var (bay, container) = (numbering.Instance, numbering[n]);
        start = numbering.Start(n);
        highestTiers = [.. Enumerable.Range(1, bay.Stacks.Count).Select(stack => container.AllowedStacks?.Contains(stack) == false
            ? 0
            : Math.Min(bay.Heights?[stack - 1] ?? bay.Tiers, container.MaxTier ?? bay.Tiers))];
        AllowedCount = highestTiers.Sum();
    }

    public int AllowedCount { get; }

    /// <summary>The number of slots in which it can be.</summary>
    public int PossibleCount => AllowedCount + (StartBreaksARule ? 1 : 0);

    /// <summary>The number of relocations that it can make from where it starts.</summary>
    public int RelocationsFromStart => start is { } slot ? AllowedCount - highestTiers[slot.Stack - 1] : 0;

    /// <summary>The number of relocations that it can make from all the slots in which it can be.</summary>
    public int RelocationCount => highestTiers.Sum(own => own * (AllowedCount - own)) + (StartBreaksARule ? RelocationsFromStart : 0);

    private bool StartBreaksARule => start is { } slot && !Allows(slot);

    public bool Allows(Slot slot) => slot.Tier <= highestTiers[slot.Stack - 1];

    /// <summary>The rules bind only where the crane puts it, so it may stay where it starts, but never go back there.</summary>
    public bool CanBeIn(Slot slot) => Allows(slot) || slot == start;
}
