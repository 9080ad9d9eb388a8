using Yardstep.Formats.Tables;

namespace Yardstep.Formats;

/// <summary>Writes the crane's work list: a table with a row for each move, fit to open in a spreadsheet.</summary>
public static class WorkList
{
    /// <summary>The moves as CSV, in the bay's own stack labels, and in clock times and minutes if it has a clock.</summary>
    /// <param name="bay">The bay that the moves are made in.</param>
    /// <param name="moves">The moves of a plan.</param>
    /// <param name="separator">What stands between the cells.</param>
    public static string Write(Bay bay, IEnumerable<Move> moves, char separator = ',')
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(moves);
        List<Move> listed = [.. moves];
        return Write(WorkListColumn.Of(bay, listed, result: null), listed, separator);
    }

    /// <summary>The moves of a result as CSV, or only the header if it has no plan. A replan marks those that are done.</summary>
    public static string Write(Bay bay, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(result);
        return Write(bay, result, ',');
    }

    internal static string Write(Bay bay, SolveResult result, char separator) =>
        Write(WorkListColumn.Of(bay, result.Plan?.Moves ?? [], result), result.Plan?.Moves ?? [], separator);

    private static string Write(List<WorkListColumn> columns, IEnumerable<Move> moves, char separator) => CsvText.Of(
        columns.ConvertAll(column => column.Header), moves.Select(move => columns.Select(column => column.Cell(move))), separator);
}
