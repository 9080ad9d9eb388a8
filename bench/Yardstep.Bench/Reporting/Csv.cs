using nietras.SeparatedValues;

namespace Yardstep.Bench.Reporting;

/// <summary>Reads and writes whole CSV files.</summary>
internal static class Csv
{
    /// <summary>Replaces the file in one step, so that an interrupted run leaves the old one whole.</summary>
    public static void Write<T>(string path, IEnumerable<T> items, params (string Name, Func<T, object?> Value)[] columns)
    {
        string partial = path + ".partial";
        using (var writer = new CsvWriter<T>(partial, columns))
            writer.Add(items);
        File.Move(partial, path, overwrite: true);
    }

    /// <summary>Skips blank lines. A line that cannot be parsed is bad usage, and is named.</summary>
    public static List<T> Read<T>(string path, Func<CsvLine, T> parse)
    {
        using var reader = Sep
            .Reader(o => o with { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true })
            .FromFile(path);
        string[]? header = null;
        List<T> items = [];
        foreach (var row in reader)
        {
            string[] cells = row[..].ToStringsArray();
            if (cells.All(cell => cell.Length == 0) || (header ??= cells) == cells)
                continue;

            try
            {
                items.Add(parse(new(header, cells)));
            }
            catch (Exception error) when (error is FormatException or OverflowException)
            {
                throw new UsageException($"{path}, line {row.LineNumberFrom}: {error.Message}");
            }
        }

        return items;
    }
}
