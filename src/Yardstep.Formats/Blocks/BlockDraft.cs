using Yardstep.Formats.Reading;
using StackContents = (string Label, System.Collections.Generic.IReadOnlyList<string> Ids);

namespace Yardstep.Formats.Blocks;

/// <summary>What makes a draft a block. Every bay gets all of the block's rows, so that a row lies at one distance from the lane.</summary>
/// <param name="Crane">The crane.</param>
/// <param name="Bays">Each bay's name and position, and the stacks that its file shows.</param>
internal sealed record BlockDraft(TimedCrane Crane, IReadOnlyList<(string? Name, int? Position, IReadOnlyList<StackContents> Stacks)> Bays)
{
    /// <summary>Each row that any bay shows, with what the fullest such stack holds.</summary>
    public static List<StackContents> RowsOf(IEnumerable<StackContents> stacks) =>
        [.. stacks.GroupBy(stack => StackLabels.KeyOf(stack.Label), (_, row) => (row.First().Label, row.MaxBy(one => one.Ids.Count).Ids))];

    /// <summary>Refuses a block that is past a limit, before any work is spent on it.</summary>
    public static void CheckSize(long bays, long containers, Findings findings)
    {
        const string Advice = "--bay takes a range of bays.";
        if (bays > Limits.Bays)
            throw findings.Fatal($"The block has {bays} bays; the limit is {Limits.Bays}. {Advice}");
        if (containers > Limits.BlockContainers)
            throw findings.Fatal($"The block has {containers} containers; the limit is {Limits.BlockContainers}. {Advice}");
    }

    /// <summary>The ids in each stack of the block, bay after bay.</summary>
    public IEnumerable<IReadOnlyList<string>> Stacks(List<string> rows)
    {
        var keys = rows.ConvertAll(StackLabels.KeyOf);
        return Bays.Select(bay => bay.Stacks.ToDictionary(stack => StackLabels.KeyOf(stack.Label), stack => stack.Ids))
            .SelectMany(shown => keys.Select(key => shown.GetValueOrDefault(key, [])));
    }

    public void AddTo(InstanceDraft draft, int rows, ReadOptions options, Findings findings)
    {
        draft.Bays = [.. Bays.Select(bay => new BlockBay(rows) { Name = bay.Name, Position = bay.Position })];
        draft.Crane = options.CraneAt is null ? Crane.Steps : Crane.Steps with { At = null };
        draft.Weights = Crane.PerStep(draft.Weights);
        if (draft.Crane.At is var (bay, row) && (bay < 1 || bay > Bays.Count || row < 0 || row > rows))
        {
            throw findings.Fatal($"The crane's file puts it at bay {bay}, row {row}, but its 'at' counts the bays from 1 to {Bays.Count} "
                + $"and the rows from 0 to {rows}. --crane-at takes their names.");
        }
    }
}
