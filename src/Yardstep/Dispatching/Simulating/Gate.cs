using Yardstep.Checking;

namespace Yardstep.Dispatching;

/// <summary>Stands between the true times and a policy: it checks each move against them, and shows only what is announced.</summary>
internal sealed class Gate
{
    private readonly Instance booked, actual;
    private readonly Replay replay;
    private readonly Dictionary<string, TrackedContainer> tracked;
    private readonly int[] news;

    public Gate(Instance booked, Instance actual)
    {
        (this.booked, this.actual) = (booked, actual);
        replay = new(actual.With(containers: actual.Containers.Select(container => container.WithoutWindows())));
        tracked = replay.Containers.ToDictionary(container => container.Given.Id);
        var departures = booked.Containers.Where(each => each.LatestDeparture is not null).Select(each => TruthOf(each).Departure);
        var arrivals = booked.Containers.Where(each => each.LatestArrival is not null).Select(each => TruthOf(each).Arrival);
        news = [.. departures.Concat(arrivals).OfType<int>().Select(time => time - booked.Notice).Order()];
    }

    public bool IsFinished => replay.FindWorkLeft() is null;

    /// <summary>The next step at which something is announced, if any.</summary>
    public int? NewsAfter(int now) => Array.FindIndex(news, step => step > now) is >= 0 and int next ? news[next] : null;

    /// <summary>It may miss a window.</summary>
    public void Make(Move move)
    {
        if (replay.Make(move) is { } broken)
            throw Solver.Defect($"a move in a simulated shift breaks a rule ({broken})");
    }

    public Plan ToPlan() => replay.ToPlan();

    public Instance SnapshotAt(int now)
    {
        var seen = booked.Containers.Where(each => !tracked[each.Id].HasLeft).Select(each => AsSeen(each, now + booked.Notice)).ToList();

        // Trucks of one step rank as they truly came. Only those that are announced may show that, so they change places among themselves.
        var inTrueOrder = new Queue<Container>(seen.Where(IsAnnounced).OrderBy(each => tracked[each.Id].PlaceInList));
        return booked.Edited(
            replay.Stacks(),
            seen.Select(each => IsAnnounced(each) ? inTrueOrder.Dequeue() : each),
            draft => (draft.Now, draft.Crane) = (now, draft.Crane is null ? null : draft.Crane with { At = replay.CraneAt }));

        static bool IsAnnounced(Container container) => container is { Departure: not null, LatestDeparture: null };
    }

    private Container TruthOf(Container container) => actual.Containers[tracked[container.Id].PlaceInList];

    private Container AsSeen(Container container, int told)
    {
        var truth = TruthOf(container);
        if (truth.Departure is not null)
            container = container with { Overtaken = replay.TimesOvertaken(container.Id) };
        if (truth.Departure <= told)
            container = container.WithDepartureOf(truth);
        return !tracked[container.Id].AwaitsStacking ? container with { Arrival = null, LatestArrival = null, MaxStackingDelay = null }
            : truth.Arrival <= told ? container.WithArrivalOf(truth)
            : container;
    }
}
