using BenchmarkDotNet.Attributes;
using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Bench.Kernels;

/// <summary>
/// What each bound adds to the time that one state takes, on a bay where it applies. The bounds that build on it are off, and
/// so is the cache, unless it is the one measured.
/// </summary>
public class BoundKernels
{
    private const Rules Later = Rules.DeadEnds | Rules.Chains | Rules.Sequencing | Rules.WindowOrders | Rules.ReducedCosts;

    private Kernel with = null!;
    private Kernel without = null!;

    [Params(
        nameof(Rules.Blockers), nameof(Rules.DeadEnds), nameof(Rules.Chains), nameof(Rules.ReducedCosts),
        nameof(Rules.FlexibleOrder), nameof(Rules.Interleaving), nameof(Rules.Sequencing), nameof(Rules.WindowOrders),
        nameof(Rules.Reachability), nameof(Rules.BoundCache))]
    public string Bound { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var rule = Enum.Parse<Rules>(Bound);
        var needed = rule is Rules.Chains or Rules.ReducedCosts ? rule | Rules.DeadEnds : rule;
        var disabled = (Later | Rules.BoundCache) & ~needed;
        var instance = BayFor(rule);
        (with, without) = (new(new(instance, disabled)), new(new(instance, disabled | rule)));
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = PlanStates.Count)]
    public long Without() => without.Run();

    [Benchmark(OperationsPerInvoke = PlanStates.Count)]
    public long With() => with.Run();

    private static Instance BayFor(Rules rule) => rule switch
    {
        Rules.FlexibleOrder => PlanStates.FirstOf("uniform-8x4-m2"),
        Rules.Interleaving => PlanStates.FirstOf("dynamic-6x5-m0"),
        Rules.Sequencing or Rules.BoundCache => PlanStates.FirstOf("dynamic-8x5-m1"),
        Rules.WindowOrders => WithWideWindows(PlanStates.FirstOf("uniform-8x5-m1")),
        Rules.Reachability => NearlyFull(),
        _ => PlanStates.FirstOf("uniform-8x5-m0"),
    };

    private static Instance WithWideWindows(Instance bay) =>
        bay.With(containers: bay.Containers.Select(container => container with { MaxRetrievalDelay = 40 }));

    // Eight full stacks that leave from the top down. The test applies until fifteen slots are free.
    private static Instance NearlyFull()
    {
        Container[] containers =
            [.. Enumerable.Range(0, 128).Select(i => new Container($"c{i}") { Departure = i < 30 ? i + 1 : null })];
        var stacks = Enumerable.Range(0, 8)
            .Select(stack => containers.Where((_, i) => i % 8 == stack).Select(each => each.Id).Reverse());
        return new(16, stacks, containers);
    }

    private sealed class Kernel(PlanStates states)
    {
        private readonly LowerBound bound = new(states.Problem, new RuleCounts(), cacheBytes: 1 << 20);
        private readonly ReducedCosts costs = new(states.Problem);
        private readonly PackedMove[][] moves = Array.ConvertAll(states.Bays, bay => MovesOf(states.Problem, bay));
        private readonly long[] moveBounds = new long[MoveGenerator.MostMoves(states.Problem)];

        public long Run()
        {
            long sum = 0;
            for (int i = 0; i < moves.Length; i++)
            {
                sum += bound.WithReducedCosts(states.Bays[i], states.Cost, costs).Bound;
                bound.OfMoves(states.Bays[i], costs, moves[i], moveBounds, states.Cost);
            }

            return sum;
        }

        private static PackedMove[] MovesOf(Problem problem, PackedBay bay)
        {
            var moves = new PackedMove[MoveGenerator.MostMoves(problem)];
            return moves[..new MoveGenerator(problem, new RuleCounts()).Generate(bay, moves)];
        }
    }
}
