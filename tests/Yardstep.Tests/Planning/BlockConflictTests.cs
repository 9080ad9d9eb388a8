using Yardstep.Solving;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class BlockConflictTests
{
    private static readonly SolveOptions Full = OneThread with { Explain = ExplainEffort.Full };

    private static readonly BayShape Tight = new()
    {
        Stacks = (2, 4),
        Tiers = (2, 3),
        Containers = (4, 6),
        FreeSlots = [-1, 0, 1, 2],
        StayingPercent = [0, 30, 50],
        WindowPercent = [0, 0, 25],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_lack_of_places_is_blamed_just_where_there_is_no_plan_even_without_windows(bool withRules)
    {
        HashSet<ConflictCause> causes = [];
        new BlockShape(Tight with { Real = withRules ? RealShape.Everything : null }).ToGen().Check(100, block =>
        {
            var conflict = Solver.Solve(block, Full).Conflict;
            var unhurried = Unhurried(block);
            bool lacksPlace = conflict?.Cause is ConflictCause.StackingRules or ConflictCause.TooFull;
            Assert.Equal(ExhaustiveSearch.Optimum(unhurried) is null, lacksPlace);
            if (!lacksPlace)
                return;

            var named = block.Containers.Single(container => container.Id == (conflict.Unreachable ?? conflict.Unstackable));
            var plain = unhurried.WithHeights(null).With(containers: unhurried.Containers.Select(container =>
                container with { AllowedStacks = null, MaxTier = null, Group = null, TopOnly = false }));
            causes.Add(conflict.Cause);
            Assert.NotNull(conflict.Unreachable is null ? named.Arrival : named.Departure);
            Assert.Equal(StopReason.Proved, conflict.StopReason);
            Assert.Contains($"'{named.Id}'", conflict.ToString());
            Assert.True(conflict.Cause == ConflictCause.TooFull ? ExhaustiveSearch.Optimum(plain) is null : block.HasStackingRules);
        });
        Assert.Contains(withRules ? ConflictCause.StackingRules : ConflictCause.TooFull, causes);
    }

    [Fact]
    public void Counting_parts_and_the_search_for_a_deadlock_find_none_where_there_is_a_plan() =>
        new BlockShape(Tight with { Real = RealShape.Everything }).ToGen().Check(100, block =>
        {
            var search = new BlockDeadlockSearch(new(block, Full), new(Full, null, default));
            bool hasPlan = ExhaustiveSearch.Optimum(Unhurried(block)) is not null;

            Assert.Equal(hasPlan, Record.Exception(() => search.Conflict(StopReason.Proved))?.Message.Contains("yet there is one") == true);
            if (!hasPlan)
                return;
            Assert.Null(SlotCount.Conflict(block) ?? LackOfPlaces.OfConfinement(new(block, Full)));
            Assert.All(BlockPart.Closed(block), part => Assert.NotNull(ExhaustiveSearch.Optimum(part.Instance)));
        });

    [Fact]
    public void A_bay_that_cannot_be_dug_out_alone_is_named()
    {
        BlockBay[] bays = [new(1) { Name = "21" }, new(2) { Name = "23" }];
        var block = Instance.OfBlock(2, bays, [[], ["a", "b"], ["c", "d"]], [Truck("a", 1)], new());

        Assert.Equal(
            "Bay '23' is too full: 'a' cannot be reached, for lack of room for what covers it. "
                + "The crane relocates nothing out of bay '23'.",
            Solver.Solve(block).Conflict.ToString());
        Solver.Solve(block.WithCrane(new() { AcrossBays = true })).AssertProves(2);
    }

    [Fact]
    public void A_container_whose_own_bay_is_full_is_named()
    {
        var conflict = Solver.Solve(Block(1, "|/s", new(), Incoming("n", 1) with { AllowedStacks = [3] })).Conflict;

        Assert.Equal("The stacking rules leave no place for 'n', so it cannot be stacked.", conflict.ToString());
    }

    // Either bay alone is fine. But n leaves first, so i is stacked before it, and buries a or b for good.
    [Fact]
    public void So_is_one_that_only_the_whole_block_fails_on()
    {
        var block = Block(3, "a/b", new(), Truck("a", 5), Truck("b", 6), Incoming("i", 1), Incoming("n", 2, departure: 3));

        var conflict = Solver.Solve(block).Conflict;

        Assert.Equal((ConflictCause.TooFull, "b", StopReason.Proved), (conflict.Cause, conflict.Unreachable, conflict.StopReason));
    }

    [Fact]
    public void Two_bays_too_far_apart_for_their_windows_conflict()
    {
        var block = Block(1, "a/b", new() { Retrieve = 100, Gantry = 20, PerBay = 4 }, Truck("a", 200, 0), Truck("b", 210, 60));

        var conflict = Solver.Solve(block).Conflict;

        Assert.Equal((ConflictCause.Windows, 200 + 24 + 100 - 270, true), (conflict.Cause, conflict.WidenBy, conflict.WidenByProved));
    }

    private static Instance Unhurried(Instance block) =>
        block.With(containers: block.Containers.Select(container => container.WithoutWindows()), weights: new(0, 0, 0));
}
