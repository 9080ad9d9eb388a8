using System.Text.RegularExpressions;
using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>The row that names a table's columns, and which column holds which field.</summary>
internal sealed partial class TableHeader
{
    /// <summary>How many rows that are not empty may stand above the header.</summary>
    public const int MostTitleRows = 50;

    private const int None = -1;

    private static readonly TableField[] Fields = Enum.GetValues<TableField>();
    private static readonly Dictionary<string, TableField> FieldsByKey = Fields.ToDictionary(field => Heading.KeyOf(field.ToString()));

    private readonly IReadOnlyDictionary<TableField, string> chosen;
    private readonly Heading[] headings;
    private readonly int[] columns = [.. Fields.Select(_ => None)];
    private readonly int[] dateColumns = [.. Fields.Select(_ => None)];
    private readonly List<string> problems = [];

    private TableHeader(SheetRow row, ReadOptions options, List<SheetRow> top, bool byPosition)
    {
        Row = row;
        chosen = options.Columns ?? new Dictionary<TableField, string>();
        headings = [.. row.Cells.Select(Heading.Of)];
        parts = [.. row.Cells.Select(AppointmentHeading.Of)];
        foreach (var (field, header) in chosen.Where(pair => pair.Value.Length > 0))
            TakeNamed(field, header);

        // Beside a column of tiers or of stacks, a position may well lack that part.
        byPosition = Has(TableField.Position) || byPosition && !Has(TableField.Stack) && !Has(TableField.Tier)
            && !headings.Any(heading => heading is { Field: TableField.Stack or TableField.Tier, Rank: < Heading.LooseRank });
        TableField[] unwanted = byPosition ? [TableField.Stack, TableField.Tier] : [TableField.Position];
        foreach (var field in Sides)
            TakeAppointments(field, hasLength: field == TableField.Departure && options.AppointmentLength is not null, top);
        foreach (var field in Fields.Except(chosen.Keys).Except(unwanted).Where(field => !Has(field)))
            TakeUsual(field);
        Array.ForEach(Sides, TakeTrueTimes);
        if (Has(TableField.Position) && (Has(TableField.Stack) || Has(TableField.Tier)))
            problems.Add("--column names a position, which holds the stack and the tier, and also a column for one of those.");
    }

    public SheetRow Row { get; }

    /// <summary>Whether it has the columns that every table needs.</summary>
    public bool IsComplete => Required.All(Has);

    /// <summary>How much the row looks like a header: the number of fields that it names.</summary>
    public int Score => Fields.Count(Has);

    private TableField[] Required =>
        Has(TableField.Position) ? [TableField.Container] : [TableField.Container, TableField.Stack, TableField.Tier];

    private IEnumerable<int> AllColumns => Enumerable.Range(0, headings.Length);

    /// <summary>Takes the rows among which the header must be, and leaves the enumerator on the last of them.</summary>
    public static List<SheetRow> TopOf(IEnumerator<SheetRow> rows)
    {
        List<SheetRow> top = [];
        while (top.Count <= MostTitleRows && rows.MoveNext())
        {
            if (!rows.Current.IsEmpty)
                top.Add(rows.Current);
        }

        return top;
    }

    /// <summary>
    /// The first header with columns for stack and tier, or else the first with position codes, or else the row most like a
    /// header. Null if no row names any field.
    /// </summary>
    public static TableHeader? Find(List<SheetRow> top, ReadOptions options)
    {
        var byColumns = top.Select(row => new TableHeader(row, options, top, byPosition: false));
        var byPosition = top.Select(row => new TableHeader(row, options, top, byPosition: true));
        return byColumns.Concat(byPosition).FirstOrDefault(header => header.IsComplete)
            ?? byColumns.Where(header => header.Score > 0).MaxBy(header => header.Score);
    }

    /// <summary>The name of a field in messages and in --column.</summary>
    public static string NameOf(TableField field) => string.Join('-', Heading.WordsOf(field.ToString())).ToLowerInvariant();

    /// <summary>The field that has this name, however it is spelt.</summary>
    public static TableField? FieldCalled(string name) => FieldsByKey.TryGetValue(Heading.KeyOf(name), out var field) ? field : null;

    public bool Has(TableField field) => columns[(int)field] != None;

    /// <summary>Whether the user said that the table has no column for a field.</summary>
    public bool IsRuledOut(TableField field) => chosen.GetValueOrDefault(field) is "";

    /// <summary>Whether the user said which column holds a field, or that none does.</summary>
    public bool IsChosen(TableField field) => chosen.ContainsKey(field);

    /// <summary>The field that a column's header names, whether or not the column is used.</summary>
    public TableField? FieldNamedBy(int column) => column < headings.Length ? headings[column].Field : null;

    /// <summary>The columns that a field is read from: none, one, or that of its dates and that of its times.</summary>
    public IEnumerable<int> ColumnsOf(TableField field) =>
        new[] { dateColumns[(int)field], columns[(int)field] }.Where(column => column != None);

    public bool IsUsed(int column) => columns.Contains(column) || dateColumns.Contains(column);

    public WaitUnit? UnitOf(TableField field) => Has(field) ? headings[columns[(int)field]].Unit : null;

    public Place PlaceOf(TableField field, int line) =>
        Has(field) ? new(line, Row[columns[(int)field]])
        : field is TableField.Stack or TableField.Tier or TableField.Bay ? PlaceOf(TableField.Position, line)
        : new(line);

    /// <summary>A field's cell in a row, after its date if that has a column of its own. Null if it is empty.</summary>
    public string? Cell(SheetRow row, TableField field)
    {
        string cell = row[columns[(int)field]], date = row[dateColumns[(int)field]];
        if (!CellText.IsPlaceholder(date))
        {
            // A database pads a date with midnight, and a time with its first day.
            date = Midnight().Replace(date, "");
            return CellText.IsPlaceholder(cell) ? date : $"{date} {FirstDay().Replace(cell, "")}";
        }

        // Without the unit that its format shows, 2 h would be two minutes, and 20 min step 20.
        if (row.Units?.GetValueOrDefault(columns[(int)field]) is { } unit && (field is TableField.MaxWait or TableField.MaxStackingWait
            || TimeCells.HoldsTimes(field) && Duration.UnitNamed(unit) != WaitUnit.Steps))
            return $"{cell} {unit}";

        // NA and None are fair names for a container, and none of the stacks is not the same as no rule.
        bool isName = field == TableField.Container && cell.Length > 0 && cell.All(char.IsLetter)
            || field == TableField.AllowedStacks && cell.Equals("none", StringComparison.OrdinalIgnoreCase);
        return CellText.IsPlaceholder(cell) && !isName ? null : cell;
    }

    public string Describe(int column) => Row[column].Length > 0 ? Quote(Row[column]) : $"column {column + 1} (no header)";

    public string DescribeUsed() => string.Join(
        ", ", Fields.Where(Has).Select(field => $"{NameOf(field)} = {string.Join(" + ", ColumnsOf(field).Select(Describe))}"));

    /// <summary>Adds an error for each column that is missing or cannot be told from another.</summary>
    public void Check(Findings findings)
    {
        foreach (string problem in problems)
            findings.Error(problem, new(Row.Line));
        foreach (var field in Required.Where(field => !Has(field) && chosen.GetValueOrDefault(field) is null or ""))
            findings.Error($"There is no {NameOf(field)} column among {Headers()}. {Advice(field)}", new(Row.Line));
        foreach (var field in Sides.Where(field => Has(TimeCells.ClosingOf(field)) && !Has(field) && problems.Count == 0))
        {
            findings.Error(
                $"{Describe(columns[(int)TimeCells.ClosingOf(field)])} ends appointments, but no column opens them. {Advice(field)}",
                new(Row.Line));
        }

        foreach (int column in ColumnsOf(TableField.MaxWait).Concat(ColumnsOf(TableField.MaxStackingWait)))
        {
            if (headings[column].HasUnknownUnit)
                findings.Warn($"{Describe(column)} names no known unit, so its numbers are minutes or steps.", new(Row.Line));
        }
    }

    public static string Advice(TableField field) => $"Name it with --column {NameOf(field)}=HEADER.";

    private string Headers() => Findings.List([.. Row.Cells.Where(cell => cell.Length > 0).Select(Quote)], 30);

    private void TakeNamed(TableField field, string header)
    {
        if (TimeCells.HoldsTimes(field) && Named(header).Count == 0 && header.Split('+') is [var date, var time])
        {
            dateColumns[(int)field] = OneNamed(field, date);
            header = time;
        }

        columns[(int)field] = OneNamed(field, header);
    }

    private int OneNamed(TableField field, string header)
    {
        var matches = Named(header);
        if (matches.Count == 0)
            problems.Add($"--column names {Quote(header)} for {NameOf(field)}, but the headers are {Headers()}.");
        else if (matches.Count > 1)
            problems.Add($"--column names {Quote(header)}, but {matches.Count} columns have that header. Rename one.");
        else if (IsUsed(matches[0]))
            problems.Add($"--column names {Quote(header)} for two fields.");
        else
            return matches[0];
        return None;
    }

    private List<int> Named(string header)
    {
        string key = Heading.KeyOf(header);
        List<int> exact = [.. AllColumns.Where(column => Row[column] == header.Trim())];
        return exact.Count > 0 || key.Length == 0 ? exact : [.. AllColumns.Where(column => Heading.KeyOf(Row[column]) == key)];
    }

    private void TakeUsual(TableField field)
    {
        List<int> named = [.. AllColumns.Where(column => headings[column].Field == field && !IsUsed(column))];
        if (named.Count == 0)
            return;

        int rank = named.Min(column => headings[column].Rank);
        var matches = named.FindAll(column => headings[column].Rank == rank);

        // "Pickup date" goes with "Pickup time", but "Due date" may be any other day.
        if (field is TableField.Departure or TableField.Arrival
            && named.FindAll(column => headings[column].Stem == headings[matches[0]].Stem) is [int one, int other]
            && headings[one].IsDate != headings[other].IsDate)
        {
            dateColumns[(int)field] = headings[one].IsDate ? one : other;
            matches = [.. matches.Union([one, other]).Except([dateColumns[(int)field]])];
        }

        columns[(int)field] = matches[0];
        if (matches.Count > 1)
            problems.Add($"Any of {Findings.List(matches.ConvertAll(Describe))} could hold the {NameOf(field)}. {Advice(field)}");
    }

    [GeneratedRegex(@"[ T]+(0?0:00(:00(\.0+)?)?Z?|12:00(:00)?\s?AM)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Midnight();

    [GeneratedRegex("^(1899-12-3[01]|19[07]0-01-01)[ T]")]
    private static partial Regex FirstDay();
}
