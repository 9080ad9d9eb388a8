using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>The stacks of one bay, as its rows fill them. It checks the rows itself, so that each error can name its cell.</summary>
internal sealed class TableStacks(Table table, int? tiers, Findings findings)
{
    public const string NotATier = "is not a tier. Tiers are whole numbers from 1, or letters from A, at the ground.";

    private readonly Dictionary<string, TableStack> stacks = [];
    private ContainerRow? firstWithTier;
    private bool allPlaced = true;

    public int Count => stacks.Count;

    /// <summary>The highest tier that a container or a free slot shows.</summary>
    public int Highest { get; private set; }

    public List<(string Label, IReadOnlyList<string> Ids)> Contents => [.. stacks.Values.Select(stack => (stack.Label, stack.Ids))];

    /// <summary>Each container and each free slot, with the key of its stack's label.</summary>
    public IEnumerable<(string Stack, int Tier, ContainerRow Row)> Slots =>
        stacks.SelectMany(stack => stack.Value.Rows.Select(slot => (stack.Key, slot.Key, slot.Value)));

    /// <summary>The container in a slot, by the key of its stack's label.</summary>
    public ContainerRow? At(string stack, int tier) =>
        stacks.GetValueOrDefault(stack)?.Rows.GetValueOrDefault(tier) is { IsFreeSlot: false } row ? row : null;

    public void Place(ContainerRow row)
    {
        if (row is { Stack: null, Tier: null })
        {
            if (row.IncomingAt is null)
                Error(row, TableField.Stack, $"{row.Name} is nowhere: it has no stack and tier, and no arrival.");
            return;
        }

        if (row.Stack is null)
        {
            allPlaced = false;
            Error(row, TableField.Stack, $"{row.Name} has tier {Quote(row.Tier!)} but no stack.");
            return;
        }

        var stack = StackOf(row);
        if (TierOf(row) is not { } tier)
        {
            stack.HasBadRow = true;
            return;
        }

        Highest = Math.Max(Highest, tier);
        if (!stack.Rows.TryAdd(tier, row) && stack.Rows[tier] is var other && !(row.IsFreeSlot && other.IsFreeSlot))
        {
            Error(row, TableField.Tier, $"{other.Name} and {row.Name}, on lines {other.Line} and {row.Line}, "
                + $"share a slot: stack {Escape(stack.Label)}, tier {tier}.");
        }
    }

    public void CheckNothingFloats()
    {
        // A row whose stack is missing may be the one that holds up any other.
        foreach (var stack in stacks.Values.Where(stack => allPlaced && !stack.HasBadRow))
        {
            foreach (var (tier, row) in stack.Rows.Where(pair => pair.Key > 1 && !pair.Value.IsFreeSlot))
            {
                string floats = $"{row.Name} is on tier {tier} of stack {Escape(stack.Label)} with nothing on tier {tier - 1}";
                if (!stack.Rows.TryGetValue(tier - 1, out var below))
                    Error(row, TableField.Tier, floats + ".");
                else if (below.IsFreeSlot)
                    Error(row, TableField.Tier, $"{floats}: line {below.Line} has no id.");
            }
        }
    }

    /// <summary>Warns where the containers of the next bay look like 40-foot boxes that reach into this one.</summary>
    /// <param name="neighbour">The next bay.</param>
    /// <param name="addsStacks">Whether this bay is to get stacks that its rows do not show.</param>
    public void WarnOfOverhangs(BayRows neighbour, bool addsStacks)
    {
        List<(ContainerRow Row, string Stack, int Tier)> placed =
        [
            .. from row in neighbour.Rows.Unpack().Take(Limits.Stacks * Limits.Tiers)
               where row is { Stack: not null, Tier: not null, IsFreeSlot: false } && NumberOf(row.Tier) is >= 1 and <= Limits.Tiers
               select (row, StackLabels.KeyOf(CellText.Label(row.Stack!)), (int)NumberOf(row.Tier!)!),
        ];
        var taken = placed.Select(each => (each.Stack, each.Tier)).ToHashSet();
        if (addsStacks && placed.Count > 0 && !placed.Exists(each => stacks.ContainsKey(each.Stack)))
        {
            findings.Warn(
                $"Bay {Quote(neighbour.Bay!)} fills only stacks that this bay leaves empty. If it holds 40-foot boxes, such as "
                    + $"{placed[0].Row.Name}, those stacks are not free; name the others with --stacks.",
                new(placed[0].Row.Line));
        }

        foreach (var (row, key, tier) in placed.Where(each => !taken.Contains((each.Stack, each.Tier - 1))))
        {
            if (stacks.GetValueOrDefault(key)?.Rows.GetValueOrDefault(tier - 1) is { IsFreeSlot: false } below)
            {
                findings.Warn(
                    $"{row.Name} has nothing under it in bay {Quote(neighbour.Bay!)}, so it may be a 40-foot box that lies on "
                        + $"{below.Name}. The plan does not know of it, and may take {below.Name} from under it.",
                    new(row.Line));
            }
        }
    }

    public static decimal? NumberOf(string tier) => IsLetter(tier) ? char.ToUpperInvariant(tier[0]) - 'A' + 1 : CellText.WholeNumber(tier);

    private static bool IsLetter(string tier) => tier is [var only] && char.IsAsciiLetter(only);

    private TableStack StackOf(ContainerRow row)
    {
        string label = CellText.Label(row.Stack!), key = StackLabels.KeyOf(label);
        if (!stacks.TryGetValue(key, out var stack))
        {
            stacks.Add(key, stack = new(label));
        }
        else if (stack.Label != label)
        {
            findings.WarnOfOne(
                "such labels", $"{Quote(label)} is taken to be stack {Quote(stack.Label)}.", table.PlaceOf(TableField.Stack, row));
        }

        return stack;
    }

    private int? TierOf(ContainerRow row)
    {
        if (row.Tier is null)
            return Refuse($"{row.Name} has stack {Quote(row.Stack!)} but no tier.");
        if (NumberOf(row.Tier) is not (>= 1 and var tier))
            return Refuse($"{Quote(row.Tier)} {NotATier}");
        if (tier > Limits.Tiers)
            return Refuse($"Tier {Quote(row.Tier)} is past the limit of {Limits.Tiers} tiers.");
        if (tier > tiers && !row.IsFreeSlot)
            return Refuse($"{row.Name} is on tier {tier}, over the height limit of {tiers} that --tiers gives.");

        firstWithTier ??= row;
        if (IsLetter(row.Tier) != IsLetter(firstWithTier.Tier!))
            return Refuse($"Tier {Quote(row.Tier)} and the tier on line {firstWithTier.Line} mix letters and numbers.");
        if (IsLetter(row.Tier))
            findings.Note("Tier A is taken to be the ground. The plan calls it tier 1, B tier 2, and so on.");
        return (int)tier;

        int? Refuse(string why)
        {
            bool isInCode = table.Header.Has(TableField.Position);
            Error(row, TableField.Tier, isInCode ? $"{why} --position-order takes {PositionCode.Forms}." : why);
            return null;
        }
    }

    private void Error(ContainerRow row, TableField field, string text) => findings.Error(text, table.PlaceOf(field, row));

    private sealed record TableStack(string Label)
    {
        /// <summary>The containers and the free slots, by tier.</summary>
        public SortedList<int, ContainerRow> Rows { get; } = [];

        public IReadOnlyList<string> Ids => [.. Rows.Values.Select(row => row.Id).OfType<string>()];

        /// <summary>A row whose tier cannot be read leaves a hole, which is no reason to call those above it floating.</summary>
        public bool HasBadRow { get; set; }
    }
}
