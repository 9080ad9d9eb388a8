namespace Yardstep.Tests.Support;

/// <summary>The bays that differ from one by a container or a feature less.</summary>
internal static class SimplerBays
{
    public static IEnumerable<Instance> Of(Instance bay)
    {
        foreach (var gone in bay.Containers)
        {
            yield return bay.With(
                stacks: bay.Stacks.Select(stack => stack.Where(id => id != gone.Id)),
                containers: bay.Containers.Where(container => container != gone));
        }

        foreach (var (index, _) in bay.Stacks.Index().Where(stack => stack.Item.Count == 0 && bay.Stacks.Count > 1).Reverse())
            yield return WithoutStack(bay, index + 1);
        if (bay.Heights is not null)
            yield return bay.WithHeights(null);
        else if (bay.Tiers > Math.Max(1, bay.Stacks.Max(stack => stack.Count)))
            yield return bay.With(tiers: bay.Tiers - 1);
        if (bay.Now > 4)
            yield return bay.WithNow(bay.Now / 2);
        if (bay.Now > 1)
            yield return bay.WithNow(bay.Now - 1);
        if (bay.Flexibility > 0)
            yield return bay.With(flexibility: bay.Flexibility / 2);
        if (bay.Ties != Ties.Listed)
            yield return bay.With(ties: Ties.Listed);
        if (bay.Relocations != RelocationRule.Unrestricted)
            yield return bay.With(relocations: RelocationRule.Unrestricted);
        if (bay.Weights != new Weights())
            yield return bay.With(weights: new Weights());
        if (bay.Weights.CraneTime != 0)
            yield return bay.With(weights: bay.Weights with { CraneTime = 0 });
        if (bay.Bays?.Any(each => each != new BlockBay(each.Stacks)) == true)
            yield return bay.Edited(null, null, draft => draft.Bays = [.. bay.Bays.Select(each => new BlockBay(each.Stacks))]);
        foreach (var crane in bay.Crane is null ? [] : Simpler(bay.Crane).Where(simpler => simpler != bay.Crane))
            yield return bay.WithCrane(crane);

        foreach (var old in bay.Containers)
        {
            foreach (var simpler in Simpler(old).Where(simpler => simpler != old))
                yield return bay.With(containers: bay.Containers.Select(container => container == old ? simpler : container));
        }
    }

    /// <summary>The rules that name later stacks follow them, and a bay that is left without a stack goes too.</summary>
    private static Instance WithoutStack(Instance bay, int gone)
    {
        var containers = bay.Containers.Select(container => container with
        {
            AllowedStacks = container.AllowedStacks?.Where(stack => stack != gone).Select(s => s > gone ? s - 1 : s).ToList(),
        });
        return bay.Edited(bay.Stacks.Where((_, index) => index != gone - 1), containers, draft =>
        {
            draft.Heights?.RemoveAt(gone - 1);
            int index = bay.Layout.PlaceOf(gone).Bay - 1;
            if (draft.Bays?[index] is { Stacks: > 1 } narrower)
                draft.Bays[index] = narrower with { Stacks = narrower.Stacks - 1 };
            else
                draft.Bays?.RemoveAt(index);
            if (draft.Crane?.At is { } at && Math.Min(at.Bay, draft.Bays?.Count ?? 1) is var atBay)
                draft.Crane = draft.Crane with { At = new(atBay, Math.Min(at.Row, draft.Bays?[atBay - 1]!.Stacks ?? draft.Stacks.Count)) };
        });
    }

    private static Crane[] Simpler(Crane crane) =>
    [
        crane with { At = null },
        crane with { AcrossBays = false },
        crane with { Gantry = crane.Gantry / 2 },
        crane with { PerBay = crane.PerBay / 2 },
        crane with { PerRow = crane.PerRow / 2 },
        crane with { Retrieve = (crane.Retrieve + 1) / 2 },
        crane with { Relocate = (crane.Relocate + 1) / 2 },
        crane with { Stack = (crane.Stack + 1) / 2 },
    ];

    private static Container[] Simpler(Container container) =>
    [
        container with { MaxRetrievalDelay = null },
        container with { MaxStackingDelay = null },
        container with { Departure = (container.Departure + 1) / 2 },
        container with { Arrival = (container.Arrival + 1) / 2 },
        container with { Overtaken = 0 },
        container with { DelayWeight = 1 },
        container with { AllowedStacks = null },
        container with { MaxTier = null },
        container with { Group = null },
        container with { TopOnly = false },
    ];
}
