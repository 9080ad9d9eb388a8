using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;

namespace Yardstep.Bench.Reporting;

/// <summary>Writes lines as they come, so that an interrupted run keeps what it has.</summary>
internal sealed class CsvWriter<T>(string path, params (string Name, Func<T, object?> Value)[] columns) : IDisposable
{
    private readonly SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).ToFile(path);

    public void Add(params IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            using var row = writer.NewRow();
            foreach (var (name, value) in columns)
                row[name].Set(Text(value(item)));
        }

        writer.Flush();
    }

    public void Dispose() => writer.Dispose();

    private static string Text(object? value) => value switch
    {
        double number => number.ToString("0.#######", CultureInfo.InvariantCulture),
        Enum choice => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString()),
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
