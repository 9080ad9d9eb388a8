using Yardstep.Checking;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Premarshal;

public class BlockPremarshalTests
{
    private static readonly Crane Slow = new() { Relocate = 80, Gantry = 20, PerBay = 4, PerRow = 2 };

    [Theory]
    [InlineData("plain")]
    [InlineData("real")]
    [InlineData("across-bays")]
    public void It_proves_what_a_breadth_first_search_finds_and_times_each_move(string family) => RandomBlocks.Of(family).Check(60, block =>
    {
        int? fewest = BreadthFirstSorting.Fewest(block);
        List<SolveProgress> history = [];

        var result = Solver.Premarshal(block, Solves.OneThread with { OnProgress = history.Add });

        result.AssertProves(fewest);
        Solver.Premarshal(block, Solves.OneThread with { NodeLimit = 2 }).AssertAgreesWith(fewest);
        if (result.Plan is not { } plan)
            return;
        var hint = plan.Moves.Select(move => move with { Step = 1 }).ToList();
        Assert.True(PlanChecker.CheckPremarshalling(block, plan.Moves).IsValid);
        Assert.Equal(MoveTimes.Retime(block, hint), plan.Moves);
        Assert.Equal(fewest, Solver.Premarshal(block, Solves.OneThread with { NodeLimit = 0, Hint = hint }).Plan?.Objective);
        Assert.All(history, progress => Assert.InRange(fewest.Value, progress.LowerBound, progress.Plan?.Objective ?? int.MaxValue));
    });

    [Fact]
    public void The_crane_starts_at_the_nearer_end()
    {
        var block = Block(2, "ab|/cd|", Slow with { At = new(2, 0) }, Truck("a", 1), Truck("c", 2));

        var plan = Solver.Premarshal(block, OneThread).Plan;

        Assert.Equal([Relocate(2 + 82, "d", (3, 2), (4, 1)), Relocate(84 + 26 + 82, "b", (1, 2), (2, 1))], plan.Moves);
    }

    [Fact]
    public void A_bay_that_cannot_be_sorted_alone_is_named()
    {
        var block = Block(2, "c|/ab", Slow, Truck("a", 1));

        Assert.Equal("Bay 2 has too few stacks or too few free slots to be sorted.", Solver.Premarshal(block).Conflict.ToString());
        Solver.Premarshal(block.WithCrane(Slow with { AcrossBays = true })).AssertProves(1);
    }

    // The bays are too wide to be one plain bay together. Stacks of height 0 keep the search small.
    [Theory]
    [InlineData("ab|", "cd|", 2)]
    [InlineData("ab|sc", "|t", 1)]
    [InlineData("ab|st", "uv|", 1)]
    [InlineData("ab|st", "uv|wx", null)]
    public void A_wide_block_may_be_sorted_across_its_bays(string first, string second, int? fewest)
    {
        string closed = new('|', 18);
        var trucks = "ac".Where((first + second).Contains).Select((id, place) => Truck($"{id}", place + 1)).ToArray();
        var block = Block(2, $"{first}{closed}/{second}{closed}", Slow with { AcrossBays = true }, trucks)
            .WithHeights(Enumerable.Range(0, 40).Select(stack => stack % 20 < 2 ? 2 : 0));

        Assert.Equal(fewest, BreadthFirstSorting.Fewest(block));
        Solver.Premarshal(block, Solves.OneThread).AssertProves(fewest);
    }

    // Alone, the first bay takes more than the one relocation into the second.
    [Fact]
    public void There_the_optimum_of_a_bay_alone_is_no_bound()
    {
        string closed = new('|', 17);
        var block = Block(3, $"as|b|c{closed}/||{closed}", Slow, Truck("a", 1), Truck("b", 2), Truck("c", 3))
            .WithHeights(Enumerable.Range(0, 40).Select(stack => stack % 20 < 3 ? 3 : 0));

        Solver.Premarshal(block, Solves.OneThread).AssertProves(2);
        Solver.Premarshal(block.WithCrane(Slow with { AcrossBays = true }), Solves.OneThread).AssertProves(1);
    }
}
