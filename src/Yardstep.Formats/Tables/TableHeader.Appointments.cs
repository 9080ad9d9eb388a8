using Yardstep.Formats.Times;

namespace Yardstep.Formats.Tables;

// Finds the columns of appointments. An export's own "Latest pickup" may be a deadline, and its "Actual time" anything, so such a
// header never changes a table that can be read without it. One that starts with yardstep_ always counts.
internal sealed partial class TableHeader
{
    private static readonly TableField[] Sides = [TableField.Departure, TableField.Arrival];

    private readonly AppointmentHeading?[] parts;
    private readonly List<TableField> provisional = [];

    /// <summary>The true times whose columns count only if the rows turn out to have appointments.</summary>
    public IReadOnlyList<TableField> Provisional => provisional;

    public void DropProvisional()
    {
        provisional.ForEach(field => columns[(int)field] = dateColumns[(int)field] = None);
        provisional.Clear();
    }

    /// <summary>The field that an unused column may be meant for, if it names the end of an appointment or a true time.</summary>
    /// <param name="column">The column.</param>
    /// <param name="holdsTimes">Whether its cells are clock times. If not, a bare "To" or "Actual" says too little.</param>
    public TableField? PartNamedBy(int column, bool holdsTimes) =>
        parts.ElementAtOrDefault(column) is { Part: AppointmentPart.Closing or AppointmentPart.TrueTime } heading
        && (heading.Field ?? (holdsTimes ? TableField.Departure : null)) is { } side
        && (heading.Part == AppointmentPart.Closing ? TimeCells.ClosingOf(side) : TimeCells.TrueOf(side)) is var field
        && !Has(field) && !IsChosen(field)
            ? field
            : null;

    private void TakeAppointments(TableField field, bool hasLength, List<SheetRow> top)
    {
        var (latest, closing) = (TimeCells.ClosingOf(field), SourceOf(AppointmentPart.Closing, field));
        if (IsChosen(latest))
            closing = null;
        if (closing is { } own && parts[own.Time]!.IsOwn)
            Take(latest, own);
        if (IsChosen(field))
            return;

        var opening = closing is not null || Has(latest) || hasLength ? SourceOf(AppointmentPart.Opening, field) : null;
        if ((opening ?? SourceOf(AppointmentPart.Whole, field)) is not { } source)
            return;

        // "Appointment (start)" and "Appointment (end)" are rivals as a departure, and "Appointment date" is none by itself.
        List<int> usual = [.. AllColumns.Where(column => headings[column].Field == field && !IsUsed(column))];
        if (opening is not null && closing is { } end && usual.Contains(source.Time) && usual.Contains(end.Time))
            usual.RemoveAll(column => column == source.Time || column == end.Time);
        if (usual.Count > 1 || !usual.TrueForAll(HoldsOnlyDates))
            return;

        // A bare "Date" goes with a bare "From". Beside "Pickup from" it may be any other day.
        var dates = usual.Concat(AllColumns.Where(column => Heading.KeyOf(Row[column]) == "DATE" && parts[source.Time]!.Field is null));
        Take(field, source.Date != None ? source : source with { Date = dates.Where(HoldsOnlyDates).FirstOrDefault(None) });
        if (opening is not null && closing is not null)
            Take(latest, closing.Value);

        bool HoldsOnlyDates(int column) => headings[column].IsDate && !IsUsed(column) && column != source.Time
            && top.Where(row => row.Line > Row.Line).Select(row => row[column])
                .All(cell => CellText.IsPlaceholder(cell) || WrittenDate.Parse(cell) is not null);
    }

    private void TakeTrueTimes(TableField field)
    {
        var wanted = TimeCells.TrueOf(field);
        if (IsChosen(wanted) || SourceOf(AppointmentPart.TrueTime, field) is not { } source)
            return;

        // Without a column of arrivals, "Actual arrival" may be a truck's. With one, "Actual time" may be either's.
        var heading = parts[source.Time]!;
        if (!heading.IsOwn && (!Has(field) || heading.Field is null && Has(TableField.Arrival)))
            return;
        Take(wanted, source);
        if (!heading.IsOwn)
            provisional.Add(wanted);
    }

    /// <summary>The one column for a part, with that of its dates if there is one. Null if there is none, or a choice.</summary>
    private Source? SourceOf(AppointmentPart part, TableField field)
    {
        List<int> named =
        [
            .. AllColumns.Where(column => parts[column] is { } heading && heading.Part == part
                && (heading.Field ?? TableField.Departure) == field && !IsUsed(column)),
        ];
        return (named.FindAll(column => parts[column]!.IsOwn) is [_, ..] own ? own : named) switch
        {
            [int only] => new(only, None),
            [int one, int other] when headings[one].IsDate != headings[other].IsDate =>
                headings[one].IsDate ? new(other, one) : new(one, other),
            _ => null,
        };
    }

    private void Take(TableField field, Source source) => (columns[(int)field], dateColumns[(int)field]) = source;

    private readonly record struct Source(int Time, int Date);
}
