using Yardstep.Bounds;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Bounds;

/// <summary>
/// Looks for a false bound where one would show. In a random bay the bound is usually well below the optimum, and that slack hides
/// a fault. So this changes a bay, step by step, toward one whose root bound is tight and owes something to the rule in question.
/// </summary>
internal sealed class BoundHunt(Rules rule, Random random)
{
    private const int Mutations = 150;
    private const int NodesPerPlan = 150;

    // The plans come from a search that trusts none of the hard bounds, and the audit holds all of them against those plans.
    private static readonly SolveOptions Distrusting = OneThread with
    {
        DisabledRules = Rules.DeadEnds | Rules.ReducedCosts | Rules.Sequencing | Rules.FlexibleOrder | Rules.Sorting | Rules.Tolls
            | Rules.Surcharge | Rules.ServiceOrders | Rules.Confinement | Rules.DepthFirst,
        NodeLimit = NodesPerPlan,
    };

    /// <summary>How many of the bays so far had a root bound that was tight, and would not be without the rule.</summary>
    public int TightBays { get; private set; }

    public void From(Instance bay)
    {
        double score = Score(bay);
        for (int i = 0; i < Mutations; i++)
        {
            var mutant = BayMutations.Next(bay, random);
            if (Score(mutant) is var other && other >= score)
                (bay, score) = (mutant, other);
        }
    }

    private static IReadOnlyList<Move>? Ending(SearchRequest state) => Engine.Run(state with { Options = Distrusting }, default).Moves;

    /// <summary>Audits the bay, and says how good a place it is to look.</summary>
    private double Score(Instance bay)
    {
        var start = new SearchRequest(bay, OneThread);
        if (Engine.Run(start with { Options = Distrusting }, default) is not { Moves: { } plan, Cost: > 0 and var cost })
            return double.MinValue;
        var audit = new BoundAudit(start);
        audit.Check(plan);

        // A rule would stand in for those that it refines.
        var off = rule is Rules.FlexibleOrder or Rules.Interleaving ? Rules.Sequencing
            : rule is Rules.Surcharge ? Rules.ServiceOrders : Rules.None;
        long with = RootBound(bay, off, cost), without = RootBound(bay, off | rule, cost);
        if (with == cost && without < cost)
        {
            TightBays++;
            var walk = PlainMoves.Walk(start, random.Next(1, 3), random);
            if (Ending(walk.Aggregate(start, PlainMoves.After)) is { } ending)
                audit.Check([.. walk, .. ending]);
        }

        // Depending on the rule comes first, and then a small gap.
        return (with > without ? 1 : 0) - (double)(cost - with) / cost;
    }

    private long RootBound(Instance bay, Rules off, long threshold)
    {
        var problem = new Problem(new(bay, OneThread with { DisabledRules = off }) { IsEager = rule == Rules.Tolls });
        var bound = new LowerBound(problem, new RuleCounts(), cacheBytes: problem.IsEager ? 1 << 20 : 0);
        return bound.Of(new PackedBay(problem), threshold).Value;
    }
}
