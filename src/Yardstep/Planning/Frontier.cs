using Yardstep.Checking;
using Yardstep.Search;

namespace Yardstep.Planning;

/// <summary>
/// The frontier of relocations against delay. Its two ends are found first; then, for each number of relocations between
/// them, the least delay with no more than that. Unlike any weighting, this also finds points in a dent of the frontier.
/// </summary>
internal sealed class Frontier(Instance instance, Budget budget)
{
    // A question is a limit on relocations, or one of these three.
    private const int LeastSum = -2;
    private const int FewestRelocations = -1;
    private const int AnyRelocations = int.MaxValue;

    // The plans that no other beats, by rising relocations.
    private readonly List<Plan> plans = [];
    private readonly Dictionary<int, long> bounds = [];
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

        List<int> open = [];
        if (plans[0].Relocations > bounds.GetValueOrDefault(FewestRelocations))
            open.Add(FewestRelocations);
        if (IsOpen(AnyRelocations))
            open.Add(AnyRelocations);
        open.AddRange(Enumerable.Range(plans[0].Relocations, plans[^1].Relocations - plans[0].Relocations).Where(IsOpen));
        return open;

        bool IsOpen(int most) => DelayOf(BestWithin(most)!) > LeastDelayWithin(most);
    }

    private StopReason Ask(int question, SolveOptions share)
    {
        var request = question switch
        {
            LeastSum => Priced(new(1, 1, 1), plans.FirstOrDefault(), 0),
            FewestRelocations => Priced(new(1, 0, 0), plans.FirstOrDefault(), bounds.GetValueOrDefault(question)),
            _ => Priced(new(0, 1, 1), BestWithin(question), LeastDelayWithin(question)) with
            {
                MaxRelocations = question == AnyRelocations ? null : question,
            },
        };
        var result = budget.Run(request);
        infeasible = result.Status == SolveStatus.Infeasible && plans.Count == 0;
        bounds[question] = Math.Max(bounds.GetValueOrDefault(question), (long)(result.LowerBound ?? 0));

        // The search had weights of its own; the plan is priced by the instance's.
        if (result.Plan is { } plan)
            Keep(PlanChecker.Check(instance, plan.Moves).Plan!);
        return result.StopReason;

        SearchRequest Priced(Weights weights, Plan? hint, long bound) =>
            new(instance.With(weights: weights), share) { Hint = hint?.Moves, KnownLowerBound = bound };
    }

    private void Keep(Plan found)
    {
        if (BestWithin(found.Relocations) is { } known && DelayOf(known) <= DelayOf(found))
            return;
        plans.RemoveAll(plan => plan.Relocations >= found.Relocations && DelayOf(plan) >= DelayOf(found));
        plans.Insert(plans.Count(plan => plan.Relocations < found.Relocations), found);
    }

    private Plan? BestWithin(int most) => plans.LastOrDefault(plan => plan.Relocations <= most);

    /// <summary>No plan with at most so many relocations has less delay. A bound under a looser limit holds here too.</summary>
    private long LeastDelayWithin(int most) =>
        most < bounds.GetValueOrDefault(FewestRelocations) ? long.MaxValue
        : bounds.Where(bound => bound.Key >= most).Select(bound => bound.Value)
            .Append(bounds.GetValueOrDefault(LeastSum) - most).Append(0).Max();

    private bool IsProved(Plan plan) =>
        LeastDelayWithin(plan.Relocations) >= DelayOf(plan) && LeastDelayWithin(plan.Relocations - 1) > DelayOf(plan);
}
