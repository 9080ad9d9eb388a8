namespace Yardstep.State;

/// <summary>An easier block, in which it matters only when each dig is made. Its best plan is a bound on the real one.</summary>
/// <remarks>
/// <para>
/// A real bay has many ways to put its blockers down that differ by a few steps of the trolley, and the ways of all bays multiply.
/// In a <i>sketched</i> bay these are the only moves, and no group or top-only rule applies:
/// </para>
/// <list type="number">
/// <item>Only a container above one that leaves is relocated.</item>
/// <item>A container that stays is put where it has a slot and covers nothing that leaves. It then vanishes, unless that stack is
/// <i>tracked</i>. One that leaves is put wherever it has a slot.</item>
/// <item>Instead, any container may be set aside on the next row, for a fee of R / 2K. R is the price of a relocation, and K the
/// number of containers that start above one that leaves in this bay, or may come into it.</item>
/// <item>A container that is aside is retrieved from the row next to the lane. For R / 2, so is one that lies above no other that
/// leaves.</item>
/// </list>
/// <para>
/// Every real plan has a sketch that is no dearer. Call a relocation <i>extra</i> unless it is the first of one of those K that start
/// in the bay. If a bay has no extra relocation, its moves are those of 1 and 2 as they stand. If it has e ≥ 1, leave them out, which
/// saves e × R and makes nothing later. Set each of the K aside when it is first moved, on the next row towards where it went, and
/// retrieve by 4 each other container that was relocated. No move is then slower, and the fees are at most R / 2 + e × R / 2.
/// </para>
/// <para>
/// Where the best sketch cannot be made real at its cost, a stack that overflowed is tracked from then on, or the bay stops being
/// sketched. The same argument shows that this makes no state of the earlier sketch cheaper, so the bounds in the table stay true.
/// </para>
/// </remarks>
internal sealed class Sketch
{
    private readonly BlockProblem problem;
    private readonly bool[] sketched;
    private readonly bool[] tracked;
    private readonly long[] asideFees;

    public Sketch(BlockProblem problem, BlockStacks start)
    {
        this.problem = problem;
        var map = problem.Map;
        sketched = [.. Enumerable.Repeat(problem.Uses(Rules.Sketch), map.Bays)];
        IsInUse = problem.Uses(Rules.Sketch);
        tracked = new bool[map.Stacks];
        var movers = new int[map.Bays];
        int toAnyBay = 0;
        for (int c = 0; c < problem.Containers.Length; c++)
        {
            if (start.Slots[c] >= 0 && start.EarliestUnder(start.Slots[c]) == BlockProblem.Stays)
                continue;
            if (problem.Stacking.HomeBay(c) is var bay and not BlockStackingRules.AnyBay)
                movers[bay]++;
            else
                toAnyBay++;
        }

        asideFees = Array.ConvertAll(movers, count => RowFee / Math.Max(1, count + toAnyBay));
    }

    /// <summary>The fee for a retrieval from the first row.</summary>
    public long RowFee => problem.RelocationPrice / 2;

    /// <summary>Whether any bay is still sketched.</summary>
    public bool IsInUse { get; private set; }

    public bool Covers(int bay) => sketched[bay];

    public bool Tracks(int stack) => tracked[stack];

    public long FeeOf(BlockMove move) => move.Shortcut switch
    {
        Shortcut.SetAside => asideFees[problem.Map.BayOf(move.To)],
        Shortcut.FromFirstRow => RowFee,
        _ => 0,
    };

    /// <summary>Takes the shortcut of a move away, or else all of its bay's. No thread may be searching.</summary>
    public void Refine(BlockMove move, bool wholeBay)
    {
        if (wholeBay)
            sketched[problem.Map.BayOf(move.IsRetrieval ? move.From : move.To)] = false;
        else
            tracked[move.To] = true;
        IsInUse = sketched.Contains(true);
    }
}
