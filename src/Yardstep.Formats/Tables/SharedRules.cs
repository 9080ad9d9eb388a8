using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>A container's row, with the reader of its table's rules.</summary>
/// <param name="Row">The row.</param>
/// <param name="Reader">Reads its cells, and knows where it is.</param>
/// <param name="Home">The stacks of a block to which its bay confines it, or null for all.</param>
internal readonly record struct RuledRow(ContainerRow Row, TableRules Reader, IReadOnlyList<int>? Home = null);

/// <summary>Adds the rules that name stacks or compare sizes, once a bay or a block has all of its stacks.</summary>
internal static class SharedRules
{
    public static Bay Add(Bay bay, List<RuledRow> rows, ReadOptions options, Findings findings)
    {
        var list = new StackList(bay);
        var cargo = new CargoRules(
            options.SeparateSizes, StacksFor(TableField.Reefer, options.ReeferStacks), StacksFor(TableField.Hazard, options.HazardStacks));
        if (cargo == CargoRules.None && !findings.HasErrors
            && rows.TrueForAll(each => each is { Row.Rules.AllowedStacks: null, Home: null }))
            return bay;

        // One size throughout is no rule, and the search is quicker without.
        bool hasSizes = rows.DistinctBy(each => each.Row.Rules.Length).Count() > 1;
        if (hasSizes && rows.FindAll(each => each.Row.Rules.Length is null) is [var first, ..] unsized)
        {
            string names = Findings.List(unsized.ConvertAll(each => each.Row.Name), 3);
            first.Reader.Warn($"Without a size, and so kept apart from all that have one: {names}.", first.Row);
        }

        var rowOf = rows.ToDictionary(each => each.Row.Id!);
        var containers = bay.Instance.Containers.Select(container => container with
        {
            AllowedStacks = AllowedStacks(rowOf[container.Id], list, cargo),
            Group = hasSizes ? Joined(container.Group, rowOf[container.Id].Row.Rules.Length) : container.Group,
        }).ToList();
        findings.ThrowIfErrors();
        return bay.With(bay.Instance.With(containers: containers), cargo);

        IReadOnlyList<int>? StacksFor(TableField field, string? text)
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
    private static IReadOnlyList<int>? AllowedStacks(RuledRow ruled, StackList list, CargoRules cargo)
    {
        var (row, reader, home) = ruled;
        IReadOnlyList<int>?[] sources =
        [
            reader.OwnStacks(row, list),
            row.Rules.IsReefer ? cargo.ReeferStacks : null,
            row.Rules.IsHazard ? cargo.HazardStacks : null,
            home,
        ];
        if (sources.OfType<IReadOnlyList<int>>().ToList() is not [var first, ..] given)
            return null;

        var allowed = given.Aggregate((some, others) => [.. some.Intersect(others)]);
        if (allowed.Count == 0 && first.Count > 0)
            reader.Warn($"The rules for {row.Name} have no stack in common, so the crane cannot put it down anywhere.", row);
        return allowed;
    }
}
