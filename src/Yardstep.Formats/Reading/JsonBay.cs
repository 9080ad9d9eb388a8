using System.Text;
using Yardstep.Formats.Blocks;
using Yardstep.Json;

namespace Yardstep.Formats.Reading;

/// <summary>Reads an instance in JSON as a bay.</summary>
internal static class JsonBay
{
    public static BayEntry ToEntry(string file, string text, TimedCrane? crane, Findings findings)
    {
        if (text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7f') is >= 0 and int beyondAscii)
            findings.CheckSpelling(text.Substring(beyondAscii, 1), Place.At(text, beyondAscii));
        return new(file, null, (name, options) => Build(name, text, crane, options)) { IsChosen = true };
    }

    private static Bay Build(string file, string text, TimedCrane? crane, ReadOptions options)
    {
        var findings = new Findings(file, options);
        try
        {
            var instance = InstanceReader.Read(Encoding.UTF8.GetBytes(text), draft => Override(draft, options, findings), out _);
            findings.ThrowIfErrors();
            foreach (var container in instance.Containers)
                ContainerWarnings.Check(container.Id, (container.LatestDeparture ?? container.Departure) < container.Arrival, findings);
            return JsonBlock.ToBay(file, instance, crane, options, findings);
        }
        catch (InvalidInstanceException invalid)
        {
            throw findings.Fatal(invalid);
        }
    }

    private static void Override(InstanceDraft draft, ReadOptions options, Findings findings)
    {
        var (tiers, stacks) = (draft.Tiers, draft.Stacks.Count);
        draft.Now = NowOption.StepOf(options, findings, draft.Now);
        draft.Tiers = options.Tiers ?? draft.Tiers;
        draft.Flexibility = options.Flexibility ?? draft.Flexibility;
        draft.Ties = options.Ties ?? draft.Ties;
        draft.Relocations = options.Relocations ?? draft.Relocations;
        draft.Weights = options.Weights ?? draft.Weights;
        if (draft.Bays is null)
            Recount(draft, options, findings);
        else if (draft.Bays.Max(bay => bay?.Stacks) is { } rows && options.StackCount is { } asked && asked != rows)
            findings.Error($"--stacks gives {asked} stacks, but the file's bays have {rows}. In a block in JSON it can only label them.");
        Resize(draft, tiers, stacks);
    }

    private static void Recount(InstanceDraft draft, ReadOptions options, Findings findings)
    {
        while (draft.Stacks.Count > options.StackCount && draft.Stacks is [_, .., []])
            draft.Stacks.RemoveAt(draft.Stacks.Count - 1);
        if (BayDraft.CanHaveStacks(options.StackCount, draft.Stacks.Count, findings))
        {
            while (draft.Stacks.Count < options.StackCount)
                draft.Stacks.Add([]);
        }
    }

    /// <summary>Fits the stacking rules to a bay of another size. What was wrong in the file stays wrong, and is reported.</summary>
    private static void Resize(InstanceDraft draft, int oldTiers, int oldStacks)
    {
        int stacks = draft.Stacks.Count;
        if (draft.Heights?.Count == oldStacks)
        {
            draft.Heights = [.. draft.Heights.Select(height => height <= oldTiers ? Math.Min(height, draft.Tiers) : height)
                .Concat(Enumerable.Repeat(draft.Tiers, stacks)).Take(stacks)];
        }

        draft.Containers = draft.Containers.ConvertAll(container => container?.AllowedStacks is { } allowed
            ? container with { AllowedStacks = [.. allowed.Where(stack => stack <= stacks || stack > oldStacks)] }
            : container);
    }
}
