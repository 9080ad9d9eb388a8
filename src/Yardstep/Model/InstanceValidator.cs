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

    public static List<InstanceProblem> FindProblems(InstanceDraft draft)
    {
        var validator = new InstanceValidator(draft);
        validator.CheckRules();
        validator.CheckStacks();
        validator.CheckContainers();
        if (validator.problems.Count == 0)
            validator.CheckCostFits();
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

        CheckWeight("weights.relocation", draft.Weights.Relocation);
        CheckWeight("weights.retrievalDelay", draft.Weights.RetrievalDelay);
        CheckWeight("weights.stackingDelay", draft.Weights.StackingDelay);
    }

    private void CheckWeight(string place, decimal weight)
    {
        if (weight < 0)
            Report(place, Invariant($"the weight {weight} is negative"));
        else if (weight > Limits.Weight)
            Report(place, Invariant($"the weight {weight} is past the limit of {Limits.Weight:N0}"));
        else if (decimal.Round(weight, Limits.WeightPlaces) != weight)
            Report(place, Invariant($"the weight {weight} is past the limit of {Limits.WeightPlaces} decimal places"));
    }

    private void CheckStacks()
    {
        if (draft.Stacks.Count == 0)
            Report("stacks", "a bay needs at least one stack; an empty one is written []");
        if (draft.Stacks.Count > Limits.Stacks)
            Report("stacks", Invariant($"{draft.Stacks.Count} stacks are past the limit of {Limits.Stacks}"));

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
                count += slots.ContainsKey(container.Id) ? 0 : 1;
            }
        }

        if (count > Limits.Containers)
            problems.Insert(0, new("containers", $"{count} containers are past the limit of {Limits.Containers}"));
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
        if (container is { MaxRetrievalDelay: not null, Departure: null })
            ReportKey("maxRetrievalDelay", "has a maxRetrievalDelay but no departure");
        if (container is { MaxStackingDelay: not null, Arrival: null })
            ReportKey("maxStackingDelay", "has a maxStackingDelay but no arrival");

        void CheckSteps(string key, int? steps)
        {
            if (steps < 0)
                ReportKey(key, Invariant($"has a negative {key}, {steps}"));
            if (steps > Limits.Steps)
                ReportKey(key, Invariant($"has {key} {steps}, past the limit of {Limits.Steps:N0} steps"));
        }

        void ReportKey(string key, string cause) =>
            Report($"containers[{index}].{key}", $"{Quote(container.Id)} {cause}", container.Id);
    }

    /// <summary>
    /// The worst case relocates at every step and serves everyone at the last. That step is the latest release, plus the
    /// moves to stack, dig out and retrieve each container.
    /// </summary>
    private void CheckCostFits()
    {
        long latestRelease = 0, trucks = 0, departures = 0, incoming = 0, arrivals = 0;
        foreach (var container in draft.Containers)
        {
            latestRelease = Math.Max(latestRelease, Math.Max(container!.Departure ?? 0, container.Arrival ?? 0));
            trucks += container.Departure is null ? 0 : 1;
            departures += container.Departure ?? 0;
            incoming += container.Arrival is null ? 0 : 1;
            arrivals += container.Arrival ?? 0;
        }

        long lastStep = latestRelease + incoming + trucks * draft.Tiers + 1;
        var weights = ScaledWeights.Of(draft.Weights);
        decimal worstCost = (decimal)weights.Relocation * lastStep
            + (decimal)weights.RetrievalDelay * (trucks * lastStep - departures)
            + (decimal)weights.StackingDelay * (incoming * lastStep - arrivals);
        if (worstCost >= 1L << Limits.CostBits)
            Report("weights", $"scaled to whole numbers, a plan's cost could pass {Limits.CostBits} bits; use rounder weights");
    }

    private void Report(string place, string cause, string? containerId = null) => problems.Add(new(place, cause, containerId));

    private static string PathOf(Slot slot) => $"stacks[{slot.Stack - 1}][{slot.Tier - 1}]";

    private static string Describe(Slot slot) => $"stack {slot.Stack}, tier {slot.Tier}";
}
