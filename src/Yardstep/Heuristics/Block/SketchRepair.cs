using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Tries to make a sketched plan real in the same order, and finds where the sketch was too coarse for that.</summary>
/// <remarks>
/// A move that fits takes the same time as in the sketch, and any other is blamed unless its mending costs nothing. So either the plan is
/// no dearer than the sketched one, or there is a refinement that has not been made before, and the search always gets on.
/// </remarks>
internal sealed class SketchRepair
{
    private readonly BlockProblem problem;
    private readonly Sketch sketch;
    private readonly BlockState state;
    private readonly BlockMove[] plan;

    // The stacks that did not take what vanished on them. It went elsewhere in the bay, where it may be in the way.
    private readonly List<int> overflowed = [];

    /// <summary>Each container that stays and does not fit goes to the stack of its bay at which the plan costs least.</summary>
    public SketchRepair(BlockProblem problem, Sketch sketch, ReadOnlySpan<BlockMove> sketched)
    {
        (this.problem, this.sketch, state, plan) = (problem, sketch, new(problem), sketched.ToArray());
        for (int index = 0; index < plan.Length; index++)
        {
            if (!TryMakeReal(index))
                return;
            state.Apply(plan[index]);
        }

        Plan = plan;
    }

    /// <summary>Null if some move has no real counterpart.</summary>
    public BlockMove[]? Plan { get; }

    /// <summary>One or more for each move that failed, or that made the plan dearer.</summary>
    public List<Sketch.Refinement> Refinements { get; } = [];

    private bool TryMakeReal(int index)
    {
        var move = plan[index];
        int stack = move.IsRetrieval ? move.From : move.To;
        plan[index] = move with { Shortcut = Shortcut.None };
        if (!sketch.Covers(problem.Map.BayOf(stack)) || (move.Shortcut <= Shortcut.Vanish && Fits(plan[index])))
            return true;

        long cost = CostFrom(index);
        long mended = problem.Leaves(move.Container) ? Problem.Infinite : Mend(index);
        if (mended > cost || mended == Problem.Infinite)
            Blame(move, stack);
        if (move.Shortcut == Shortcut.Vanish)
            overflowed.Add(stack);
        return mended < Problem.Infinite;
    }

    /// <summary>Tracking a stack costs the search far less than a real bay does, so it is tried first.</summary>
    private void Blame(BlockMove move, int stack)
    {
        int bay = problem.Map.BayOf(stack);
        var untracked = overflowed.Append(stack).Where(other => problem.Map.BayOf(other) == bay && !sketch.Tracks(other));
        if (move.Shortcut <= Shortcut.Vanish && untracked.ToList() is [_, ..] stacks)
            Refinements.AddRange(stacks.Select(other => new Sketch.Refinement(other, WholeBay: false)));
        else
            Refinements.Add(new(stack, WholeBay: true));
    }

    /// <summary>A container that stays must not cover one that leaves, since the sketch has no further move for it.</summary>
    private bool Fits(BlockMove move) =>
        state.Allows(move) && (problem.Leaves(move.Container) || state.Stacks.EarliestIn(move.To) == BlockProblem.Stays);

    /// <summary>Gives a move the best landing that fits, and returns what the plan then costs from there on.</summary>
    private long Mend(int index)
    {
        var (best, least) = (plan[index], Problem.Infinite);
        int bay = problem.Map.BayOf(best.To);
        for (int to = problem.Map.FirstStack(bay); to < problem.Map.FirstStack(bay + 1); to++)
        {
            plan[index] = best with { To = (short)to };
            if (Fits(plan[index]) && CostFrom(index) is var cost && cost < least)
                (best, least) = (plan[index], cost);
        }

        plan[index] = best;
        return least;
    }

    private long CostFrom(int index)
    {
        var work = new CraneWork(state.Step, state.At, 0);
        long cost = 0;
        for (; index < plan.Length && cost < Problem.Infinite; index++)
            cost = Problem.Sum(cost, (work = CraneWork.Of(problem, plan[index], work.Drop, work.Step)).Cost);
        return cost;
    }
}
