using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Yardstep.Formats.Tables;

namespace Yardstep.Formats.Workbooks;

/// <summary>Turns a cell into the text that the rest of the reader understands, whatever the workbook's locale shows.</summary>
internal static partial class WorkbookCell
{
    // A time with no date is stored as a moment of the workbook's first day, which is in 1899 or 1904.
    private const int LastEpochYear = 1904;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <param name="sheet">The reader, on the cell's row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="stored">The cell in the XML, or the default in a binary workbook.</param>
    /// <param name="awaitsCalculation">Whether the writer left the formulas to be calculated, and may have saved each as 0.</param>
    public static (string Text, string? Unit) Read(IExcelDataReader sheet, int column, StoredCell stored, bool awaitsCalculation)
    {
        // A formula's result may well be the empty text.
        bool lacksValue = stored is { Text: null } or { Text: "", Type: not "str" } || awaitsCalculation && stored.Text is "" or "0";
        if (stored.HasFormula && lacksValue)
            return (CellText.Uncalculated, null);
        if (stored is { Type: "e", Text: { Length: > 0 } error })
            return (CellText.IsPlaceholder(error) || CellText.IsErrorValue(error) ? error : "#ERROR!", null);
        if (stored is { Type: "d", Text: { } iso } && IsoTime().Match(iso) is { Success: true } match)
            return (OfIso(match, Format()), null);

        return sheet.GetValue(column) switch
        {
            null => (sheet.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var other => $"#{other}!" }, null),

            // ExcelDataReader parses text under a time format by the machine's locale, zone and date.
            DateTimeOffset or TimeSpan when stored is { Type: "d" or "str" or "inlineStr", Text: [not 'P', ..] text } => (text, null),
            DateTimeOffset => ("(text under a time format)", null),
            DateTime time => (OfDateTime(time, Format()), null),
            TimeSpan span => (OfDuration(span), null),
            double number => OfNumber(number, Format()),
            var other => (Convert.ToString(other, Invariant) ?? "", null),
        };

        string Format() => sheet.GetNumberFormatString(column, Invariant) ?? "";
    }

    private static string OfIso(Match iso, string format)
    {
        if (!iso.Groups["time"].Success || !TimeSpan.TryParse(iso.Groups["time"].ValueSpan, Invariant, out var time))
            return iso.Value;
        if (!iso.Groups["date"].Success)
            return OfDuration(time) + iso.Groups["zone"].Value;
        if (!DateTime.TryParseExact(iso.Groups["date"].ValueSpan, "yyyy-MM-dd", Invariant, DateTimeStyles.None, out var date))
            return iso.Value;

        // A spreadsheet shows such a cell as it is written, so only a time with a date has a use for its zone.
        if (date.Year <= LastEpochYear)
            return OfDuration(time);
        string text = OfDateTime(date + time, format);
        return text.Contains(' ') ? text + iso.Groups["zone"].Value : text;
    }

    private static string OfDateTime(DateTime stored, string format)
    {
        var time = new DateTime(ToSecond(stored.Ticks));

        // The days that a format such as h:mm hides are kept, as hours past 24.
        if (time.Year <= LastEpochYear)
            return OfDuration(time - new[] { time.Date, time.Year == LastEpochYear ? new(1904, 1, 1) : new DateTime(1899, 12, 31) }.Min());
        bool isDateAlone = time == time.Date && !Literals().Replace(format, "").Contains('h', StringComparison.OrdinalIgnoreCase);
        return time.ToString(isDateAlone ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", Invariant);
    }

    private static string OfDuration(TimeSpan stored)
    {
        var span = new TimeSpan(ToSecond(stored.Ticks));
        return string.Create(Invariant, $"{(long)span.TotalHours}:{span.Minutes:00}:{span.Seconds:00}");
    }

    private static (string Text, string? Unit) OfNumber(double number, string format)
    {
        const string Plain = "0.###############";
        if (format is "" or "General")
            return (number.ToString(Plain, Invariant), null);

        string shown = string.Concat(Unshown().Replace(format.Split(';')[0], "").Where(c => c is not ('"' or '\\')));
        if (double.IsInteger(number) && Padded().IsMatch(shown))
            return (number.ToString(shown, Invariant), null);
        return (number.ToString(Plain, Invariant), UnitAfterNumber().Match(shown) is { Success: true } unit ? unit.Groups[1].Value : null);
    }

    // Times are stored as fractions of a day, so 09:16 may be a hair past 09:16, which would be the next step.
    private static long ToSecond(long ticks) =>
        (ticks + TimeSpan.TicksPerSecond / 2) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond;

    [GeneratedRegex("""
        ^ (?<date> [0-9]{4}-[0-9]{2}-[0-9]{2} )? T?
        (?: (?<time> [0-9]{2}:[0-9]{2} (?: :[0-9]{2} (?: \.[0-9]{1,7} )? )? ) [0-9]* (?<zone> Z | [-+][0-9]{2}:[0-9]{2} )? )? \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex IsoTime();

    [GeneratedRegex("""\[(?![hH]+\])[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    [GeneratedRegex(@"\[[^\]]*\]|[_*].")]
    private static partial Regex Unshown();

    // 4 as 04, and 915 as 09:15.
    [GeneratedRegex(@"^(0{1,19}|0?0:00)\z")]
    private static partial Regex Padded();

    [GeneratedRegex(@"(?:[0#?]|General)[^0#?\p{L}]*(\p{L}+)[^0#?]*\z")]
    private static partial Regex UnitAfterNumber();
}
