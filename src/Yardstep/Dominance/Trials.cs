using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>One search, with a container set aside, stands for many of the stacks on which it could land.</summary>
/// <remarks>
/// <para>
/// Take a plan that puts a container down now, and leave out its later relocations. The other moves remain possible, and no later,
/// if it lies aside until it leaves: on no stack, and in nobody's way. So if the bay with it aside has no plan within the threshold,
/// all its landings are pruned. For the landings from which it must move again, one more relocation is owed. It needs no stack,
/// and is due by the latest of the ranks that it would block. The search itself finds out whether there is such a plan, in a trial,
/// within which further containers may be set aside. If there is, the landings are searched one by one.
/// </para>
/// <para>The container is left out only of stacks on which a legal move had put it, which the <see cref="StackingRules"/> allow.</para>
/// <para>
/// So every rule must hold for the plans with containers aside, or be off in a trial. An owed move counts as a blocker that cannot
/// overtake. It is never a branch: it is made in an idle step, or just before the last of the ranks up to its due one leaves. A rule
/// that reorders retrievals therefore moves it too, as <see cref="RetrieveAtOnce"/> allows for.
/// </para>
/// <para>
/// Under restricted relocations the other moves may not remain possible: a container that is put above the one aside, and leaves
/// after it, is relocated when nothing under it seems due. But it is then relocated twice, and may go aside at once with a move owed.
/// So that is a move of its own for each container that leaves after one that is aside, wherever it could land. This is argued only
/// for a fixed order with nothing to come, where time plays no part.
/// </para>
/// <para>
/// A trial is wasted if it finds a plan and the landings then have none. A container for which that happens often is left alone.
/// </para>
/// </remarks>
internal sealed class Trials(Problem problem)
{
    private const int MostWasted = 3, Never = int.MaxValue;

    // Where time plays a part, trials cost more than they save in a short search, and in a narrow bay.
    private const int EffortBeforeTrials = 3_000_000, FewestStacks = 7;

    private readonly int[] wasted = new int[2 * Capacity.Containers];

    public bool Applies(PackedBay bay, long effortSoFar) => problem.Uses(Rules.Trials)
        && (!problem.Restricted || (problem.Timeless && bay.AllStacked))
        && (problem.Timeless || problem.IsEager || (effortSoFar >= EffortBeforeTrials && problem.Stacks >= FewestStacks));

    /// <summary>The fewest landings for which a trial is worth making.</summary>
    /// <remarks>
    /// Where time plays no part, the landings that must move again are nearly all alike. With flexibility, a container that is aside
    /// and owes nothing can overtake at will, so the trial would prove little.
    /// </remarks>
    public int FewestLandings(Trial trial) =>
        problem.IsEager ? 1
        : problem.Timeless && trial.Owes ? 2
        : wasted[IndexOf(trial)] >= MostWasted ? Never
        : trial.Owes ? 3
        : problem.Flexibility == 0 ? 4 : Never;

    public void NoteWasted(Trial trial) => wasted[IndexOf(trial)] = Math.Min(MostWasted, wasted[IndexOf(trial)] + 1);

    /// <summary>Under restricted relocations, the next relocation if it may land above a container that is aside.</summary>
    public PackedMove? AsAMoveOfItsOwn(PackedBay bay)
    {
        if (!problem.Restricted || bay.AsideAfter(0) is not (> 0 and var earliest) || earliest == bay.First)
            return null;
        int stack = bay.SlotOf[bay.First] / PackedBay.Stride;
        return bay.Top(stack) > earliest ? PackedMove.Relocate(stack, stack) : null;
    }

    private static int IndexOf(Trial trial) => 2 * trial.Container + (trial.Owes ? 1 : 0);
}
