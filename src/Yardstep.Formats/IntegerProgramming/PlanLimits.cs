namespace Yardstep.Formats.IntegerProgramming;

/// <summary>
/// Last steps that some optimal plan keeps, given the cost of any one plan. The optimal plan meant makes each move at its
/// earliest step; every plan can be shifted so at no cost. Nothing here trusts a bound of the search.
/// </summary>
internal sealed class PlanLimits
{
    private readonly Numbering numbering;
    private readonly ServiceQueue retrievals;
    private readonly ServiceQueue stackings;
    private readonly ServiceQueue? fixedOrder;
    private readonly int retrievalSlack;
    private readonly int stackingSlack;

    public PlanLimits(Numbering numbering, Plan plan)
    {
        this.numbering = numbering;
        var weights = numbering.Instance.Weights;
        int[] blockers = [.. BlockerDuePlaces()];
        int[] releases = [.. numbering.Leaving.Select(n => FirstRetrieval(numbering[n]))];
        int[] arrivals = [.. numbering.Incoming.Select(n => numbering[n].Arrival!.Value)];
        long departures = numbering.Leaving.Sum(n => (long)numbering[n].Departure!.Value);
        retrievals = new(releases, departures, place => blockers.Count(due => due <= place));
        stackings = new(arrivals, arrivals.Sum(step => (long)step), _ => 0);
        if (arrivals.Length == 0 && numbering.Leaving.All(n => numbering.LatestPlace(n) == n))
            fixedOrder = new(releases, departures, _ => 0);

        // What a plan that is no dearer than the given one can spend beyond the least of each total.
        decimal slack = plan.Objective - weights.Relocation * blockers.Length
            - weights.RetrievalDelay * retrievals.LeastDelay - weights.StackingDelay * stackings.LeastDelay;
        int Affordable(decimal weight) => weight == 0 ? Window.Open : (int)Math.Min(Window.Open, decimal.Floor(slack / weight));
        retrievalSlack = Affordable(weights.RetrievalDelay);
        stackingSlack = Affordable(weights.StackingDelay);

        // With no slack the given plan is optimal itself, even where relocations are free.
        Relocations = slack == 0 ? plan.Relocations : blockers.Length + Affordable(weights.Relocation);
    }

    /// <summary>The paper's H; at least <see cref="Window.Open"/> where nothing limits the relocations.</summary>
    public int Relocations { get; }

    public static int FirstRetrieval(Container container) => Math.Max(container.Departure!.Value, container.Arrival + 1 ?? 1);

    /// <summary>The crane idles only to await a release, so after the latest one it moves in every step until it is done.</summary>
    public static int LastMove(Numbering numbering, int relocations)
    {
        int latestRelease = numbering.All.Select(n => Math.Max(numbering[n].Departure ?? 1, numbering[n].Arrival ?? 1))
            .DefaultIfEmpty(1).Max();
        return latestRelease - 1 + numbering.Leaving.Count + numbering.Incoming.Count + relocations;
    }

    public int LastRetrieval(int n)
    {
        int byRelocations = fixedOrder?.Earliest(n) + Relocations ?? LastMove(numbering, Relocations);
        int byDelay = ByDelay(retrievals, numbering.LatestPlace(n), numbering[n].Departure!.Value, retrievalSlack);
        return Math.Min(byRelocations, byDelay);
    }

    public int LastStacking(int n)
    {
        int arrival = numbering[n].Arrival!.Value;
        int endOfGroup = numbering.Incoming.Count(other => numbering[other].Arrival <= arrival);
        return Math.Min(LastMove(numbering, Relocations), ByDelay(stackings, endOfGroup, arrival, stackingSlack));
    }

    // No one delay exceeds the total, and no container is served after its latest place is.
    private static int ByDelay(ServiceQueue queue, int latestPlace, int release, int slack) =>
        (int)Math.Min(release + queue.LeastDelay + slack, queue.Latest(latestPlace, slack));

    // For each container that cannot leave before one below it: the place in the queue by which it must have been relocated.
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
