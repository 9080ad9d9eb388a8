using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>The children of one state on the path that are within the threshold, best first.</summary>
internal sealed class ChildList(Problem problem)
{
    // A wide bay has hundreds of children at each depth. Those past this many are bounded again when they are entered.
    private const int MostCostsKept = 8;

    private readonly ReducedCosts?[] kept = new ReducedCosts[MostCostsKept];
    private Child[] children = new Child[4];

    /// <summary>What is known about each relocation of the state.</summary>
    public CommutingMoves Relocations { get; } = new(problem);

    /// <summary>The trials that have been made in the state, or passed over, with the bound of each; 0 for the second kind.</summary>
    public List<(Trial Trial, long Bound)> Trials { get; } = [];

    /// <summary>The state's costs under this threshold, if they were kept when its parent bounded it.</summary>
    public ReducedCosts? OwnCosts { get; set; }

    public int Count { get; private set; }

    public Child this[int index] => children[index];

    public void Clear()
    {
        Count = 0;
        Trials.Clear();
    }

    /// <summary>Room for the costs of the child that is added next, if there is any left.</summary>
    public ReducedCosts? CostsForNext() => Count < MostCostsKept ? kept[Count] ??= new(problem) : null;

    public void Add(Child child)
    {
        if (Count == children.Length)
            Array.Resize(ref children, 2 * children.Length);
        int at = Count++;
        for (; at > 0 && Precedes(child, children[at - 1]); at--)
            children[at] = children[at - 1];
        children[at] = child;
    }

    private static bool Precedes(Child a, Child b) => a.Bound < b.Bound || (a.Bound == b.Bound && a.Doubt < b.Doubt);

    public readonly record struct Child(PackedMove Move, long Bound, int Doubt, Landing Landing, ReducedCosts? Costs);
}
