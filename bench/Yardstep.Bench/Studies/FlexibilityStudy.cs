using Yardstep.Dispatching;
using Yardstep.Formats.Generation;

namespace Yardstep.Bench.Studies;

/// <summary>Section 3.1 of the paper: what out-of-order retrieval saves. Each bay is solved with m = 0, 1 and 2.</summary>
internal sealed class FlexibilityStudy : IStudy
{
    private const int Tiers = 4;

    private readonly Dictionary<int, Plan[][]> plans;

    public FlexibilityStudy(int bays, Action onBay) =>
        plans = StackCounts.ToDictionary(stacks => stacks, stacks => Prover.ForSeeds(bays, seed => Solve(stacks, seed), onBay));

    public static IReadOnlyList<int> StackCounts { get; } = [4, 5, 6, 7, 8];

    public static IReadOnlyList<int> Levels { get; } = [0, 1, 2];

    private static Measure Relocations { get; } = new("Relocations", plan => plan.Relocations,
        new() { [(4, 1)] = 32, [(8, 1)] = 23, [(4, 2)] = 37, [(8, 2)] = 31 });

    private static Measure Delay { get; } = new("Delay", plan => plan.MeanWait!.Value, new() { [(4, 1)] = 32, [(8, 1)] = 22 });

    public IEnumerable<Plan> Plans(int stacks, int m) => plans[stacks].Select(bay => bay[m]);

    public string Name => "flexibility";

    public MarkdownTable Table() => new(
        ["Stacks", "m", "Relocations", "Fewer than with m = 0", "Paper", "Delay per truck", "Less than with m = 0", "Paper"],
        from stacks in StackCounts
        from m in Levels
        select (string[])[$"{stacks}", $"{m}", .. Cells(Relocations, stacks, m), .. Cells(Delay, stacks, m)]);

    public void SaveData(string folder)
    {
        Csv.Write(Path.Combine(folder, "flexibility.csv"),
            from stacks in StackCounts
            from bay in plans[stacks].Index()
            from m in Levels
            select (Stacks: stacks, Seed: bay.Index + 1, M: m, Plan: bay.Item[m]),
            ("stacks", row => row.Stacks),
            ("seed", row => row.Seed),
            ("flexibility", row => row.M),
            ("objective", row => row.Plan.Objective),
            ("relocations", row => row.Plan.Relocations),
            ("retrievalDelay", row => row.Plan.RetrievalDelay));
    }

    public void SaveCharts(string folder)
    {
        foreach (var measure in new[] { Relocations, Delay })
        {
            var curves = Levels.Skip(1).Select(m => new Curve(
                $"m = {m}",
                [.. StackCounts.Select(stacks => (stacks, Decrease(measure, stacks, m)))],
                [.. measure.Published.Where(entry => entry.Key.M == m).Select(entry => (entry.Key.Stacks, entry.Value / 100.0))]));
            ShareCharts.Curves(
                Path.Combine(folder, $"flexibility-{measure.Name.ToLowerInvariant()}.svg"),
                $"{measure.Name} saved by out-of-order retrieval", "Stacks", "Decrease from m = 0", curves);
        }
    }

    private static Plan[] Solve(int stacks, int seed) =>
        [.. Levels.Select(m => Prover.BestPlan(BayGenerator.Generate(Family.Uniform, stacks, Tiers, seed, m)))];

    private Estimate Decrease(Measure measure, int stacks, int m) =>
        Estimate.Decrease(plans[stacks].Select(bay => (measure.Of(bay[0]), measure.Of(bay[m]))));

    private string[] Cells(Measure measure, int stacks, int m) =>
    [
        Estimate.Mean(Plans(stacks, m).Select(measure.Of)).AsNumber,
        m == 0 ? "" : Decrease(measure, stacks, m).AsPercent,
        measure.Published.TryGetValue((stacks, m), out int percent) ? $"{percent}%" : "",
    ];

    /// <param name="Published">The decreases that the paper's text gives, in per cent.</param>
    private sealed record Measure(string Name, Func<Plan, double> Of, Dictionary<(int Stacks, int M), int> Published);
}
