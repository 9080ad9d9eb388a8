using Yardstep.Formats.Times;

namespace Yardstep.Formats.Tables;

/// <summary>An appointment in whole numbers, such as 16-30. Both ends belong to it.</summary>
internal sealed record StepRange(decimal First, decimal Last)
{
    // Hardly anyone's appointments all open before five.
    private const int EarliestLikelyHour = 5;

    /// <summary>Whether it could also be hours of the day, as 9-10 and 1000-1100 could.</summary>
    public bool MayBeClockTimes => First is >= EarliestLikelyHour and <= 24 && Last <= 24
        || First is >= EarliestLikelyHour * 100 and < 2400 && Last <= 2400 && First % 100 < 60 && Last % 100 < 60;

    public static StepRange? Parse(string cell) =>
        WrittenRange.Cuts(cell).ToList() is [var (first, last)]
        && CellText.WholeNumber(first) is >= 0 and { } opens && CellText.WholeNumber(last) is >= 0 and { } closes
            ? new(opens, closes)
            : null;
}
