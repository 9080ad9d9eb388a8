using Yardstep.Formats.Reading;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>The row that names a table's columns, and which column holds which field.</summary>
internal sealed class TableHeader
{
    /// <summary>How many rows that are not empty may stand above the header.</summary>
    public const int MostTitleRows = 50;

    private const int None = -1;

    private static readonly TableField[] Fields = Enum.GetValues<TableField>();
    private static readonly TableField[] Required = [TableField.Container, TableField.Stack, TableField.Tier];

    private readonly IReadOnlyDictionary<TableField, string> chosen;
    private readonly Heading[] headings;
    private readonly int[] columns = [.. Fields.Select(_ => None)];
    private readonly int[] dateColumns = [.. Fields.Select(_ => None)];
    private readonly List<string> problems = [];

    private TableHeader(SheetRow row, ReadOptions options)
    {
        Row = row;
        chosen = options.Columns ?? new Dictionary<TableField, string>();
        headings = [.. row.Cells.Select(Heading.Of)];
        foreach (var (field, header) in chosen.Where(pair => pair.Value.Length > 0))
            TakeNamed(field, header);
        foreach (var field in Fields.Where(field => !chosen.ContainsKey(field)))
            TakeUsual(field);
    }

    public SheetRow Row { get; }

    /// <summary>Whether it has the columns that every table needs.</summary>
    public bool IsComplete => Required.All(Has);

    /// <summary>How much the row looks like a header: the number of fields that it names.</summary>
    public int Score => Fields.Count(Has);

    private IEnumerable<int> AllColumns => Enumerable.Range(0, headings.Length);

    /// <summary>The first complete header near the top, or else the row most like one. Null if no row names any field.</summary>
    public static TableHeader? Find(IEnumerable<SheetRow> rows, ReadOptions options)
    {
        TableHeader? best = null;
        foreach (var header in rows.Where(row => !row.IsEmpty).Take(MostTitleRows + 1).Select(row => new TableHeader(row, options)))
        {
            if (header.IsComplete)
                return header;
            if (header.Score > (best?.Score ?? 0))
                best = header;
        }

        return best;
    }

    /// <summary>The name of a field in messages and in --column.</summary>
    public static string NameOf(TableField field) => field switch
    {
        TableField.MaxWait => "max-wait",
        TableField.MaxStackingWait => "max-stacking-wait",
        _ => field.ToString().ToLowerInvariant(),
    };

    public bool Has(TableField field) => columns[(int)field] != None;

    /// <summary>Whether the user said that the table has no column for a field.</summary>
    public bool IsRuledOut(TableField field) => chosen.GetValueOrDefault(field) is "";

    public bool IsUsed(int column) => columns.Contains(column) || dateColumns.Contains(column);

    public WaitUnit? UnitOf(TableField field) => Has(field) ? headings[columns[(int)field]].Unit : null;

    public Place PlaceOf(TableField field, int line) => new(line, Has(field) ? Row[columns[(int)field]] : null);

    /// <summary>A field's cell in a row, after its date if that has a column of its own. Null if it is empty.</summary>
    public string? Cell(SheetRow row, TableField field)
    {
        string cell = row[columns[(int)field]], date = row[dateColumns[(int)field]];
        if (!CellText.IsPlaceholder(date))
            return CellText.IsPlaceholder(cell) ? date : $"{date} {cell}";

        // NA and None are fair names for a container.
        bool isName = field == TableField.Container && cell.Length > 0 && cell.All(char.IsLetter);
        return CellText.IsPlaceholder(cell) && !isName ? null : cell;
    }

    public string Describe(int column) => Row[column].Length > 0 ? Quote(Row[column]) : $"column {column + 1} (no header)";

    public string DescribeUsed() => string.Join(", ", Fields.Where(Has).Select(field =>
        $"{NameOf(field)} = "
        + (dateColumns[(int)field] is not None and int date ? $"{Describe(date)} + " : "")
        + Describe(columns[(int)field])));

    /// <summary>Adds an error for each column that is missing or cannot be told from another.</summary>
    public void Check(Findings findings)
    {
        foreach (string problem in problems)
            findings.Error(problem, new(Row.Line));
        foreach (var field in Required.Where(field => !Has(field) && chosen.GetValueOrDefault(field) is null or ""))
            findings.Error($"There is no {NameOf(field)} column among {Headers()}. {Advice(field)}", new(Row.Line));
    }

    public static string Advice(TableField field) => $"Name it with --column {NameOf(field)}=HEADER.";

    private string Headers() => Findings.List([.. Row.Cells.Where(cell => cell.Length > 0).Select(Quote)], 30);

    private void TakeNamed(TableField field, string header)
    {
        string key = Heading.KeyOf(header);
        List<int> matches = [.. AllColumns.Where(column => Row[column] == header.Trim())];
        if (matches.Count == 0 && key.Length > 0)
            matches.AddRange(AllColumns.Where(column => Heading.KeyOf(Row[column]) == key));

        if (matches.Count == 0)
            problems.Add($"--column names {Quote(header)} for {NameOf(field)}, but the headers are {Headers()}.");
        else if (matches.Count > 1)
            problems.Add($"--column names {Quote(header)}, but {matches.Count} columns have that header. Rename one.");
        else if (IsUsed(matches[0]))
            problems.Add($"--column names {Quote(header)} for two fields.");
        else
            columns[(int)field] = matches[0];
    }

    private void TakeUsual(TableField field)
    {
        List<int> matches = [.. AllColumns.Where(column => headings[column].Field == field && !IsUsed(column))];
        if (matches.Count == 0)
            return;
        if (field is TableField.Departure or TableField.Arrival
            && matches.Count > 1 && matches.FindAll(column => headings[column].IsDate) is [int date])
        {
            dateColumns[(int)field] = date;
            matches.Remove(date);
        }

        int rank = matches.Min(column => headings[column].Rank);
        matches.RemoveAll(column => headings[column].Rank > rank);
        columns[(int)field] = matches[0];
        if (matches.Count > 1)
            problems.Add($"Any of {Findings.List(matches.ConvertAll(Describe))} could hold the {NameOf(field)}. {Advice(field)}");
    }
}
