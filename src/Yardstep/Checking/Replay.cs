using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Checking;

/// <summary>A bay that moves are made on one at a time. It is written to be plainly right, not fast.</summary>
internal sealed class Replay
{
    private readonly Instance instance;
    private readonly int? through;
    private readonly bool hasStackingRules;
    private readonly List<TrackedContainer> containers = [];
    private readonly Dictionary<string, TrackedContainer> byId = new(StringComparer.Ordinal);
    private readonly List<List<TrackedContainer>> stacks = [];
    private readonly TruckQueue trucks;
    private readonly Queue<TrackedContainer> arrivals;
    private readonly CraneCheck crane;
    private readonly List<Move> made = [];
    private readonly List<string> warnings = [];
    private int relocations;
    private long retrievalDelay;
    private long stackingDelay;
    private decimal objective;

    /// <summary>Moves up to the step <paramref name="through"/> cannot be undone, so they need only be possible.</summary>
    public Replay(Instance instance, int? through = null)
    {
        this.instance = instance;
        this.through = through;
        hasStackingRules = instance.HasStackingRules;
        foreach (var container in instance.Containers)
        {
            containers.Add(new TrackedContainer(container, containers.Count));
            byId.Add(container.Id, containers[^1]);
        }

        (trucks, crane) = (new(instance), new(instance));
        arrivals = new(Array.ConvertAll(instance.IndexesInOrderOf(container => container.Arrival), index => containers[index]));
        foreach (var ids in instance.Stacks)
        {
            stacks.Add([]);
            foreach (string id in ids)
                Put(byId[id], stacks.Count);
        }
    }

    /// <summary>What has been excused so far because it lies in the past.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Where the crane is, or null if it has yet to move and may start anywhere.</summary>
    public CranePlace? CraneAt => crane.At;

    /// <summary>Every container, in the instance's order.</summary>
    public IReadOnlyList<TrackedContainer> Containers => containers;

    private string Whole => instance.Noun;

    /// <summary>Makes the move, or leaves the bay as it is and gives the rule that the move breaks.</summary>
    public BrokenRule? Make(Move move)
    {
        if ((CheckForm(move) ?? CheckCrane(move, byId[move.Container]) ?? CheckService(move, byId[move.Container])) is { } fault)
            return new(fault.Rule, made.Count + 1, move.Step, fault.Cause);

        Apply(move, byId[move.Container]);
        return null;
    }

    /// <summary>The ids in each stack now, bottom first.</summary>
    public string[][] Stacks() => [.. stacks.Select(stack => stack.Select(container => container.Given.Id).ToArray())];

    public int TimesOvertaken(string id) => trucks.TimesOvertaken(byId[id].PlaceInList);

    /// <summary>The first container that has yet to be stacked or retrieved, as a broken rule.</summary>
    public BrokenRule? FindWorkLeft()
    {
        foreach (var container in containers)
        {
            if (container.AwaitsStacking || container.AwaitsRetrieval)
            {
                string verb = container.AwaitsStacking ? "stacked" : "retrieved";
                return new(PlanRule.Complete, null, null, $"the plan is incomplete: {container} is never {verb}");
            }
        }

        return null;
    }

    public Plan ToPlan() =>
        new(instance, Array.AsReadOnly(made.ToArray()), relocations, retrievalDelay, stackingDelay, Decimals.Trimmed(objective))
        {
            CraneTime = crane.Time,
        };

    private Fault? CheckForm(Move move)
    {
        if (move.Step < 1)
            return new(PlanRule.OneMoveAStep, "steps count from 1");
        if (move.Step < instance.Now)
            return new(PlanRule.NotBeforeNow, $"the {Whole} is shown as it stands at step {instance.Now}, and no move comes before that");
        if (made.Count > 0 && move.Step <= made[^1].Step)
        {
            return new(PlanRule.OneMoveAStep, instance.Crane?.IsInstant == false
                ? $"the crane makes one move at a time, and the move before ends at step {made[^1].Step}"
                : $"the crane makes one move a step, and the move before is at step {made[^1].Step}");
        }

        if (!byId.ContainsKey(move.Container))
            return new(PlanRule.KnownContainer, $"the instance has no container {Quote(move.Container)}");

        return move switch
        {
            { Kind: MoveKind.Retrieve, From: not null, To: null } => null,
            { Kind: MoveKind.Relocate, From: not null, To: not null } => null,
            { Kind: MoveKind.Stack, From: null, To: not null } => null,
            _ => new(PlanRule.SlotsFitKind, "a retrieve move has only 'from', a stack move only 'to', and a relocate move both"),
        };
    }

    /// <summary>Whether the move is physically possible.</summary>
    private Fault? CheckCrane(Move move, TrackedContainer container)
    {
        if (move.Kind == MoveKind.Stack && !container.AwaitsStacking)
            return new(PlanRule.Incoming, $"{container} is not waiting to be stacked");
        if (move.From is { } from && CheckLift(container, from) is { } fault)
            return fault;
        return move.To is { } to ? CheckSetDown(container, to) : null;
    }

    private Fault? CheckLift(TrackedContainer container, Slot from)
    {
        if (container.Slot is not { } slot)
            return new(PlanRule.InBay, container.HasLeft ? $"{container} has left" : $"{container} has not been stacked yet");
        if (slot != from)
            return new(PlanRule.FromItsSlot, $"{container} is in {Describe(slot)}, not in {Describe(from)}");

        var top = stacks[slot.Stack - 1][^1];
        return top == container ? null : new(PlanRule.OnTop, $"{container} is not on top of its stack: {top} is");
    }

    private Fault? CheckSetDown(TrackedContainer container, Slot to)
    {
        if (to.Stack < 1 || to.Stack > stacks.Count)
            return new(PlanRule.KnownStack, Invariant($"there is no stack {to.Stack}; the {Whole} has stacks 1 to {stacks.Count}"));
        if (to.Stack == container.Slot?.Stack)
            return new(PlanRule.AnotherStack, $"{container} must be relocated onto another stack");

        int tier = stacks[to.Stack - 1].Count + 1;
        if (tier > instance.Tiers)
            return new(PlanRule.HeightLimit, $"stack {to.Stack} is full: it is at the height limit of {instance.Tiers} tiers");
        return tier == to.Tier
            ? null
            : new(PlanRule.OntoTheTop, Invariant($"{container} would land on tier {tier} of stack {to.Stack}, not {to.Tier}"));
    }

    /// <summary>Whether the move keeps the times, the order, the rule on relocations and the stacking rules.</summary>
    private Fault? CheckService(Move move, TrackedContainer container) => Excuse(move, crane.CheckTime(move)) ?? move.Kind switch
    {
        MoveKind.Retrieve => Excuse(move, WindowCheck.OfRetrieval(container, move.Step)) ?? Excuse(move, CheckServiceOrder(container)),
        MoveKind.Stack => Excuse(move, WindowCheck.OfStacking(container, crane.LoadedFrom(move), move.Step))
            ?? Excuse(move, CheckStackingOrder(container)),
        _ => Excuse(move, crane.CheckBay(move)) ?? Excuse(move, CheckRelocation(container)),
    } ?? Excuse(move, CheckStackingRules(container, move.To));

    /// <summary>Turns a fault into a warning if its move was already made, or if its window had already run out.</summary>
    private Fault? Excuse(Move move, Fault? fault)
    {
        if (fault is null)
            return null;
        if (move.Step <= through)
            warnings.Add($"the move at step {move.Step} stands, though {fault.Cause}{AdviceOn(fault, move)}");
        else if (fault.EndOfWindow <= through || (instance.Now > 1 && fault.EndOfWindow < instance.Now))
            warnings.Add(ClosedWindows.Warning(move.Container, fault.EndOfWindow.Value));
        else
            return fault;
        return null;
    }

    private static string AdviceOn(Fault fault, Move past) => fault.Rule != PlanRule.TruckHasCome ? "" :
        ". The container counts as gone, so this truck gets no move. If it is still in the bay, replan through "
        + $"step {past.Step - 1}, or edit the earlier plan to show what the crane really did";

    private Fault? CheckServiceOrder(TrackedContainer container) =>
        trucks.FirstAheadOf(container.PlaceInList, instance.Flexibility) is { } other
            ? new(
                PlanRule.ServiceOrder,
                $"{container} leaves out of order: flexibility {instance.Flexibility} lets no more trucks overtake {containers[other]}")
            : null;

    private Fault? CheckStackingOrder(TrackedContainer container)
    {
        while (!arrivals.Peek().AwaitsStacking)
            arrivals.Dequeue();
        return arrivals.Peek().Given.Arrival < container.Given.Arrival
            ? new(PlanRule.StackingOrder, $"{container} is stacked before {arrivals.Peek()}, which arrived earlier")
            : null;
    }

    private Fault? CheckStackingRules(TrackedContainer container, Slot? to) => hasStackingRules && to is { } slot
        ? StackingCheck.Of(instance, container.Given, slot, stacks[slot.Stack - 1].LastOrDefault()?.Given)
        : null;

    private Fault? CheckRelocation(TrackedContainer container)
    {
        if (instance.Relocations == RelocationRule.Unrestricted)
            return null;

        foreach (var below in stacks[container.Slot!.Value.Stack - 1])
        {
            if (below != container && below.AwaitsRetrieval && trucks.IsNext(below.PlaceInList))
                return null;
        }

        return new(PlanRule.RestrictedRelocation, $"relocations are restricted, and {container} is not above the next to leave");
    }

    private void Apply(Move move, TrackedContainer container)
    {
        if (move.From is { } from)
            stacks[from.Stack - 1].Remove(container);
        if (move.To is { } to)
            Put(container, to.Stack);

        if (move.Kind == MoveKind.Relocate)
            (relocations, objective) = (relocations + 1, objective + instance.Weights.Relocation);
        else if (move.Kind == MoveKind.Stack)
            stackingDelay += Wait(container, crane.LoadedFrom(move) - container.Given.Arrival, instance.Weights.StackingDelay);
        else
            Retrieve(container, move.Step);
        objective += instance.Weights.CraneTime * crane.Make(move);
        made.Add(move);
    }

    private void Put(TrackedContainer container, int stack)
    {
        stacks[stack - 1].Add(container);
        container.Slot = new Slot(stack, stacks[stack - 1].Count);
    }

    private void Retrieve(TrackedContainer container, int step)
    {
        container.Slot = null;
        container.HasLeft = true;
        retrievalDelay += Wait(container, step - container.Given.Departure, instance.Weights.RetrievalDelay);
        trucks.Serve(container.PlaceInList);
    }

    /// <summary>Charges a wait, and returns its steps. Only a move in the past can be early, or lack a truck.</summary>
    private int Wait(TrackedContainer container, int? late, decimal weight)
    {
        int steps = Math.Max(0, late ?? 0);
        objective += weight * container.Given.DelayWeight * steps;
        return steps;
    }

    private static string Describe(Slot slot) => Invariant($"stack {slot.Stack}, tier {slot.Tier}");
}
