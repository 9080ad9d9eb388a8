using Yardstep.Solving;

namespace Yardstep.Planning;

/// <summary>Solves a bay once for each pickup time of one container, passing plans and bounds along.</summary>
internal sealed class Appointments(Instance instance, Container wanted, Budget budget)
{
    private readonly Container[] others = [.. instance.Containers.Where(container => container.Id != wanted.Id)];

    public Suggestion Suggest(int first, int last)
    {
        var withoutTruck = With(wanted with { Departure = null, MaxRetrievalDelay = null });
        Variant[] candidates =
            [.. Enumerable.Range(first, last - first + 1).Select(step => With(wanted with { Departure = step }))];
        Variant[] all = [withoutTruck, .. candidates];

        var stopReason = budget.Divide(() => all.Where(variant => !variant.IsProved), (variant, parts) =>
        {
            var reason = variant.Solve(budget, parts, candidates);
            if (variant != withoutTruck)
                ShareFrom(candidates, Array.IndexOf(candidates, variant), first);
            return reason;
        });

        var baseline = ResultOf(withoutTruck);
        PickupOption[] options =
        [
            .. candidates
                .Select((candidate, i) => ToOption(first + i, ResultOf(candidate), baseline))
                .OrderBy(option => option.Result.Status == SolveStatus.Infeasible)
                .ThenBy(option => option.Result.Plan?.Objective ?? decimal.MaxValue)
                .ThenBy(option => option.Wait),
        ];
        return new(wanted.Id, options, baseline, stopReason, budget.Statistics);

        SolveResult ResultOf(Variant variant) => variant.ToResult(stopReason).MadeUnder(instance, budget.Options);
    }

    private static PickupOption ToOption(int departure, SolveResult result, SolveResult baseline) =>
        new(departure, result, result.Plan?.Objective - baseline.Plan?.Objective is { } extra ? Decimals.Trimmed(extra) : null,
            result.Plan?.Service[^1].Wait);

    // Listed last, the truck queues behind the others of its step.
    private Variant With(Container container) => new(() => instance.With(containers: [.. others, container with { Overtaken = 0 }]));

    private void ShareFrom(Variant[] candidates, int solved, int firstStep)
    {
        if (solved > 0)
            candidates[solved - 1].TakePlan(candidates[solved]);

        // Each candidate that is proved this way needs no search, and hands on what it was given.
        for (int next = solved + 1; next < candidates.Length; next++)
        {
            candidates[next].TakePlan(candidates[next - 1]);
            if (PlansAlsoFitOneStepEarlier(firstStep + next))
                candidates[next].TakeBound(candidates[next - 1], extraCost: instance.Weights.RetrievalDelay * wanted.DelayWeight);
            if (!candidates[next].IsProved || budget.Spent is not null)
                break;
        }
    }

    /// <summary>A truck that comes a step earlier only waits one more, unless its rank changes or its window breaks.</summary>
    private bool PlansAlsoFitOneStepEarlier(int departure) =>
        wanted.MaxRetrievalDelay is null
        && !others.Any(other => other.Departure == departure || (instance.Ties == Ties.Any && other.Departure == departure - 1));
}
