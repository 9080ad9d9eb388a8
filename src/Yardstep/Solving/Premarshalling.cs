using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Solves pre-marshalling as an ordinary instance, and gives the answer back in the caller's terms.</summary>
/// <remarks>
/// The n trucks come late, and their windows fill n steps in a row: a rank of k containers, with p in earlier ranks, must leave in
/// steps p to p + k − 1 of them. No relocation fits in between, so the trucks can be served if and only if the relocations before
/// the first of them have sorted the bay. Only relocations cost.
/// </remarks>
internal sealed class Premarshalling
{
    /// <summary>Later than any plan's last relocation, with room for every truck below <see cref="Limits.Steps"/>.</summary>
    private const int FirstTruck = 900_000;

    private readonly Instance original, reduced;
    private (Plan Reduced, Plan Original)? confirmed;

    private Premarshalling(Instance instance)
    {
        original = instance;
        reduced = Reduce(Essence(instance));
    }

    /// <summary>The instance without what plays no part: its incoming containers, and every rule but ties and the stacking rules.</summary>
    public static Instance Essence(Instance instance) => instance.With(
        containers: instance.Containers.Where(container => container.Arrival is null),
        flexibility: 0,
        relocations: RelocationRule.Unrestricted,
        weights: new(1, 0, 0));

    public static SolveResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        new Premarshalling(instance).Solve(options, cancellation);

    private static Instance Reduce(Instance essence)
    {
        var ranks = new Ranks(essence);
        var byId = essence.Containers.ToDictionary(container => container.Id);
        List<Container> trucks = [];
        foreach (var rank in ranks.Queue.GroupBy(ranks.Of))
        {
            int departure = FirstTruck + trucks.Count, window = rank.Count() - 1;
            trucks.AddRange(rank.Select(id => byId[id] with { Departure = departure, MaxRetrievalDelay = window, Overtaken = 0 }));
        }

        var staying = essence.Containers.Where(container => container.Departure is null);
        return essence.Edited(null, [.. trucks, .. staying], draft => (draft.Ties, draft.Now) = (Ties.Any, 1));
    }

    private List<Move> Renumbered(IEnumerable<Move> moves) => [.. moves.Select((move, index) =>
        move is null ? throw new ArgumentException("A move is null.", nameof(moves)) : move with { Step = original.Now + index })];

    private SolveResult Solve(SolveOptions options, CancellationToken cancellation)
    {
        List<string> warnings = WarningOfIncoming() is { } incoming ? [incoming] : [];
        var hint = options.Hint is null ? null : PlanChecker.CheckPremarshalling(original, Renumbered(options.Hint));
        if (hint?.BrokenRule is { } misfit)
            warnings.Add(Hints.Misfit(misfit));

        var request = new SearchRequest(reduced, options with { Hint = null, OnProgress = options.OnProgress is null ? null : Report })
        {
            Hint = hint?.Plan is { } hinted ? WithRetrievals(hinted.Moves) : null,
        };
        var found = Solver.Solve(request, cancellation);
        bool explains = found.Status == SolveStatus.Infeasible && options.Explain != ExplainEffort.None;
        var result = new SolveResult(found.Status, found.StopReason, Confirm(found.Plan), found.LowerBound, found.Statistics)
        {
            IsPremarshalling = true,
            Conflict = explains ? Explain(request) : null,
        };
        return result.MadeUnder(Essence(original), options, warnings);

        void Report(SolveProgress progress) =>
            options.OnProgress(new(progress.Elapsed, progress.Nodes, Confirm(progress.Plan), progress.LowerBound));
    }

    private Conflict Explain(SearchRequest infeasible) =>
        new(reduced.HasStackingRules ? ConflictCause.StackingRules : ConflictCause.TooFull, StopReason.Proved)
        {
            Unsortable = true,
            Containers = Explanation.OfConfinement(infeasible)?.Containers ?? [],
        };

    private string? WarningOfIncoming() => original.Containers.Where(container => container.Arrival is not null).ToList() switch
    {
        [] => null,
        [var only] => $"nothing comes in during pre-marshalling, so {SafeText.Quote(only.Id)} is left out",
        var all => $"nothing comes in during pre-marshalling, so {SafeText.Quote(all[0].Id)} and {all.Count - 1} more are left out",
    };

    /// <summary>Relocations that sort the bay, as a plan of the reduced instance.</summary>
    private List<Move> WithRetrievals(IReadOnlyList<Move> relocations)
    {
        var slots = reduced.Stacks.SelectMany((ids, stack) => ids.Select((id, tier) => (id, new Slot(stack + 1, tier + 1)))).ToDictionary();
        foreach (var move in relocations)
            slots[move.Container] = move.To!.Value;

        var retrievals = reduced.Containers.Where(container => container.Departure is not null)
            .OrderBy(container => container.Departure).ThenByDescending(container => slots[container.Id].Tier)
            .Select((container, served) => new Move(FirstTruck + served, MoveKind.Retrieve, container.Id, slots[container.Id], null));
        return [.. relocations, .. retrievals];
    }

    /// <summary>The relocations of a plan of the reduced instance, once the checker has replayed them on the caller's.</summary>
    private Plan? Confirm(Plan? plan)
    {
        if (plan is null)
            return null;

        // A better bound comes with the same plan, which needs no second replay.
        if (confirmed?.Reduced != plan)
        {
            var check = PlanChecker.CheckPremarshalling(original, Renumbered(plan.Moves.Where(move => move.Kind == MoveKind.Relocate)));
            confirmed = (plan, check.Plan ?? throw Solver.Defect($"its pre-marshalling breaks a rule ({check.BrokenRule})"));
        }

        return confirmed.Value.Original;
    }
}
