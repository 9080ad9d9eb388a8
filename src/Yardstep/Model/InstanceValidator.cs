using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep;

/// <summary>Finds everything that keeps a draft from being an instance. Places are paths into the instance's JSON.</summary>
internal sealed class InstanceValidator
{
    private readonly InstanceDraft draft;
    private readonly List<InstanceProblem> problems = [];
    private readonly Dictionary<string, Slot> slots = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> listed = new(StringComparer.Ordinal);

    private InstanceValidator(InstanceDraft draft) => this.draft = draft;

    private int MostSteps => Limits.StepsOf(draft.Bays is not null);

    public static List<InstanceProblem> FindProblems(InstanceDraft draft)
    {
        var validator = new InstanceValidator(draft);
        validator.CheckRules();
        validator.CheckStacks();
        validator.CheckHeights();
        validator.CheckContainers();
        BlockValidator.Check(draft, (place, cause) => validator.Report(place, cause));
        if (validator.problems.Count == 0 && OverflowValidator.FindProblem(draft) is { } overflow)
            validator.problems.Add(overflow);
        return validator.problems;
    }

    private void CheckRules()
    {
        if (draft.Tiers < 1)
            Report("tiers", Invariant($"the height limit is {draft.Tiers}; it must be at least 1"));
        if (draft.Tiers > Limits.Tiers)
            Report("tiers", Invariant($"{draft.Tiers} tiers are past the limit of {Limits.Tiers}"));
        if (draft.Flexibility < 0)
            Report("flexibility", Invariant($"{draft.Flexibility} is negative; 0 means first come, first served"));
        if (draft.Ties is not (Ties.Listed or Ties.Any))
            Report("ties", "it must be listed or any");
        if (draft.Relocations is not (RelocationRule.Unrestricted or RelocationRule.Restricted))
            Report("relocations", "it must be unrestricted or restricted");
        if (draft.Now < 1)
            Report("now", Invariant($"now is {draft.Now}, but steps count from 1"));
        if (draft.Now > MostSteps + 1)
            Report("now", Invariant($"step {draft.Now} is past the limit of {MostSteps + 1:N0}"));
        if (draft.Notice < 0)
            Report("notice", Invariant($"the notice {draft.Notice} is negative; 0 means that a truck is seen only when it comes"));
        if (draft.Notice > MostSteps)
            Report("notice", Invariant($"a notice of {draft.Notice} is past the limit of {MostSteps:N0} steps"));

        CheckWeight("weights.relocation", draft.Weights.Relocation);
        CheckWeight("weights.retrievalDelay", draft.Weights.RetrievalDelay);
        CheckWeight("weights.stackingDelay", draft.Weights.StackingDelay);
        CheckWeight("weights.craneTime", draft.Weights.CraneTime);
    }

    private void CheckWeight(string place, decimal weight, string? containerId = null)
    {
        if (weight < 0)
            Report(place, Invariant($"the weight {weight} is negative"), containerId);
        else if (weight > Limits.Weight)
            Report(place, Invariant($"the weight {weight} is past the limit of {Limits.Weight:N0}"), containerId);
        else if (decimal.Round(weight, Limits.WeightPlaces) != weight)
            Report(place, Invariant($"the weight {weight} is past the limit of {Limits.WeightPlaces} decimal places"), containerId);
    }

    private void CheckStacks()
    {
        if (draft.Stacks.Count == 0)
            Report("stacks", "a bay needs at least one stack; an empty one is written []");
        if (draft.Bays is null && draft.Stacks.Count > Limits.Stacks)
            Report("stacks", Invariant($"{draft.Stacks.Count} stacks are past the limit of {Limits.Stacks} for one bay"));

        for (int index = 0; index < draft.Stacks.Count; index++)
        {
            if (draft.Stacks[index] is not { } stack)
            {
                Report($"stacks[{index}]", "the stack is null; an empty one is written []");
                continue;
            }

            if (draft.Tiers >= 1 && stack.Count > draft.Tiers)
            {
                string cause = $"stack {index + 1} holds {stack.Count} containers, over the height limit of {draft.Tiers} tiers";
                Report($"stacks[{index}]", cause, stack[draft.Tiers]);
            }

            for (int tier = 0; tier < stack.Count; tier++)
                CheckSlot(stack[tier], new Slot(index + 1, tier + 1));
        }
    }

    private void CheckHeights()
    {
        if (draft.Heights is not { } heights)
            return;
        if (heights.Count != draft.Stacks.Count)
            Report("heights", $"it needs one height for each stack, but has {heights.Count} for {draft.Stacks.Count}");
        foreach (var (index, height) in heights.Index())
        {
            if (height < 0)
                Report($"heights[{index}]", Invariant($"the height {height} is negative; 0 closes a stack"));
            else if (draft.Tiers >= 1 && height > draft.Tiers)
                Report($"heights[{index}]", $"the height {height} is over the limit of {draft.Tiers} tiers");
        }
    }

    private void CheckSlot(string? id, Slot slot)
    {
        if (string.IsNullOrWhiteSpace(id))
            Report(PathOf(slot), "the id is empty");
        else if (!slots.TryAdd(id, slot))
            Report(PathOf(slot), $"{Quote(id)} is in two places: {Describe(slots[id])} and {Describe(slot)}", id);
    }

    private void CheckContainers()
    {
        int count = slots.Count;
        for (int index = 0; index < draft.Containers.Count; index++)
        {
            var container = draft.Containers[index];
            if (container is null)
            {
                Report($"containers[{index}]", "the container is null");
            }
            else if (string.IsNullOrWhiteSpace(container.Id))
            {
                Report($"containers[{index}].id", "the id is empty");
            }
            else
            {
                CheckWhereItStarts(container, index);
                CheckTimes(container, index);
                CheckStackingRules(container, index);
                if (container.DelayWeight != 1)
                    CheckWeight($"containers[{index}].delayWeight", container.DelayWeight, container.Id);
                count += slots.ContainsKey(container.Id) ? 0 : 1;
            }
        }

        if (Limits.ContainersOf(draft.Bays is not null) is var most && count > most)
            problems.Insert(0, new("containers", Invariant($"{count} containers are past the limit of {most:N0}")));
    }

    private void CheckWhereItStarts(Container container, int index)
    {
        string id = container.Id;
        bool inBay = slots.TryGetValue(id, out var slot);
        if (!listed.TryAdd(id, index))
            Report($"containers[{index}].id", $"duplicate id: {Quote(id)} is also containers[{listed[id]}]", id);
        else if (inBay && container.Arrival is not null)
            Report($"containers[{index}].arrival", $"{Quote(id)} has an arrival, but is already in {Describe(slot)}", id);
        else if (!inBay && container.Arrival is null)
            Report($"containers[{index}]", $"{Quote(id)} is nowhere: it is in no stack and has no arrival", id);
    }

    private void CheckTimes(Container container, int index)
    {
        CheckSteps("departure", container.Departure);
        CheckSteps("maxRetrievalDelay", container.MaxRetrievalDelay);
        CheckSteps("arrival", container.Arrival);
        CheckSteps("maxStackingDelay", container.MaxStackingDelay);
        CheckAppointment("departure", container.Departure, "latestDeparture", container.LatestDeparture);
        CheckAppointment("arrival", container.Arrival, "latestArrival", container.LatestArrival);
        if (container is { MaxRetrievalDelay: not null, Departure: null })
            ReportKey("maxRetrievalDelay", "has a maxRetrievalDelay but no departure");
        if (container is { MaxStackingDelay: not null, Arrival: null })
            ReportKey("maxStackingDelay", "has a maxStackingDelay but no arrival");
        if (container.Overtaken < 0)
            ReportKey("overtaken", Invariant($"is overtaken {container.Overtaken} times, which is negative"));
        else if (container.Overtaken > Limits.Steps)
            ReportKey("overtaken", Invariant($"is overtaken {container.Overtaken} times, past the limit of {Limits.Steps:N0}"));
        else if (container is { Overtaken: > 0, Departure: null })
            ReportKey("overtaken", "is overtaken, but has no departure and so no truck");

        void CheckSteps(string key, int? steps)
        {
            if (steps < 0)
                ReportKey(key, Invariant($"has a negative {key}, {steps}"));
            if (steps > MostSteps)
                ReportKey(key, Invariant($"has {key} {steps}, past the limit of {MostSteps:N0} steps"));
        }

        void CheckAppointment(string firstKey, int? first, string lastKey, int? last)
        {
            CheckSteps(lastKey, last);
            if (last is not null && first is null)
                ReportKey(lastKey, $"has a {lastKey} but no {firstKey}, with which its appointment opens");
            else if (last >= 0 && last < first)
                ReportKey(lastKey, Invariant($"has {lastKey} {last}, before its appointment opens with {firstKey} {first}"));
        }

        void ReportKey(string key, string cause) => Report(container, index, key, cause);
    }

    private void CheckStackingRules(Container container, int index)
    {
        if (container.MaxTier < 1)
            Report(container, index, "maxTier", Invariant($"has the maxTier {container.MaxTier}, but the ground is tier 1"));
        for (int at = 0, stacks = draft.Stacks.Count; at < container.AllowedStacks?.Count; at++)
        {
            if (container.AllowedStacks[at] is var stack && (stack < 1 || stack > stacks))
            {
                string whole = draft.Bays is null ? "bay" : "block";
                string cause = Invariant($"is allowed on stack {stack}, but the {whole} has stacks 1 to {stacks}");
                Report(container, index, $"allowedStacks[{at}]", cause);
            }
        }
    }

    private void Report(string place, string cause, string? containerId = null) => problems.Add(new(place, cause, containerId));

    private void Report(Container container, int index, string key, string cause) =>
        Report($"containers[{index}].{key}", $"{Quote(container.Id)} {cause}", container.Id);

    private static string PathOf(Slot slot) => $"stacks[{slot.Stack - 1}][{slot.Tier - 1}]";

    private static string Describe(Slot slot) => $"stack {slot.Stack}, tier {slot.Tier}";
}
