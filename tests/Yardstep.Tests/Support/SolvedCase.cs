using System.Text.Json;
using Yardstep.Json;

namespace Yardstep.Tests.Support;

/// <summary>A line of instances/cases: a bay and its optimum, which is null if it is infeasible.</summary>
internal sealed record SolvedCase(string Name, Instance Instance, decimal? Optimum)
{
    /// <param name="file">named, small, medium, rules or blocks.</param>
    public static IReadOnlyList<SolvedCase> Load(string file) =>
        [.. File.ReadLines(Path.Combine(InstancesFolder(), "cases", file + ".jsonl")).Select(Parse)];

    /// <summary>The medium cases that have a plan, for tests that are about plans.</summary>
    public static IEnumerable<SolvedCase> FeasibleMedium() => Load("medium").Where(solved => solved.Optimum is not null);

    public static string InstancesFolder()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Solver.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        return Path.Combine(folder.FullName, "instances");
    }

    private static SolvedCase Parse(string text)
    {
        var line = JsonElement.Parse(text);
        decimal? optimum =
            line.GetProperty("expected").TryGetProperty("objective", out var objective) ? objective.GetDecimal() : null;
        return new(line.GetProperty("name").GetString()!, InstanceJson.Read(line.GetProperty("instance").GetRawText()), optimum);
    }
}
