using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Blocks;

/// <summary>Applies the options for blocks to an instance in JSON, which counts in steps and does not say how long they are.</summary>
internal static class JsonBlock
{
    public static Bay ToBay(string name, Instance instance, TimedCrane? crane, ReadOptions options, Findings findings)
    {
        bool isPlain = instance is { Bays: null, Crane: null };
        OptionChecks.WarnOfIdle(
            "this JSON has no bays and no crane, so its steps are moves and not seconds",
            findings,
            ("--crane", isPlain && crane is not null));
        if (options.Bay is { } range)
            instance = Cut(instance, range, findings);
        if (!isPlain && crane is not null)
            instance = WithCrane(instance, crane, findings);
        return new(name, instance, options.StackLabels is { } rows ? BlockLabels.OfStacks(instance, rows) : null)
        {
            SecondsPerStep = isPlain ? null : crane?.SecondsPerStep,
        };
    }

    private static Instance WithCrane(Instance instance, TimedCrane crane, Findings findings)
    {
        if (crane.StepsPerSecond != 1)
        {
            throw findings.Fatal("--crane has tenths of a second, but takes the steps of JSON to be whole seconds. "
                + "Write the crane's times in steps, under the file's own key 'crane'.");
        }

        findings.Note("--crane replaces the file's crane, and takes its steps to be seconds.");
        return instance.WithCrane(crane.Steps with { At = crane.Steps.At ?? instance.Crane?.At });
    }

    /// <summary>Some of the bays, with their containers and with those that come in for them.</summary>
    private static Instance Cut(Instance block, string range, Findings findings)
    {
        if (block.Bays is null)
            throw findings.Fatal(BayRange.NoNamedBay(range));
        var (layout, labels) = (block.Layout, BlockLabels.OfBays(block));
        var bays = BayRange.Choose(range, [.. Enumerable.Range(1, labels.Count)], bay => (BayName.Of(labels[bay - 1]), []));
        if (bays.Count == 0)
            throw findings.Fatal(BayRange.NoSuchBay(range, $"bays {Findings.List(labels.ConvertAll(Quote), 40)}"));

        List<int> kept = [.. bays.SelectMany(bay => Enumerable.Range(layout.StackAt(bay, 1), layout.Bays[bay - 1].Stacks))];
        var numbers = kept.Index().ToDictionary(stack => stack.Item, stack => stack.Index + 1);
        var stacks = kept.ConvertAll(stack => block.Stacks[stack - 1]);
        var inside = stacks.SelectMany(ids => ids).ToHashSet();
        var containers = block.Containers.Where(each => each.Arrival is null ? inside.Contains(each.Id) : ComesHere(each))
            .Select(each => each with { AllowedStacks = each.AllowedStacks?.Where(numbers.ContainsKey).Select(at => numbers[at]).ToList() })
            .ToList();
        findings.ThrowIfErrors();
        CranePlace? at = block.Crane?.At is var (over, row) && bays.Contains(over) ? new(bays.IndexOf(over) + 1, row) : null;
        return block.Edited(stacks, containers, draft =>
        {
            draft.Bays = [.. bays.Select(bay => layout.Bays[bay - 1] with { Name = labels[bay - 1], Position = layout.PositionOf(bay) })];
            draft.Heights = block.Heights is { } heights ? kept.ConvertAll(stack => heights[stack - 1]) : null;
            draft.Crane = block.Crane is { } crane ? crane with { At = at } : null;
        });

        bool ComesHere(Container incoming)
        {
            int here = incoming.AllowedStacks?.Count(numbers.ContainsKey) ?? kept.Count;
            bool mayGoElsewhere = here < (incoming.AllowedStacks?.Count ?? block.Stacks.Count);
            if (here > 0 && mayGoElsewhere)
                findings.Error($"{Quote(incoming.Id)} may be stacked both inside and outside --bay. Narrow its allowedStacks.");
            return !mayGoElsewhere;
        }
    }
}
