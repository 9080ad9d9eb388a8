using System.Text.Json.Nodes;
using Yardstep.Dispatching;

namespace Yardstep.Formats.Report;

/// <summary>One simulated shift for the page's player: the times as they fell out, and what each container had booked.</summary>
internal static class ShiftData
{
    /// <summary>Without a shift, the page has the bay as it was booked and no result.</summary>
    public static JsonObject Page(Bay bay, Instance booked, PlayedShift? shift)
    {
        var shown = AsPlayed(bay, shift?.Actual ?? booked);
        var page = new ReportData(shown).Of(shift);
        var bookings = booked.Containers.ToDictionary(container => container.Id);
        foreach (var (container, data) in shown.Instance.Containers.Zip(page["containers"]!.AsArray()))
        {
            var booking = bookings[container.Id];
            if (booking is { Departure: { } opens, LatestDeparture: { } closes })
                data!["truckBooked"] = Appointment(bay, opens, closes);
            if (booking is { Arrival: { } first, LatestArrival: { } last })
                data!["arrivalBooked"] = Appointment(bay, first, last);
        }

        // Appointments are times, even where waits cost nothing.
        if (page["block"] is { } block && booked.HasAppointments)
            block["orderOnly"] = false;
        return page;
    }

    private static JsonArray Appointment(Bay bay, int first, int last) =>
        new([.. bay.AppointmentText(first, last).Select(end => JsonValue.Create(end))]);

    /// <summary>The file's own minutes stand only for the times that it gives. Those that were drawn have none.</summary>
    private static Bay AsPlayed(Bay bay, Instance actual)
    {
        return new Bay(bay.Name, actual, bay.StackLabels, bay.Clock)
        {
            SecondsPerStep = bay.SecondsPerStep,
            DepartureTimes = Given(bay.DepartureTimes, container => container.LatestDeparture is null),
            ArrivalTimes = Given(bay.ArrivalTimes, container => container.LatestArrival is null),
        }.With(bay.Remarks);

        Dictionary<string, DateTime>? Given(IReadOnlyDictionary<string, DateTime>? times, Func<Container, bool> isKnown) =>
            times is null ? null
            : bay.Instance.Containers.Where(each => isKnown(each) && times.ContainsKey(each.Id))
                .ToDictionary(each => each.Id, each => times[each.Id]);
    }
}
