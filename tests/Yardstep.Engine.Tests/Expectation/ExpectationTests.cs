using Yardstep.Expectation;
using Yardstep.Solving;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Expectation;

public sealed class ExpectationTests
{
    private const double Tolerance = 1e-9;

    private static readonly Reveal[] Reveals = Enum.GetValues<Reveal>();
    private static readonly ExpectationRules[] EachRule = Enum.GetValues<ExpectationRules>()[1..];
    private static readonly ExpectationRules AllRules = EachRule.Aggregate((all, rule) => all | rule);

    [Theory]
    [InlineData(0.0, "21", "3")]
    [InlineData(0.5, "11", "")]
    [InlineData(7 / 6.0, "111", "", "")]
    [InlineData(2.0, "1--", "-", "--", "")]
    [InlineData(null, "112", "333")]
    public void The_judge_agrees_with_sums_done_on_paper(double? value, params string[] stacks) =>
        Assert.All(Reveals, reveal => AssertClose(value, ExhaustiveExpectation.Of(RankedBays.Of(3, stacks), reveal)));

    [Fact]
    public void The_optimum_is_the_exhaustive_one_with_each_rule_off_and_alone()
    {
        HashSet<SolveStatus> statuses = [];
        int gainsFromBatch = 0;
        RankedBays.Small.Check(120, bay =>
        {
            double?[] optima = Array.ConvertAll(Reveals, reveal => ExhaustiveExpectation.Of(bay, reveal));
            gainsFromBatch += optima[1] < optima[0] - Tolerance ? 1 : 0;
            foreach (var (reveal, optimum) in Reveals.Zip(optima))
            {
                foreach (var off in EachRule.Concat(EachRule.Select(AllBut)).Append(ExpectationRules.None))
                    statuses.Add(AssertProves(optimum, Solve(bay, reveal, off)));
            }
        });

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], statuses.Order());
        Assert.True(gainsFromBatch > 5);

        // A rule keeps those that it builds on, and the table, without which even these bays take long.
        static ExpectationRules AllBut(ExpectationRules rule) =>
            AllRules & ~(rule | ExpectationRules.Table | (rule <= ExpectationRules.Competition ? rule - 1 : 0));
    }

    [Fact]
    public void The_bound_and_the_policies_enclose_the_exhaustive_optimum()
    {
        int tightBounds = 0, tightRoutes = 0, splits = 0;
        RankedBays.Small.Check(700, instance =>
        {
            var bay = ClassicProblem.BayOf(instance, ExpectationRules.None);
            foreach (var reveal in Reveals)
            {
                long optimum = Units(ExhaustiveExpectation.Of(instance, reveal));
                var first = new ChanceBay(bay, reveal);
                var (lower, upper) = (new ExpectedBound(bay).Of(first), new FixedRoutes(bay).Of(first));
                long split = SplitUpper(bay, reveal);

                Assert.InRange(optimum, lower - Interval.Tolerance, Math.Min(upper, split) + Interval.Tolerance);
                long blockers = new ExpectedBound(ClassicProblem.BayOf(instance, ExpectationRules.DeadEnds)).Of(first);
                tightBounds += lower > blockers && optimum - lower <= Interval.Tolerance ? 1 : 0;
                tightRoutes += upper is > 0 and < Interval.Stuck && upper - optimum <= Interval.Tolerance ? 1 : 0;
                splits += split < Interval.Stuck ? 1 : 0;
            }
        });

        Assert.All([tightBounds, tightRoutes, splits], count => Assert.True(count > 50));
    }

    [Fact]
    public void A_split_costs_what_its_groups_do()
    {
        // The two fullest stacks are dealt to different groups, and so are the two emptiest.
        var bay = ClassicProblem.BayOf(RankedBays.Of(4, "1233", "122", "13", "2", "", ""), ExpectationRules.None);
        double? sum = ExhaustiveExpectation.Of(RankedBays.Of(4, "1233", "2", ""), Reveal.Online)
            + ExhaustiveExpectation.Of(RankedBays.Of(4, "122", "13", ""), Reveal.Online);

        Assert.InRange(SplitUpper(bay, Reveal.Online), Units(sum), Units(sum / (1 - SplitPolicy.CloseEnough)));
    }

    [Theory]
    [InlineData(ExpectationRules.DeadEnds, 2, "145", "4", "3")]
    [InlineData(ExpectationRules.None, 3.5, "145", "4", "3")]
    [InlineData(ExpectationRules.Competition, 2, "154", "6", "2")]
    [InlineData(ExpectationRules.None, 3, "154", "6", "2")]
    [InlineData(ExpectationRules.None, 3, "145", "76", "2")]
    [InlineData(ExpectationRules.None, 1.5, "12", "1")]
    internal void Each_part_of_the_bound_adds_its_share(ExpectationRules off, double bound, params string[] stacks)
    {
        var bay = ClassicProblem.BayOf(RankedBays.Of(3, stacks), off);
        Assert.Equal(Units(bound), new ExpectedBound(bay).Of(new(bay, Reveal.Online)));
    }

    [Fact]
    public void On_larger_bays_the_pruning_leaves_the_optimum_and_saves_work()
    {
        const ExpectationRules Risky = ExpectationRules.Vanishing | ExpectationRules.Competition | ExpectationRules.FixedRoutes
            | ExpectationRules.Splitting;
        long pruned = 0, plain = 0;
        RankedBays.Middling.Check(150, bay =>
        {
            foreach (var reveal in Reveals)
            {
                var reference = Solve(bay, reveal, Risky, Within(10_000));
                if (reference.StopReason != StopReason.Proved)
                    continue;
                var result = Solve(bay, reveal);
                AssertProves((double?)reference.Objective, result);

                // Without the dead ends, all the pruning falls to the relaxed bays.
                AssertTrue((double?)reference.Objective, Solve(bay, reveal, ExpectationRules.DeadEnds, Within(2000)));
                (pruned, plain) = (pruned + result.Statistics.Nodes, plain + reference.Statistics.Nodes);
            }
        });

        Assert.True(pruned < plain, $"{pruned} nodes against {plain}");
    }

    [Fact]
    public void Whatever_the_stop_both_figures_are_true()
    {
        RankedBays.Small.Check(150, bay =>
        {
            foreach (var reveal in Reveals)
            {
                double? optimum = ExhaustiveExpectation.Of(bay, reveal);
                foreach (int nodes in (int[])[0, 1, 2, 3, 5, 8, 13, 21, 34])
                {
                    var result = Solve(bay, reveal, options: Within(nodes));
                    AssertTrue(optimum, result);
                    Assert.InRange(result.Statistics.Nodes, result.StopReason == StopReason.Proved ? 0 : nodes, nodes);
                }
            }
        });
    }

    [Fact]
    public void Threads_a_small_table_and_a_gap_agree_with_one_thread()
    {
        var bays = Enumerable.Range(1, 12).Select(seed => RankedBays.Draw(stacks: 6, tiers: 6, count: 24, ranks: 10, seed))
            .Select(bay => (Bay: bay, Result: Solve(bay, Reveal.Batch, options: Within(15_000))))
            .Where(solved => solved.Result is { Status: SolveStatus.Optimal, Statistics.Nodes: > 2000 }).ToList();

        Assert.NotEmpty(bays);
        foreach (var (bay, alone) in bays)
        {
            double? optimum = (double?)alone.Objective;
            List<SolveProgress> reports = [];
            var rough = Solve(bay, Reveal.Batch, options: Solves.OneThread with { Gap = 0.05 });
            AssertProves(optimum, Solve(bay, Reveal.Batch, options: Solves.FourThreads with { OnProgress = reports.Add }));
            AssertProves(optimum, Solve(bay, Reveal.Batch, options: Solves.OneThread with { MemoryLimitMegabytes = 1 }));
            AssertTrue(optimum, rough);
            Assert.InRange(rough.Gap!.Value, 0, 0.05 + Tolerance);
            Assert.Equal(reports.Select(report => report.LowerBound).Order(), reports.Select(report => report.LowerBound));
            Assert.Equal(0, reports[^1].Gap);
        }
    }

    [Fact]
    public void With_no_ties_it_is_the_restricted_problem()
    {
        RankedBays.Middling.Check(20, drawn =>
        {
            var inOrder = drawn.Containers.Select((each, i) => each with { Departure = each.Departure * 100 + i });
            var bay = ClassicProblem.Essence(drawn.With(containers: inOrder));
            AssertProves((double?)Solves.ProvedOptimum(bay), Solve(bay, Reveal.Online));
        });
    }

    [Fact]
    public void A_bay_far_too_large_to_prove_gets_a_good_policy()
    {
        var bay = RankedBays.Draw(stacks: 24, tiers: 6, count: 100, ranks: 16, seed: 1);
        var result = Solve(bay, Reveal.Batch, options: Within(30_000));
        var unsplit = Solve(bay, Reveal.Batch, ExpectationRules.Splitting, Within(2000));

        Assert.Equal((SolveStatus.Feasible, StopReason.NodeLimit), (result.Status, result.StopReason));
        Assert.InRange(result.Gap!.Value, 0, 0.3);
        Assert.True(result.Objective < unsplit.Objective);
    }

    [Fact]
    public void The_largest_bay_stops_on_time_and_on_cancellation()
    {
        var bay = RankedBays.Draw(Limits.Stacks, Limits.Tiers, Limits.Containers, ranks: 1, seed: 1);
        var timed = Solver.Expect(bay, Reveal.Batch, new() { TimeLimit = TimeSpan.FromMilliseconds(50) });
        var cancelled = Solver.Expect(bay, Reveal.Online, null, new(canceled: true));

        Assert.Equal((SolveStatus.Feasible, StopReason.TimeLimit), (timed.Status, timed.StopReason));
        Assert.Equal((SolveStatus.Feasible, StopReason.Cancelled, 0), (cancelled.Status, cancelled.StopReason, cancelled.Statistics.Nodes));
    }

    private static ExpectationResult Solve(
        Instance bay, Reveal reveal, ExpectationRules off = ExpectationRules.None, SolveOptions? options = null) =>
        ExpectationSearch.Run(bay, reveal, options ?? Solves.OneThread, off, default);

    private static SolveOptions Within(long nodes) => Solves.OneThread with { NodeLimit = nodes };

    private static long SplitUpper(RankedBay bay, Reveal reveal)
    {
        using var threads = new PassThreads(new Budget(Solves.OneThread, null, default));
        var split = new SplitPolicy(bay, reveal, threads, bytes: 1 << 20);
        while (split.Pass() is not null)
            Assert.Null(threads.Reason);
        return split.Upper;
    }

    private static long Units(double? relocations) => (long?)(relocations * Interval.One) ?? Interval.Stuck;

    private static void AssertClose(double? expected, double? actual) =>
        Assert.True(expected is null ? actual is null : Math.Abs((expected - actual) ?? 1) <= Tolerance, $"{actual}, not {expected}");

    private static SolveStatus AssertProves(double? optimum, ExpectationResult result)
    {
        Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
        Assert.Equal(StopReason.Proved, result.StopReason);
        Assert.Equal(result.Objective, result.LowerBound);
        AssertClose(optimum, (double?)result.Objective);
        return result.Status;
    }

    private static void AssertTrue(double? optimum, ExpectationResult result)
    {
        if (result.StopReason == StopReason.Proved)
        {
            AssertProves(optimum, result);
            return;
        }

        Assert.Equal(result.Objective is null ? SolveStatus.Unknown : SolveStatus.Feasible, result.Status);
        Assert.InRange(
            optimum ?? double.PositiveInfinity,
            (double)result.LowerBound!.Value - Tolerance,
            (double?)result.Objective + Tolerance ?? double.PositiveInfinity);
    }
}
