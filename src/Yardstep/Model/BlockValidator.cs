using static System.FormattableString;

namespace Yardstep;

/// <summary>Finds what is wrong with a draft's bays and crane.</summary>
internal static class BlockValidator
{
    public static void Check(InstanceDraft draft, Action<string, string> report)
    {
        if (draft.Bays is { } bays)
            CheckBays(bays, draft.Stacks.Count, report);
        if (draft.Crane is not { } crane)
            return;
        CheckTimes(crane, report);
        if (crane.At is not { } at)
            return;
        int count = draft.Bays?.Count ?? 1;
        if (at.Bay < 1 || at.Bay > count)
            report("crane.at.bay", Invariant($"the crane is at bay {at.Bay}, but the bays count from 1 to {count}"));
        else if ((draft.Bays is null ? draft.Stacks.Count : draft.Bays[at.Bay - 1]?.Stacks) is { } rows && (at.Row < 0 || at.Row > rows))
            report("crane.at.row", Invariant($"the crane is at row {at.Row}, but bay {at.Bay} has rows 1 to {rows}, and its lane is 0"));
    }

    /// <summary>The most that a move can take, from one end of the block to the other and back. The draft must be in order.</summary>
    public static long LongestMove(InstanceDraft draft)
    {
        if (draft.Crane is not { } crane)
            return 1;
        var layout = new BlockLayout(draft.Bays!, draft.Stacks.Count, crane);
        var alongTheBlock = Enumerable.Range(1, layout.Bays.Count).OrderBy(layout.PositionOf).ToList();
        long travel = layout.Travel(new(alongTheBlock[0], 0), new(alongTheBlock[^1], layout.Bays.Max(bay => bay.Stacks)));
        return Math.Max(crane.Retrieve, Math.Max(crane.Relocate, crane.Stack)) + 2 * travel;
    }

    private static void CheckBays(List<BlockBay?> bays, int stacks, Action<string, string> report)
    {
        if (bays.Count > Limits.Bays)
        {
            report("bays", Invariant($"{bays.Count} bays are past the limit of {Limits.Bays}"));
            return;
        }

        foreach (var (index, bay) in bays.Index())
        {
            if (bay is null)
                report($"bays[{index}]", "the bay is null");
            if (bay?.Stacks is < 1 or > Limits.Stacks)
                report($"bays[{index}].stacks", Invariant($"the bay has {bay.Stacks} stacks; it must have from 1 to {Limits.Stacks}"));
            if (bay?.Position is < -Limits.Position or > Limits.Position)
                report($"bays[{index}].position", Invariant($"the position {bay.Position} is past the limit of ±{Limits.Position:N0}"));
        }

        if (bays.Sum(bay => (long?)bay?.Stacks) is var inBays && inBays != stacks)
            report("bays", Invariant($"the bays have {inBays} stacks in all, but 'stacks' lists {stacks}"));
    }

    private static void CheckTimes(Crane crane, Action<string, string> report)
    {
        Check("retrieve", crane.Retrieve, least: 1);
        Check("relocate", crane.Relocate, least: 1);
        Check("stack", crane.Stack, least: 1);
        Check("gantry", crane.Gantry, least: 0);
        Check("perBay", crane.PerBay, least: 0);
        Check("perRow", crane.PerRow, least: 0);

        void Check(string key, int steps, int least)
        {
            if (steps < least || steps > Limits.CraneSteps)
                report($"crane.{key}", Invariant($"it takes {steps} steps, but must take from {least} to {Limits.CraneSteps:N0}"));
        }
    }
}
