using System.Text.Json;
using nietras.SeparatedValues;

namespace Yardstep.Research.Race;

/// <summary>The race's results as a CSV file, saved after every run so that a race can be taken up again.</summary>
internal sealed class RaceLog(string path)
{
    private readonly List<RaceRow> rows = File.Exists(path) ? Read(path) : [];

    public IReadOnlyList<RaceRow> Rows => rows;

    public void Add(RaceRow row)
    {
        rows.Add(row);
        Save();
    }

    public void Forget(IEnumerable<string> solvers) => rows.RemoveAll(row => solvers.Contains(row.Solver));

    private static List<RaceRow> Read(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        static double? Optional(SepReader.Col cell) => cell.Span.IsEmpty ? null : cell.Parse<double>();
        return [.. reader.Enumerate(row => new RaceRow(
            row["track"].ToString(), row["stacks"].Parse<int>(), row["tiers"].Parse<int>(), row["containers"].Parse<int>(),
            row["solver"].ToString(),
            new Terms(row["timeLimit"].Parse<double>(), row["threads"].Parse<int>(), row["memoryLimit"].Parse<int>()),
            new Attempt(
                Enum.Parse<Ending>(row["status"].Span, ignoreCase: true), Optional(row["objective"]), Optional(row["bound"]),
                row["wallSeconds"].Parse<double>(), row["cpuSeconds"].Parse<double>(), row["loadSeconds"].Parse<double>(),
                row["peakMegabytes"].Parse<double>()),
            Optional(row["variables"]) is { } count ? new Build((long)count, row["buildSeconds"].Parse<double>()) : null))];
    }

    private void Save() => Csv.Write(path, rows,
        ("track", row => row.Track),
        ("stacks", row => row.Stacks),
        ("tiers", row => row.Tiers),
        ("containers", row => row.Containers),
        ("solver", row => row.Solver),
        ("status", row => JsonNamingPolicy.CamelCase.ConvertName(row.Attempt.Status.ToString())),
        ("objective", row => row.Attempt.Objective),
        ("bound", row => row.Attempt.Bound),
        ("wallSeconds", row => row.Attempt.WallSeconds),
        ("cpuSeconds", row => row.Attempt.CpuSeconds),
        ("loadSeconds", row => row.Attempt.LoadSeconds),
        ("peakMegabytes", row => Math.Round(row.Attempt.PeakMegabytes)),
        ("variables", row => row.Build?.Variables),
        ("buildSeconds", row => row.Build?.Seconds),
        ("timeLimit", row => row.Terms.TimeLimitSeconds),
        ("threads", row => row.Terms.Threads),
        ("memoryLimit", row => row.Terms.MemoryMegabytes));
}
