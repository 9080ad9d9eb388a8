using Yardstep.Checking;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Planning;

/// <summary>One of several like instances, with the best plan and bound from its own searches and its neighbours'.</summary>
/// <param name="build">Makes the instance, which is put off because a limit may come before its turn.</param>
internal sealed class Variant(Func<Instance> build)
{
    private Plan? plan;

    // Null once it is proved that no plan exists.
    private decimal? lowerBound = 0;
    private StopReason? lastStop;
    private TimeSpan elapsed;
    private long nodes;

    public bool IsProved => lowerBound is null || lowerBound >= plan?.Objective;

    public Instance Instance => field ??= build();

    /// <summary>Takes a neighbour's plan if, once re-timed, it fits and is better.</summary>
    public void TakePlan(Variant neighbour)
    {
        if (!IsProved && neighbour.plan is { } theirs)
            Keep(PlanChecker.Check(Instance, MoveTimes.Retime(Instance, theirs.Moves)).Plan);
    }

    /// <summary>Whether a neighbour has a plan that is one here too, with every move at the same step.</summary>
    public bool Allows(Variant neighbour) => neighbour.plan is { } theirs && PlanChecker.Check(Instance, theirs.Moves).IsValid;

    /// <summary>Takes a neighbour's plan as it is, if it is better. It must be allowed here, and have the same figures.</summary>
    public void TakeAllowedPlan(Variant neighbour) => Keep(neighbour.plan);

    /// <summary>Takes the bound of a neighbour for which every plan of this one is a plan too.</summary>
    /// <param name="neighbour">The looser instance.</param>
    /// <param name="extraCost">How much more the same plan costs there.</param>
    public void TakeBound(Variant neighbour, decimal extraCost = 0) => Raise(neighbour.lowerBound - extraCost);

    /// <param name="budget">The limits of the whole answer.</param>
    /// <param name="parts">It may use one of so many parts of what is left.</param>
    /// <param name="choices">The variants that the answer chooses among, for its progress. This one need not be among them.</param>
    public StopReason Solve(Budget budget, int parts, Variant[] choices)
    {
        long knownBound = (long)(lowerBound!.Value / ScaledWeights.Of(Instance).Unit);
        var result = budget.Run(
            new(Instance, budget.Share(parts)) { Hint = plan?.Moves, KnownLowerBound = knownBound },
            progress => (
                choices.Select(choice => choice == this ? progress.Plan : choice.plan).MinBy(each => each?.Objective),
                choices.Min(choice => choice == this ? progress.LowerBound : choice.lowerBound) ?? 0));
        Keep(result.Plan);
        Raise(result.LowerBound);
        elapsed += result.Statistics.Elapsed;
        nodes += result.Statistics.Nodes;
        lastStop = result.StopReason;
        return result.StopReason;
    }

    /// <param name="limit">What ended the whole work, which may have come before this one's turn.</param>
    public SolveResult ToResult(StopReason limit)
    {
        var status = (IsProved, plan) switch
        {
            (true, null) => SolveStatus.Infeasible,
            (true, _) => SolveStatus.Optimal,
            (false, null) => SolveStatus.Unknown,
            _ => SolveStatus.Feasible,
        };
        return new(status, IsProved ? StopReason.Proved : lastStop ?? limit, plan, lowerBound, new(elapsed, nodes));
    }

    private void Keep(Plan? found)
    {
        if (found is not null && (plan is null || found.Objective < plan.Objective))
            plan = found;
    }

    private void Raise(decimal? bound)
    {
        if (bound is null || bound > lowerBound)
            lowerBound = bound is { } value ? Decimals.Trimmed(value) : null;
        if (plan is not null && !(lowerBound <= plan.Objective))
            throw Solver.Defect("its proofs contradict its plans");
    }
}
