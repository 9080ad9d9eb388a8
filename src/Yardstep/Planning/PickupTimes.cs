using Yardstep.Solving;

namespace Yardstep.Planning;

/// <summary>Solves a bay once for each pickup time of one container, passing plans and bounds along.</summary>
internal sealed class PickupTimes(Instance instance, Container wanted, Budget budget)
{
    private readonly Container[] others = [.. instance.Containers.Where(container => container.Id != wanted.Id)];

    /// <param name="steps">The times to try, rising.</param>
    public Suggestion Suggest(int[] steps)
    {
        var withoutTruck = With(wanted with { Departure = null, MaxRetrievalDelay = null });
        Variant[] candidates = [.. steps.Select(step => With(wanted with { Departure = step }))];
        Variant[] all = [withoutTruck, .. candidates];

        var stopReason = budget.Divide(() => all.Where(variant => !variant.IsProved), (variant, parts) =>
        {
            var reason = variant.Solve(budget, parts, candidates);
            if (variant != withoutTruck)
                ShareFrom(candidates, Array.IndexOf(candidates, variant), steps);
            return reason;
        });

        var baseline = ResultOf(withoutTruck);
        PickupOption[] options =
        [
            .. candidates
                .Select((candidate, i) => ToOption(steps[i], ResultOf(candidate), baseline))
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

    private void ShareFrom(Variant[] candidates, int solved, int[] steps)
    {
        if (solved > 0)
            candidates[solved - 1].TakePlan(candidates[solved]);

        // Each candidate that is proved this way needs no search, and hands on what it was given.
        decimal priceOfAStep = instance.Weights.RetrievalDelay * wanted.DelayWeight;
        for (int next = solved + 1; next < candidates.Length; next++)
        {
            candidates[next].TakePlan(candidates[next - 1]);
            if (PlansAlsoFitEarlier(steps[next - 1], steps[next]))
                candidates[next].TakeBound(candidates[next - 1], extraCost: priceOfAStep * (steps[next] - steps[next - 1]));
            if (!candidates[next].IsProved || budget.Spent is not null)
                break;
        }
    }

    /// <summary>
    /// Keep every move at its step, and let the truck come earlier. Unless its rank changes or its window breaks, the plan stands, and
    /// only that truck's wait is longer: an idle crane costs nothing, so the crane's time is the same.
    /// </summary>
    private bool PlansAlsoFitEarlier(int earlier, int departure) =>
        wanted.MaxRetrievalDelay is null
        && !others.Any(other => other.Departure <= departure && other.Departure >= (instance.Ties == Ties.Any ? earlier : earlier + 1));
}
