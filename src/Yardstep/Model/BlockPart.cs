namespace Yardstep;

/// <summary>
/// Some neighbouring bays of a block as an instance of their own, without windows, prices or a crane that takes time. That leaves only
/// which orders of moves are legal, so the part is a plain bay wherever it is small enough for one.
/// </summary>
/// <remarks>
/// It has the containers that start there, and those that come in and may be put nowhere else. If the crane relocates nothing in or out,
/// then the moves of these in a plan for the block are a plan for the part: each container lands no higher, on the ground or on its
/// own group, and no truck is overtaken more often.
/// </remarks>
/// <param name="Instance">The part.</param>
/// <param name="FirstBay">Its first bay in the block, from 1.</param>
/// <param name="StacksBefore">How many of the block's stacks come before its own.</param>
internal sealed record BlockPart(Instance Instance, int FirstBay, int StacksBefore)
{
    /// <summary>Whether a container can be relocated from any stack to any other.</summary>
    public static bool IsOnePart(Instance block) => block.Layout.Bays.Count == 1 || block.Layout.Crane.AcrossBays;

    /// <summary>The parts that no relocation leaves: each bay, or the whole block.</summary>
    public static List<BlockPart> Closed(Instance block) => Cut(block, (_, _) => IsOnePart(block));

    /// <summary>As many bays to a part as a plain bay has room for. Only for a block of one part, to which nothing comes in.</summary>
    public static List<BlockPart> OfPlainSize(Instance block) => Cut(block, FitsAPlainBay);

    public bool Holds(Slot? slot) => slot?.Stack > StacksBefore && slot.Value.Stack <= StacksBefore + Instance.Stacks.Count;

    public Move ToBlock(Move move) => Shifted(move, StacksBefore);

    public Move FromBlock(Move move) => Shifted(move, -StacksBefore);

    private static bool FitsAPlainBay(int stacks, int containers) => stacks <= Limits.Stacks && containers <= Limits.Containers;

    private static Move Shifted(Move move, int stacks)
    {
        return move with { From = Shift(move.From), To = Shift(move.To) };

        Slot? Shift(Slot? slot) => slot is { } old ? old with { Stack = old.Stack + stacks } : null;
    }

    private static List<BlockPart> Cut(Instance block, Func<int, int, bool> mayBeOnePart)
    {
        var layout = block.Layout;
        List<(int FirstBay, int Stacks, int Containers)> parts = [];
        List<int> partOfStack = [];
        foreach (var (index, bay) in layout.Bays.Index())
        {
            int containers = Enumerable.Range(partOfStack.Count, bay.Stacks).Sum(stack => block.Stacks[stack].Count);
            if (parts is [.., var last] && mayBeOnePart(last.Stacks + bay.Stacks, last.Containers + containers))
                parts[^1] = (last.FirstBay, last.Stacks + bay.Stacks, last.Containers + containers);
            else
                parts.Add((index + 1, bay.Stacks, containers));
            partOfStack.AddRange(Enumerable.Repeat(parts.Count - 1, bay.Stacks));
        }

        var startsIn = block.Stacks.SelectMany((ids, stack) => ids.Select(id => (id, partOfStack[stack]))).ToDictionary();
        var members = block.Containers.ToLookup(PartOf);

        // A relocation may be for the truck of a container that no part has.
        var relocations = members[null].Any(container => container.Departure is not null) ? RelocationRule.Unrestricted : block.Relocations;
        return [.. parts.Select((part, index) => Build(block, part.FirstBay, part.Stacks, [.. members[index]], relocations))];

        int? PartOf(Container container) =>
            startsIn.TryGetValue(container.Id, out int part) ? part
            : parts.Count == 1 || container.AllowedStacks is [] ? 0
            : container.AllowedStacks?.Select(stack => partOfStack[stack - 1]).Distinct().ToList() is [var only] ? only : null;
    }

    private static BlockPart Build(Instance block, int firstBay, int stacks, List<Container> containers, RelocationRule relocations)
    {
        int before = block.Layout.StackAt(firstBay, 1) - 1;

        // Only the order of the times is left, and a plain bay has a lower limit on them.
        var order = containers.SelectMany(container => new[] { container.Departure, container.Arrival }).OfType<int>()
            .Distinct().Order().Select((step, index) => (step, index + 1)).ToDictionary();
        var untimed = containers.Select(container => container.WithoutWindows() with
        {
            Departure = container.Departure is { } departure ? order[departure] : null,
            Arrival = container.Arrival is { } arrival ? order[arrival] : null,
            DelayWeight = 1,
            AllowedStacks = container.AllowedStacks?.Select(stack => stack - before).Where(stack => stack >= 1 && stack <= stacks).ToList(),
        });
        var draft = new InstanceDraft(block.Stacks.Skip(before).Take(stacks), untimed)
        {
            Tiers = block.Tiers,
            Flexibility = block.Flexibility,
            Ties = block.Ties,
            Relocations = relocations,
            Weights = new(0, 0, 0),
            Heights = block.Heights?.Skip(before).Take(stacks).ToList(),
        };
        if (!FitsAPlainBay(stacks, containers.Count))
        {
            draft.Bays = [.. block.Layout.Bays.Take(block.Layout.PlaceOf(before + stacks).Bay).Skip(firstBay - 1)];
            draft.Crane = new() { AcrossBays = true };
        }

        return new(new(draft), firstBay, before);
    }
}
