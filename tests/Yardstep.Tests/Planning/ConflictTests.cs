using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class ConflictTests
{
    private static readonly BlockShape PromisedBlocks =
        new(new() { Stacks = (3, 4), Containers = (3, 4), FreeSlots = [3], WindowPercent = [70, 100], HorizonPercent = [30, 100] });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_conflict_of_windows_is_minimal_and_its_widening_is_the_least(bool ofBlocks)
    {
        int conflicts = 0;
        (ofBlocks ? PromisedBlocks.ToGen() : RandomBays.Of("windows")).Check(ofBlocks ? 100 : 250, bay =>
        {
            // A quick explanation also has a limit on time, which a busy machine could reach.
            var result = Solver.Solve(bay, OneThread with { Explain = ExplainEffort.Full });
            Assert.Equal(result.Status == SolveStatus.Infeasible, result.Conflict is not null);
            if (result.Conflict is not { Cause: ConflictCause.Windows } conflict)
                return;

            conflicts++;
            Assert.Equal((true, true, StopReason.Proved), (conflict.Minimal, conflict.WidenByProved, conflict.StopReason));
            Assert.False(HasPlan(Keeping(bay, conflict.Containers)));
            Assert.All(conflict.Containers, id => Assert.True(HasPlan(Keeping(bay, conflict.Containers.Except([id])))));
            Assert.True(HasPlan(Widened(bay, conflict.WidenBy.Value)));
            Assert.False(HasPlan(Widened(bay, conflict.WidenBy.Value - 1)));
        });
        Assert.InRange(conflicts, 30, int.MaxValue);
    }

    [Theory]
    [InlineData("nearly-full")]
    [InlineData("one-stack")]
    public void Too_full_means_no_plan_even_without_windows(string family) => RandomBays.Of(family).Check(120, bay =>
    {
        var conflict = Solver.Solve(bay, OneThread).Conflict;
        Assert.Equal(!HasPlan(Keeping(bay, [])), conflict?.Cause == ConflictCause.TooFull);
        if (conflict?.Cause != ConflictCause.TooFull)
            return;

        var named = bay.Containers.Single(c => c.Id == conflict.Unreachable || c.Id == conflict.Unstackable);
        Assert.NotNull(conflict.Unreachable is null ? named.Arrival : named.Departure);
        Assert.Equal((StopReason.Proved, 0, null), (conflict.StopReason, conflict.Containers.Count, conflict.WidenBy));
    });

    [Fact]
    public void In_strict_order_the_unreachable_container_is_the_first_that_cannot_be_served()
    {
        var strict = new BayShape
        {
            Stacks = (2, 3),
            Tiers = (3, 3),
            Containers = (8, 8),
            FreeSlots = [0, 1],
            IncomingPercent = [0],
            WindowPercent = [0],
            Flexibility = [0],
            Ties = [Ties.Listed],
        };
        strict.ToGen().Check(60, bay =>
        {
            if (Solver.Solve(bay, OneThread).Conflict is not { } conflict)
                return;
            var queue = bay.Containers.Where(c => c.Departure is not null).OrderBy(c => c.Departure).ToList();
            int place = queue.FindIndex(container => container.Id == conflict.Unreachable);
            Assert.True(HasPlan(bay.With(containers: queue[..place])));
            Assert.False(HasPlan(bay.With(containers: queue[..(place + 1)])));
        });
    }

    [Fact]
    public void Two_trucks_promised_the_same_step_conflict()
    {
        var bay = Bay(1, "a|b|c", Truck("a", 1, 0), Truck("b", 1, 0), Truck("c", 9, 0));
        Assert.Equal(
            "The windows of 'a' and 'b' cannot both be kept. Drop any one, and the rest of these can. "
            + "Adding 1 step to every window makes a plan possible, and less does not.",
            Solver.Solve(bay.With(ties: Ties.Any)).Conflict.ToString());

        // In listed order, b waits for a whatever a was promised.
        Assert.Equal(["b"], Solver.Solve(bay).Conflict.Containers);
    }

    [Fact]
    public void A_container_with_no_slot_to_go_to_is_named()
    {
        var conflict = Solver.Solve(Bay(1, "a|", Incoming("i", 1, window: 5), Incoming("j", 2), Incoming("k", 3))).Conflict;
        Assert.Equal((ConflictCause.TooFull, null, "j"), (conflict.Cause, conflict.Unreachable, conflict.Unstackable));
        Assert.Equal("The bay is too full: 'j' cannot be stacked, for lack of a free slot.", conflict.ToString());
    }

    [Fact]
    public void A_container_that_stacking_must_bury_is_named()
    {
        // b leaves first, so i and b are stacked while a is still there, and i covers it for good.
        var conflict = Solver.Solve(Bay(3, "a", Truck("a", 5), Incoming("i", 1), Incoming("b", 2, departure: 3))).Conflict;
        Assert.Equal(("a", StopReason.Proved), (conflict.Unreachable, conflict.StopReason));
    }

    [Fact]
    public void A_widening_that_takes_a_window_past_the_limit_is_found()
    {
        var bay = Bay(2, "|", Truck("a", 1, window: 0) with { Arrival = 1_000_000 }, Incoming("b", 1, window: 700_000));
        Assert.Equal(1_000_000, Solver.Solve(bay).Conflict.WidenBy);
    }

    [Fact]
    public void An_explanation_that_a_limit_stops_says_so_and_stays_true()
    {
        var bay = LadderBays.Load("working/uniform-8x5-m0-01");
        bay = bay.With(containers: bay.Containers.Select(container => container with { MaxRetrievalDelay = 2 }));
        long proof = Solver.Solve(bay, OneThread with { Explain = ExplainEffort.None }).Statistics.Nodes;

        var result = Solver.Solve(bay, OneThread with { NodeLimit = proof + 1 });

        Assert.Equal((SolveStatus.Infeasible, StopReason.Proved), (result.Status, result.StopReason));
        Assert.Equal(StopReason.NodeLimit, result.Conflict.StopReason);
        Assert.Contains("limit stopped", result.Conflict.ToString(), StringComparison.Ordinal);
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(Keeping(bay, result.Conflict.Containers)).Status);
    }

    [Fact]
    public void A_quick_explanation_of_a_hard_bay_stops_by_itself()
    {
        var bay = LadderBays.Unprovable;
        bay = bay.With(containers: bay.Containers.Select(container => container with { MaxRetrievalDelay = 3 }));
        var conflict = Solver.Solve(bay).Conflict;
        Assert.Equal((ConflictCause.Windows, false), (conflict.Cause, conflict.WidenByProved));
        Assert.EndsWith("a limit stopped the search for less.", conflict.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_explanation_can_be_skipped()
    {
        var result = Solver.Solve(Bay(2, "ab", Truck("a", 1)), new SolveOptions { Explain = ExplainEffort.None });
        Assert.Equal((SolveStatus.Infeasible, null), (result.Status, result.Conflict));
    }

    private static bool HasPlan(Instance bay) => ExhaustiveSearch.Optimum(bay.With(weights: new(0, 0, 0))) is not null;

    private static Instance Keeping(Instance bay, IEnumerable<string> ids) => bay.With(containers: bay.Containers.Select(c =>
        ids.Contains(c.Id) ? c : c with { MaxRetrievalDelay = null, MaxStackingDelay = null }));

    private static Instance Widened(Instance bay, int steps) => bay.With(containers: bay.Containers.Select(c =>
        c with { MaxRetrievalDelay = c.MaxRetrievalDelay + steps, MaxStackingDelay = c.MaxStackingDelay + steps }));
}
