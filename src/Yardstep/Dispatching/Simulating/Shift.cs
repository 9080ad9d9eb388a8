using Yardstep.Checking;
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
        var dice = new Dice((int)StateKey.Mix(StateKey.Mix((ulong)options.Moves.Seed + 1) + (ulong)number));
        var aimed = KnownTimes.Of(booked, appointment => appointment.First + dice.Below(appointment.Length));
        int earliest = booked.Now == 1 ? 1 : booked.Now + booked.Notice + 1;
        List<Container> actual = [.. booked.Containers.Zip(aimed.Containers, AsItComes)];
        if (options.Replay is not { } replay)
            return new(booked, aimed, booked.With(containers: actual));

        var drawn = actual.ToDictionary(container => container.Id);
        var replayed = replay.Containers.Select(given => WithTimesOf(given, drawn[given.Id])).ToList();
        var byId = replay.Containers.ToDictionary(container => container.Id);
        return new(booked, aimed.With(containers: aimed.Containers.Select(each => WithTimesOf(byId[each.Id], each))), booked.With(containers: replayed));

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

        int? Strayed(int? first, int? last)
        {
            if (last - first + 1 is not { } length)
                return null;
            var (strays, isEarly, by) = (dice.Fraction() < options.Stray, dice.Below(2) == 0, 1 + dice.Below(length));
            return !strays ? null
                : Math.Min(booked.MostSteps, isEarly && first - by >= earliest ? first!.Value - by : Math.Max(last!.Value, earliest - 1) + by);
        }

        // The times that are given stand, with the windows that the booking has.
        Container WithTimesOf(Container given, Container other) => other with
        {
            Departure = given.LatestDeparture is null ? given.Departure : other.Departure,
            MaxRetrievalDelay = given.LatestDeparture is null ? given.MaxRetrievalDelay : other.MaxRetrievalDelay,
            Arrival = given.LatestArrival is null ? given.Arrival : other.Arrival,
            MaxStackingDelay = given.LatestArrival is null ? given.MaxStackingDelay : other.MaxStackingDelay,
        };
    }

    /// <summary>Asks for one move after another. The policy sees only snapshots, and the checker sees every move.</summary>
    /// <returns>Null if it is cancelled.</returns>
    public PlayedShift? Play(Func<Instance, (Move? Move, int? Until)> policy, CancellationToken cancellation)
    {
        var replay = new Replay(WithoutWindows(Actual));
        var tracked = replay.Containers.ToDictionary(container => container.Given.Id);

        // With no news to come, a policy that serves nobody in so many turns never will.
        int patience = 100 + 4 * Booked.Containers.Count;
        for (int now = Booked.Now, idle = 0; replay.FindWorkLeft() is not null && now <= Booked.MostSteps + 1 && idle < patience;)
        {
            var (move, until) = policy(Snapshot(replay, tracked, now));
            if (cancellation.IsCancellationRequested)
                return null;
            if (move is not null && replay.Make(move) is { } broken)
                throw Solver.Defect($"a move in a simulated shift breaks a rule ({broken})");
            int? news = NextNews(tracked, now);
            idle = news is not null || move is { Kind: not MoveKind.Relocate } ? 0 : idle + 1;
            now = move?.Step + 1 ?? Math.Min(until ?? int.MaxValue, news ?? int.MaxValue);
        }

        return new(Actual, replay.ToPlan(), IsFinished: replay.FindWorkLeft() is null);
    }

    public static Instance WithoutWindows(Instance instance) =>
        instance.With(containers: instance.Containers.Select(container => container.WithoutWindows()));

    private Instance Snapshot(Replay replay, Dictionary<string, TrackedContainer> tracked, int now)
    {
        var truths = Actual.Containers;
        List<Container> seen = [.. Booked.Containers.Where(booked => !tracked[booked.Id].HasLeft).Select(AsSeen)];

        // Trucks of one step rank as they truly came. Only those that are announced may show that.
        int[] announced = [.. Enumerable.Range(0, seen.Count).Where(index => seen[index] is { Departure: not null, LatestDeparture: null })];
        foreach (var (index, container) in announced.Zip([.. announced.Select(index => seen[index]).OrderBy(each => tracked[each.Id].PlaceInList)]))
            seen[index] = container;
        return Booked.Edited(replay.Stacks(), seen, draft =>
            (draft.Now, draft.Crane) = (now, draft.Crane is null ? null : draft.Crane with { At = replay.CraneAt }));

        Container AsSeen(Container booked)
        {
            var truth = truths[tracked[booked.Id].PlaceInList];
            var container = booked with { Overtaken = truth.Departure is null ? booked.Overtaken : replay.TimesOvertaken(booked.Id) };
            if (truth.Departure <= now + Booked.Notice)
                container = container with { Departure = truth.Departure, LatestDeparture = null, MaxRetrievalDelay = truth.MaxRetrievalDelay };
            return !tracked[booked.Id].AwaitsStacking ? container with { Arrival = null, LatestArrival = null, MaxStackingDelay = null }
                : truth.Arrival > now + Booked.Notice ? container
                : container with { Arrival = truth.Arrival, LatestArrival = null, MaxStackingDelay = truth.MaxStackingDelay };
        }
    }

    private int? NextNews(Dictionary<string, TrackedContainer> tracked, int now) => Booked.Containers
        .SelectMany<Container, int?>(booked =>
            [booked.LatestDeparture is null ? null : tracked[booked.Id].Given.Departure, booked.LatestArrival is null ? null : tracked[booked.Id].Given.Arrival])
        .Select(time => time - Booked.Notice).Where(news => news > now).Min();
}

/// <summary>What a policy made of a shift.</summary>
/// <param name="Actual">The true times, with the windows.</param>
/// <param name="Plan">Its moves, which may miss windows.</param>
/// <param name="IsFinished">False if it came to where it could serve no more.</param>
internal sealed record PlayedShift(Instance Actual, Plan Plan, bool IsFinished);
