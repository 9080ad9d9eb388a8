using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Blocks;

/// <summary>What the tests of blocks solve with.</summary>
internal static class BlockRules
{
    public const Rules NoHeuristics = Rules.Greedy | Rules.Beam | Rules.Confinement;

    public static IReadOnlyList<Rules> Each { get; } = [.. RuleBook.BlockEntries.Select(entry => entry.Rule)];

    /// <summary>Without the beam nothing ends the search of a block that has no plan, so the nodes are few.</summary>
    public static SolveOptions DepthFirstOnly { get; } = Solves.OneThread with { DisabledRules = NoHeuristics, NodeLimit = 5000 };

    public static SolveOptions BeamOnly { get; } =
        Solves.OneThread with { DisabledRules = Rules.Greedy | Rules.DepthFirst | Rules.Confinement };
}
