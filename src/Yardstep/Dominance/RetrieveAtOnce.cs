using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>A container of the first rank that lies on top leaves as soon as its truck is there.</summary>
/// <remarks>
/// <para>
/// Take a plan that retrieves it k steps later, and bring that retrieval forward. The truck gains k steps, and at most k other
/// moves lose one step each. Nothing becomes illegal, since the container overtakes no one and only leaves room. So the rule
/// holds if none of those moves is a service with a window, or one whose wait has a higher price than this truck's. With a fixed
/// order none of them is a retrieval.
/// </para>
/// <para>
/// What the plan put on the container now lands on the one under it, so the <see cref="StackingRules"/> must allow that.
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
            return MoveRules.MayRetrieveFrom(problem, bay, stack)
                && (problem.StackingRules is not { } rules || bay.Heights[stack] == 1
                    || rules.IsSeamless(bay.Top(stack), bay.Containers[bay.TopSlot(stack) - 1]));
        }

        return false;
    }

    public bool IsForced(PackedBay bay, PackedMove retrieval)
    {
        if (problem.Departure[bay.First] > bay.Step)
            return false;
        var delays = problem.Delays;
        long price = delays.OfTruck[retrieval.From == PackedMove.Aside ? retrieval.Place : bay.Top(retrieval.From)];
        return (problem.FixedOrder || (problem.LastWindow < bay.First && delays.HighestFromTruck[bay.First] <= price))
            && (bay.AllStacked || (problem.LastStackingWindow < bay.NextPlace && delays.HighestFromIncoming[bay.NextPlace] <= price));
    }

    /// <summary>The next move need not be a service later than this step. Owed moves may fill the step that would be idle.</summary>
    public int LastUsefulStep(PackedBay bay) => bay.Owed.IsEmpty && IsReady(bay, out _) ? bay.RetrievalStep(bay.First) : int.MaxValue;

    // An owed move is made before the last of the ranks up to its due one leaves. If a plan makes this retrieval that last one, the
    // move comes forward with it, and other services lose two steps. No plan does if those ranks hold more than can overtake it.
    // With flexibility 0 and nothing to come, only its own rank can come first, and the n-th retrieval is no later than it was.
    // Each of the others then takes the next place, which costs no more than this truck gains, since it is forced only if it is dearest.
    private bool MayBringOwedMoves(PackedBay bay)
    {
        if (bay.Owed.IsEmpty || (problem.Flexibility == 0 && bay.AllStacked))
            return false;
        int later = 0;
        for (int c = problem.Rank[bay.First] + 1; c <= bay.Owed.Earliest; c++)
            later += bay.IsGone(c) ? 0 : 1;
        return later <= problem.Allowance[bay.First];
    }
}
