using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>A snapshot in numbers: when each service may fall due, and which of them are near enough to be played out.</summary>
/// <remarks>Containers and services have the numbers of <see cref="BlockProblem"/>, which here say nothing about their order.</remarks>
internal sealed class Outlook
{
    // A playout serves about so many trucks and containers. Later ones only shape the stacks.
    private const int Horizon = 16, MostInPlay = 2 * Horizon;

    // Free relocations still cost this, so that of two equal ways the shorter wins and the crane does not go round in circles.
    private const double LeastRelocationPrice = 1e-4;

    private readonly bool[] isKnown;
    private readonly int[] listed;

    public Outlook(Instance snapshot)
    {
        Problem = new(new(snapshot, new SolveOptions()));
        (Map, Crane, Trucks, Now, Notice) = (Problem.Map, Problem.Crane, Problem.Trucks, snapshot.Now, snapshot.Notice);
        Travels = (Crane.Gantry | Crane.PerBay | Crane.PerRow) != 0;
        HasAlikeStacks = !Travels && !snapshot.HasStackingRules && (Map.Bays == 1 || Crane.AcrossBays);
        Unit = ScaledWeights.Of(snapshot).Unit;
        var services = Problem.Services;
        (Times, isKnown, Windows) = (new Appointment[services.Length], new bool[services.Length], new int[services.Length]);
        listed = new int[Problem.Containers.Length];
        foreach (var (index, container) in snapshot.Containers.Index())
            listed[Problem.Numbers[container.Id]] = index;
        foreach (var (service, (number, release, deadline, _)) in services.Index())
        {
            int? latest = service < Trucks ? Problem.Containers[number].LatestDeparture : Problem.Containers[number].LatestArrival;
            isKnown[service] = latest is null;
            Times[service] = latest is { } last ? new Appointment(release, last).After(Now + Notice) : new(release, release);
            Windows[service] = deadline == int.MaxValue ? int.MaxValue : deadline - release;
        }

        InOrder = [.. Enumerable.Range(0, services.Length)];
        Array.Sort(Array.ConvertAll(InOrder, service => (long)Expected(service) << 32 | (uint)ListedAt(service)), InOrder);
        int end = EndOfHorizon();
        InPlay = FindThoseInPlay(end);
        LastTruck = InPlay.Length > MostInPlay ? end : int.MaxValue;
        RelocationPrice = Math.Max(Problem.RelocationWeight, LeastRelocationPrice);
        MoveSteps = Crane.Relocate + 2 * Crane.PerRow;
        StepPrice = services.Length == 0 ? 0 : services.Average(service => (double)service.Price);
        double allWaiting = Problem.CraneTimeWeight + StepPrice * Math.Min(services.Length, MostInPlay);
        PromisePrice = 100 * (1 + RelocationPrice + allWaiting * (MoveSteps + Crane.Retrieve + Crane.Gantry));
    }

    public BlockProblem Problem { get; }
    public BlockMap Map { get; }
    public Crane Crane { get; }
    public int Trucks { get; }
    public int Now { get; }
    public int Notice { get; }

    /// <summary>Whether any travel takes time.</summary>
    public bool Travels { get; }

    /// <summary>Whether stacks differ only in what lies in them.</summary>
    public bool HasAlikeStacks { get; }

    /// <summary>What one of the scaled weights is worth.</summary>
    public decimal Unit { get; }

    /// <summary>What is left of each service's appointment.</summary>
    public Appointment[] Times { get; }

    /// <summary>The longest that each service may wait.</summary>
    public int[] Windows { get; }

    /// <summary>All services, by the time at which they are expected.</summary>
    public int[] InOrder { get; }

    /// <summary>Those of them that may fall due within the horizon. With a known one, all known ones of an earlier rank are here.</summary>
    public int[] InPlay { get; }

    /// <summary>Where long appointments bring many into play, a truck that is sampled to come after this step is left out.</summary>
    public int LastTruck { get; }

    /// <summary>Whether a playout may end before the shift does.</summary>
    public bool IsCutShort => InPlay.Length < InOrder.Length || LastTruck < int.MaxValue;

    public double RelocationPrice { get; }

    /// <summary>What a usual relocation takes.</summary>
    public int MoveSteps { get; }

    /// <summary>What a step of one usual wait costs.</summary>
    public double StepPrice { get; }

    /// <summary>What a missed window counts for: as much as a hundred more relocations while everyone waits.</summary>
    public double PromisePrice { get; }

    /// <summary>What a service that is never made counts for.</summary>
    public double FailurePrice => 100 * PromisePrice;

    public bool IsKnown(int service) => isKnown[service];

    /// <summary>Whether it has yet to come within the notice, as even one whose time is known may.</summary>
    public bool IsBeforeGate(int service) => Times[service].First > Now + Notice;

    /// <summary>Whether a truck's appointment is over, so that it may never come.</summary>
    public bool IsLate(int service) => service < Trucks && Problem.Containers[service].LatestDeparture < Times[service].First;

    /// <summary>Twice the mean of a service's time, which is a whole number.</summary>
    public int Expected(int service) => Times[service].First + Times[service].Last;

    /// <summary>The place of its container in the instance's list, which settles equal times.</summary>
    public int ListedAt(int service) => listed[Problem.Services[service].Container];

    /// <summary>The first step by which so many services are expected to have fallen due, or by which all have.</summary>
    private int EndOfHorizon()
    {
        var (early, late) = (-1, Times.Select(times => times.Last).DefaultIfEmpty().Max());
        while (late - early > 1)
        {
            int step = early + (late - early) / 2;
            double expected = 0;
            foreach (var times in Times)
                expected += Math.Clamp((step - times.First + 1.0) / times.Length, 0, 1);
            (early, late) = expected < Horizon ? (step, late) : (early, step);
        }

        return late;
    }

    private int[] FindThoseInPlay(int end)
    {
        HashSet<int> chosen = [.. InOrder.Where(service => IsKnown(service) && MayCome(service)).Take(MostInPlay)];

        // A truck cannot leave before its container is stacked, nor that before those that came earlier.
        HashSet<int> needed = [.. chosen.Where(service => service < Trucks).Select(truck => Problem.StackingOf[truck])];
        chosen.UnionWith(InOrder[..(Array.FindLastIndex(InOrder, needed.Contains) + 1)].Where(service => service >= Trucks));
        chosen.UnionWith(InOrder.Where(service => service >= Trucks && !IsKnown(service) && MayCome(service)));
        return [.. InOrder.Where(service => chosen.Contains(service) || (!IsKnown(service) && MayCome(service) && WillBeThere(service)))];

        bool MayCome(int service) => Times[service].First <= end;

        bool WillBeThere(int truck) => Problem.StackingOf[truck] < 0 || chosen.Contains(Problem.StackingOf[truck]);
    }
}
