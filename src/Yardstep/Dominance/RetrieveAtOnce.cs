using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>A container of the first rank that lies on top leaves as soon as its truck is there.</summary>
/// <remarks>
/// <para>
/// Take a plan that retrieves it k steps later, and bring that retrieval forward. The truck gains k steps, and at most k other
/// moves lose one step each. Nothing becomes illegal, since the container overtakes no one and only leaves room. So the rule
/// holds if none of those moves is a service with a window, or a stacking whose delay costs more than a truck's. With a fixed
/// order none of them is a retrieval.
/// </para>
/// <para>
/// If the truck has yet to come, a service that waits for a later step leaves the truck's own step idle. The retrieval fits
/// there and delays nothing, whatever the windows and weights.
/// </para>
/// <para>
/// Under restricted relocations the container's presence may be what makes another move legal. There the rule needs a fixed
/// order and an empty queue.
/// </para>
/// </remarks>
internal sealed class RetrieveAtOnce(Problem problem)
{
    private readonly bool enabled = problem.Uses(Rules.RetrieveAtOnce);

    /// <summary>Whether a container of the first rank can leave next, and the rule applies.</summary>
    public bool IsReady(PackedBay bay, out PackedMove retrieval)
    {
        retrieval = default;
        if (!enabled || bay.AllRetrieved || (problem.Restricted && !bay.AllStacked) || MayBringOwedMoves(bay))
            return false;
        byte firstRank = problem.Rank[bay.First];
        if (bay.IsAside[bay.First])
        {
            retrieval = PackedMove.RetrieveAside(bay.First);
            return MoveRules.MayRetrieve(problem, bay, bay.First);
        }

        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            if (bay.Qualities[stack] != firstRank || problem.Rank[bay.Top(stack)] != firstRank)
                continue;
            retrieval = PackedMove.Retrieve(stack);
            return MoveRules.MayRetrieveFrom(problem, bay, stack);
        }

        return false;
    }

    public bool IsForced(PackedBay bay) =>
        problem.Departure[bay.First] <= bay.Step
        && (problem.FixedOrder || problem.LastWindow < bay.First)
        && (bay.AllStacked
            || (problem.LastStackingWindow < bay.NextPlace && problem.Weights.StackingDelay <= problem.Weights.RetrievalDelay));

    /// <summary>The next move need not be a service later than this step. Owed moves may fill the step that would be idle.</summary>
    public int LastUsefulStep(PackedBay bay) => bay.Owed.IsEmpty && IsReady(bay, out _) ? bay.RetrievalStep(bay.First) : int.MaxValue;

    // Owed moves that come forward with the retrieval would hold up other services, unless none can come before it anyway.
    private bool MayBringOwedMoves(PackedBay bay)
    {
        if (bay.Owed.IsEmpty || (problem.FixedOrder && bay.AllStacked))
            return false;
        int next = bay.First + 1;
        while (next <= problem.Leaving && bay.IsGone(next))
            next++;
        return bay.Owed.Earliest < next;
    }
}
