using static Yardstep.State.Assumptions;

namespace Yardstep.State;

/// <summary>When each bound and rule is sound. The checker sees only plans, so it cannot catch a rule that is not.</summary>
/// <remarks>A condition on a single state, such as that nothing is still to come, is tested by the rule itself.</remarks>
internal static class RuleBook
{
    private const Assumptions CountsSteps = OneStepAMove | EqualCustomers;
    private const Rules DueDigs = Rules.Blockers | Rules.QueueDelay;

    /// <summary>A rule comes after those that it needs.</summary>
    public static readonly Entry[] Entries =
    [
        new(Rules.Blockers, Features.OneBay, None),
        new(Rules.QueueDelay, Features.OneBay, CountsSteps),
        new(Rules.FlexibleOrder, Features.OneBay, CountsSteps, Needs: DueDigs),
        new(Rules.Interleaving, Features.OneBay, CountsSteps, Needs: Rules.QueueDelay),
        new(Rules.Sequencing, Features.OneBay, CountsSteps, Needs: Rules.QueueDelay),
        new(Rules.BoundCache, Features.OneBay, OneStepAMove, Needs: Rules.QueueDelay),
        new(Rules.DeadEnds, Features.OneBay, CountsSteps, Needs: DueDigs),
        new(Rules.Chains, Features.OneBay, CountsSteps, Needs: DueDigs | Rules.DeadEnds),
        new(Rules.ReducedCosts, Features.OneBay, CountsSteps, Needs: DueDigs),
        new(Rules.Sorting, Features.OneBay, CountsSteps | AlikeStacks, Needs: DueDigs),
        new(Rules.Fees, Features.OneBay, CountsSteps | Unrestricted, Needs: DueDigs | Rules.FlexibleOrder),
        new(Rules.Tolls, Features.OneBay, CountsSteps),
        new(Rules.WindowOrders, Features.OneBay, OneStepAMove),
        new(Rules.Reachability, Features.OneBay, AlikeStacks),
        new(Rules.Windows, Features.OneBay, CountsSteps),
        new(Rules.Symmetry, Features.OneBay, OneStepAMove | AlikeStacks),
        new(Rules.EmptyStacks, Features.OneBay, OneStepAMove | AlikeStacks),
        new(Rules.Twins, Features.OneBay, EqualCustomers | AlikeContainers),
        new(Rules.RetrieveAtOnce, Features.OneBay, CountsSteps | AlikeContainers | UnrestrictedOrFixedOrder),
        new(Rules.MergedMoves, Features.OneBay, OneStepAMove | AlikeStacks | AlikeContainers | Unrestricted | RelocationsCost),
        new(Rules.Trials, Features.OneBay, CountsSteps | UnrestrictedOrFixedOrder, Needs: DueDigs | Rules.ReducedCosts),
        new(Rules.CommutingMoves, Features.OneBay, OneStepAMove),

        // Both compare states by a key that lacks the crane's place, and has one number for all containers that stay.
        new(Rules.Table, Features.OneBay, OneStepAMove | AlikeContainers),
        new(Rules.Beam, Features.OneBay, OneStepAMove | AlikeContainers),

        // These prune nothing. The local search makes plans of its own, and needs them to be legal.
        new(Rules.Greedy, Features.OneBay, None),
        new(Rules.Annealing, Features.OneBay, CountsSteps | AlikeStacks | AlikeContainers | Unrestricted, Needs: Rules.Greedy | Rules.Beam),
        new(Rules.DepthFirst, Features.OneBay, None),
        new(Rules.Vectors, Features.OneBay, None),
    ];

    /// <summary>The rules that are sound for a problem, less those that are switched off or build on one that is not in force.</summary>
    public static Rules InForce(Features present, Assumptions broken, Rules disabled)
    {
        var inForce = Rules.None;
        foreach (var (rule, knows, assumes, needs) in Entries)
        {
            if ((present & ~knows) == 0 && (broken & assumes) == 0 && (disabled & rule) == 0 && (inForce & needs) == needs)
                inForce |= rule;
        }

        return inForce;
    }

    public static Features FeaturesOf(SearchRequest request)
    {
        var instance = request.Instance;
        var features = If(instance.Flexibility > 0, Features.Flexibility)
            | If(instance.Ties == Ties.Any, Features.Ties)
            | If(instance.Relocations == RelocationRule.Restricted, Features.Restricted)
            | If(instance.Weights != new Weights(), Features.Weights)
            | If(request.MaxRelocations is not null, Features.RelocationCap)
            | If(request.FirstStep > 1 || request.Overtaken is not null, Features.Past);
        foreach (var container in instance.Containers)
        {
            features |= If((container.MaxRetrievalDelay ?? container.MaxStackingDelay) is not null, Features.Windows)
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

    /// <param name="Rule">The rule.</param>
    /// <param name="Knows">The features that its proof has been checked against. Any other switches it off.</param>
    /// <param name="Assumes">What its proof takes for granted. A problem that breaks any of it switches it off.</param>
    /// <param name="Needs">The rules that it builds on.</param>
    public sealed record Entry(Rules Rule, Features Knows, Assumptions Assumes, Rules Needs = Rules.None);
}
