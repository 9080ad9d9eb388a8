namespace Yardstep.Formats.IntegerProgramming;

/// <summary>
/// Last steps that some optimal plan keeps, given the cost of any one plan. The optimal plan meant makes each move at its
/// earliest step; every plan can be shifted so at no cost. Nothing here trusts a bound of the search.
/// </summary>
/// <remarks>
/// A shift keeps the order of the moves, so it keeps every stacking rule and allowance, and no delay weight is negative. Stacking rules
/// only take plans away, so the least costs hold without them. None of these assumes that the starting bay keeps them.
/// </remarks>
internal sealed class PlanLimits
{
    private readonly Numbering numbering;
    private readonly Weights weights;
    private readonly DelayCost retrievals;
    private readonly DelayCost stackings;
    private readonly ServiceQueue? fixedOrder;

    // What a plan that is no dearer than the given one can spend beyond the least of each total.
    private readonly decimal slack;

    public PlanLimits(Numbering numbering, Plan plan)
    {
        this.numbering = numbering;
        weights = numbering.Instance.Weights;
        int[] blockers = [.. BlockerDuePlaces()];
        retrievals = new(numbering.Now, [.. numbering.Leaving.Select(WaitForRetrieval)], place => blockers.Count(due => due <= place));
        stackings = new(numbering.Now, [.. numbering.Incoming.Select(WaitForStacking)], _ => 0);
        if (numbering.Incoming.Count == 0 && numbering.Leaving.All(n => numbering.LatestPlace(n) == n))
            fixedOrder = new(numbering.Now, numbering.Leaving.Select(numbering.FirstRetrieval), 0, _ => 0);
        slack = plan.Objective - weights.Relocation * blockers.Length - retrievals.Least - stackings.Least;

        // With no slack the given plan is optimal itself, even where relocations are free.
        Relocations = slack == 0 ? plan.Relocations : blockers.Length + DelayCost.Affordable(slack, weights.Relocation);
    }

    /// <summary>The paper's H; at least <see cref="Window.Open"/> where nothing limits the relocations.</summary>
    public int Relocations { get; }

    /// <summary>The crane idles only to await a release, so from the latest one, or now, it moves in every step until it is done.</summary>
    public static int LastMove(Numbering numbering, int relocations)
    {
        int latestRelease = numbering.All.Select(n => Math.Max(numbering[n].Departure ?? 1, numbering[n].Arrival ?? 1))
            .Append(numbering.Now).Max();
        return latestRelease - 1 + numbering.Leaving.Count + numbering.Incoming.Count + relocations;
    }

    public int LastRetrieval(int n)
    {
        int byRelocations = fixedOrder?.Earliest(n) + Relocations ?? LastMove(numbering, Relocations);
        return Math.Min(byRelocations, retrievals.LastStep(WaitForRetrieval(n), numbering.LatestPlace(n), slack));
    }

    public int LastStacking(int n)
    {
        int endOfGroup = numbering.Incoming.Count(other => numbering[other].Arrival <= numbering[n].Arrival);
        return Math.Min(LastMove(numbering, Relocations), stackings.LastStep(WaitForStacking(n), endOfGroup, slack));
    }

    private DelayCost.Wait WaitForRetrieval(int n) =>
        new(numbering[n].Departure!.Value, numbering.FirstRetrieval(n), weights.RetrievalDelay * numbering[n].DelayWeight);

    private DelayCost.Wait WaitForStacking(int n) =>
        new(numbering[n].Arrival!.Value, numbering.FirstStacking(n), weights.StackingDelay * numbering[n].DelayWeight);

    // For each container that cannot leave before one below it: the place in the queue by which it must have been relocated.
    // A smaller allowance can only make more of them.
    private IEnumerable<int> BlockerDuePlaces()
    {
        foreach (int n in numbering.All)
        {
            bool stays = numbering[n].Departure is null;
            if (numbering.Start(n) is not { } slot || (!stays && numbering.Instance.Flexibility > 0))
                continue;
            int? due = numbering.Leaving
                .Where(below => numbering.Start(below) is { } other && other.Stack == slot.Stack && other.Tier < slot.Tier)
                .Where(below => numbering.EndOfRank(below) < n)
                .Min(below => (int?)numbering.LatestPlace(below));
            if (due is not null)
                yield return due.Value;
        }
    }
}
