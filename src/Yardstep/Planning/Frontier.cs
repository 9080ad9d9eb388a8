using Yardstep.Checking;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Planning;

/// <summary>
/// The frontier of relocations against delay. Its two ends are found first; then, for each number of relocations between
/// them, the least delay with no more than that. Unlike any weighting, this also finds points in a dent of the frontier.
/// </summary>
internal sealed class Frontier(Instance instance, Budget budget)
{
    // A question is a limit on relocations, or one of these three. The least sum is usually quick, and a good first point.
    private const int LeastSum = -2;
    private const int FewestRelocations = -1;
    private const int AnyRelocations = int.MaxValue;

    private const long ScoutingNodes = 1000;

    // The plans that no other beats, by rising relocations.
    private readonly List<Plan> plans = [];

    // Each says: in every plan with at most so many relocations, price × relocations + delay is at least the bound.
    private readonly List<(int Most, long Price, long Bound)> proofs = [];

    // Delay is counted in plain steps.
    private readonly Container[] alike = [.. instance.Containers.Select(container => container with { DelayWeight = 1 })];
    private readonly decimal leastDelayWeight = instance.Containers.Select(container => container.DelayWeight).DefaultIfEmpty().Min();
    private int leastRelocations;
    private bool infeasible;

    public Tradeoff<FrontierPoint> Solve()
    {
        var stopReason = budget.Divide(OpenQuestions, Ask);
        FrontierPoint[] points = [.. plans.Select(plan => new FrontierPoint(plan, IsProved(plan)))];
        var conflict = infeasible ? Explanation.Of(new SearchRequest(instance, budget.Share(1)), budget) : null;
        return new(points, stopReason, budget.Statistics) { Conflict = conflict };
    }

    private static long DelayOf(Plan plan) => plan.RetrievalDelay + plan.StackingDelay;

    private List<int> OpenQuestions()
    {
        if (plans.Count == 0)
            return infeasible ? [] : [LeastSum, FewestRelocations, AnyRelocations];

        List<int> open = plans[0].Relocations > leastRelocations ? [FewestRelocations] : [];

        // With any number of free relocations a block is seldom proved. So it is also asked about the last point, and one beyond.
        var between = Enumerable.Range(plans[0].Relocations, plans[^1].Relocations - plans[0].Relocations + (instance.IsBlock ? 2 : 0));
        open.AddRange(between.Prepend(AnyRelocations).Where(IsOpen));
        return open;
    }

    private bool IsOpen(int most) => BestWithin(most) is not { } best || DelayOf(best) > LeastDelayWithin(most);

    private StopReason Ask(int question, int parts) => question switch
    {
        LeastSum => Minimise(AnyRelocations, price: 1, budget.Share(parts)),
        FewestRelocations => MinimiseRelocations(budget.Share(parts)),
        AnyRelocations => Minimise(AnyRelocations, price: 0, budget.Share(parts)),
        _ => MinimiseDelayWithin(question, parts),
    };

    private StopReason MinimiseRelocations(SolveOptions share)
    {
        var result = Run(new(instance.With(containers: alike, weights: new(1, 0, 0)), share)
        {
            Hint = plans.FirstOrDefault()?.Moves,
            KnownLowerBound = leastRelocations,
        });

        // Where no plan exists, any bound is true, however high.
        leastRelocations = (int)Math.Clamp(result.LowerBound ?? 0, leastRelocations, AnyRelocations);
        return result.StopReason;
    }

    /// <summary>
    /// The search prunes far more when relocations have a price. So a short search looks for a good plan first, and the long
    /// one charges the highest price at which no plan with fewer relocations can beat that plan.
    /// </summary>
    private StopReason MinimiseDelayWithin(int most, int parts)
    {
        if (BestWithin(most)!.Relocations < most)
        {
            var share = budget.Share(parts + 1);
            Minimise(most, price: 0, share with { NodeLimit = Math.Min(share.NodeLimit ?? ScoutingNodes, ScoutingNodes) });
            if (!IsOpen(most))
                return StopReason.Proved;
        }

        long delay = DelayOf(BestWithin(most)!), price = Math.Min(delay, Limits.Weight);
        for (int fewer = leastRelocations; fewer < most; fewer++)
            price = Math.Clamp((LeastDelayWithin(fewer) - delay) / (most - fewer), 0, price);
        return Minimise(most, price, budget.Share(parts));
    }

    private StopReason Minimise(int most, long price, SolveOptions share)
    {
        var result = Run(new(instance.With(containers: alike, weights: new(price, 1, 1)), share)
        {
            MaxRelocations = most == AnyRelocations ? null : most,
            Hint = BestWithin(most)?.Moves,
            KnownLowerBound = price * leastRelocations + LeastDelayWithin(most),
        });
        proofs.Add((most, price, (long)(result.LowerBound ?? 0)));
        return result.StopReason;
    }

    private SolveResult Run(SearchRequest request)
    {
        var result = budget.Run(request, progress => (progress.Plan is { } found ? Repriced(found) : null, LeastObjective()));
        infeasible = result.Status == SolveStatus.Infeasible && plans.Count == 0;
        if (result.Plan is { } plan)
            Keep(Repriced(plan));
        return result;
    }

    // The search had weights of its own; the plan is priced by the instance's.
    private Plan Repriced(Plan plan) => PlanChecker.Check(instance, plan.Moves).Plan!;

    /// <summary>Under the instance's weights, no plan costs less than the fewest relocations and the least delay together.</summary>
    private decimal LeastObjective() => instance.Weights.Relocation * leastRelocations
        + Math.Min(instance.Weights.RetrievalDelay, instance.Weights.StackingDelay) * leastDelayWeight * LeastDelayWithin(AnyRelocations);

    private void Keep(Plan found)
    {
        if (BestWithin(found.Relocations) is { } known && DelayOf(known) <= DelayOf(found))
            return;
        plans.RemoveAll(plan => plan.Relocations >= found.Relocations && DelayOf(plan) >= DelayOf(found));
        plans.Insert(plans.Count(plan => plan.Relocations < found.Relocations), found);
    }

    private Plan? BestWithin(int most) => plans.LastOrDefault(plan => plan.Relocations <= most);

    /// <summary>No plan with at most so many relocations has less delay.</summary>
    private long LeastDelayWithin(int most) =>
        most < leastRelocations ? long.MaxValue
        : proofs.Where(proof => proof.Most >= most).Select(proof => proof.Bound - proof.Price * most).Append(0).Max();

    private bool IsProved(Plan plan) =>
        LeastDelayWithin(plan.Relocations) >= DelayOf(plan) && LeastDelayWithin(plan.Relocations - 1) > DelayOf(plan);
}
