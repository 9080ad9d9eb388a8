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

    /// <summary>A stack with a container of the first rank on top, or −1 if there is none or the rule does not apply.</summary>
    public int ReadyStack(PackedBay bay)
    {
        if (!enabled || bay.AllRetrieved || (problem.Restricted && !bay.AllStacked))
            return -1;
        byte firstRank = problem.Rank[bay.First];
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            if (bay.Qualities[stack] == firstRank && problem.Rank[bay.Top(stack)] == firstRank)
                return MoveRules.MayRetrieveFrom(problem, bay, stack) ? stack : -1;
        }

        return -1;
    }

    public bool IsForced(PackedBay bay, int readyStack) =>
        problem.Departure[bay.Top(readyStack)] <= bay.Step
        && (problem.FixedOrder || problem.LastWindow < bay.First)
        && (bay.AllStacked
            || (problem.LastStackingWindow < bay.NextPlace && problem.Weights.StackingDelay <= problem.Weights.RetrievalDelay));

    /// <summary>The next move need not be a service later than this step.</summary>
    public int LastUsefulStep(PackedBay bay) => ReadyStack(bay) < 0 ? int.MaxValue : bay.RetrievalStep(bay.First);
}
