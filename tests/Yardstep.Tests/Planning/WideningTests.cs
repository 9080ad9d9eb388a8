using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class WideningTests
{
    private static readonly SolveOptions Widen = OneThread with { WidenWindows = true };

    private static readonly BayShape Promised = new()
    {
        Stacks = (2, 3),
        Containers = (4, 5),
        FreeSlots = [2, 3],
        WindowPercent = [70, 100],
        HorizonPercent = [30, 100],
        Real = RealShape.Everything,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_plan_is_the_best_under_the_least_widening(bool ofBlocks)
    {
        int widened = 0;
        var blocks = new BlockShape(Promised with { Stacks = (3, 4), Containers = (3, 4) });
        (ofBlocks ? blocks.ToGen() : Promised.ToGen()).Check(ofBlocks ? 90 : 200, bay =>
        {
            var result = Solver.Solve(bay, Widen);
            int steps = result.Widening?.Steps ?? 0;

            result.AssertProves(ExhaustiveSearch.Optimum(Widened(bay, result.Plan is null ? null : steps)));
            Assert.Equal(result.Plan is null, result.Conflict is not null);
            if (result.Widening is not { } widening)
                return;

            widened++;
            Assert.True(widening.Proved);
            Assert.Null(ExhaustiveSearch.Optimum(Widened(bay, steps - 1)));
            Assert.Equal(
                Overruns(bay, result.Plan),
                widening.BrokenPromises.Select(late => (late.Move.Container, late.Move.Kind, late.Steps)).Order());
        });
        Assert.InRange(widened, 20, int.MaxValue);
    }

    [Fact]
    public void Stopped_early_it_claims_only_what_is_true() => Promised.ToGen().Check(60, bay =>
    {
        var best = Solver.Solve(bay, Widen);
        foreach (long nodes in new[] { 0, 2, 10, 40 })
        {
            var result = Solver.Solve(bay, Widen with { NodeLimit = nodes });
            int steps = result.Widening?.Steps ?? 0;

            if (result.StopReason == StopReason.Proved)
                result.AssertProves(best.Plan?.Objective);
            if (result.Widening?.Proved == true || result.Status == SolveStatus.Optimal)
                Assert.Equal(best.Widening?.Steps, result.Widening?.Steps);
            if (result.Plan is not { } plan)
                continue;
            Assert.True(PlanChecker.Check(Widened(bay, steps), plan.Moves).IsValid);
            Assert.True(result.LowerBound <= ExhaustiveSearch.Optimum(Widened(bay, steps)));
        }
    });

    [Fact]
    public void A_bay_that_is_too_hard_to_prove_still_gets_a_plan()
    {
        var bay = LadderBays.Unprovable;
        bay = bay.With(containers: bay.Containers.Select(container => container with { MaxRetrievalDelay = 3 }));

        var result = Solver.Solve(bay, Widen with { NodeLimit = 100 });

        Assert.Equal((SolveStatus.Feasible, StopReason.NodeLimit, false), (result.Status, result.StopReason, result.Widening.Proved));
        Assert.Equal(result.Plan.LongestWait - 3, result.Widening.Steps);
    }

    [Fact]
    public void A_replan_widens_only_the_windows_that_are_still_open()
    {
        List<SolveProgress> reports = [];
        var bay = Bay(2, "ax|by|", Truck("a", 1, window: 0), Truck("b", 2, window: 2));

        var result = Planner.Replan(bay, [Relocate(1, "x", (1, 2), (3, 1))], 2, Widen with { OnProgress = reports.Add });

        var late = Assert.Single(result.Widening.BrokenPromises);
        Assert.Equal((SolveStatus.Optimal, 7, "b", 1), (result.Status, result.Plan.Objective, late.Move.Container, late.Steps));
        Assert.Equal(["the window of 'a' ran out at step 1, and is dropped"], result.Warnings);
        Assert.Equal(7, reports[^1].Plan.Objective);
    }

    private static Instance Widened(Instance bay, int? steps) => bay.With(containers: bay.Containers.Select(c =>
        c with { MaxRetrievalDelay = c.MaxRetrievalDelay + steps, MaxStackingDelay = c.MaxStackingDelay + steps }));

    private static IEnumerable<(string, MoveKind, int)> Overruns(Instance bay, Plan plan) => bay.Containers.Zip(plan.Service)
        .SelectMany(served => new[]
        {
            (served.First.Id, MoveKind.Retrieve, Steps: served.Second.Wait - served.First.MaxRetrievalDelay ?? 0),
            (served.First.Id, MoveKind.Stack, Steps: served.Second.StackingWait - served.First.MaxStackingDelay ?? 0),
        })
        .Where(overrun => overrun.Steps > 0).Order();
}
