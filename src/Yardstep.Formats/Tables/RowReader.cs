using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Takes the cells that matter out of each row under a header, and says what it had to assume.</summary>
internal sealed partial class RowReader(TableHeader header, CargoColumns cargo, ReadOptions options, Findings findings)
{
    private readonly PositionCode positions = PositionCode.Parse(options.PositionOrder ?? PositionCode.UsualOrder)
        ?? throw findings.Fatal($"--position-order {Quote(options.PositionOrder!)} is no order. Write it like {PositionCode.Forms}.");

    private readonly (TableField Field, int Column)[] used =
    [
        .. Enum.GetValues<TableField>().Except(CargoColumns.Fields)
            .SelectMany(field => header.ColumnsOf(field).Select(column => (field, column))),
        .. cargo.Sources.DistinctBy(source => source.Column),
    ];

    private readonly int width = header.Row.Cells.ToList().FindLastIndex(cell => cell.Length > 0) + 1;
    private readonly List<string> skipped = [];
    private readonly List<int> shortLines = [];
    private bool shortRowsLookWrong;
    private bool hasShownPosition;
    private bool hasWarnedOfDay;

    /// <summary>By line, the cells that hold no usable value. They spoil their own bay, and no other.</summary>
    public Dictionary<int, List<(string Cause, Place Place)>> Faults { get; } = [];

    /// <summary>Null for a row that holds neither a container nor a slot.</summary>
    public (ContainerRow Row, string? Block, string? Bay)? Read(SheetRow row)
    {
        string? block = header.Cell(row, TableField.Block), bay = header.Cell(row, TableField.Bay);
        string? code = Plain(TableField.Position);
        var position = code is null ? null : positions.Split(code);
        var container = new ContainerRow(
            row.Line,
            header.Cell(row, TableField.Container),
            position?.Stack ?? code ?? Plain(TableField.Stack),
            position?.Tier ?? Plain(TableField.Tier),
            OnTheClock(TableField.Departure),
            OnTheClock(TableField.Arrival),
            Plain(TableField.MaxWait),
            Plain(TableField.MaxStackingWait))
        {
            LatestDeparture = OnTheClock(TableField.LatestDeparture),
            LatestArrival = OnTheClock(TableField.LatestArrival),
            TrueDeparture = OnTheClock(TableField.TrueDeparture),
            TrueArrival = OnTheClock(TableField.TrueArrival),
        };
        if (IsDecoration(row, container))
            return null;

        WatchWidth(row);
        FindFaults(row);
        if (!container.IsFreeSlot)
            container = container with { Rules = Rules() };
        if (code is not null)
            Explain(code, position, row.Line);
        if (container.Stack is { } stack && (stack == CellText.Uncalculated || CellText.IsErrorValue(stack)))
            container = container with { Stack = null };
        return bay is null ? (container, block, position?.Bay) : (container, block ?? position?.Bay, bay);

        string? Plain(TableField field) => header.Cell(row, field) is { } cell ? CellText.Narrow(cell) : null;

        RuleCells Rules() => new(
            Plain(TableField.AllowedStacks),
            Plain(TableField.MaxTier),
            Plain(TableField.Group),
            Plain(TableField.TopOnly),
            Plain(TableField.DelayWeight),
            Plain(TableField.Overtaken),
            cargo.LengthIn(row, AddFault),
            cargo.Marks(TableField.Reefer, row),
            cargo.Marks(TableField.Hazard, row));

        // A formula that passes midnight gives 24:10, which the spreadsheet shows as 00:10.
        string? OnTheClock(TableField field)
        {
            string? cell = Plain(field);
            if (!row.IsInWorkbook || cell is null || NextDay().Match(cell) is not { Success: true } late)
                return cell;
            string time = $"{int.Parse(late.Groups[1].ValueSpan, CultureInfo.InvariantCulture) - 24:00}{late.Groups[2]}";
            if (!hasWarnedOfDay)
                findings.Warn($"The cell holds {cell}, which is read as {time} with no date.", header.PlaceOf(field, row.Line));
            hasWarnedOfDay = true;
            return time;
        }
    }

    public void Report()
    {
        if (skipped.Count > 0)
            findings.Note($"Skipped, as it holds no container: {Findings.List(skipped, 1)}.");
        bool isOrderIdle = options.PositionOrder is not null && !header.Has(TableField.Position);
        OptionChecks.WarnOfIdle("the table has columns for stack and tier", findings, ("--position-order", isOrderIdle));
        cargo.WarnOfIdleOptions(findings);
        if (shortLines is not [int first, ..])
            return;

        string others = shortLines.Count == 1 ? "" : $", as have {shortLines.Count} rows in all";
        if (shortRowsLookWrong)
        {
            findings.Warn(
                $"The row has fewer cells than the header's {width}{others}. The last are taken to be empty; "
                    + "if another is missing, the rest lie in the wrong columns.",
                new(first));
        }
        else
        {
            findings.Note($"Rows with fewer cells than the header, such as line {first}, are taken to end in empty cells.");
        }
    }

    /// <summary>Whether a row is only a line across the table.</summary>
    public static bool IsRule(SheetRow row) => row.Cells.All(cell => CellText.IsPlaceholder(cell) || Rule().IsMatch(cell));

    public static string NoSavedValue(SheetRow row, int column) =>
        $"Cell {Quote(row.NameOf(column))} has a formula but no saved value. Open the workbook in a spreadsheet program and save it.";

    /// <summary>Why a cell has no usable value, or null if it has one.</summary>
    private static string? CauseOfFault(SheetRow row, TableField field, int column) =>
        row[column] == CellText.Uncalculated ? NoSavedValue(row, column)
        : CellText.IsErrorValue(row[column]) || field == TableField.Container && row[column] == "#N/A"
            ? $"{Quote(row[column])} is not {NounFor(field)}, but a spreadsheet's error. "
                + $"Mend {(row.IsInWorkbook ? "cell " + row.NameOf(column) : "the cell that it came from")}."
        : null;

    private static string NounFor(TableField field) => field switch
    {
        _ when TimeCells.HoldsTimes(field) => "a time",
        TableField.MaxWait or TableField.MaxStackingWait => "a wait",
        >= TableField.AllowedStacks => "a value",
        _ => $"a {TableHeader.NameOf(field)}",
    };

    private void FindFaults(SheetRow row)
    {
        foreach (var (field, column) in used)
        {
            if (CauseOfFault(row, field, column) is not { } cause)
                continue;

            // A row whose bay is not known may belong to any.
            if (field is TableField.Block or TableField.Bay or TableField.Position)
                findings.LastError(cause, header.PlaceOf(field, row.Line));
            else
                AddFault(cause, header.PlaceOf(field, row.Line));
        }
    }

    private void AddFault(string cause, Place place)
    {
        Faults.TryAdd(place.Line, []);
        Faults[place.Line].Add((cause, place));
    }

    private void Explain(string code, (string? Bay, string Stack, string Tier)? position, int line)
    {
        if (position is not var (bay, stack, tier))
        {
            findings.LastError(
                $"{Quote(code)} is not a position with a stack and a tier. --position-order takes {PositionCode.Forms}.",
                header.PlaceOf(TableField.Position, line));
        }
        else if (!hasShownPosition)
        {
            findings.Note($"A position such as {Quote(code)} is read as {(bay is null ? "" : $"bay {Quote(bay)}, ")}"
                + $"stack {Quote(stack)}, tier {Quote(tier)}. --position-order gives another order.");
            hasShownPosition = true;
        }
    }

    // Where every row is short, the header has columns to spare, unless a row ends in one that is not read.
    private void WatchWidth(SheetRow row)
    {
        int count = row.Cells.Count;
        if (row.IsInWorkbook)
            return;
        if (count < width)
            shortLines.Add(row.Line);
        shortRowsLookWrong |= count >= width || !header.IsUsed(count - 1) && Array.Exists(used, cell => cell.Column >= count);
    }

    /// <summary>Whether a row is a rule, a repeated header, a total or a comment, and holds no container.</summary>
    private bool IsDecoration(SheetRow row, ContainerRow container)
    {
        string first = row.Cells.First(cell => cell.Length > 0);
        bool isTotal = Total().IsMatch(first);
        if (container.Tier is [>= '0' and <= '9', ..] && !isTotal)
            return false;
        if (IsRule(row) || row.Cells.SequenceEqual(header.Row.Cells))
            return true;

        bool isRemark = isTotal
            || container is { Tier: null, Departure: null, Arrival: null }
            && (container is { Id: null, Stack: null } || Remark().IsMatch(first));
        if (isRemark)
            skipped.Add($"line {row.Line}, {Quote(first == CellText.Uncalculated ? "=" : first)}");
        return isRemark;
    }

    [GeneratedRegex(@"^(?!24:00:00)(2[4-9]|3[0-9]|4[0-7])(:[0-9]{2}:[0-9]{2})\z")]
    private static partial Regex NextDay();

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
