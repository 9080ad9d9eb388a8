using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>A block's services without its digs: where each is made, what it costs, and which may come next.</summary>
/// <remarks>
/// <para>
/// Leave the relocations out of a plan, and no service is later. What remains is one machine with travel between its jobs. An incoming
/// container is stacked on the row next to the lane, since the crane passes over that row on its way to any other. Where the bay of a
/// service is not certain, the travel to it and from it counts as nothing.
/// </para>
/// <para>
/// A container that leaves is retrieved from where it starts, unless it is <i>loose</i>: then from the row next to the lane. It is loose
/// from the start if it comes in or is among the <see cref="BlockState.Blockers"/>. Any other becomes loose for a fee that its first
/// relocation covers: by choice, or because a container under it leaves first. The fee is the price R of a relocation. For a container
/// that starts on no other that leaves it is R / 2, which is all that the <see cref="Sketch"/> charges; under restricted relocations
/// such a one is never moved.
/// </para>
/// <para>
/// The model knows only where containers started. If the state has relocated one already, its fee is <see cref="Prepaid"/>, and is
/// taken off again. What is left bounds the true cost to come, which depends on the state alone and not on the way to it.
/// </para>
/// </remarks>
internal sealed class ServiceModel
{
    private readonly BlockProblem problem;
    private readonly Route[] fromStart;
    private readonly Route[] loose;
    private readonly long[] fees;
    private readonly bool[] startsLoose;
    private readonly int[] allowances;

    // For each truck, those above its container that it may leave before, and those under it that may leave before it.
    private readonly List<int>?[] above;
    private readonly List<int>?[] under;

    public ServiceModel(BlockProblem problem, BlockStacks start)
    {
        this.problem = problem;
        int trucks = problem.Trucks;
        loose = [.. Enumerable.Range(0, problem.Services.Length).Select(LooseRoute)];
        (fromStart, fees, startsLoose) = (new Route[trucks], new long[trucks], new bool[trucks]);
        (above, under) = (new List<int>?[trucks], new List<int>?[trucks]);
        allowances = [.. Enumerable.Range(0, trucks).Select(problem.AllowanceOf)];
        for (int truck = 0; truck < trucks; truck++)
        {
            int slot = start.Slots[truck], stack = start.StackOf(truck);
            startsLoose[truck] = slot < 0 || (problem.Flexibility == 0 && start.EarliestUnder(slot) < problem.Rank[truck]);
            if (startsLoose[truck])
                continue;
            fromStart[truck] = new(stack, problem.Crane.Retrieve + problem.Map.ToLane(stack), problem.Map.LaneOf(problem.Map.BayOf(stack)));
            fees[truck] = start.EarliestUnder(slot) != BlockProblem.Stays ? problem.RelocationPrice
                : problem.Restricted ? Problem.Infinite : Sketch.Fee(problem);
            for (int lower = stack << BlockStacks.TierBits; lower < slot; lower++)
            {
                int other = start.At(lower);
                if (problem.Leaves(other) && (problem.Flexibility > 0 || problem.Rank[other] == problem.Rank[truck]))
                {
                    (above[other] ??= []).Add(truck);
                    (under[truck] ??= []).Add(other);
                }
            }
        }
    }

    /// <summary>Whether a service that is not yet made may come next, as far as the first of its kind has a say.</summary>
    public bool MayGoAhead(Progress progress, int service) => service < problem.Trucks
        ? service <= problem.Rank[progress.First] || progress.MadeAfter(problem.Rank[progress.First]) < allowances[progress.First]
        : problem.Services[service].Release == problem.Services[progress.First].Release;

    /// <summary>The fees that a schedule from here may charge for containers whose first relocation the state has paid already.</summary>
    public long Prepaid(BlockState state, Progress retrievals)
    {
        long prepaid = 0;
        for (int truck = retrievals.First; truck < problem.Trucks; truck++)
            prepaid += state.HasLanded(truck) && !retrievals.Has(truck) && !IsLoose(retrievals, truck) ? fees[truck] : 0;
        return prepaid;
    }

    /// <summary>The ways to make a service next, with the fees of each. Returns their number, which is 0, 1 or 2.</summary>
    public int WaysToServe(in Stage stage, int service, Span<(Route Route, long Fees)> ways)
    {
        if (service >= problem.Trucks)
        {
            ways[0] = (loose[service], 0);
            return 1;
        }

        if (problem.StackingOf[service] is >= 0 and int stacking && !stage.Stackings.Has(stacking))
            return 0;
        long others = 0;
        if (above[service] is { } blockers)
        {
            foreach (int blocker in blockers)
                others += stage.Retrievals.Has(blocker) || IsLoose(stage.Retrievals, blocker) ? 0 : fees[blocker];
        }

        bool isLoose = IsLoose(stage.Retrievals, service);
        ways[0] = (isLoose ? loose[service] : fromStart[service], others);
        if (isLoose || fees[service] == Problem.Infinite || loose[service] == fromStart[service])
            return 1;
        ways[1] = (loose[service], others + fees[service]);
        return 2;
    }

    /// <summary>The stage after a service, whose cost is given out without fees.</summary>
    public Stage After(in Stage stage, int service, Route route, out long cost)
    {
        var work = CraneWork.OfService(problem, service, stage.Step, problem.Map.Travel(stage.At, route.PickUp), route.Loaded, route.Drop);
        cost = work.Cost;
        return service < problem.Trucks
            ? new(stage.Retrievals.With(service), stage.Stackings, work.Drop, work.Step)
            : new(stage.Retrievals, stage.Stackings.With(service), work.Drop, work.Step);
    }

    private bool IsLoose(Progress retrievals, int truck)
    {
        if (under[truck] is { } lower)
        {
            foreach (int other in lower)
            {
                if (retrievals.Has(other))
                    return true;
            }
        }

        return startsLoose[truck];
    }

    private Route LooseRoute(int service)
    {
        var map = problem.Map;
        int bay = problem.Stacking.HomeBay(problem.Services[service].Container);
        var (lane, row) = bay == BlockStackingRules.AnyBay ? (map.Anywhere, map.Anywhere) : (map.LaneOf(bay), map.FirstStack(bay));
        return service < problem.Trucks
            ? new(row, problem.Crane.Retrieve + problem.Crane.PerRow, lane)
            : new(lane, problem.Crane.Stack + problem.Crane.PerRow, row);
    }

    public readonly record struct Route(int PickUp, int Loaded, int Drop);
}
