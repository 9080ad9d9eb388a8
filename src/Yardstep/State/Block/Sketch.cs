namespace Yardstep.State;

/// <summary>An easier block, in which it matters only when each dig is made. Its best plan is a bound on the real one.</summary>
/// <remarks>
/// <para>
/// A real bay has many ways to put its blockers down that differ by a few steps of the trolley, and the ways of all bays multiply.
/// In a <i>sketched</i> bay no group or top-only rule applies, and these are the only moves. R is the price of a relocation.
/// </para>
/// <list type="number">
/// <item>Only a container above one that leaves is relocated.</item>
/// <item>A container that stays is put where it has a slot and covers nothing that leaves. It then vanishes, unless that stack is
/// <i>tracked</i>. One that leaves is put wherever it has a slot.</item>
/// <item>Instead, a container may be set aside on the next row, whatever is there. The first in a bay costs R / 2, and the others
/// nothing. One that is aside is in nobody's way, and is retrieved from the row next to the lane.</item>
/// <item>For R / 2, a container that lies above no other that leaves may be retrieved from that row too.</item>
/// </list>
/// <para>
/// Every real plan has a sketch that is no dearer. Call a relocation <i>extra</i> unless it is the first of a container that starts
/// above one that leaves. If a bay has no extra relocation, its moves are those of 1 and 2 as they stand. If it has e ≥ 1, leave them
/// out, which saves e × R and makes nothing later. Set aside all that is still put down there, on the next row towards where it went,
/// and retrieve by 4 whatever had only extra relocations. No move is then slower, and the fees are at most R / 2 + e × R / 2.
/// </para>
/// <para>
/// Where the best sketch cannot be made real at its cost, a stack that overflowed is tracked from then on, or the bay stops being
/// sketched. Neither makes a state cheaper to finish, so the bounds in the table stay true. A plan with a stack tracked is one without,
/// once its containers vanish there instead. And the argument above holds from any state on, with "starts" meaning in that state. A key
/// says all that the finer sketch needs too, or else it is one that the finer sketch never makes: with a container aside in a real bay,
/// or with a bay left out that is now open.
/// </para>
/// </remarks>
internal sealed class Sketch(BlockProblem problem)
{
    private readonly bool[] sketched = [.. Enumerable.Repeat(problem.Uses(Rules.Sketch), problem.Map.Bays)];
    private readonly bool[] tracked = new bool[problem.Map.Stacks];

    /// <summary>Whether any bay is still sketched.</summary>
    public bool IsInUse { get; private set; } = problem.Uses(Rules.Sketch);

    /// <summary>R / 2, rounded down.</summary>
    public static long Fee(BlockProblem problem) => problem.RelocationPrice / 2;

    public bool Covers(int bay) => sketched[bay];

    public bool Tracks(int stack) => tracked[stack];

    /// <summary>No thread may be searching.</summary>
    public void Refine(Refinement refinement)
    {
        if (refinement.WholeBay)
            sketched[problem.Map.BayOf(refinement.Stack)] = false;
        else
            tracked[refinement.Stack] = true;
        IsInUse = sketched.Contains(true);
    }

    /// <summary>A stack that is to be tracked, or whose bay is to be sketched no more.</summary>
    public readonly record struct Refinement(int Stack, bool WholeBay);
}
