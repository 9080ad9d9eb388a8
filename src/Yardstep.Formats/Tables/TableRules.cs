using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Gives the containers of one bay the rules and prices that their rows and the options ask for.</summary>
internal sealed class TableRules(Table table, Findings findings)
{
    private const string Pinned = "pinned";

    private readonly Dictionary<string, string> groups = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Adds the rules that do not depend on the rest of the bay.</summary>
    public Container AddOwn(Container container, ContainerRow row) => row.Rules == RuleCells.None ? container : container with
    {
        MaxTier = MaxTierIn(row),
        Group = GroupIn(row),
        TopOnly = IsTopOnly(row),
        DelayWeight = DelayWeightIn(row),
        Overtaken = OvertakenIn(row),
    };

    /// <summary>Adds the rules that name stacks or compare sizes, now that the bay has all of its stacks.</summary>
    public Bay AddShared(Bay bay, List<ContainerRow> rows, ReadOptions options)
    {
        var list = new StackList(bay);
        var cargo = new CargoRules(
            options.SeparateSizes, StacksFor(TableField.Reefer, options.ReeferStacks), StacksFor(TableField.Hazard, options.HazardStacks));
        if (cargo == CargoRules.None && rows.TrueForAll(row => row.Rules.AllowedStacks is null))
            return bay;

        // One size throughout is no rule, and the search is quicker without.
        bool hasSizes = rows.DistinctBy(row => row.Rules.Length).Count() > 1;
        if (hasSizes && rows.FindAll(row => row.Rules.Length is null) is [var first, ..] unsized)
        {
            findings.Warn(
                $"Without a size, and so kept apart from all that have one: {Findings.List(unsized.ConvertAll(row => row.Name), 3)}.",
                new(first.Line));
        }

        var rowOf = rows.ToDictionary(row => row.Id!);
        var containers = bay.Instance.Containers.Select(container => container with
        {
            AllowedStacks = AllowedStacks(rowOf[container.Id], list, cargo),
            Group = hasSizes ? Joined(container.Group, rowOf[container.Id].Rules.Length) : container.Group,
        }).ToList();
        findings.ThrowIfErrors();
        return bay.With(bay.Instance.With(containers: containers), cargo);

        List<int>? StacksFor(TableField field, string? text)
        {
            try
            {
                return text is null ? null : list.Parse(text);
            }
            catch (FormatException broken)
            {
                findings.Error($"{CargoColumns.OptionFor(field)}: {broken.Message}");
                return null;
            }
        }

        static string? Joined(string? group, string? length) => group is null || length is null ? group ?? length : $"{group}, {length}";
    }

    /// <summary>The stacks that all of a container's rules allow.</summary>
    private List<int>? AllowedStacks(ContainerRow row, StackList list, CargoRules cargo)
    {
        IReadOnlyList<int>?[] sources =
            [OwnStacks(row, list), row.Rules.IsReefer ? cargo.ReeferStacks : null, row.Rules.IsHazard ? cargo.HazardStacks : null];
        if (sources.OfType<IReadOnlyList<int>>().ToList() is not [var first, ..] given)
            return null;

        List<int> allowed = [.. first.Where(stack => given.TrueForAll(stacks => stacks.Contains(stack)))];
        if (allowed.Count == 0 && first.Count > 0)
            findings.Warn($"The rules for {row.Name} have no stack in common, so the crane cannot put it down anywhere.", new(row.Line));
        return allowed;
    }

    private List<int>? OwnStacks(ContainerRow row, StackList list)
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
        else if (count > 0 && row.Departure is null)
            Refuse(row, TableField.Overtaken, cell, $"says that {row.Name} is overtaken, but it has no departure and so no truck.");
        else
            return (int)count;
        return 0;
    }

    private void Refuse(ContainerRow row, TableField field, string cell, string why) =>
        findings.Error($"{Quote(cell)} {why}", table.PlaceOf(field, row));
}
