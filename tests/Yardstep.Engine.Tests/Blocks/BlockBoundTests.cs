using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Blocks.BlockRules;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Blocks;

/// <summary>A bound that is too high only far from the root can hide in a solve, so these hold it against plans state by state.</summary>
public class BlockBoundTests
{
    public static TheoryData<string> Families => RandomBlocks.Families;

    [Theory]
    [MemberData(nameof(Families))]
    public void No_state_on_a_plan_has_a_bound_above_its_cost(string family) => RandomBlocks.Of(family).Check(25, block =>
    {
        var request = new SearchRequest(block, OneThread);
        var space = new BlockSpace(request);
        var worker = new BlockWorker(space, new(space, request, 0, default), cacheBytes: 1 << 16);
        worker.Bound.Prepare(() => false);

        foreach (var plan in PlansOf(block, space, worker))
        {
            long cost = BlockPlans.CostOf(space.Problem, plan);
            Walk(worker.State, plan, () => Assert.InRange(worker.Bound.Of(cost, isSketch: false), 0, cost));
        }
    }, family + " state by state");

    [Fact]
    public void A_snapshot_and_an_undone_move_each_give_the_state_back() => RandomBlocks.Real.Check(40, block =>
    {
        var request = new SearchRequest(block, OneThread);
        var space = new BlockSpace(request);
        var (worker, other) = (New(), New());
        BlockWorker New() => new(space, new(space, request, 0, default), cacheBytes: 0);
        string Describe(BlockWorker one) =>
            $"{Convert.ToHexString(one.ReadKey().Bytes)} {one.Cost} {one.State.Step} {one.State.Blockers} {one.State.LastInTurn()} "
            + string.Join(' ', Enumerable.Range(0, space.Problem.Trucks).Select(one.State.HasLanded))
            + string.Join(' ', Enumerable.Range(0, space.Problem.Map.Stacks).Select(one.State.Stacks.EarliestIn));
        string start = Describe(worker);

        foreach (var plan in PlansOf(block, space, worker))
        {
            Walk(worker.State, plan, () =>
            {
                var snapshot = new byte[space.SnapshotBytes];
                worker.Save(snapshot);
                other.Restore(snapshot);
                Assert.Equal(Describe(worker), Describe(other));
            });
            Assert.Equal(start, Describe(worker));
        }
    });

    [Fact]
    public void A_key_says_whether_a_bay_has_paid_for_setting_aside()
    {
        var block = Instance.OfBlock(3, [new(2)], [["a", "s", "t"], []], [new("a") { Departure = 1 }], new() { PerRow = 1 });
        var problem = new BlockProblem(new(block, OneThread));
        byte[] KeyAfter(Shortcut shortcut)
        {
            var (state, key) = (new BlockState(problem), new BlockKey(problem));
            state.Apply(BlockMove.Put(problem.Numbers["t"], 0, 1, shortcut));
            key.Read(state, [true]);
            return key.Bytes.ToArray();
        }

        Assert.NotEqual(KeyAfter(Shortcut.Vanish), KeyAfter(Shortcut.SetAside));
    }

    // Longer shifts give the bounds many orders to choose from. The judge is a plan that the heuristics have found.
    [Fact]
    public void No_state_on_a_good_plan_for_a_longer_shift_has_a_bound_above_its_cost() => CsCheck.Gen.Int.Check(40, seed =>
    {
        var request = new SearchRequest(CrowdedBlocks.Draw(new(seed), bays: 3, trucks: 9), OneThread);
        var space = new BlockSpace(request);
        var worker = new BlockWorker(space, new(space, request, 0, default), cacheBytes: 1 << 20);
        worker.Bound.Prepare(() => false);
        var moves = Solver.Solve(request.Instance, OneThread with { NodeLimit = 2000, DisabledRules = Rules.DueDigs }).Plan?.Moves;
        var plan = BlockPlans.Pack(space.Problem, moves ?? []);
        long cost = BlockPlans.CostOf(space.Problem, plan);

        Walk(worker.State, plan, () => Assert.InRange(worker.Bound.Of(cost, isSketch: false), 0, cost));
    });

    // These are too large for the exhaustive search. The judge is the search of real moves, which the other tests hold against it.
    [Fact]
    public void The_sketch_proves_what_the_real_search_does() => CrowdedBlocks.Gen.Check(60, block =>
    {
        const Rules InDoubt = Rules.Sketch | Rules.OpenBays | Rules.DueDigs;
        var real = Solver.Solve(block, OneThread with { DisabledRules = InDoubt, NodeLimit = 30_000 });
        var sketched = Solver.Solve(block, DepthFirstOnly with { NodeLimit = 30_000 });

        Assert.False(sketched.LowerBound > real.Plan?.Objective || real.LowerBound > sketched.Plan?.Objective);
        if (real.StopReason == StopReason.Proved)
            sketched.AssertAgreesWith(real.Plan?.Objective);
    });

    /// <summary>The best plan, and the best after each of a few random starts. A bound is often tight on these.</summary>
    private static List<BlockMove[]> PlansOf(Instance block, BlockSpace space, BlockWorker worker)
    {
        List<BlockMove[]> plans = [];
        var random = new Random(1);
        for (int wandering = 0; wandering < 4; wandering++)
        {
            List<BlockMove> start = [];
            List<(BlockMove Move, CraneWork Work)> moves = [];
            Wander(wandering);
            var made = BlockPlans.Unpack(space.Problem, [.. start]);
            var rest = made.Count == 0 ? block : Planning.Planner.Snapshot(block, made, made[^1].Step);
            if (Solver.Solve(rest, OneThread with { NodeLimit = 2000 }).Plan is { } best
                && (BlockMove[])[.. start, .. BlockPlans.Pack(space.Problem, best.Moves)!] is var plan
                && BlockPlans.CostOf(space.Problem, plan) < Problem.Infinite)
            {
                plans.Add(plan);
            }

            void Wander(int left)
            {
                if (left == 0 || !worker.ListMoves(moves) || moves.Count == 0)
                    return;
                var move = moves[random.Next(moves.Count)].Move;
                start.Add(move);
                var trace = worker.State.Apply(move);
                Wander(left - 1);
                worker.State.Undo(move, trace);
            }
        }

        return plans;
    }

    private static void Walk(BlockState state, ReadOnlySpan<BlockMove> plan, Action atEachState)
    {
        atEachState();
        if (plan.IsEmpty)
            return;
        var trace = state.Apply(plan[0]);
        Walk(state, plan[1..], atEachState);
        state.Undo(plan[0], trace);
    }
}
