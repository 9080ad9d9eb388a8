using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Sorts the rows under a header into bays, wherever the rows came from.</summary>
internal sealed partial class TableReader(string file, TableHeader header, ReadOptions options, Findings findings)
{
    private readonly OrderedDictionary<string, (string Label, PackedRows Rows)> bays = [];
    private readonly PackedRows withoutBay = new();
    private readonly IgnoredColumns ignored = new(header);
    private (string Label, PackedRows Rows)? latest;
    private int skipped;
    private string? firstSkipped;

    public static InputException NoHeader(Findings findings) => findings.Fatal(
        "This is not JSON, a benchmark file or a table with a header: none of its first rows names container, stack and tier "
        + "columns. For a table with other headers, use --column FIELD=HEADER.");

    public List<BayEntry> Read(IEnumerable<SheetRow> rows)
    {
        header.Check(findings);
        findings.ThrowIfErrors();
        foreach (var row in rows.Where(row => row.Line > header.Row.Line && !row.IsEmpty))
            Add(row);
        if (skipped > 0)
            findings.Note($"Skipped, as it holds no container: {firstSkipped}{(skipped > 1 ? $", and {skipped - 1} more" : "")}.");

        var groups = Groups();
        var all = groups.SelectMany(group => group.Rows.Unpack());
        ignored.Report(all.Any(row => row.Departure is not null), all.Any(row => row.Arrival is not null), findings);
        var timeline = Timeline.Of(all, header, options, findings);
        if (findings.HasErrors)
        {
            // The table as a whole is at fault; its rows' own errors are reported along with that.
            foreach (var group in groups)
                new TableBay(header, timeline, findings).Add([.. group.Rows.Unpack()], options.Tiers);
            throw findings.ToException();
        }

        return groups.ConvertAll(group => new BayEntry(file, group.Label, Builder(file, header, timeline, group.Rows)));
    }

    // Static, so that an entry holds on to its own rows and not to this reader.
    private static Func<string, ReadOptions, Bay> Builder(
        string file, TableHeader header, Timeline timeline, PackedRows rows) =>
        (name, options) => new TableBay(header, timeline, new(file, options)).Build(name, [.. rows.Unpack()], options);

    private void Add(SheetRow row)
    {
        var container = new ContainerRow(
            row.Line,
            header.Cell(row, TableField.Container),
            Plain(TableField.Stack),
            Plain(TableField.Tier),
            Plain(TableField.Departure),
            Plain(TableField.Arrival),
            Plain(TableField.MaxWait),
            Plain(TableField.MaxStackingWait));
        if (IsDecoration(row, container))
            return;

        ignored.Watch(row);
        string? bay = header.Cell(row, TableField.Bay);
        (bay is null ? withoutBay : RowsOf(bay)).Add(container);
        findings.CheckSpelling(container.Id, new(row.Line));
        findings.CheckSpelling(container.Stack, new(row.Line));
        findings.CheckSpelling(bay, new(row.Line));

        string? Plain(TableField field) => header.Cell(row, field) is { } cell ? CellText.Narrow(cell) : null;
    }

    /// <summary>Whether a row is a rule, a repeated header, a total or a comment, and holds no container.</summary>
    private bool IsDecoration(SheetRow row, ContainerRow container)
    {
        string first = row.Cells.First(cell => cell.Length > 0);
        bool isTotal = Total().IsMatch(first);
        if (container.Tier is [>= '0' and <= '9', ..] && !isTotal)
            return false;
        if (row.Cells.All(cell => CellText.IsPlaceholder(cell) || Rule().IsMatch(cell))
            || row.Cells.SequenceEqual(header.Row.Cells))
            return true;

        bool isRemark = isTotal
            || container is { Tier: null, Departure: null, Arrival: null }
            && (container is { Id: null, Stack: null } || Remark().IsMatch(first));
        if (isRemark && skipped++ == 0)
            firstSkipped = $"line {row.Line}, {Quote(first)}";
        return isRemark;
    }

    private PackedRows RowsOf(string label)
    {
        if (latest?.Label != label)
        {
            string plain = CellText.Label(label), key = StackLabels.KeyOf(plain);
            bays.TryAdd(key, (plain, new()));
            latest = (label, bays[key].Rows);
        }

        return latest.Value.Rows;
    }

    private List<(string? Label, PackedRows Rows)> Groups()
    {
        if (bays.Count == 0)
            return withoutBay.IsEmpty ? throw findings.Fatal("The table has a header, but no containers.") : [(null, withoutBay)];
        if (bays.Count == 1)
        {
            var (label, labelled) = bays.GetAt(0).Value;
            var all = new PackedRows();
            foreach (var row in labelled.Unpack().Concat(withoutBay.Unpack()).OrderBy(row => row.Line))
                all.Add(row);
            return [(label, all)];
        }

        foreach (var row in withoutBay.Unpack())
            findings.Error($"{Quote(row.Id ?? "")} has no bay; the table has several.", header.PlaceOf(TableField.Bay, row.Line));
        return [.. bays.Values];
    }

    [GeneratedRegex(@"^[-=_+:|`]+\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"^(grand |sub-?)?totals?:?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(#\s|//|(totals?|sum|count|end of|generated|printed|exported|created|source|notes?|page)\b"
            + @"|\(?[0-9]+ (rows?|records?|units?|containers?)\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Remark();
}
