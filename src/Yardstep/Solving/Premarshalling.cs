using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Has a bay or a block sorted, and gives the answer back in the caller's terms, with each move timed by the crane.</summary>
internal sealed class Premarshalling
{
    private readonly Instance given, original, essence;
    private (Plan Reduced, Plan Original)? confirmed;

    private Premarshalling(Instance instance) => (given, original, essence) = (instance, Middles.ForSorting(instance), Essence(instance));

    /// <summary>The instance without what plays no part: its incoming containers, and every rule but ties and the stacking rules.</summary>
    public static Instance Essence(Instance instance) => Middles.ForSorting(instance.With(
        containers: instance.Containers.Where(container => container.Arrival is null),
        flexibility: 0,
        relocations: RelocationRule.Unrestricted,
        weights: new(1, 0, 0)));

    public static SolveResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        new Premarshalling(instance).Solve(options, cancellation);

    private SolveResult Solve(SolveOptions options, CancellationToken cancellation)
    {
        var warnings = Middles.WarningsOfSorting(given);
        if (WarningOfIncoming() is { } incoming)
            warnings.Add(incoming);
        var hint = options.Hint is null ? null : Check(options.Hint);
        if (hint?.BrokenRule is { } misfit)
            warnings.Add(Hints.Misfit(misfit));

        var limits = options with { Hint = null };
        var whole = essence.IsBlock ? BlockPart.Closed(essence) : null;
        var found = whole is null or [{ Instance.IsBlock: false }]
            ? SolveAsOneBay(whole?[0].Instance ?? essence, hint?.Plan, limits, cancellation)
            : new SortingByParts(essence, whole, hint?.Plan, Confirm, new Budget(limits, null, cancellation)).Solve();
        var result = new SolveResult(found.Status, found.StopReason, found.Plan, found.LowerBound, found.Statistics)
        {
            IsPremarshalling = true,
            Conflict = options.Explain == ExplainEffort.None ? null : found.Conflict,
        };

        // The record has the ties that were asked for, so that a later run under the same options finds no difference.
        return result.MadeUnder(essence.Ties == given.Ties ? essence : essence.With(ties: given.Ties), options, warnings);
    }

    private SolveResult SolveAsOneBay(Instance bay, Plan? hint, SolveOptions options, CancellationToken cancellation)
    {
        var search = new SortingSearch(bay);
        var request = search.Request(options with { OnProgress = options.OnProgress is null ? null : Report }, hint?.Moves);
        var found = Solver.Solve(request, cancellation);
        return new(found.Status, found.StopReason, Confirm(found.Plan), found.LowerBound, found.Statistics)
        {
            Conflict = found.Status == SolveStatus.Infeasible ? search.Explain().In(original, bay: null) : null,
        };

        void Report(SolveProgress progress) =>
            options.OnProgress(new(progress.Elapsed, progress.Nodes, Confirm(progress.Plan), progress.LowerBound));
    }

    private string? WarningOfIncoming() => original.Containers.Where(container => container.Arrival is not null).ToList() switch
    {
        [] => null,
        [var only] => $"nothing comes in during pre-marshalling, so {SafeText.Quote(only.Id)} is left out",
        var all => $"nothing comes in during pre-marshalling, so {SafeText.Quote(all[0].Id)} and {all.Count - 1} more are left out",
    };

    /// <summary>Only relocations pass, and each of those is made as soon as the crane can.</summary>
    private CheckResult Check(IEnumerable<Move> moves) => PlanChecker.CheckPremarshalling(original, MoveTimes.Retime(original, moves));

    private Plan Confirm(IEnumerable<Move> relocations)
    {
        var check = Check(relocations);
        return check.Plan ?? throw Solver.Defect($"its pre-marshalling breaks a rule ({check.BrokenRule})");
    }

    /// <summary>The relocations of a plan of the reduced instance, once the checker has replayed them on the caller's.</summary>
    private Plan? Confirm(Plan? plan)
    {
        if (plan is null)
            return null;

        // A better bound comes with the same plan, which needs no second replay.
        if (confirmed?.Reduced != plan)
            confirmed = (plan, Confirm(SortingSearch.RelocationsOf(plan)));
        return confirmed.Value.Original;
    }
}
