using System.Globalization;
using System.Numerics;

namespace Yardstep.Bench.Reporting;

/// <summary>The cells of one line, by the names of their columns in any case.</summary>
internal sealed class CsvLine(string[] header, string[] cells)
{
    public string this[string column] =>
        cells.ElementAtOrDefault(Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase)))
        ?? throw new FormatException($"The column {column} is missing.");

    public bool Has(string column) => header.Contains(column, StringComparer.OrdinalIgnoreCase);

    public T? Optional<T>(string column)
        where T : struct, INumber<T> =>
        this[column] is { Length: > 0 } cell ? T.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture) : null;

    public T Number<T>(string column)
        where T : struct, INumber<T> =>
        Optional<T>(column) ?? throw new FormatException($"The column {column} is empty.");

    public T Choice<T>(string column)
        where T : struct, Enum =>
        Enum.TryParse(this[column], ignoreCase: true, out T value)
            ? value
            : throw new FormatException($"'{this[column]}' is not a {column}.");
}
