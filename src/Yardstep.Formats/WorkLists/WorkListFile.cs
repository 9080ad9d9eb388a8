using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Yardstep.Formats.Reading;
using Yardstep.Formats.Tables;
using Yardstep.Formats.Times;
using Yardstep.Formats.Workbooks;

namespace Yardstep.Formats.WorkLists;

/// <summary>A work list read back from text or a workbook, perhaps edited, and not yet held against a bay.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Rows">Its moves, in the order of the file.</param>
internal sealed partial record WorkListFile(string Name, List<WorkListRow> Rows)
{
    private static readonly string[] Keys = Array.ConvertAll(Enum.GetNames<WorkListField>(), Heading.KeyOf);

    /// <summary>Null if the file is not a table, and so may be JSON.</summary>
    /// <param name="name">What messages call the file.</param>
    /// <param name="bytes">Its content.</param>
    /// <param name="encoding">The encoding of text that is not in Unicode.</param>
    /// <exception cref="InputException">It is a table, but no work list.</exception>
    public static WorkListFile? Read(string name, byte[] bytes, Encoding? encoding)
    {
        var findings = new Findings(name, new());
        bool isWorkbook = FormatDetector.IsWorkbook(bytes);
        var tables = isWorkbook ? WorkbookReader.Sheets(name, bytes, findings)
            : TableIn(bytes, encoding) is { } text ? CsvReader.Readings(text, findings)
            : [];
        bool isTable = isWorkbook;
        foreach (var table in tables)
        {
            using var rows = table.Where(row => !row.IsEmpty).GetEnumerator();
            for (int above = 0; above <= TableHeader.MostTitleRows && rows.MoveNext(); above++)
            {
                List<string> keys = [.. rows.Current.Cells.Select(Heading.KeyOf)];
                int[] columns = Array.ConvertAll(Keys, keys.IndexOf);
                isTable |= keys.Count > 1 && Array.Exists(columns, column => column >= 0);
                if (columns[(int)WorkListField.Container] >= 0 && columns[(int)WorkListField.ToStack] >= 0)
                    return new(name, RowsUnder(rows, columns));
            }
        }

        return isTable ? throw findings.Fatal("This is not a work list: no row names the columns container and to_stack.") : null;
    }

    /// <summary>A row's time. The "+1d" of a later day is left out, since the steps around it tell the day.</summary>
    /// <remarks>A spreadsheet saves a time that has tenths without its hour. Beside a step, that counts as no time.</remarks>
    public static string? TimeIn(WorkListRow row) =>
        row[WorkListField.Time] is { } cell && !(row[WorkListField.Step] is not null && WithoutHour().IsMatch(cell))
            ? LaterDay().Replace(cell, "")
            : null;

    /// <summary>The clock on which most rows' steps end at their times. Null if there is none, or the options give the same.</summary>
    public Clock? ClockFor(ReadOptions asked)
    {
        List<(long Step, TimeSpan Time)> known = [];
        foreach (var row in Rows)
        {
            if (CellText.WholeNumber(row[WorkListField.Step] ?? "") is >= 1 and { } step && step <= asked.MostSteps
                && WrittenTime.TryParse(TimeIn(row) ?? "", out var time))
                known.Add(((long)step, time.TimeOfDay));
        }

        if (known.Count < (asked.Start is null ? 1 : 2))
            return null;
        known.Sort();
        decimal usual = asked.MinutesPerStep;
        var paces = known.Zip(known.Skip(1)).Where(pair => pair.Second.Step > pair.First.Step).Select(pair =>
            (decimal)WrittenTime.WithinDay(pair.Second.Time - pair.First.Time).TotalMinutes / (pair.Second.Step - pair.First.Step));
        var likeliest = paces.CountBy(minutes => minutes).OrderByDescending(pace => pace.Value).Take(1).Select(pace => pace.Key);
        var clocks = likeliest.Prepend(usual)
            .Where(minutes => Clock.ProblemWith(minutes) is null)
            .SelectMany(minutes => known
                .CountBy(row => WrittenTime.WithinDay(row.Time - new TimeSpan(row.Step * Clock.TicksOf(minutes))))
                .Where(start => 2 * start.Value > known.Count)
                .Select(start => new Clock(Clock.NoDate + start.Key, Decimals.Trimmed(minutes), hasDate: false)));
        var clock = clocks.FirstOrDefault();
        return asked is { Start: { } given, Now: null } && clock?.MovesUntil(given) == 0 && clock.MinutesPerMove == usual ? null : clock;
    }

    /// <summary>The text of a file, unless it is JSON, or so broken that the reader of JSON may as well say so.</summary>
    private static string? TableIn(byte[] bytes, Encoding? encoding)
    {
        try
        {
            string text = TextDecoder.Decode(bytes, Utf8.IsValid(bytes) ? null : encoding, new("", new()));
            return FormatDetector.OfText(text) == InputFormat.Json ? null : text;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The rows after the current one, but for repeated headers, totals and remarks.</summary>
    private static List<WorkListRow> RowsUnder(IEnumerator<SheetRow> rows, int[] columns)
    {
        var header = rows.Current;
        List<WorkListRow> moves = [];
        while (rows.MoveNext())
        {
            var row = new WorkListRow(header, columns, rows.Current);
            bool hasMove = !CellText.IsPlaceholder(row[WorkListField.Container] ?? "") || row[WorkListField.Move] is not null
                || row[WorkListField.ToStack] is not null;
            if (hasMove && !rows.Current.Cells.SequenceEqual(header.Cells) && !RowReader.IsRule(rows.Current))
                moves.Add(row);
        }

        return moves;
    }

    [GeneratedRegex(@"^[0-5][0-9]:[0-5][0-9][.,][0-9]\z")]
    private static partial Regex WithoutHour();

    [GeneratedRegex(@" [-+][0-9]+d\z")]
    private static partial Regex LaterDay();
}
