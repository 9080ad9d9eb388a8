using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Yardstep.Json;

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
        List<(string Header, Func<Move, string?> Cell)> columns =
        [
            ("step", move => Number(move.Step)),
            ("move", move => JsonNames.Of(move.Kind)),
            ("container", move => AsText(move.Container)),
            ("from_stack", move => Label(move.From)),
            ("from_tier", move => Number(move.From?.Tier)),
            ("to_stack", move => Label(move.To)),
            ("to_tier", move => Number(move.To?.Tier)),
            ("due", bay.DueText),
            (bay.Clock is null ? "wait_steps" : "wait_minutes", move => Number(bay.WaitOf(move))),
        ];
        if (bay.Clock is { } clock)
            columns.Insert(1, ("time", move => clock.Format(move.Step)));

        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var writer = Sep.New(separator).Writer(options => options with { Escape = true }).To(text))
        {
            writer.Header.Add(columns.ConvertAll(column => column.Header));
            foreach (var move in moves)
            {
                using var row = writer.NewRow();
                foreach (var (header, cell) in columns)
                    row[header].Set(cell(move) ?? "");
            }
        }

        return text.ToString();

        string? Label(Slot? slot) => slot is { } at ? AsText(bay.LabelOf(at.Stack)) : null;
    }

    private static string? Number(decimal? value) =>
        value is null ? null : Decimals.Trimmed(value.Value).ToString(CultureInfo.InvariantCulture);

    private static string AsText(string text) => FormulaStart().Replace(SafeText.Escape(text), "'");

    // An apostrophe keeps a spreadsheet from running the cell. One that splits at another separator starts a cell there too.
    [GeneratedRegex("""(?<=^|[;,])(?=[\s"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
