using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;

namespace Yardstep.Formats.Tables;

/// <summary>Watches the columns that hold no known field, so that one that matters does not go unnoticed.</summary>
internal sealed class IgnoredColumns(TableHeader header, CargoColumns cargo)
{
    private const string UseIt = "--column FIELD=HEADER uses a column.";

    // Enough to tell what a column holds, without parsing a whole yard's.
    private const int MostValues = 20;

    private static readonly string[] AreaWords = ["BLOCK", "BLK", "BAY", "ZONE", "AREA", "SECTION", "YARD", "SLOT", "LOCATION", "POSITION"];
    private static readonly string[] TimeWords = ["DATE", "DAY", "TIME", "WINDOW", "PM"];
    private static readonly PositionCode Positions = PositionCode.Parse(PositionCode.UsualOrder)!;

    private readonly IgnoredCargo ignoredCargo = new(header, cargo);

    // A provisional column is watched, as it may yet be ignored.
    private readonly bool[] used =
    [
        .. Enumerable.Range(0, header.Row.Cells.Count)
            .Select(column => header.IsUsed(column) && !header.Provisional.SelectMany(header.ColumnsOf).Contains(column)),
    ];

    private readonly SortedDictionary<int, HashSet<string>> values = [];

    // For each column that may name a part of the yard, the part that each bay lies in, until a bay lies in two.
    private readonly Dictionary<int, Dictionary<(string?, string?), string>?> areas = [];
    private readonly HashSet<int> dividing = [];
    private (int Line, int Column)? filledFreeSlot;

    public void Watch(SheetRow row, ContainerRow container, (string? Block, string? Bay) bay)
    {
        for (int column = 0; column < row.Cells.Count; column++)
        {
            if (column < used.Length && used[column] || CellText.IsPlaceholder(row[column]))
                continue;
            if (!values.TryGetValue(column, out var seen))
                values.Add(column, seen = []);
            if (seen.Count < MostValues)
                seen.Add(row[column]);
            if (container.Stack is not null && !dividing.Contains(column))
                WatchArea(column, row[column], bay);
            if (container.IsFreeSlot && filledFreeSlot is null && ignoredCargo.NamesSize(column))
                filledFreeSlot = (row.Line, column);
        }
    }

    /// <summary>Says which columns count, and refuses a table whose departures may be in a column that does not.</summary>
    public void Report(bool hasDepartures, bool hasArrivals, Findings findings)
    {
        foreach (int column in header.Provisional.SelectMany(header.ColumnsOf))
            values.Remove(column);
        var named = Enumerable.Range(0, used.Length).Where(column => !header.IsUsed(column) && header.Row[column].Length > 0);
        List<string> ignored = [.. named.Union(values.Keys).Where(column => !cargo.IsRead(column)).Order().Select(header.Describe)];
        string ignoredText = ignored.Count == 0 ? "none" : Findings.List(ignored, 60);
        findings.Note($"Columns used: {header.DescribeUsed()}{cargo.DescribeUsed()}. Ignored: {ignoredText}.");

        var place = new Place(header.Row.Line);
        List<int> timed = [.. values.Keys.Where(at => !cargo.IsRead(at) && values[at].Any(cell => LooksLikeTime(cell, at)))];
        string withTimes = Findings.List(timed.ConvertAll(header.Describe));
        string advice = $"{TableHeader.Advice(TableField.Departure)} If nothing leaves, say so with --column departure=";
        if (!hasDepartures && !header.IsRuledOut(TableField.Departure))
        {
            if (!header.Has(TableField.Departure) && (ignored.Count > 0 || !hasArrivals))
                findings.Error($"There is no departure column. Ignored: {ignoredText}. {advice}", place);
            else if (timed.Count > 0)
                findings.Error($"The departure column is empty, but {withTimes} holds times. {advice}", place);
            else
                findings.Warn("No container has a departure, so nothing is retrieved.");
        }
        else if (timed.Count > 0)
        {
            findings.Warn($"Ignored, though it holds dates or times: {withTimes}. {HowToUse(timed)}", place);
        }

        foreach (int column in values.Keys.Except(timed))
        {
            string how = cargo.IsRead(column) ? "Partly ignored" : "Ignored";
            foreach (var (what, consequence) in WhyItMatters(column))
                findings.Warn($"{how}, though it {what}: {header.Describe(column)}. {consequence}", place);
        }

        if (filledFreeSlot is var (line, size))
            findings.Warn($"The row has no id, so it is taken to be a free slot, though {header.Describe(size)} is filled in.", new(line));
    }

    private void WatchArea(int column, string cell, (string?, string?) bay)
    {
        if (!areas.TryGetValue(column, out var ofBays))
            areas[column] = ofBays = Says(column, AreaWords) && !Says(column, TimeWords) ? [] : null;
        if (ofBays is null)
            return;
        string area = Positions.Split(cell) is { Bay: { } part } ? part : cell;
        if (!ofBays.TryAdd(bay, area) && ofBays[bay] != area)
            dividing.Add(column);
    }

    private List<(string What, string Consequence)> WhyItMatters(int column)
    {
        var field = header.FieldNamedBy(column);
        if (field is not null && header.IsChosen(field.Value))
            return [];
        if (header.Row[column].Contains("wait", StringComparison.OrdinalIgnoreCase)
            || header.Row[column].Contains("promise", StringComparison.OrdinalIgnoreCase))
            return [("names a wait", UseIt)];
        if (field is TableField.Departure or TableField.Arrival or TableField.MaxWait or TableField.MaxStackingWait)
            return [($"could hold the {TableHeader.NameOf(field.Value)}", UseIt)];
        if (header.PartNamedBy(column, holdsTimes: false) is { } part)
            return [($"could hold the {TableHeader.NameOf(part)}", HowToUse(part))];
        if (Says(column, TimeWords) && values[column].Count > 1)
            return [("names a date or a time", UseIt)];
        if (ignoredCargo.WhyItMatters(column, values[column]).ToList() is [_, ..] ofCargo)
            return ofCargo;
        if (RuleNamedBy(column) is { } rule)
            return [("names a rule", $"Call it yardstep_{rule.Replace('-', '_')}, or give --column {rule}=HEADER.")];
        if (dividing.Contains(column))
            return [("names several parts of the yard", "If it tells bays apart, name it with --column bay=HEADER or block=HEADER.")];
        return [];
    }

    private string HowToUse(List<int> timed) =>
        timed.Select(column => header.PartNamedBy(column, holdsTimes: true)).OfType<TableField>().ToList() is [var part, ..]
            ? $"{UseIt} {HowToUse(part)}"
            : UseIt;

    private static string HowToUse(TableField part) =>
        $"If it holds {(part is TableField.TrueDeparture or TableField.TrueArrival ? "true times" : "the ends of appointments")}, "
        + $"call it yardstep_{TableHeader.NameOf(part).Replace('-', '_')}, or give --column {TableHeader.NameOf(part)}=HEADER.";

    // A plain "Group" is too common to be meant as one.
    private string? RuleNamedBy(int column) =>
        TableHeader.FieldCalled(header.Row[column]) is >= TableField.AllowedStacks and <= TableField.Overtaken and { } rule
        && rule != TableField.Group && !header.Has(rule) && !header.IsChosen(rule)
            ? TableHeader.NameOf(rule)
            : null;

    private bool Says(int column, string[] words) => Heading.WordsOf(header.Row[column]).Any(words.Contains);

    // A position such as 12.01.1 is no date.
    private bool LooksLikeTime(string cell, int column) => cell.Contains(':')
        ? WrittenTime.TryParse(cell, out _) || WrittenTime.LooksLikeRange(cell)
        : header.FieldNamedBy(column) != TableField.Position
            && (WrittenTime.TryParse(cell, out _) || !cell.All(char.IsAsciiDigit) && WrittenDate.Parse(cell) is not null);
}
