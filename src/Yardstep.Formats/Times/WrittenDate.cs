using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Times;

/// <summary>A date as someone wrote it, with what it means under each order. Null where that order makes no date of it.</summary>
internal sealed partial record WrittenDate(DateTime? DayFirst, DateTime? MonthFirst, DateTime? YearFirst)
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    private static readonly string[] Fillers = ["t", "at", "of", "st", "nd", "rd", "th", "年", "月", "日"];

    /// <summary>The reading that competes with day first where no order is given.</summary>
    public DateOrder Rival { get; init; } = DateOrder.MonthFirst;

    /// <summary>Whether the two readings differ.</summary>
    public bool IsUnclear => DayFirst != In(Rival);

    public static WrittenDate? Exactly(DateTime? date) => date is null ? null : new(date, date, date);

    public static WrittenDate? Parse(string text)
    {
        if (text.Length > WrittenTime.LongestText)
            return null;

        List<string> numbers = [];
        int? month = null;
        foreach (string token in Tokens().Matches(text).Select(match => match.Value))
        {
            if (char.IsAsciiDigit(token[0]))
                numbers.Add(token);
            else if (month is null && IndexOf(token, English.MonthNames) is >= 0 and int index)
                month = index + 1;
            else if (IndexOf(token, English.DayNames) < 0 && !Fillers.Contains(token, StringComparer.OrdinalIgnoreCase))
                return null;
        }

        return (month, numbers) switch
        {
            ({ } named, [{ Length: 4 } year, var day]) => Exactly(DateOf(year, named, day)),
            ({ } named, [var day, { Length: 4 } year]) => Exactly(DateOf(year, named, day)),
            ({ } named, [var a, var b]) => Any(DateOf(b, named, a), DateOf(b, named, a), DateOf(a, named, b)),
            (null, [{ Length: 8 } all]) => Exactly(DateOf(all[..4], Number(all[4..6]), all[6..])),
            (null, [{ Length: 4 } year, var b, var day]) => Exactly(DateOf(year, Number(b), day)),
            (null, [var a, var b, var c]) => Any(DateOf(c, Number(b), a), DateOf(c, Number(a), b), DateOf(a, Number(b), c)),
            _ => null,
        };
    }

    public DateTime? In(DateOrder order) => order switch
    {
        DateOrder.DayFirst => DayFirst,
        DateOrder.MonthFirst => MonthFirst,
        _ => YearFirst,
    };

    /// <summary>The one date that this can be, for a value that stands alone.</summary>
    public DateTime Resolve(DateOrder? order, string text)
    {
        if (order is { } given)
            return In(given) ?? throw new FormatException($"'{text}' is not a date in the order that --date-order gives.");
        return (DayFirst ?? In(Rival)) is { } date && date == (In(Rival) ?? date)
            ? date
            : throw new FormatException($"The order of day, month and year in '{text}' is not clear. Write the date like 2026-12-21.");
    }

    private static WrittenDate? Any(DateTime? dayFirst, DateTime? monthFirst, DateTime? yearFirst) =>
        (dayFirst ?? monthFirst ?? yearFirst) is null ? null : new(dayFirst, monthFirst, yearFirst);

    private static DateTime? DateOf(string yearText, int month, string dayText)
    {
        int year = yearText.Length == 2 ? 2000 + Number(yearText) : Number(yearText), day = Number(dayText);
        bool exists = year is >= 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists && dayText.Length <= 2 ? new DateTime(year, month, day) : null;
    }

    private static int Number(string digits) => digits.Length > 4 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static int IndexOf(string word, string[] names) =>
        word.Length < 3 ? -1 : Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s,./-]")]
    private static partial Regex Tokens();
}
