namespace Yardstep.Formats.Tables;

/// <summary>What a row says of when a truck comes, or an incoming container. Null where a cell is empty.</summary>
/// <param name="Field">The departure or the arrival.</param>
/// <param name="Opening">The cell of that field: a time, a whole appointment, or the opening of one.</param>
/// <param name="Closing">The end of the appointment, where that has a column of its own.</param>
/// <param name="True">The time that has been announced.</param>
internal readonly record struct TimeCells(TableField Field, string? Opening, string? Closing, string? True)
{
    /// <summary>The time or the appointment as one text, so that two columns are read as one cell is.</summary>
    public string? Booked => Opening is null || Closing is null ? Opening : $"{Opening} to {Closing}";

    public TableField ClosingField => ClosingOf(Field);

    public TableField TrueField => TrueOf(Field);

    public static TableField ClosingOf(TableField field) =>
        field == TableField.Departure ? TableField.LatestDeparture : TableField.LatestArrival;

    public static TableField TrueOf(TableField field) => field == TableField.Departure ? TableField.TrueDeparture : TableField.TrueArrival;

    public static bool HoldsTimes(TableField field) =>
        field is TableField.Departure or TableField.Arrival or (>= TableField.LatestDeparture and <= TableField.TrueArrival);
}
