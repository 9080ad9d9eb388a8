using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class StackingConflictTests
{
    // No search could try every order of moves in this bay.
    private static readonly Instance Large = LadderBays.Load("working/uniform-10x5-m0-01");

    [Fact]
    public void The_rules_are_blamed_only_where_there_is_no_plan_even_without_windows()
    {
        int blamed = 0;
        new BayShape { Stacks = (2, 3), Containers = (4, 6), Real = RealShape.Everything }.ToGen().Check(150, bay =>
        {
            var conflict = Solver.Solve(bay, OneThread with { Explain = ExplainEffort.Full }).Conflict;
            var unhurried = bay.With(containers: bay.Containers.Select(c => c.WithoutWindows()), weights: new(0, 0, 0));
            var plain = unhurried.WithHeights(null).With(containers: unhurried.Containers.Select(c =>
                c with { AllowedStacks = null, MaxTier = null, Group = null, TopOnly = false }));

            bool lacksPlace = conflict?.Cause is ConflictCause.StackingRules or ConflictCause.TooFull;
            Assert.Equal(ExhaustiveSearch.Optimum(unhurried) is null, lacksPlace);
            if (conflict?.Cause == ConflictCause.TooFull)
                Assert.Null(ExhaustiveSearch.Optimum(plain));
            if (conflict?.Cause != ConflictCause.StackingRules)
                return;

            blamed++;
            Assert.True(bay.HasStackingRules);
            Assert.Contains($"'{conflict.Unreachable ?? conflict.Unstackable}'", conflict.ToString());
            if (conflict is { Unreachable: { } buried, Containers: [var above] })
                Assert.Contains(above, bay.Stacks.Single(stack => stack.Contains(buried)).SkipWhile(id => id != buried).Skip(1));
        });
        Assert.InRange(blamed, 20, int.MaxValue);
    }

    [Fact]
    public void A_forty_foot_box_with_only_twenties_beside_it_is_named()
    {
        Container pinned = new("t") { AllowedStacks = [] };
        var bay = Bay(3, "afs|t|u", Truck("a", 1), new("f") { Group = "40" }, pinned, pinned with { Id = "u" });

        var conflict = Solver.Solve(bay).Conflict;

        Assert.Equal("The stacking rules leave no place for 'f', so 'a' under it cannot be reached.", conflict.ToString());
    }

    [Fact]
    public void A_pinned_blocker_is_named_without_a_search()
    {
        string buried = Large.Containers.MinBy(container => container.Departure).Id;
        var stacks = Large.Stacks.Select(stack => stack.Contains(buried) ? [.. stack, "pinned"] : stack);
        var bay = Large.With(stacks: stacks, containers: [.. Large.Containers, new("pinned") { AllowedStacks = [] }]);

        var conflict = Solver.Solve(bay, OneThread with { NodeLimit = 0 }).Conflict;

        Assert.Equal((ConflictCause.StackingRules, buried, StopReason.Proved), (conflict.Cause, conflict.Unreachable, conflict.StopReason));
        Assert.Equal(["pinned"], conflict.Containers);
    }

    [Theory]
    [InlineData(3, null, false)]
    [InlineData(4, null, true)]
    [InlineData(4, 500, false)]
    public void So_is_a_reefer_too_many_for_the_plugs(int reefers, int? departure, bool isTooMany)
    {
        var incoming = Enumerable.Range(1, reefers).Select(n => Incoming($"r{n}", n, departure) with { AllowedStacks = [11], MaxTier = 3 });
        var bay = Large.With(stacks: [.. Large.Stacks, []], containers: [.. Large.Containers, .. incoming]);

        var conflict = Solver.Solve(bay, OneThread with { NodeLimit = 0 }).Conflict;

        Assert.Equal(isTooMany ? "The stacking rules leave no place for 'r4', so it cannot be stacked." : null, conflict?.ToString());
    }

    // The open-top reefer can only go to the other plugs, where it then shuts out the one under it.
    [Fact]
    public void So_is_one_that_the_other_reefers_leave_no_place()
    {
        Container reefer = new("reefer") { AllowedStacks = [11, 12] };
        Container[] added = [Truck("buried", 1), reefer, reefer with { Id = "open top", TopOnly = true }];
        var bay = Large.With(stacks: [.. Large.Stacks, added.Select(c => c.Id), []], containers: [.. Large.Containers, .. added]);

        var conflict = Solver.Solve(bay, OneThread with { NodeLimit = 1000 }).Conflict;

        Assert.Equal("The stacking rules leave no place for 'reefer', so 'buried' under it cannot be reached.", conflict.ToString());
    }

    [Fact]
    public void A_bay_that_is_too_full_anyway_is_called_so()
    {
        var bay = Bay(2, "ab|c", Truck("a", 2), Incoming("n", 1, departure: 1) with { Group = "40" }, Incoming("m", 0));

        Assert.Equal(ConflictCause.TooFull, Solver.Solve(bay).Conflict.Cause);
    }
}
