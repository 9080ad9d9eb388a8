using Yardstep.Formats.Generation;
using Yardstep.Formats.IntegerProgramming;

namespace Yardstep.Bench.Race;

/// <summary>A family of bays, in growing sizes, and the windows that its integer programs get.</summary>
internal sealed record Track(string Name, Family Family, int Flexibility, IReadOnlyList<(int Stacks, int Tiers)> Sizes)
{
    private const long Seed = 1;

    // The paper's four tiers, from its examples through its experiments to the widest bay that the engine takes.
    private static readonly (int, int)[] Ladder =
        [(3, 3), (3, 4), (4, 4), (5, 4), (6, 4), (8, 4), (12, 4), (16, 4), (20, 4), (24, 4), (32, 4)];

    public static IReadOnlyList<Track> Families { get; } =
    [
        new("static", Family.Uniform, 0, Ladder),
        new("flexible", Family.Uniform, 1, Ladder),
        new("dynamic", Family.Dynamic, 0, Ladder),
    ];

    /// <summary>The setting of the paper's δ*: only relocations count. There the tightened windows are exactly δ*.</summary>
    public static Track Tight { get; } = new("tight", Family.Uniform, 0, Ladder[..3]) { Weights = new Weights(1, 0, 0) };

    /// <summary>The same bays with every window open until the general horizon.</summary>
    public static Track Loose { get; } = Tight with { Name = "loose", HasLooseWindows = true };

    public static IReadOnlyList<Track> All { get; } = [.. Families, Tight, Loose];

    private Weights Weights { get; init; } = new();

    private bool HasLooseWindows { get; init; }

    public Instance Bay(int stacks, int tiers) =>
        BayGenerator.Generate(Family, stacks, tiers, Seed, Flexibility).With(weights: Weights);

    public ServiceWindows WindowsOf(Instance bay) => HasLooseWindows
        ? ServiceWindows.UpTo(bay, PlanLimits.LastMove(new Numbering(bay), ServiceWindows.HeuristicPlan(bay)!.Relocations))
        : ServiceWindows.From(bay, ServiceWindows.HeuristicPlan(bay));
}
