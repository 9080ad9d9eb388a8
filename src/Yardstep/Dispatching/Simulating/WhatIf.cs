namespace Yardstep.Dispatching;

/// <summary>Another way to run the terminal, which is tried on the same truck times.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Lever">What changes.</param>
/// <param name="Amount">The steps of an appointment, which need not be whole; the steps of notice; or the flexibility.</param>
internal sealed record WhatIf(string Name, Lever Lever, decimal Amount)
{
    public Shift Apply(Shift shift) => Lever switch
    {
        Lever.Notice => shift with { Booked = shift.Booked.WithNotice((int)Amount) },
        Lever.Flexibility => shift with
        {
            Booked = shift.Booked.WithFlexibility((int)Amount),
            Actual = shift.Actual.WithFlexibility((int)Amount),
        },
        _ => shift with { Booked = shift.Booked.With(containers: shift.Booked.Containers.Zip(shift.Aimed.Containers, Narrowed)) },
    };

    private Container Narrowed(Container booked, Container aimed)
    {
        var (departure, latestDeparture) = Part(booked.Departure, booked.LatestDeparture, aimed.Departure);
        var (arrival, latestArrival) = Part(booked.Arrival, booked.LatestArrival, aimed.Arrival);
        return booked with { Departure = departure, LatestDeparture = latestDeparture, Arrival = arrival, LatestArrival = latestArrival };
    }

    /// <summary>Cuts an appointment into near-equal parts that are no longer than wanted, and gives the one that holds a step.</summary>
    private (int? First, int? Last) Part(int? first, int? last, int? aimed)
    {
        if (last - first + 1 is not { } length)
            return (first, last);
        long parts = (long)Math.Min(length, Math.Ceiling(length / Amount));
        long part = Math.Clamp(aimed!.Value - first!.Value, 0, length - 1) * parts / length;
        return (first + StartOf(part), first + StartOf(part + 1) - 1);

        int StartOf(long index) => (int)((index * length + parts - 1) / parts);
    }
}

/// <summary>What a terminal can change.</summary>
internal enum Lever
{
    Appointments,
    Notice,
    Flexibility,
}
