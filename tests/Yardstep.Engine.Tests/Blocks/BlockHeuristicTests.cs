using Yardstep.Heuristics;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Blocks;

public class BlockHeuristicTests
{
    private static readonly Crane Slow = new() { Retrieve = 10, Relocate = 8, Stack = 9, Gantry = 2, PerBay = 1, PerRow = 1 };

    [Fact]
    public void The_greedy_plan_keeps_every_rule_but_the_windows() => RandomBlocks.Real.Check(200, block =>
    {
        var problem = new BlockProblem(new(block.With(containers: block.Containers.Select(c => c.WithoutWindows())), OneThread));

        foreach (var plan in new[] { false, true }.Select(cautious => BlockGreedy.Plan(problem, cautious)).OfType<BlockMove[]>())
            Assert.True(Checking.PlanChecker.Check(problem.Instance, BlockPlans.Unpack(problem, plan)).IsValid);
    });

    // The local search times only what a change reaches, and undoes most changes. An error there would only make plans worse.
    [Fact]
    public void The_local_search_knows_the_cost_of_its_plan_after_any_changes()
    {
        var random = new Random(1);
        int compared = 0;
        for (int sample = 0; sample < 40; sample++)
        {
            var block = CrowdedBlocks.Draw(random, bays: 4, trucks: 14).With(relocations: RelocationRule.Unrestricted);
            var problem = new BlockProblem(new(block.WithCrane(block.Crane with { AcrossBays = sample % 3 == 0 }), OneThread));
            if (BlockGreedy.Plan(problem, cautious: true) is not { } moves)
                continue;
            var plan = new JobPlan(problem, moves, new(problem, random), random);
            for (int change = 0; change < 200; change++, compared++)
            {
                int first = random.Next(plan.Order.Count - 2), middle = first + random.Next(1, 3);
                if (change % 3 > 0)
                    plan.Exchange(first, middle, random.Next(middle, Math.Min(plan.Order.Count, middle + 4)) + 1);
                bool isPossible = change % 3 > 0 ? plan.TryOrder() : plan.TryLanding(plan.Order.Jobs[first].Region, random);
                (isPossible && random.Next(2) == 0 ? (Action)plan.Keep : plan.Undo)();
                Assert.Equal(BlockPlans.CostOf(problem, plan.Moves()), plan.Cost);
            }
        }

        Assert.InRange(compared, 4000, 8000);
    }

    [Fact]
    public void Changes_in_two_parts_of_a_plan_are_merged()
    {
        static BlockMove[] Plan(int first, int second) =>
            [BlockMove.Put(2, 0, first), BlockMove.Retrieve(0, 0), BlockMove.Put(3, 3, second), BlockMove.Retrieve(1, 3)];

        Assert.Equal(Plan(2, 5), PlanMerge.Of(Plan(1, 4), Plan(2, 4), Plan(1, 5)));
    }

    [Fact]
    public void A_stack_is_cleared_for_a_container_that_has_no_place()
    {
        Container[] containers = [new("due") { Departure = 1 }, new("reefer") { AllowedStacks = [2] }];
        var block = Instance.OfBlock(2, [new(3)], [["due", "reefer"], ["a", "b"], []], containers, Slow);

        var plan = Solver.Solve(block, OneThread with { NodeLimit = 0, DisabledRules = Rules.Confinement }).Plan;

        Assert.Equal(["b", "reefer", "due"], plan?.Moves.Select(move => move.Container));
    }

    [Fact]
    public void No_stack_is_cleared_in_another_bay()
    {
        Container[] containers = [new("a") { Arrival = 1, Departure = 50 }, new("b") { Arrival = 1, Departure = 50 }];
        var block = Instance.OfBlock(2, [new(1), new(1)], [[], []], containers, Slow with { Gantry = 500 });
        var problem = new BlockProblem(new(block, OneThread));

        Assert.DoesNotContain(BlockGreedy.Plan(problem, cautious: false) ?? [], move => move.IsRelocation);
    }

    // The reefer's only stack is full, and what is on top there has to be made room for in turn.
    [Theory]
    [InlineData(true, SolveStatus.Feasible)]
    [InlineData(false, SolveStatus.Infeasible)]
    public void A_bay_that_the_greedy_plan_cannot_clear_goes_to_the_search_for_plain_bays(bool hasRoom, SolveStatus status)
    {
        const int Bays = 12;
        var containers = Enumerable.Range(0, Bays).SelectMany(bay => new Container[]
        {
            new($"due{bay}") { Departure = 1 + bay },
            new($"reefer{bay}") { AllowedStacks = [4 * bay + 2] },
            new($"b{bay}") { AllowedStacks = hasRoom || bay < Bays - 1 ? [4 * bay + 3] : [] },
        });
        var stacks = Enumerable.Range(0, Bays)
            .SelectMany(bay => new string[][] { [$"due{bay}", $"reefer{bay}"], [$"a{bay}", $"b{bay}"], [$"c{bay}", $"d{bay}"], [] });
        var block = Instance.OfBlock(2, Enumerable.Repeat(new BlockBay(4), Bays), stacks, containers, Slow);
        Assert.Null(BlockGreedy.Plan(new(new(block, OneThread)), cautious: true));

        var result = Solver.Solve(block, OneThread with { NodeLimit = 2000, DisabledRules = Rules.Beam });

        Assert.Equal(status, result.Status);
    }

    [Fact]
    public void The_local_search_repairs_a_first_plan_that_misses_windows()
    {
        var block = LadderBays.Load("blocks/block-20-4h-m2-01");
        var best = Solver.Solve(block, OneThread with { NodeLimit = 2000 }).Plan;
        var waits = best.Service.ToDictionary(service => service.Container, service => service.Wait);
        var promised = block.With(containers: block.Containers.Select(c => c with { MaxRetrievalDelay = waits[c.Id] + 60 }));

        Assert.Null(Solver.Solve(promised, OneThread with { NodeLimit = 0 }).Plan);
        Assert.NotNull(Solver.Solve(promised, OneThread with { NodeLimit = 3000, DisabledRules = Rules.DueDigs }).Plan);
    }

    [Fact]
    public void No_relocation_is_pointless_where_they_are_free() => RandomBlocks.Of("zero-weights").Check(60, block =>
    {
        block = block.With(weights: new(0, 1, 1));
        var moves = Solver.Solve(block, OneThread).Plan?.Moves ?? [];

        // One that is its container's last move, and that nothing has to make way for, can simply be left out.
        foreach (var (index, move) in moves.Index().Where(listed => listed.Item.Kind == MoveKind.Relocate))
        {
            bool Touches(Move other) => other.From?.Stack == move.From?.Stack || other.To?.Stack == move.From?.Stack;
            Assert.Contains(moves.Skip(index + 1), other => other.Container == move.Container || Touches(other));
        }
    });
}
