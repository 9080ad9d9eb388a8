using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Yardstep.Formats;

/// <summary>Writes the crane's work list: a table with a row for each move, fit to open in a spreadsheet.</summary>
public static partial class WorkList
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

    private static string Write(List<WorkListColumn> columns, IEnumerable<Move> moves, char separator)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var writer = Sep.New(separator).Writer(options => options with { Escape = true }).To(text))
        {
            writer.Header.Add(columns.ConvertAll(column => column.Header));
            foreach (var move in moves)
            {
                using var row = writer.NewRow();
                foreach (var (header, cell) in columns)
                    row[header].Set(FormulaStart().Replace(Convert.ToString(cell(move), CultureInfo.InvariantCulture) ?? "", "'"));
            }
        }

        return text.ToString();
    }

    // An apostrophe keeps a spreadsheet from running the cell. One that splits at another separator starts a cell there too.
    [GeneratedRegex("""(?<=^|[;,])(?=[\s"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
