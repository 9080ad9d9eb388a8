namespace Yardstep.Formats.Generation;

/// <summary>Makes random bays of the ladder's families. Their weights are 1, and unless they are too full their top tier is free.</summary>
internal sealed class BayGenerator
{
    /// <summary>The steps in an hour, at four minutes a move.</summary>
    public const int Hour = 15;

    private const int GroupSize = 3, PercentFullIfBooked = 70, NoticeIfBusy = 2;

    private readonly SeededRandom random;
    private readonly int tiers;
    private readonly int slots;
    private readonly int booked;

    private BayGenerator(int stacks, int tiers, long seed, int? held)
    {
        random = new SeededRandom(seed);
        this.tiers = tiers;
        slots = held ?? stacks * (tiers - 1);
        booked = held ?? Math.Min(slots, stacks * tiers * PercentFullIfBooked / 100);
    }

    /// <summary>A bay with no more than these can always dig out its lowest container.</summary>
    public static int MostContainers(int stacks, int tiers) => stacks * tiers - (tiers - 1);

    /// <summary>The same arguments give the same bay everywhere, and the flexibility changes nothing else in it.</summary>
    /// <remarks>
    /// Nor does the length of the appointments, which is by default an hour in the families that have them. The others have none unless
    /// it is given. <paramref name="held"/> stands in for the number of containers that the family would put in a bay of this size.
    /// </remarks>
    /// <exception cref="InvalidInstanceException">The bay would hold more containers than the limit.</exception>
    public static Instance Generate(
        Family family, int stacks, int tiers, long seed, int flexibility = 0, int? appointmentLength = null, int? held = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(stacks, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(stacks, Limits.Stacks);
        ArgumentOutOfRangeException.ThrowIfLessThan(tiers, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tiers, Limits.Tiers);

        var generator = new BayGenerator(stacks, tiers, seed, held);
        var containers = generator.Traffic(family);
        var bay = new Instance(tiers, generator.Place(containers, stacks, hasLowStack: family == Family.Cargo), containers, flexibility);
        bay = family switch
        {
            Family.Cargo => CargoBay.From(bay, generator.random),
            Family.Busy => bay.WithNotice(NoticeIfBusy),
            _ => bay,
        };
        return (appointmentLength ?? (family is Family.Calm or Family.Busy ? Hour : null)) is { } length ? Booking.Of(bay, length) : bay;
    }

    private Container[] Traffic(Family family) => family switch
    {
        Family.Uniform => SteadyTrucks(idleFirst: 0, idleHalfway: 0),
        Family.Burst => SteadyTrucks(idleFirst: 0, idleHalfway: 10),
        Family.Random => RandomTrucks(2 * slots),
        Family.Promised => Change(RandomTrucks(2 * slots), slots / 5, (truck, _) => truck with { MaxRetrievalDelay = tiers }),
        Family.Quiet => Change(RandomTrucks(4 * slots), slots / 2, Stay),
        Family.Dynamic or Family.Cargo => Change(Change(RandomTrucks(2 * slots), slots / 5, Stay), slots / 3, ComeIn),
        Family.Shift => Shift(steps: 120),
        Family.Night => SteadyTrucks(idleFirst: 200, idleHalfway: 0),
        Family.Lull => SteadyTrucks(idleFirst: 15, idleHalfway: 15),
        Family.Day => Shift(steps: 360),
        Family.Calm => HourlyTrucks(perHour: 5),
        Family.Busy => HourlyTrucks(perHour: 7),
        _ => throw new ArgumentOutOfRangeException(nameof(family)),
    };

    private static Container[] Trucks(IEnumerable<int> departures) =>
        [.. departures.Select((step, index) => Numbered(index) with { Departure = step })];

    private Container[] SteadyTrucks(int idleFirst, int idleHalfway) =>
        Trucks(Enumerable.Range(1, slots).Select(turn => idleFirst + turn + (turn <= slots / 2 ? 0 : idleHalfway)));

    private Container[] RandomTrucks(int lastStep) =>
        Trucks(Enumerable.Range(0, slots).Select(_ => random.Between(1, lastStep)).Order());

    private Container[] HourlyTrucks(int perHour) =>
        Trucks(Enumerable.Range(0, booked).Select(turn => turn / perHour * Hour + random.Between(1, Hour)));

    /// <summary>Changes some containers, picked at random. The change is also told how many it has made.</summary>
    private Container[] Change(Container[] containers, int count, Func<Container, int, Container> change)
    {
        int[] order = random.Shuffled(Enumerable.Range(0, containers.Length));
        for (int changed = 0; changed < count; changed++)
            containers[order[changed]] = change(containers[order[changed]], changed);
        return containers;
    }

    private static Container Stay(Container container, int _) => container with { Departure = null };

    private static Container ComeIn(Container container, int placeInQueue)
    {
        const int StepsBetweenGroups = 8, ShortestStay = 4;
        int arrival = 1 + placeInQueue / GroupSize * StepsBetweenGroups;
        int? departure = container.Departure is { } step ? Math.Max(step, arrival + ShortestStay) : null;
        return container with { Arrival = arrival, Departure = departure };
    }

    private Container[] Shift(int steps)
    {
        const int Period = 12;
        var containers = Enumerable.Range(0, Math.Max(0, slots - GroupSize)).Select(Numbered).ToList();
        for (int start = 0; start < steps; start += Period)
        {
            var uncalled = Enumerable.Range(0, containers.Count).Where(index => containers[index].Departure is null);
            foreach (int index in random.Shuffled(uncalled).Take(GroupSize))
                containers[index] = containers[index] with { Departure = start + random.Between(1, Period) };

            int arrival = start + random.Between(1, Period / 2);
            for (int member = 0; member < GroupSize; member++)
                containers.Add(Numbered(containers.Count) with { Arrival = arrival });
        }

        return [.. containers];
    }

    private List<string>[] Place(Container[] containers, int stackCount, bool hasLowStack)
    {
        List<string>[] stacks = [.. Enumerable.Range(0, stackCount).Select(_ => new List<string>())];
        foreach (var container in random.Shuffled(containers.Where(container => container.Arrival is null)))
        {
            var open = Array.FindAll(stacks, stack => stack.Count < tiers - 1);
            if (open.Length == 0)
                open = Array.FindAll(hasLowStack ? stacks[..^1] : stacks, stack => stack.Count < tiers);
            open[random.Below(open.Length)].Add(container.Id);
        }

        return stacks;
    }

    private static Container Numbered(int index) => new($"c{index + 1}");
}
