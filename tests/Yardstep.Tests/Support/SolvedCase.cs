using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yardstep.Tests.Support;

/// <summary>A line of instances/cases: a bay and its optimum, which is null if it is infeasible.</summary>
internal sealed record SolvedCase(string Name, Instance Instance, decimal? Optimum)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    /// <param name="file">named, small or medium.</param>
    public static IReadOnlyList<SolvedCase> Load(string file) =>
        [.. File.ReadLines(Path.Combine(InstancesFolder(), "cases", file + ".jsonl")).Select(Parse)];

    public static string InstancesFolder()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Solver.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        return Path.Combine(folder.FullName, "instances");
    }

    private static SolvedCase Parse(string text)
    {
        var (name, expected, bay) = JsonSerializer.Deserialize<Line>(text, Json)!;
        var instance = new Instance(bay.Tiers, bay.Stacks, bay.Containers, bay.Flexibility, bay.Ties, bay.Relocations, bay.Weights);
        return new(name, instance, expected.Objective);
    }

    private sealed record Line(string Name, Expected Expected, Bay Instance);

    private sealed record Expected(decimal? Objective);

    private sealed record Bay(
        int Tiers, string[][] Stacks, Container[] Containers, int Flexibility, Ties Ties, RelocationRule Relocations, Weights? Weights);
}
