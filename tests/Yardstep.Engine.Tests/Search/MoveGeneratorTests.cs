using Yardstep.Dominance;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

public class MoveGeneratorTests
{
    private const Rules Pruning = Rules.EmptyStacks | Rules.Twins | Rules.RetrieveAtOnce;

    [Theory]
    [InlineData("mixed")]
    [InlineData("real")]
    public void Without_pruning_it_counts_as_many_paths_as_plain_enumeration(string family) => RandomBays.Of(family).Check(150, bay =>
    {
        var random = new Random(bay.Containers.Count);
        var start = new SearchRequest(ClosedWindows.DropFrom(bay.WithNow(random.Next(1, 4))), OneThread with { DisabledRules = Pruning })
        {
            MaxRelocations = bay.Tiers == 3 ? 3 : null,
        };

        AssertSamePaths(start, PlainMoves.Walk(start, random.Next(6), random), depth: 3);
    });

    [Fact]
    public void So_it_does_at_the_limits_of_size() => Assert.All(BayShape.AtTheLimits.ToGen().Samples(2), bay =>
    {
        var start = new SearchRequest(bay, OneThread with { DisabledRules = Pruning });

        AssertSamePaths(start, PlainMoves.Walk(start, 60, new Random(1)), depth: 1);
    });

    private static void AssertSamePaths(SearchRequest start, List<Move> walk, int depth)
    {
        var problem = new Problem(start);
        var bay = new PackedBay(problem);
        foreach (var move in PlanTranslator.Pack(problem, walk))
            bay.Apply(move);

        Assert.Equal(Paths(walk.Aggregate(start, PlainMoves.After), depth), Paths(problem, bay, depth));
    }

    private static long Paths(SearchRequest state, int depth) =>
        PlainMoves.Legal(state).Sum(move => depth == 1 ? 1 : 1 + Paths(PlainMoves.After(state, move), depth - 1));

    private static long Paths(Problem problem, PackedBay bay, int depth)
    {
        var moves = new PackedMove[MoveGenerator.MostMoves(problem)];
        long paths = 0;
        foreach (var move in moves.AsSpan(0, new MoveGenerator(problem, new RuleCounts()).Generate(bay, moves)))
        {
            var trace = bay.Apply(move);
            paths += depth == 1 ? 1 : 1 + Paths(problem, bay, depth - 1);
            bay.Undo(move, trace);
        }

        return paths;
    }
}
