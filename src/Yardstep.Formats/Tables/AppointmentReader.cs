using Yardstep.Formats.Reading;
using Yardstep.Formats.Times;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>Reads when a row's truck or incoming container comes: at a time, within an appointment, or as announced.</summary>
internal sealed class AppointmentReader(Table table, Findings findings)
{
    private readonly Timeline timeline = table.Timeline;
    private readonly TableTimes times = table.Timeline.Times;

    /// <returns>What is known now, and what was known before the true time. Null if nothing comes, or after an error.</returns>
    public (Due? Known, Due? Booked) Read(TimeCells cells, ContainerRow row)
    {
        var booked = ReadBooked(cells, row);
        if (cells.True is null)
            return (booked, booked);

        // Without an appointment there is nothing to go back to.
        var known = timeline.Read(cells.True, times.KeyOfTrue(cells), table.PlaceOf(cells.TrueField, row), findings);
        return (known, booked?.Last is null ? known : booked);
    }

    private Due? ReadBooked(TimeCells cells, ContainerRow row)
    {
        var place = table.PlaceOf(cells.Field, row);
        if (cells.Booked is not { } cell)
            return cells.Closing is null ? null : Refuse(cells.Closing, "ends an appointment that has no opening.", place);
        if (times.RangeIn(cell) is { } range)
            return OnClock(cell, range, place);
        if (times.StepRangeIn(cell) is { } steps)
            return InSteps(cell, steps, place);
        if (cells.Closing is not null)
            return RefuseEnds(cells, row);
        if (!times.IsTime(cell) && TableTimes.StepIn(cell) is null && WrittenRange.IsMeantBy(cell))
            return Refuse(cell, $"is not a time, nor a clear appointment. Write one like {WrittenRange.Forms}.", place);

        var single = timeline.Read(cell, times.KeyOfBooked(cells), place, findings);
        if (single is not { } opening || cells.Field != TableField.Departure || timeline.AppointmentLength is not { } length)
            return single;
        return opening.Time is { } time
            ? Between(cell, time, time + times.Written[times.KeyOfBooked(cells)].Lasts!.Value, place)
            : Within(cell, opening.Step, opening.Step + Math.Ceiling(timeline.StepsIn(length)) - 1, place);
    }

    private Due? OnClock(string cell, WrittenRange range, Place place)
    {
        if (!times.InClockTimes)
            return Refuse(cell, $"is in clock times, but the table has {timeline.Unit}s.", place);
        if (range.IsDoubtful)
        {
            return Refuse(cell, "ends before it opens, or over 12 hours later on the next day. If that is meant, give both ends a date. "
                + "An offset from UTC needs the seconds, as in 09:15:00-05:00.", place);
        }

        return timeline.TimeOf(cell) is { } opens
            ? Between(cell, opens, opens + range.Length ?? timeline.TimeOf(TableTimes.KeyOfClosing(cell))!.Value, place)
            : null;
    }

    private Due? InSteps(string cell, StepRange range, Place place) =>
        times.InClockTimes ? Refuse(cell, $"is in {timeline.Unit}s, but the table has clock times. Write hours like 09:00-10:00.", place)
        : times.MayBeHours ? Refuse(cell, $"could be {timeline.Unit}s or clock times. Write hours like 09:00-10:00, or end the "
            + $"departure's header with ({timeline.Unit}s).", place)
        : Within(cell, timeline.StepsIn(range.First), timeline.StepsIn(range.Last), place);

    /// <summary>From the first step that ends after it opens to the first that ends at or after it closes.</summary>
    private Due? Between(string cell, DateTime opens, DateTime closes, Place place)
    {
        int first = timeline.Clock!.StepAt(opens.AddTicks(1)), last = timeline.Clock.StepAt(closes);
        return closes < opens ? Refuse(cell, "ends before it opens.", place) : Within(cell, Math.Min(first, last), last, place);
    }

    private Due? Within(string cell, decimal first, decimal last, Place place) =>
        last < first ? Refuse(cell, "ends before it opens.", place)
        : last > timeline.MostSteps ? Refuse(cell, $"ends past the limit of {timeline.MostSteps} steps.", place)
        : new((int)first, Last: (int)last);

    /// <summary>Blames the column that is at fault, where two do not make an appointment.</summary>
    private Due? RefuseEnds(TimeCells cells, ContainerRow row)
    {
        var (cell, field, why) = TableTimes.StepIn(cells.Opening!) >= 0 || WrittenTime.TryParse(cells.Opening!, out _)
            ? (cells.Closing!, cells.ClosingField, $"is not an end for {Quote(cells.Opening!)}.")
            : (cells.Opening!, cells.Field, "is not a time at which an appointment opens.");
        return Refuse(
            cell,
            $"{why} {Timeline.Hint(cell)}Write both ends as whole numbers, or both like 09:00 or 2026-12-21 09:00.",
            table.PlaceOf(field, row));
    }

    private Due? Refuse(string cell, string why, Place place)
    {
        findings.Error($"{Quote(cell)} {why}", place);
        return null;
    }
}
