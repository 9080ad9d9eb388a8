using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Blocks.BlockRules;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Blocks;

/// <summary>The search on blocks against the exhaustive one.</summary>
public class BlockExactnessTests
{
    public static TheoryData<string> Families => RandomBlocks.Families;

    [Fact]
    public void Each_solved_case_is_proved_on_one_thread_and_on_four() => Assert.All(SolvedCase.Load("blocks"), solved =>
    {
        Solver.Solve(solved.Instance, OneThread).AssertProves(solved.Optimum, solved.Name);
        Solver.Solve(solved.Instance, FourThreads).AssertProves(solved.Optimum, $"{solved.Name}, four threads.");
    });

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_setting_proves_the_exhaustive_optimum(string family) => RandomBlocks.Of(family).Check(20, block =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(block);

        Solver.Solve(block, OneThread).AssertProves(optimum);
        Solver.Solve(block, FourThreads).AssertProves(optimum, "Four threads.");
        Solver.Solve(block, OneThread with { MemoryLimitMegabytes = 1, NodeLimit = 20_000 }).AssertAgreesWith(optimum, "One megabyte.");
        foreach (long nodes in new[] { 0, 1, 4, 20 })
            Solver.Solve(block, OneThread with { NodeLimit = nodes }).AssertAgreesWith(optimum, $"{nodes} nodes.");

        // With no heuristic to find the optimum first, an unsound rule shows as a dearer one.
        Solver.Solve(block, DepthFirstOnly).AssertAgreesWith(optimum, "Depth first only.");
        Solver.Solve(block, BeamOnly).AssertProves(optimum, "Beam only.");
    }, family);

    [Theory]
    [MemberData(nameof(Families))]
    public void No_rule_changes_the_optimum_when_it_is_off_or_alone(string family) => RandomBlocks.Of(family).Check(3, block =>
    {
        decimal? optimum = ExhaustiveSearch.Optimum(block);

        foreach (var (rule, _, _, needs) in RuleBook.BlockEntries)
        {
            Solver.Solve(block, OneThread with { DisabledRules = rule, NodeLimit = 5000 }).AssertAgreesWith(optimum, $"Without {rule}.");
            Solver.Solve(block, OneThread with { DisabledRules = ~(rule | needs | Rules.Table), NodeLimit = 1500 })
                .AssertAgreesWith(optimum, $"With only {rule} and the table.");
        }
    }, family + " without a rule");

    [Fact]
    public void A_cap_on_relocations_is_kept() => RandomBlocks.Mixed.Check(60, block =>
    {
        for (int most = 0; most <= 2; most++)
        {
            var request = new SearchRequest(block, OneThread) { MaxRelocations = most };
            Solver.Solve(request, default).AssertProves(ExhaustiveSearch.Optimum(request), $"At most {most}.");
        }
    });

    [Theory]
    [InlineData("Blockers", "across-bays")]
    [InlineData("Schedule", "plain")]
    [InlineData("DueDigs", "deep")]
    [InlineData("Tour", "crane-time")]
    [InlineData("OpenBays", "plain")]
    [InlineData("IdleDigs", "crowded")]
    [InlineData("Table", "flexible")]
    public void Each_rule_prunes_in_some_family_and_never_when_it_is_off(string name, string family)
    {
        var rule = Enum.Parse<Rules>(name);
        var blocks = (family == "crowded" ? CrowdedBlocks.Gen : RandomBlocks.Of(family)).Samples(30).Where(BlockSpace.IsFor).ToList();
        long Pruned(Rules off) =>
            blocks.Sum(block => Engine.Run(new(block, DepthFirstOnly with { DisabledRules = NoHeuristics | off }), default).Counts[rule]);

        Assert.InRange(Pruned(Rules.None), 10, long.MaxValue);
        Assert.Equal(0, Pruned(rule));
    }

    [Fact]
    public void The_backlog_is_exact_for_a_standing_queue_in_one_row()
    {
        Container[] trucks = [.. "abc".Select(id => new Container($"{id}") { Departure = 0 })];
        var block = Instance.OfBlock(4, [new(2)], [["c", "b", "a", "blocker"], []], trucks, new() { Retrieve = 5, Relocate = 3 });
        var problem = new BlockProblem(new(block, OneThread));

        Assert.Equal(8 + 13 + 18, Yardstep.Bounds.Backlog.CostOf(problem, new(problem)));
    }

    // One relocation of b both clears the only stack that s may go on, and brings b nearer the lane. So the two fees must share it.
    [Fact]
    public void A_sketch_charges_no_more_than_one_relocation_for_all_that_it_gains()
    {
        Container[] containers = [new("a") { Departure = 100 }, new("b") { Departure = 101 }, new("s") { AllowedStacks = [2] }];
        var bay = new Instance(2, [[], ["b"], ["a", "s"]], containers, weights: new(2)).WithCrane(new() { PerRow = 1 });

        Solver.Solve(bay, DepthFirstOnly).AssertProves(ExhaustiveSearch.Optimum(bay));
    }

    [Fact]
    public void A_truck_may_go_ahead_of_more_than_the_schedule_keeps_track_of()
    {
        const int Free = Yardstep.Bounds.Progress.Reach;
        var trucks = Enumerable.Range(0, Free + 1).Select(i => new Container($"c{i}") { Departure = 1, DelayWeight = i / Free });
        var block = Instance.OfBlock(1, [new(Free), new(1)], trucks.Select(truck => new[] { truck.Id }), trucks, new());

        Solver.Solve(block.With(ties: Ties.Any), DepthFirstOnly).AssertProves(0);
    }

    [Fact]
    public void A_rule_is_off_where_its_assumptions_fail()
    {
        Container[] trucks = [new("a") { Departure = 1 }, new("b") { Departure = 2 }];
        var block = Instance.OfBlock(2, [new(2), new(1)], [["a", "b"], [], []], trucks, new() { PerRow = 1 });
        var priced = block.With(weights: new() { CraneTime = 1 });
        static Rules Off(Instance instance) =>
            Each.Where(rule => !new BlockProblem(new(instance, OneThread)).Uses(rule)).Aggregate((a, b) => a | b);

        Assert.Equal(Rules.Tour, Off(block));
        Assert.Equal(Rules.Tour | Rules.OpenBays | Rules.Sketch | Rules.IdleDigs, Off(block.WithCrane(new() { AcrossBays = true })));
        Assert.Equal(Rules.Tour | Rules.Sketch | Rules.IdleDigs, Off(block.With(weights: new(0, 1, 1))));
        Assert.Equal(Rules.Tour | Rules.IdleDigs, Off(priced));
        Assert.Equal(Rules.IdleDigs, Off(priced.With(relocations: RelocationRule.Restricted)));
        Assert.Equal(Rules.Tour | Rules.IdleDigs, Off(priced.With(relocations: RelocationRule.Restricted, flexibility: 1)));
    }

    [Fact]
    public void One_bay_with_the_usual_crane_keeps_the_fast_path() => RandomBays.Mixed.Check(20, bay =>
    {
        var written = bay.Edited(null, null, draft => (draft.Bays, draft.Crane) = ([new(bay.Stacks.Count)], new()));

        var (plain, asBlock) = (Solver.Solve(bay, OneThread), Solver.Solve(written, OneThread));

        Assert.Equal(plain.Statistics.Nodes, asBlock.Statistics.Nodes);
        Assert.Equal(plain.Plan?.Moves, asBlock.Plan?.Moves);
    });
}
