using System.Collections.Concurrent;
using System.Text.Json;
using Yardstep.Cli.Frame;
using Yardstep.Formats.Tables;

namespace Yardstep.Cli.Batching;

/// <summary>A table with a row for each line of a batch's output, those of earlier runs included, in the order of their names.</summary>
internal sealed class SummaryTable
{
    private static readonly (string Header, string[] Keys)[] Columns =
    [
        ("name", ["name"]),
        ("status", ["status"]),
        ("stop_reason", ["stopReason"]),
        ("objective", ["objective"]),
        ("lower_bound", ["lowerBound"]),
        ("gap", ["gap"]),
        ("seconds", ["statistics", "seconds"]),
        ("nodes", ["statistics", "nodes"]),
        ("relocations", ["relocations"]),
        ("retrieval_delay", ["retrievalDelay"]),
        ("stacking_delay", ["stackingDelay"]),
        ("crane_time", ["craneTime"]),
        ("mean_wait", ["meanWait"]),
        ("longest_wait", ["longestWait"]),
        ("widening_steps", ["widening", "steps"]),
        ("error", ["error"]),
    ];

    private readonly ConcurrentQueue<string?[]> rows = [];

    private SummaryTable(OutputFile file) => File = file;

    public OutputFile File { get; }

    /// <summary>Checks beforehand that the table can be written. Null gives null.</summary>
    public static SummaryTable? Prepare(string? path, OutputFile output, Terminal terminal, string?[] inputs)
    {
        if (OutputFile.Prepare(path, terminal, inputs) is not { } file)
            return null;
        if (file.IsStandardOutput && output.IsStandardOutput || RealPath.AreSame(file.Path, output.Path))
            throw UsageException.In(file.Path, "--summary and --output need a file each");

        // It may lie in a folder of bays, and be one.
        if (file.StandardWriter is null && new FileInfo(RealPath.Of(file.Path)) is { Exists: true, Length: > 0 } old
            && !IsSummary(old))
            throw UsageException.In(file.Path, "the file exists and is not a summary, so it is not overwritten; choose another");
        return new(file.Holding(FileKind.Of(path) == FileKind.Tsv ? FileKind.Tsv : FileKind.Csv));
    }

    public void Add(JsonElement line) => rows.Enqueue(Array.ConvertAll(
        Columns, column => CellIn(line, column.Keys) ?? (column.Header == "status" ? BatchSummary.Error : null)));

    public void Write() => File.WriteTable(CsvText.Of(
        Array.ConvertAll(Columns, column => column.Header),
        rows.OrderBy(row => row[0], StringComparer.Ordinal),
        FileKind.Of(File.Path) == FileKind.Tsv ? '\t' : ','));

    // A spreadsheet may have saved it again, with quotes or another separator.
    private static bool IsSummary(FileInfo file)
    {
        using var reader = file.OpenText();
        char[] start = new char[100];
        string[] headers = new string(start, 0, reader.ReadBlock(start)).Replace("\"", "", StringComparison.Ordinal).Split(',', ';', '\t');
        return headers.Take(3).SequenceEqual(Columns.Take(3).Select(column => column.Header));
    }

    private static string? CellIn(JsonElement value, string[] keys)
    {
        foreach (string key in keys)
        {
            if (!value.TryGetProperty(key, out value) || value.ValueKind == JsonValueKind.Null)
                return null;
        }

        return string.Join(' ', value.ToString().Split('\n').Select(SafeText.Escape));
    }
}
