using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Dispatching;

/// <summary>
/// The least expected cost of a snapshot without windows, straight from the model's rules: every legal move, every idle step and every
/// piece of news, with nothing pruned. It shares no code with the dispatcher.
/// </summary>
internal sealed class PlainExpectation
{
    private readonly Dictionary<string, double> known = [];

    /// <summary>Infinite if every policy can get stuck.</summary>
    public double Of(Instance bay)
    {
        var stacks = bay.Stacks.Select(stack => string.Join(' ', stack));
        string key = string.Join('|', bay.IsBlock || bay.HasStackingRules ? stacks : stacks.Order()) + bay.Now + bay.Crane?.At
            + string.Concat(bay.Containers.Select(
                each => (each.Id, each.Departure, each.LatestDeparture, each.Arrival, each.LatestArrival, each.Overtaken)));
        if (!known.TryGetValue(key, out double value))
            known[key] = value = bay.HasAppointments
                ? Choices(bay).Min()
                : (double?)ExhaustiveSearch.Optimum(bay) ?? double.PositiveInfinity;
        return value;
    }

    private static double CostOf(Instance bay, Move move)
    {
        var (container, crane) = (bay.Containers.Single(each => each.Id == move.Container), new PlainCrane(bay));
        var (empty, loaded, _) = crane.Route(crane.Start, move.From?.Stack - 1 ?? PlainCrane.Lane, move.To?.Stack - 1 ?? PlainCrane.Lane);
        return (double)(bay.Weights.CraneTime * (empty + loaded) + move.Kind switch
        {
            MoveKind.Retrieve => bay.Weights.RetrievalDelay * container.DelayWeight * (move.Step - container.Departure.Value),
            MoveKind.Stack => bay.Weights.StackingDelay * container.DelayWeight * (move.Step - loaded + 1 - container.Arrival.Value),
            _ => bay.Weights.Relocation,
        });
    }

    private IEnumerable<double> Choices(Instance bay)
    {
        // A move must be legal even if all that are not announced come at once, and before those that come with them.
        int told = bay.Now + bay.Notice;
        var soonest = bay.Containers.Select(each => each with
        {
            Departure = each.LatestDeparture is null ? 2 * each.Departure : 2 * told + 1,
            Arrival = each.LatestArrival is null ? 2 * each.Arrival : 2 * told + 1,
            LatestDeparture = null,
            LatestArrival = null,
        }).ToList();
        var byId = bay.Containers.ToDictionary(each => each.Id);
        bool mayDig = bay.Relocations == RelocationRule.Unrestricted
            || byId[soonest.MinBy(each => each.Departure ?? int.MaxValue).Id].LatestDeparture is null;
        bool noTruckIsSilent = bay.Containers.All(each => each.LatestDeparture is null);
        var legal = PlainMoves.Legal(new(bay.With(containers: soonest), new())).Where(move => move.Kind switch
        {
            MoveKind.Retrieve => byId[move.Container] is { LatestDeparture: null } truck && (truck.Departure <= told || noTruckIsSilent),
            MoveKind.Stack => byId[move.Container].LatestArrival is null,
            _ => mayDig,
        });
        var moves = legal.Select(move => MoveTimes.Retime(bay, [move])[0]).ToList();
        foreach (var move in moves)
        {
            // Those that are not announced rank last, and are overtaken by nobody.
            var after = PlainMoves.After(new(bay.With(containers: soonest), new()), move).Instance;
            var containers = after.Containers.Select(each => byId[each.Id] with
            {
                Overtaken = each.Overtaken,
                Arrival = each.Arrival is null ? null : byId[each.Id].Arrival,
            });
            yield return CostOf(bay, move) + WithNews(after.With(containers: containers), told, 0);
        }

        // While anyone waits, the crane waits only for one that is announced, or because it can serve nobody.
        var times = bay.Containers.Where(each => each.LatestDeparture is null).Select(each => each.Departure)
            .Concat(bay.Containers.Where(each => each.LatestArrival is null).Select(each => each.Arrival)).ToList();
        var come = bay.Containers.Where(each => each.LatestDeparture is null && each.Departure <= bay.Now).OrderBy(each => each.Departure);
        var inTurn = come.Where((truck, place) => come.Take(place)
            .All(ahead => ahead.Overtaken < bay.Flexibility || (bay.Ties == Ties.Any && ahead.Departure == truck.Departure)));
        bool canServe = moves.Exists(
            move => move.Kind != MoveKind.Relocate || inTurn.Any(truck => bay.Stacks[move.From.Value.Stack - 1].Contains(truck.Id)));
        if (!times.Any(time => time <= bay.Now) || times.Any(time => time > bay.Now) || !canServe)
            yield return WithNews(bay.WithNow(bay.Now + 1), told, 0);
    }

    /// <summary>The mean over what the gate has told since a step, of the departures and arrivals from one on.</summary>
    private double WithNews(Instance bay, int told, int index)
    {
        if (index == 2 * bay.Containers.Count)
            return Of(bay);
        var (container, isTruck, tells) = (bay.Containers[index / 2], index % 2 == 0, bay.Now + bay.Notice);
        var (opens, closes) = isTruck ? (container.Departure, container.LatestDeparture) : (container.Arrival, container.LatestArrival);
        if (closes is not { } last || opens > tells)
            return WithNews(bay, told, index + 1);

        int first = Math.Max(opens.Value, told + 1);
        return Enumerable.Range(first, last - first + 1).GroupBy(step => Math.Min(step, tells + 1)).Sum(steps =>
        {
            var announced = steps.Key > tells ? container
                : isTruck ? container with { Departure = steps.Key, LatestDeparture = null }
                : container with { Arrival = steps.Key, LatestArrival = null };
            var next = bay.With(containers: bay.Containers.Select(each => each == container ? announced : each));
            return steps.Count() * WithNews(next, told, index + 1);
        }) / (last - first + 1);
    }
}
