using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;

namespace Yardstep.Formats.Workbooks;

/// <summary>Reads the tables of an Excel workbook. Where several sheets hold containers, each is a bay or a set of bays.</summary>
internal sealed class WorkbookReader : IDisposable
{
    // A sheet past the limits is only looked at for a header, since it may be one that is not read.
    private const int LinesLookedAt = 200;

    private readonly string file;
    private readonly IExcelDataReader workbook;
    private readonly WorkbookArchive? archive;
    private readonly ReadOptions options;
    private readonly Findings findings;
    private readonly List<string> skipped = [];
    private readonly List<(string Sheet, bool HasTimes)> withPositions = [];
    private TableHeader? nearMiss;
    private string? uncalculated;
    private bool hasBareHeader;

    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private WorkbookReader(string file, ArraySegment<byte> bytes, ReadOptions options, Findings findings)
    {
        (this.file, this.options, this.findings) = (file, options, findings);
        archive = FormatDetector.IsZip(bytes) ? Guarded(() => new WorkbookArchive(Open(), findings), findings) : null;
        workbook = Guarded(() => ExcelReaderFactory.CreateReader(Open()), findings);

        MemoryStream Open() => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
    }

    private bool IsVisible => workbook.VisibleState is null or "visible";

    private bool IsPastLimits => workbook.RowCount > InputLimits.Rows || workbook.FieldCount > InputLimits.Columns
        || (long)workbook.RowCount * workbook.FieldCount > InputLimits.SheetCells;

    public static List<BayEntry> Read(string file, ArraySegment<byte> bytes, ReadOptions options, Findings findings)
    {
        if (!FormatDetector.IsWorkbook(bytes))
            throw findings.Fatal("This is not an Excel workbook.");
        using var reader = new WorkbookReader(file, bytes, options, findings);
        return reader.Bays();
    }

    /// <summary>The rows of each visible sheet. A sheet must be done with before the next is asked for.</summary>
    public static IEnumerable<IEnumerable<SheetRow>> Sheets(string file, ArraySegment<byte> bytes, Findings findings)
    {
        using var reader = new WorkbookReader(file, bytes, new(), findings);
        do
        {
            if (reader.IsVisible && !reader.IsPastLimits)
                yield return reader.Rows(reader.workbook.Name ?? "");
        }
        while (Guarded(reader.workbook.NextResult, findings));
    }

    public void Dispose()
    {
        workbook.Dispose();
        archive?.Dispose();
    }

    private List<BayEntry> Bays()
    {
        // Beside a sheet with stacks and tiers, one with a "Location" is more likely a list of something else.
        var tables = Tables(byPosition: false);
        if (tables.Count == 0 && withPositions.Count > 0)
        {
            workbook.Reset();
            tables = Tables(byPosition: true);
        }
        else if (withPositions.Find(each => each.HasTimes).Sheet is { } sheet)
        {
            findings.Warn($"Sheet {SafeText.Quote(sheet)} has positions and times, but is ignored, as another has columns for stack "
                + "and tier. --column position=HEADER reads it instead.");
        }

        if (tables.Count == 0)
            throw WhyNoTable();
        if (skipped.Count > 0)
            findings.Note($"Sheets ignored, as they are hidden or hold no table of containers: {Findings.List(skipped)}.");
        if (options.Crane is not null)
            return TableBlocks.Of(file, tables, options, findings);

        var sheets = tables.ConvertAll(table => (table.Sheet, Bays: TableReader.BaysOf(table, options)));
        return sheets is [var only] ? only.Bays :
        [
            .. sheets.SelectMany(table => table.Bays.Select(bay => bay with
            {
                Label = table.Bays.Count == 1 ? table.Sheet : $"{table.Sheet}/{bay.Label}",
                Aliases = table.Bays.Count == 1 ? [] : [table.Sheet!, .. bay.Aliases.Select(alias => $"{table.Sheet}/{alias}")],
            })),
        ];
    }

    private List<ScannedTable> Tables(bool byPosition)
    {
        List<ScannedTable> tables = [];
        skipped.Clear();
        do
        {
            string sheet = workbook.Name ?? "";
            if (IsVisible && TableOn(sheet, byPosition) is { } table)
                tables.Add(table with { Sheet = workbook.ResultsCount > 1 ? sheet : null });
            else
                skipped.Add(SafeText.Quote(sheet));
        }
        while (Guarded(workbook.NextResult, findings));
        return tables;
    }

    private ScannedTable? TableOn(string sheet, bool byPosition)
    {
        // A sheet can be gone through only once, so the search for the header and the reading of the rows share one pass.
        using var rows = Rows(sheet).GetEnumerator();
        var top = TableHeader.TopOf(rows);
        var header = TableHeader.Find(top, options);
        if (header is not { IsComplete: true })
        {
            nearMiss = header?.Score > (nearMiss?.Score ?? 0) ? header : nearMiss;
            uncalculated ??= top.Select(FirstUncalculated).FirstOrDefault(cause => cause is not null);
            return null;
        }

        if (header.Has(TableField.Position))
            withPositions.Add((sheet, header.Has(TableField.Departure)));
        if (header.Has(TableField.Position) != byPosition)
            return null;
        if (IsPastLimits)
        {
            throw findings.Fatal($"A sheet spans {workbook.RowCount} rows and {workbook.FieldCount} columns. The limits are "
                + $"{InputLimits.Rows} rows, {InputLimits.Columns} columns and {InputLimits.SheetCells} cells.");
        }

        string place = workbook.ResultsCount > 1 ? $"{file}, sheet {SafeText.Quote(sheet)}" : file;
        var ofSheet = new Findings(place, options);
        if (FirstUncalculated(header.Row) is { } cause)
            throw ofSheet.Fatal(cause, new(header.Row.Line));
        var table = TableReader.Scan(place, header, top.Concat(Remaining()), options, ofSheet);
        hasBareHeader |= table is null;
        return table;

        IEnumerable<SheetRow> Remaining()
        {
            while (rows.MoveNext())
                yield return rows.Current;
        }
    }

    private static string? FirstUncalculated(SheetRow row) =>
        row.Cells.ToList().IndexOf(CellText.Uncalculated) is >= 0 and int column ? RowReader.NoSavedValue(row, column) : null;

    private InputException WhyNoTable()
    {
        if (hasBareHeader)
            return TableReader.NoContainers(findings);
        nearMiss?.Check(findings);
        if (uncalculated is not null)
            findings.Error(uncalculated);
        return findings.HasErrors ? findings.ToException() : TableReader.NoHeader(findings);
    }

    private IEnumerable<SheetRow> Rows(string sheet)
    {
        using var stored = Guarded(() => archive?.CellsOf(sheet), findings);
        int lastLine = IsPastLimits ? LinesLookedAt : InputLimits.Rows;

        // Cells that are merged downwards, such as a bay's name beside all of its rows, count for each of those rows.
        var merges = (workbook.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1);
        Dictionary<int, (int LastLine, (string, string?) Cell)> carried = [];
        for (int line = 1; line <= lastLine && Guarded(() => NextCells(stored?.Row(line)), findings) is { } cells; line++)
        {
            foreach (var range in merges[line].Where(range => range.FromColumn >= 0 && range.FromColumn < cells.Length))
                carried[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn]);
            foreach (var (column, merged) in carried.Where(pair => pair.Value.LastLine >= line))
                cells[column] = merged.Cell;
            yield return RowOf(line, cells);
        }
    }

    private (string Text, string? Unit)[]? NextCells(IReadOnlyDictionary<int, StoredCell>? stored)
    {
        if (!workbook.Read())
            return null;
        bool awaitsCalculation = archive?.AwaitsCalculation ?? false;
        var cells = new (string, string?)[Math.Min(workbook.FieldCount, InputLimits.Columns)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = WorkbookCell.Read(workbook, column, stored?.GetValueOrDefault(column) ?? default, awaitsCalculation);
        return cells;
    }

    private static SheetRow RowOf(int line, (string Text, string? Unit)[] cells)
    {
        string[] texts = Array.ConvertAll(cells, cell => CellText.Clean(cell.Text));
        return new(line, texts[..(texts.AsSpan().LastIndexOfAnyExcept("") + 1)])
        {
            IsInWorkbook = true,
            Units = Array.Exists(cells, cell => cell.Unit is not null)
                ? cells.Index().Where(cell => cell.Item.Unit is not null).ToDictionary(cell => cell.Index, cell => cell.Item.Unit!)
                : null,
        };
    }

    // A damaged workbook fails deep inside the zip, XML and Excel parsers, with exceptions of every type.
    private static T Guarded<T>(Func<T> parse, Findings findings)
    {
        try
        {
            return parse();
        }
        catch (InvalidPasswordException)
        {
            throw findings.Fatal("The workbook is locked with a password. Save a copy without one.");
        }
        catch (Exception e) when (e is not InputException)
        {
            throw findings.Fatal(e is OutOfMemoryException
                ? "The workbook is damaged, or needs more memory than this process may have."
                : $"The workbook is damaged, or is not an Excel workbook: {SafeText.Escape(e.Message)}");
        }
    }
}
