namespace Yardstep;

/// <summary>A plan needs a step for each truck, so it takes the middle of each appointment. Whoever does so also says so.</summary>
internal static class Middles
{
    private const string OfPlan = "each appointment is taken at its middle, so the plan, its cost and any proof hold for those times only. "
        + "While the true times are not known, ask yardstep next for each move";

    private const string OfSorting = "appointments rank by their middles, and equal times share a rank, as under ties any. "
        + "The trucks may come in another order";

    /// <summary>What an answer for <see cref="KnownTimes.AtMiddles"/> must say. Nothing if every time is known.</summary>
    public static List<string> Warnings(Instance instance) => instance.HasAppointments ? [OfPlan] : [];

    public static List<string> WarningsOfSorting(Instance instance) => HasBookedRanks(instance) ? [OfSorting] : [];

    /// <summary>The ranks for pre-marshalling. The trucks of one appointment come in any order, so no move should sort them.</summary>
    public static Instance ForSorting(Instance instance) =>
        HasBookedRanks(instance) ? KnownTimes.AtMiddles(instance).With(ties: Ties.Any) : KnownTimes.AtMiddles(instance);

    /// <summary>
    /// The middles, once the moves up to a step are made. A truck that those have served had come by then. Any other has yet to be
    /// announced, and is taken at the middle of what is left of its appointment, as it would be in a snapshot.
    /// </summary>
    public static Instance After(Instance instance, IEnumerable<Move> moves, int? through)
    {
        if (!instance.HasAppointments || through is not { } past || past < instance.Now)
            return KnownTimes.AtMiddles(instance);

        var layout = instance.Layout;
        int announced = Math.Min(past, instance.MostSteps) + 1 + instance.Notice;
        var served = moves.Where(move => move.Step <= past && move.Step <= instance.MostSteps && layout.HasRoute(move))
            .ToLookup(move => (move.Container, move.Kind), move => (int?)Math.Max(0, layout.ServedAt(move)));
        return instance.With(containers: instance.Containers.Select(container => container with
        {
            Departure = Step(container.Departure, container.LatestDeparture, served[(container.Id, MoveKind.Retrieve)].Min()),
            Arrival = Step(container.Arrival, container.LatestArrival, served[(container.Id, MoveKind.Stack)].Min()),
            LatestDeparture = null,
            LatestArrival = null,
        }));

        int? Step(int? first, int? last, int? servedAt)
        {
            if (last is null)
                return first;
            var booked = new Appointment(first!.Value, last.Value);
            return servedAt is { } step
                ? Math.Min(step, booked.AtStartOf(instance).Middle)
                : Math.Min(instance.MostSteps, booked.After(announced).Middle);
        }
    }

    private static bool HasBookedRanks(Instance instance) =>
        instance.HasAppointments && instance.Containers.Any(container => container is { LatestDeparture: not null, Arrival: null });
}
