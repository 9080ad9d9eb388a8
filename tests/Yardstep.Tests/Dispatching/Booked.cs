using CsCheck;
using Yardstep.Dispatching;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Dispatching;

/// <summary>Bays and blocks whose trucks have appointments, and the shifts that can come of them.</summary>
internal static class Booked
{
    public static DispatchOptions Quick { get; } = new() { NodeLimit = 60, Threads = 1 };

    /// <summary>Far more than a tiny bay needs.</summary>
    public static DispatchOptions Ample { get; } = new() { NodeLimit = 400_000, Threads = 1 };

    /// <summary>Three stacks and up to five containers, so that every way in which their trucks may come can be tried.</summary>
    public static BayShape Tiny { get; } = new()
    {
        Stacks = (3, 3),
        Tiers = (3, 3),
        Containers = (4, 5),
        FreeSlots = [3],
        Pile = [2, 3],
        HorizonPercent = [60, 100, 150],
        IncomingPercent = [0, 0, 25],
        StayingPercent = [0, 25],
        WindowPercent = [0],
        Weights = BayShape.WeightsFrom(1, 1, 1, 2, 3),
    };

    /// <summary>Turns so many percent of the times into appointments of up to so many moves, and draws a notice.</summary>
    public static Gen<Instance> WithAppointments(this Gen<Instance> known, int longest, int percent = 100) =>
        Gen.Select(known, Gen.Int, (bay, seed) =>
        {
            var random = new Random(seed);
            int move = bay.Crane?.Relocate ?? 1;
            int? End(int? first, int share) =>
                random.Next(100) < share ? Math.Max(first ?? 0, 1) + random.Next(move, longest * move) : null;
            return bay.With(containers: bay.Containers.Select(container => container with
            {
                LatestDeparture = container.Departure is null || container.Overtaken > 0 ? null : End(container.Departure, percent),
                LatestArrival = container.Arrival is null ? null : End(container.Arrival, percent / 2),
            })).WithNotice(random.Next(3) * random.Next(2) * move);
        });

    /// <summary>Every way in which the trucks may come after the first snapshot. All are as likely.</summary>
    public static IEnumerable<Shift> AllShifts(Instance snapshot)
    {
        IEnumerable<Container[]> ways = [[]];
        foreach (var container in snapshot.Containers)
        {
            ways = from way in ways
                   from departure in Steps(container.Departure, container.LatestDeparture)
                   from arrival in Steps(container.Arrival, container.LatestArrival)
                   select (Container[])[.. way,
                       container with { Departure = departure, Arrival = arrival, LatestDeparture = null, LatestArrival = null }];
        }

        return ways.Select(way => snapshot.With(containers: way)).Select(actual => new Shift(snapshot, actual, actual));

        IEnumerable<int?> Steps(int? first, int? last) => last is null
            ? [first]
            : Enumerable.Range(0, last.Value + 1).Where(step => step >= first && step > snapshot.Now + snapshot.Notice).Cast<int?>();
    }

    /// <summary>Moves the appointments until the gate has told of none, so that the instance is a snapshot too.</summary>
    public static Instance BeforeAnyNews(Instance bay)
    {
        int delay = bay.Now + bay.Notice;
        return bay.With(containers: bay.Containers.Select(container => container with
        {
            Departure = container.Departure + (container.LatestDeparture is null ? 0 : delay),
            LatestDeparture = container.LatestDeparture + delay,
            Arrival = container.Arrival + (container.LatestArrival is null ? 0 : delay),
            LatestArrival = container.LatestArrival + delay,
        }));
    }
}
