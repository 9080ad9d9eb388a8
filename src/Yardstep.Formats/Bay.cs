using System.Globalization;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats;

/// <summary>An instance, one bay or a block, with the name, stack labels and clock of the file that it came from.</summary>
public sealed class Bay
{
    private bool? hasOwnLabels;

    /// <summary>Builds a bay.</summary>
    /// <param name="name">What people call it.</param>
    /// <param name="instance">Its containers, traffic and rules.</param>
    /// <param name="stackLabels">A label for each stack; 1, 2, 3, … by default, and in a block its bay and row, as in 21/3.</param>
    /// <param name="clock">The clock behind its steps, if it has one.</param>
    public Bay(string name, Instance instance, IEnumerable<string>? stackLabels = null, Clock? clock = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(instance);
        Name = name;
        Instance = instance;
        Clock = clock;
        StackLabels = [.. stackLabels ?? BlockLabels.OfStacks(instance)];
        if (StackLabels.Count != instance.Stacks.Count)
            throw new ArgumentException("There must be one label for each stack.", nameof(stackLabels));
    }

    /// <summary>The file's name, plus <c>#</c> and the bay where the file has several.</summary>
    public string Name { get; }

    /// <summary>The containers, traffic and rules.</summary>
    public Instance Instance { get; }

    /// <summary>What the file calls each stack, in the order of <see cref="Instance.Stacks"/>.</summary>
    public IReadOnlyList<string> StackLabels { get; }

    /// <summary>The clock behind the steps, or null if the file had no clock times.</summary>
    public Clock? Clock { get; }

    /// <summary>How long a step is, 1 or 0.1, if the crane's times were given in seconds. Otherwise null.</summary>
    public decimal? SecondsPerStep { get; internal init; }

    /// <summary>The departures as the file gave them, before they were rounded up to steps.</summary>
    internal IReadOnlyDictionary<string, DateTime>? DepartureTimes { get; init; }

    /// <summary>The arrivals as the file gave them.</summary>
    internal IReadOnlyDictionary<string, DateTime>? ArrivalTimes { get; init; }

    /// <summary>The times that were booked for each container. Null unless a true time has replaced an appointment.</summary>
    internal IReadOnlyList<Container>? BookedTimes { get; init; }

    /// <summary>
    /// <see cref="Instance"/> with every appointment that a true time has replaced. Its containers are listed by their appointments and
    /// then by their rows, so that their order does not give the true times away.
    /// </summary>
    internal Instance AsBooked => field ??= BookedTimes is null ? Instance : Instance.With(containers: WithBookedTimes(BookedTimes));

    /// <summary>Whether it was read from a table, whose stacks are known by their labels and not by their order.</summary>
    internal bool IsFromTable { get; init; }

    /// <summary>Whether the times in <see cref="Instance"/> stand in for appointments, as after <see cref="AtMiddles"/>.</summary>
    internal bool ShowsMiddles { get; private init; }

    internal CargoRules Cargo { get; private init; } = CargoRules.None;

    internal Remarks Remarks { get; private init; } = Remarks.None;

    /// <summary>Whether the stacks are called anything but 1, 2, 3, …</summary>
    internal bool HasOwnLabels => hasOwnLabels ??=
        StackLabels.Index().Any(label => label.Item != (label.Index + 1).ToString(CultureInfo.InvariantCulture));

    /// <summary>What a message calls it.</summary>
    internal string Whole => Instance.Layout.Bays.Count == 1 ? "bay" : "block";

    /// <summary>Whether a stack is known by its bay and its row. A block of one bay without a name has only rows.</summary>
    internal bool NamesBays => BlockLabels.NamesBays(Instance);

    /// <summary>What people call each bay of a block: its name, or else its number.</summary>
    internal IReadOnlyList<string> BayLabels => field ??= BlockLabels.OfBays(Instance);

    /// <summary>Each id as a message quotes it.</summary>
    internal HashSet<string> QuotedIds => field ??= [.. Instance.Containers.Select(container => SafeText.Quote(container.Id))];

    private Dictionary<string, Container> ById => field ??= Instance.Containers.ToDictionary(container => container.Id);

    private Dictionary<string, int> PlacesInQueue => field ??= FindPlacesInQueue();

    /// <summary>The label of a stack, counted from 1 as in <see cref="Slot"/>.</summary>
    internal string LabelOf(int stack) => StackLabels[stack - 1];

    /// <summary>The label of the bay that a stack lies in.</summary>
    internal string BayLabelOf(int stack) => BayLabels[Instance.Layout.PlaceOf(stack).Bay - 1];

    /// <summary>The label of a stack within its bay.</summary>
    internal string RowLabelOf(int stack) =>
        NamesBays && BayLabelOf(stack) + BlockLabels.Separator is var bay && LabelOf(stack).StartsWith(bay, StringComparison.Ordinal)
            ? LabelOf(stack)[bay.Length..]
            : LabelOf(stack);

    /// <summary>A stack in a sentence: "stack C", or in a block "bay 21 row C". It is not yet escaped.</summary>
    internal string StackText(int stack) => NamesBays ? $"bay {BayLabelOf(stack)} row {RowLabelOf(stack)}" : $"stack {LabelOf(stack)}";

    /// <summary>1 plus the number of containers of an earlier rank. Null for one that stays.</summary>
    internal int? PlaceInQueue(Container container) => PlacesInQueue.TryGetValue(container.Id, out int place) ? place : null;

    /// <summary>A step as people read it: its clock time, or its number if there is no clock.</summary>
    internal string TimeText(int step) => Clock?.Format(step) ?? step.ToString(CultureInfo.InvariantCulture);

    /// <summary>The two ends of an appointment. On a clock, it opens as its first step begins.</summary>
    internal string[] AppointmentText(int first, int last) =>
        [TimeText(Clock is null && SecondsPerStep is null ? first : first - 1), TimeText(last)];

    /// <summary>When the truck that a move serves came, or the container that it stacks. Null for a relocation.</summary>
    internal string? DueText(Move move) =>
        DueStep(move) is not { } step ? null : Clock?.Format(DueTime(move, step, Clock)) ?? TimeText(step);

    /// <summary>The wait that a move ends: real minutes if there is a clock, else steps. Null for a relocation.</summary>
    internal decimal? WaitOf(Move move) => WaitUntil(move, Instance.Layout.HasRoute(move) ? Instance.Layout.ServedAt(move) : move.Step);

    /// <summary>As <see cref="WaitOf"/>, if the wait were counted to another step.</summary>
    internal decimal? WaitUntil(Move move, int served) =>
        DueStep(move) is not { } step ? null
        : Clock is null ? Math.Max(0, served - step)
        : Math.Max(0, Math.Round((decimal)(Clock.TimeOf(served) - DueTime(move, step, Clock)).TotalMinutes, 2));

    /// <summary>The same bay with another instance on the same stacks.</summary>
    internal Bay With(Instance instance, CargoRules? cargo = null) => With(instance, Remarks, cargo ?? Cargo);

    internal Bay With(Remarks remarks) => With(Instance, remarks, Cargo);

    /// <summary>The bay with the times that a plan is made for, and so must be shown with. A replan's depend on its past.</summary>
    internal Bay AtMiddles(IEnumerable<Move>? moves = null, int? through = null) =>
        Instance.HasAppointments ? With(Middles.After(Instance, moves ?? [], through), Remarks, Cargo, showsMiddles: true) : this;

    internal Bay AsPlannedIn(SolveResult result) => result.IsPremarshalling ? this : AtMiddles(result.Plan?.Moves, result.Through);

    private Bay With(Instance instance, Remarks remarks, CargoRules cargo, bool showsMiddles = false) =>
        new(Name, instance, StackLabels, Clock)
        {
            DepartureTimes = DepartureTimes,
            ArrivalTimes = ArrivalTimes,
            BookedTimes = BookedTimes,
            IsFromTable = IsFromTable,
            SecondsPerStep = SecondsPerStep,
            ShowsMiddles = ShowsMiddles || showsMiddles,
            Cargo = cargo,
            Remarks = remarks,
        };

    internal int? DueStep(Move move)
    {
        var container = ById.GetValueOrDefault(move.Container);
        return move.Kind switch
        {
            MoveKind.Retrieve => container?.Departure,
            MoveKind.Stack => container?.Arrival,
            _ => null,
        };
    }

    private IEnumerable<Container> WithBookedTimes(IReadOnlyList<Container> times) => times
        .Where(booked => ById.ContainsKey(booked.Id))
        .Select(booked => ById[booked.Id].WithDepartureOf(booked).WithArrivalOf(booked))
        .UnionBy(Instance.Containers, container => container.Id);

    private Dictionary<string, int> FindPlacesInQueue()
    {
        Dictionary<string, int> places = [];
        foreach (var tied in Instance.Containers.Where(each => each.Departure is not null).OrderBy(each => each.Departure)
            .GroupBy(each => each.Departure))
        {
            int first = places.Count + 1;
            foreach (var container in tied)
                places.Add(container.Id, Instance.Ties == Ties.Listed ? places.Count + 1 : first);
        }

        return places;
    }

    // The file's time counts only while it still falls in the instance's step: With may have moved the appointment.
    private DateTime DueTime(Move move, int step, Clock clock) =>
        (move.Kind == MoveKind.Stack ? ArrivalTimes : DepartureTimes) is { } times
        && times.TryGetValue(move.Container, out var time) && clock.StepAt(time) == step
            ? time
            : clock.TimeOf(step);
}
