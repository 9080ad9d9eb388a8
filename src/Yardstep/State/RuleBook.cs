using static Yardstep.State.Assumptions;

namespace Yardstep.State;

/// <summary>When each bound and rule is sound. The checker sees only plans, so it cannot catch a rule that is not.</summary>
/// <remarks>
/// <para>A condition on a single state, such as that nothing is still to come, is tested by the rule itself.</para>
/// <para>
/// The bounds hold for a real bay because they bound an easier one: without <see cref="StackingRules"/>, with the least price of
/// waiting in each queue (<see cref="Problem.Weights"/>), and with allowances that never fall (<see cref="Problem.Allowance"/>). Every
/// plan is a plan there too, and no dearer. A bound that looks closer says why it may, and so does each rule that compares plans.
/// </para>
/// </remarks>
internal static class RuleBook
{
    private const Rules Queued = Rules.Blockers | Rules.QueueDelay;

    /// <summary>A rule comes after those that it needs.</summary>
    public static readonly Entry[] Entries =
    [
        new(Rules.Blockers, Features.RealBay, None),
        new(Rules.QueueDelay, Features.RealBay, OneStepAMove),
        new(Rules.FlexibleOrder, Features.RealBay, OneStepAMove, Needs: Queued),
        new(Rules.Interleaving, Features.RealBay, OneStepAMove, Needs: Rules.QueueDelay),
        new(Rules.Sequencing, Features.RealBay, OneStepAMove, Needs: Rules.QueueDelay),
        new(Rules.BoundCache, Features.RealBay, OneStepAMove, Needs: Rules.QueueDelay),
        new(Rules.DeadEnds, Features.RealBay, OneStepAMove, Needs: Queued),
        new(Rules.Chains, Features.RealBay, OneStepAMove, Needs: Queued | Rules.DeadEnds),
        new(Rules.ReducedCosts, Features.RealBay, OneStepAMove, Needs: Queued),
        new(Rules.Sorting, Features.RealBay, OneStepAMove, Needs: Queued),
        new(Rules.Fees, Features.RealBay, OneStepAMove | Unrestricted, Needs: Queued | Rules.FlexibleOrder),
        new(Rules.Tolls, Features.RealBay, OneStepAMove),
        new(Rules.Surcharge, Features.RealBay, OneStepAMove, Needs: Rules.QueueDelay),
        new(Rules.ServiceOrders, Features.RealBay, OneStepAMove, Needs: Queued),
        new(Rules.Confinement, Features.RealBay, None),
        new(Rules.WindowOrders, Features.RealBay, OneStepAMove),
        new(Rules.Reachability, Features.RealBay, None),
        new(Rules.Windows, Features.RealBay, OneStepAMove),
        new(Rules.Symmetry, Features.RealBay, OneStepAMove),
        new(Rules.EmptyStacks, Features.RealBay, OneStepAMove),
        new(Rules.Twins, Features.RealBay, None),
        new(Rules.RetrieveAtOnce, Features.RealBay, OneStepAMove | UnrestrictedOrFixedOrder),
        new(Rules.MergedMoves, Features.RealBay, OneStepAMove | Unrestricted | RelocationsCost),
        new(Rules.Trials, Features.RealBay, OneStepAMove | UnrestrictedOrFixedOrder, Needs: Queued | Rules.ReducedCosts),
        new(Rules.CommutingMoves, Features.RealBay, OneStepAMove),

        // Both compare states by a key that lacks the crane's place.
        new(Rules.Table, Features.RealBay, OneStepAMove),
        new(Rules.Beam, Features.RealBay, OneStepAMove),

        // These prune nothing. The local search makes plans of its own, and needs them to be legal.
        new(Rules.Greedy, Features.RealBay, None),
        new(Rules.Annealing, Features.RealBay, OneStepAMove | Unrestricted, Needs: Rules.Greedy | Rules.Beam),
        new(Rules.DepthFirst, Features.RealBay, None),
        new(Rules.Vectors, Features.RealBay, None),
    ];

    /// <summary>The same for a block, which has a state and bounds of its own under the same search.</summary>
    public static readonly Entry[] BlockEntries =
    [
        new(Rules.Blockers, Features.Block, None),
        new(Rules.QueueDelay, Features.Block, None),
        new(Rules.Schedule, Features.Block, None),
        new(Rules.DueDigs, Features.Block, None, Needs: Rules.Schedule),
        new(Rules.Tour, Features.Block, PricedDigging),
        new(Rules.Confinement, Features.Block, None),
        new(Rules.OpenBays, Features.Block, WithinBays),
        new(Rules.Sketch, Features.Block, WithinBays | RelocationsCost),
        new(Rules.IdleDigs, Features.Block, WithinBays | RelocationsCost | FreeCraneTime, Needs: Rules.Sketch),
        new(Rules.Table, Features.Block, None),
        new(Rules.Beam, Features.Block, None),
        new(Rules.Greedy, Features.Block, None),
        new(Rules.Annealing, Features.Block, None, Needs: Rules.Greedy | Rules.Beam),
        new(Rules.DepthFirst, Features.Block, None),
    ];

    /// <summary>The rules that are sound for a problem, less those that are switched off or build on one that is not in force.</summary>
    public static Rules InForce(Entry[] entries, Features present, Assumptions broken, Rules disabled)
    {
        var inForce = Rules.None;
        foreach (var (rule, knows, assumes, needs) in entries)
        {
            if ((present & ~knows) == 0 && (broken & assumes) == 0 && (disabled & rule) == 0 && (inForce & needs) == needs)
                inForce |= rule;
        }

        return inForce;
    }

    public static Features FeaturesOf(Problem problem)
    {
        var instance = problem.Numbering.Instance;
        var features = If(instance.Flexibility > 0, Features.Flexibility)
            | If(instance.Ties == Ties.Any, Features.Ties)
            | If(instance.Relocations == RelocationRule.Restricted, Features.Restricted)
            | If(instance.Weights != new Weights(), Features.Weights)
            | If(problem.MaxRelocations < int.MaxValue, Features.RelocationCap)
            | If(instance.Now > 1, Features.Past)
            | If(problem.StackingRules is not null, Features.StackingRules)
            | If(problem.Delays.Differ, Features.Customers)
            | If(problem.HasUnevenAllowances, Features.UnevenAllowances);
        foreach (var container in instance.Containers)
        {
            features |= If(container.HasWindow, Features.Windows)
                | If(container.Overtaken > 0, Features.Past)
                | If(container.Arrival is not null, Features.Incoming)
                | If(container.Departure is null, Features.Staying);
        }

        return features;

        static Features If(bool isUsed, Features feature) => isUsed ? feature : Features.None;
    }

    public static Assumptions BrokenBy(Problem problem) =>
        (problem.Restricted ? Unrestricted : None)
        | (problem.Restricted && !problem.FixedOrder ? UnrestrictedOrFixedOrder : None)
        | (problem.Weights.Relocation == 0 ? RelocationsCost : None);

    public static Assumptions BrokenBy(BlockProblem problem) =>
        (problem.Crane.AcrossBays && problem.Map.Bays > 1 ? WithinBays : None)
        | (problem.RelocationPrice == 0 ? RelocationsCost : None)
        | (problem.CraneTimeWeight > 0 ? FreeCraneTime : None)
        | (problem is { CraneTimeWeight: > 0, OnlyDigs: true } ? None : PricedDigging);

    /// <param name="Rule">The rule.</param>
    /// <param name="Knows">The features that its proof has been checked against. Any other switches it off.</param>
    /// <param name="Assumes">What its proof takes for granted. A problem that breaks any of it switches it off.</param>
    /// <param name="Needs">The rules that it builds on.</param>
    public sealed record Entry(Rules Rule, Features Knows, Assumptions Assumes, Rules Needs = Rules.None);
}
