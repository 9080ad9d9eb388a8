using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>One way in which a day's trucks come.</summary>
/// <param name="Booked">What the crane knows at first.</param>
/// <param name="Aimed">The same with the step of its appointment that each truck aims for.</param>
/// <param name="Actual">The true times. A container whose truck never comes stays.</param>
internal sealed record Shift(Instance Booked, Instance Aimed, Instance Actual)
{
    /// <summary>Every appointment takes the same draws whatever the options, so that runs with one seed can be compared.</summary>
    public static Shift Draw(Instance booked, SimulationOptions options, int number)
    {
        var dice = new Dice((int)SearchKey.Mix(SearchKey.Mix((ulong)options.Moves.Seed + 1) + (ulong)number));
        var aimed = KnownTimes.Of(booked, appointment => appointment.First + dice.Below(appointment.Length));
        var shift = new Shift(booked, aimed, booked.With(containers: booked.Containers.Zip(aimed.Containers, AsItComes)));
        return options.Replay is { } replay ? shift.With(replay) : shift;

        Container AsItComes(Container given, Container aiming)
        {
            var container = aiming with
            {
                Departure = Strayed(given.Departure, given.LatestDeparture) ?? aiming.Departure,
                Arrival = Strayed(given.Arrival, given.LatestArrival) ?? aiming.Arrival,
            };
            return given.LatestDeparture is not null && dice.Fraction() < options.NoShow
                ? container with { Departure = null, MaxRetrievalDelay = null, Overtaken = 0 }
                : container;
        }

        // One that cannot be so early, since the shift has not begun or the gate would have told of it, is late instead.
        int? Strayed(int? opens, int? closes)
        {
            if ((opens, closes) is not ({ } first, { } last))
                return null;
            var (strays, isEarly, by) = (dice.Fraction() < options.Stray, dice.Below(2) == 0, 1 + dice.Below(last - first + 1));
            int told = booked.Now == 1 ? 0 : booked.Now + booked.Notice;
            int time = isEarly && first - by > told ? first - by : Math.Max(last, told) + by;
            return strays ? Math.Min(time, booked.MostSteps) : null;
        }
    }

    /// <summary>Asks for one move after another. The policy sees only snapshots, and the checker sees every move.</summary>
    /// <returns>Null if it is cancelled.</returns>
    public PlayedShift? Play(Func<Instance, (Move? Move, int? Until)> policy, CancellationToken cancellation)
    {
        var gate = new Gate(Booked, Actual);

        // Once all have come, a policy that serves nobody in so many turns never will.
        int lastTime = Actual.Containers.Select(each => Math.Max(each.Departure ?? 0, each.Arrival ?? 0)).DefaultIfEmpty().Max();
        int patience = 100 + 4 * Booked.Containers.Count;
        for (int now = Booked.Now, idle = 0; !gate.IsFinished && now <= Booked.MostSteps + 1 && idle < patience;)
        {
            var (move, until) = policy(gate.SnapshotAt(now));
            if (cancellation.IsCancellationRequested)
                return null;
            if (move is not null)
                gate.Make(move);
            idle = now <= lastTime || move is { Kind: not MoveKind.Relocate } ? 0 : idle + 1;
            now = move?.Step + 1 ?? Math.Min(until ?? int.MaxValue, gate.NewsAfter(now) ?? int.MaxValue);
        }

        return new(Actual, gate.ToPlan(), gate.IsFinished);
    }

    /// <summary>The times that a replay has stand, and so does its order of the trucks of one step.</summary>
    private Shift With(Instance replay)
    {
        var (given, drawn) = (replay.Containers.ToDictionary(each => each.Id), Actual.Containers.ToDictionary(each => each.Id));
        return new(
            Booked,
            Aimed.With(containers: Aimed.Containers.Select(each => WithTimesOf(given[each.Id], each))),
            Actual.With(containers: replay.Containers.Select(each => WithTimesOf(each, drawn[each.Id]))));

        static Container WithTimesOf(Container given, Container other) =>
            other.WithDepartureOf(given.LatestDeparture is null ? given : other).WithArrivalOf(given.LatestArrival is null ? given : other);
    }
}
