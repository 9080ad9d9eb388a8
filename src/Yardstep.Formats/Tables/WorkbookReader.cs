using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>Reads the tables of an Excel workbook. Where several sheets hold containers, each is a bay or a set of bays.</summary>
internal static class WorkbookReader
{
    // A time with no date is stored as a moment of the workbook's first day, which is in 1899 or 1904.
    private const int LastEpochYear = 1904;

    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<BayEntry> Read(string file, ArraySegment<byte> bytes, ReadOptions options, Findings findings)
    {
        if (!FormatDetector.IsWorkbook(bytes))
            throw findings.Fatal("This is not an Excel workbook.");
        if (FormatDetector.IsZip(bytes))
            Guarded(() => WorkbookArchive.Check(Open(bytes), findings), findings);
        using var workbook = Guarded(() => ExcelReaderFactory.CreateReader(Open(bytes)), findings);

        List<(string Sheet, List<BayEntry> Bays)> tables = [];
        List<string> skipped = [];
        TableHeader? nearMiss = null;
        do
        {
            string sheet = workbook.Name ?? "";
            using var rows = Rows(workbook, findings).GetEnumerator();
            var header = workbook.VisibleState is null or "visible" ? TableHeader.Find(Remaining(rows), options) : null;
            if (header is { IsComplete: true })
            {
                string place = workbook.ResultsCount > 1 ? $"{file}, sheet {SafeText.Quote(sheet)}" : file;
                tables.Add((sheet, new TableReader(place, header, options, new(place, options)).Read(Remaining(rows))));
                continue;
            }

            skipped.Add(SafeText.Quote(sheet));
            nearMiss = header?.Score > (nearMiss?.Score ?? 0) ? header : nearMiss;
        }
        while (Guarded(workbook.NextResult, findings));

        if (tables.Count == 0)
        {
            nearMiss?.Check(findings);
            throw findings.HasErrors ? findings.ToException() : TableReader.NoHeader(findings);
        }

        if (skipped.Count > 0)
            findings.Note($"Sheets ignored, as they are hidden or hold no table of containers: {Findings.List(skipped)}.");
        return
        [
            .. tables.SelectMany(table => table.Bays.Select(bay => bay with
            {
                Name = file,
                Label = tables.Count == 1 ? bay.Label : table.Bays.Count == 1 ? table.Sheet : $"{table.Sheet}/{bay.Label}",
            })),
        ];
    }

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    // A sheet can be gone through only once, so the search for the header and the reading of the rows share one pass.
    private static IEnumerable<SheetRow> Remaining(IEnumerator<SheetRow> rows)
    {
        while (rows.MoveNext())
            yield return rows.Current;
    }

    private static IEnumerable<SheetRow> Rows(IExcelDataReader sheet, Findings findings)
    {
        if (sheet.RowCount > InputLimits.Rows || sheet.FieldCount > InputLimits.Columns
            || (long)sheet.RowCount * sheet.FieldCount > InputLimits.SheetCells)
        {
            throw findings.Fatal($"A sheet spans {sheet.RowCount} rows and {sheet.FieldCount} columns. The limits are "
                + $"{InputLimits.Rows} rows, {InputLimits.Columns} columns and {InputLimits.SheetCells} cells.");
        }

        // Cells that are merged downwards, such as a bay's name beside all of its rows, count for each of those rows.
        var merges = (sheet.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1);
        Dictionary<int, (int LastLine, string Text)> carried = [];
        for (int line = 1; Guarded(() => sheet.Read() ? Cells(sheet) : null, findings) is { } cells; line++)
        {
            foreach (var range in merges[line].Where(range => range.FromColumn >= 0 && range.FromColumn < cells.Length))
                carried[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn]);
            foreach (var (column, merged) in carried.Where(pair => pair.Value.LastLine >= line))
                cells[column] = merged.Text;
            yield return new(line, cells[..(cells.AsSpan().LastIndexOfAnyExcept("") + 1)]);
        }
    }

    private static string[] Cells(IExcelDataReader sheet)
    {
        string[] cells = new string[sheet.FieldCount];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = CellText.Clean(TextOf(sheet, column));
        return cells;
    }

    /// <summary>A cell as the text that the rest of the reader understands, whatever the workbook's locale shows.</summary>
    private static string TextOf(IExcelDataReader sheet, int column)
    {
        var invariant = CultureInfo.InvariantCulture;
        switch (sheet.GetValue(column))
        {
            case null:
                return sheet.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" };
            case DateTime stored:
                var time = new DateTime(ToSecond(stored.Ticks));
                bool isDateAlone = time == time.Date && !Format().Contains('h', StringComparison.OrdinalIgnoreCase);
                string form = time.Year <= LastEpochYear ? "HH:mm:ss" : isDateAlone ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
                return time.ToString(form, invariant);
            case TimeSpan stored:
                var span = new TimeSpan(ToSecond(stored.Ticks));
                return string.Create(invariant, $"{(long)span.TotalHours}:{span.Minutes:00}:{span.Seconds:00}");
            case double number:
                bool isPadded = double.IsInteger(number) && Format() is { Length: > 0 and < 20 } zeros && zeros.All(c => c == '0');
                return number.ToString(isPadded ? Format() : "0.###############", invariant);
            case var other:
                return Convert.ToString(other, invariant) ?? "";
        }

        string Format() => sheet.GetNumberFormatString(column, invariant) ?? "";
    }

    // Times are stored as fractions of a day, so 09:16 may be a hair past 09:16, which would be the next step.
    private static long ToSecond(long ticks) =>
        (ticks + TimeSpan.TicksPerSecond / 2) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond;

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
            throw findings.Fatal($"The workbook is damaged, or is not an Excel workbook: {SafeText.Escape(e.Message)}");
        }
    }
}
