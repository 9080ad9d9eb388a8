using System.Globalization;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats;

/// <summary>An instance, with the name, stack labels and clock of the file that it came from.</summary>
public sealed class Bay
{
    /// <summary>Builds a bay.</summary>
    /// <param name="name">What people call it.</param>
    /// <param name="instance">Its containers, traffic and rules.</param>
    /// <param name="stackLabels">A label for each stack; 1, 2, 3, … by default.</param>
    /// <param name="clock">The clock behind its steps, if it has one.</param>
    public Bay(string name, Instance instance, IEnumerable<string>? stackLabels = null, Clock? clock = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(instance);
        Name = name;
        Instance = instance;
        Clock = clock;
        StackLabels =
            [.. stackLabels ?? Enumerable.Range(1, instance.Stacks.Count).Select(n => n.ToString(CultureInfo.InvariantCulture))];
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

    /// <summary>The departures as the file gave them, before they were rounded up to steps.</summary>
    internal IReadOnlyDictionary<string, DateTime>? DepartureTimes { get; init; }

    /// <summary>The arrivals as the file gave them.</summary>
    internal IReadOnlyDictionary<string, DateTime>? ArrivalTimes { get; init; }

    /// <summary>Whether it was read from a table, whose stacks are known by their labels and not by their order.</summary>
    internal bool IsFromTable { get; init; }

    internal CargoRules Cargo { get; private init; } = CargoRules.None;

    internal Remarks Remarks { get; private init; } = Remarks.None;

    /// <summary>Whether the stacks are called anything but 1, 2, 3, …</summary>
    internal bool HasOwnLabels =>
        StackLabels.Index().Any(label => label.Item != (label.Index + 1).ToString(CultureInfo.InvariantCulture));

    /// <summary>The label of a stack, counted from 1 as in <see cref="Slot"/>.</summary>
    internal string LabelOf(int stack) => StackLabels[stack - 1];

    /// <summary>1 plus the number of containers of an earlier rank. Null for one that stays.</summary>
    internal int? PlaceInQueue(Container container)
    {
        var listedBefore = Instance.Ties == Ties.Listed ? Instance.Containers.TakeWhile(other => other.Id != container.Id) : [];
        return container.Departure is not { } departure ? null
            : 1 + Instance.Containers.Count(other => other.Departure < departure) + listedBefore.Count(tied => tied.Departure == departure);
    }

    /// <summary>A step as people read it: its clock time, or its number if there is no clock.</summary>
    internal string TimeText(int step) => Clock?.Format(step) ?? step.ToString(CultureInfo.InvariantCulture);

    /// <summary>When the truck that a move serves came, or the container that it stacks. Null for a relocation.</summary>
    internal string? DueText(Move move) =>
        DueStep(move) is not { } step ? null : Clock?.Format(DueTime(move, step, Clock)) ?? TimeText(step);

    /// <summary>The wait that a move ends: real minutes if there is a clock, else steps. Null for a relocation.</summary>
    internal decimal? WaitOf(Move move) =>
        DueStep(move) is not { } step ? null
        : Clock is null ? Math.Max(0, move.Step - step)
        : Math.Max(0, Math.Round((decimal)(Clock.TimeOf(move.Step) - DueTime(move, step, Clock)).TotalMinutes, 2));

    /// <summary>The same bay with another instance on the same stacks.</summary>
    internal Bay With(Instance instance, CargoRules? cargo = null) => With(instance, Remarks, cargo ?? Cargo);

    internal Bay With(Remarks remarks) => With(Instance, remarks, Cargo);

    private Bay With(Instance instance, Remarks remarks, CargoRules cargo) =>
        new(Name, instance, StackLabels, Clock)
        {
            DepartureTimes = DepartureTimes,
            ArrivalTimes = ArrivalTimes,
            IsFromTable = IsFromTable,
            Cargo = cargo,
            Remarks = remarks,
        };

    internal int? DueStep(Move move)
    {
        var container = Instance.Containers.FirstOrDefault(container => container.Id == move.Container);
        return move.Kind switch
        {
            MoveKind.Retrieve => container?.Departure,
            MoveKind.Stack => container?.Arrival,
            _ => null,
        };
    }

    // The file's time counts only while it still falls in the instance's step: With may have moved the appointment.
    private DateTime DueTime(Move move, int step, Clock clock) =>
        (move.Kind == MoveKind.Stack ? ArrivalTimes : DepartureTimes) is { } times
        && times.TryGetValue(move.Container, out var time) && clock.StepAt(time) == step
            ? time
            : clock.TimeOf(step);
}
