using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Gives containers the rules and prices that their own rows ask for.</summary>
internal sealed class TableRules(Table table, Dictionary<string, string> groups, Findings findings)
{
    private const string Pinned = "pinned";

    /// <summary>Adds the rules that do not depend on the rest of the bay.</summary>
    public Container AddOwn(Container container, ContainerRow row) => row.Rules == RuleCells.None ? container : container with
    {
        MaxTier = MaxTierIn(row),
        Group = GroupIn(row),
        TopOnly = IsTopOnly(row),
        DelayWeight = DelayWeightIn(row),
        Overtaken = OvertakenIn(row),
    };

    public void Warn(string text, ContainerRow row) => findings.Warn(text, new(row.Line));

    /// <summary>The stacks that a row's own cell allows, or null if it has no such rule.</summary>
    public IReadOnlyList<int>? OwnStacks(ContainerRow row, StackList list)
    {
        if (row.Rules.AllowedStacks is not { } cell)
            return null;
        try
        {
            return (list.IsLabel(cell) ? "" : cell.ToLowerInvariant()) switch
            {
                Pinned or "pin" or "fixed" => [],
                "all" or "any" or "*" => null,
                "none" => throw new FormatException($"{Quote(cell)} could mean no stack or no rule. Write {Pinned}, or clear the cell."),
                _ => list.Parse(cell),
            };
        }
        catch (FormatException broken)
        {
            bool isDate = WrittenDate.Parse(cell) is not null || cell.Any(char.IsLetter) && WrittenDate.Parse(cell + " 2000") is not null;
            string asDate = $"{Quote(cell)} is a date, which a spreadsheet may have made of a range such as 1-2. Write 1 to 2, or 1;2.";
            findings.Error(isDate ? asDate : broken.Message, table.PlaceOf(TableField.AllowedStacks, row));
            return null;
        }
    }

    private int? MaxTierIn(ContainerRow row)
    {
        if (row.Rules.MaxTier is not { } cell)
            return null;
        if (TableStacks.NumberOf(cell) is >= 1 and { } tier)
            return (int)Math.Min(tier, Limits.Tiers);
        Refuse(row, TableField.MaxTier, cell, TableStacks.NotATier);
        return null;
    }

    /// <summary>Laden and LADEN are one group, spelt as it first was.</summary>
    private string? GroupIn(ContainerRow row)
    {
        if (row.Rules.Group is not { } cell)
            return null;
        string group = CellText.Label(cell);
        return groups.TryAdd(group, group) ? group : groups[group];
    }

    private bool IsTopOnly(ContainerRow row)
    {
        if (row.Rules.TopOnly is not { } cell)
            return false;
        bool? isTopOnly = CellText.YesOrNo(cell);
        if (isTopOnly is null)
            Refuse(row, TableField.TopOnly, cell, "is neither yes nor no.");
        return isTopOnly ?? false;
    }

    private decimal DelayWeightIn(ContainerRow row)
    {
        if (row.Rules.DelayWeight is not { } cell)
            return 1;
        if (CellText.Number(cell) is >= 0 and <= Limits.Weight and { } weight && decimal.Round(weight, Limits.WeightPlaces) == weight)
            return Decimals.Trimmed(weight);
        Refuse(row, TableField.DelayWeight, cell, CellText.Number(cell) < 0 ? "is a negative weight."
            : Invariant($"is not a weight. Write it like 2 or 0.5: at most {Limits.Weight}, with up to {Limits.WeightPlaces} decimal ")
                + "places and no thousands separator.");
        return 1;
    }

    private int OvertakenIn(ContainerRow row)
    {
        if (row.Rules.Overtaken is not { } cell)
            return 0;
        if (CellText.WholeNumber(cell) is not (>= 0 and <= Limits.Steps and { } count))
            Refuse(row, TableField.Overtaken, cell, "is not a number of trucks. Write a whole number from 0.");
        else if (count > 0 && !row.HasTruck)
            Refuse(row, TableField.Overtaken, cell, $"says that {row.Name} is overtaken, but it has no departure and so no truck.");
        else
            return (int)count;
        return 0;
    }

    private void Refuse(ContainerRow row, TableField field, string cell, string why) =>
        findings.Error($"{Quote(cell)} {why}", table.PlaceOf(field, row));
}
