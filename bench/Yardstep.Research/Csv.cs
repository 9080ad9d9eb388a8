using System.Globalization;
using nietras.SeparatedValues;

namespace Yardstep.Research;

internal static class Csv
{
    /// <summary>Replaces the file in one step, so that an interrupted run leaves the old one whole.</summary>
    public static void Write<T>(string path, IEnumerable<T> items, params (string Name, Func<T, object?> Value)[] columns)
    {
        string partial = path + ".partial";
        using (var writer = Sep.New(',').Writer(options => options with { Escape = true }).ToFile(partial))
        {
            foreach (var item in items)
            {
                using var row = writer.NewRow();
                foreach (var (name, value) in columns)
                    row[name].Set(Text(value(item)));
            }
        }
        File.Move(partial, path, overwrite: true);
    }

    private static string Text(object? value) =>
        value is double number ? number.ToString("0.#######", CultureInfo.InvariantCulture) : $"{value}";
}
