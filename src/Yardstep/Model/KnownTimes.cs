namespace Yardstep;

/// <summary>Puts one step in place of each appointment.</summary>
internal static class KnownTimes
{
    /// <summary>The times that a plan is made for, and checked against. An instance without appointments is returned as it is.</summary>
    public static Instance AtMiddles(Instance instance) => Of(instance, appointment => appointment.Middle);

    /// <param name="instance">The instance.</param>
    /// <param name="stepIn">Is given what is left of each appointment, in the order of the containers and a departure first.</param>
    public static Instance Of(Instance instance, Func<Appointment, int> stepIn)
    {
        return instance.HasAppointments ? instance.With(containers: instance.Containers.Select(WithKnownTimes)) : instance;

        Container WithKnownTimes(Container container) => container with
        {
            Departure = Step(container.Departure, container.LatestDeparture),
            Arrival = Step(container.Arrival, container.LatestArrival),
            LatestDeparture = null,
            LatestArrival = null,
        };

        int? Step(int? first, int? last) => last is null ? first : stepIn(new Appointment(first!.Value, last.Value).AtStartOf(instance));
    }
}
