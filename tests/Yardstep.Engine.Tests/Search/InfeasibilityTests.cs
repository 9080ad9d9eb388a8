using CsCheck;
using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>Bays whose windows cannot be kept, where that is not plain from the start.</summary>
public class InfeasibilityTests
{
    [Fact]
    public void A_container_that_its_group_holds_up_is_seen_to_miss_its_truck() =>
        Solver.Solve(Load("infeasible-unproved.json"), OneThread with { NodeLimit = 1 }).AssertProves(null);

    [Fact]
    public void Thresholds_alone_come_to_an_end_without_running_away()
    {
        var shape = new BayShape
        {
            Stacks = (3, 3),
            Containers = (6, 8),
            FreeSlots = [2, 3],
            Pile = [4],
            StayingPercent = [0],
            WindowPercent = [100],
            HorizonPercent = [200],
            Weights = Gen.Const(new Weights()),
        };
        int searched = 0;
        shape.ToGen().Check(300, bay =>
        {
            List<SolveProgress> reports = [];
            var result = Solver.Solve(bay, OneThread with { DisabledRules = Rules.Beam, OnProgress = reports.Add });

            Assert.Equal(StopReason.Proved, result.StopReason);

            // A bound of infinity less a few steps is no runaway: one more round ends it.
            Assert.DoesNotContain(reports, report => report.LowerBound is > 100_000 and < Problem.Infinite / 2);
            searched += result is { Status: SolveStatus.Infeasible, Statistics.Nodes: > 10 } ? 1 : 0;
        });
        Assert.NotEqual(0, searched);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_frontier_of_such_a_bay_is_empty(bool bySearch)
    {
        var options = OneThread with { MemoryLimitMegabytes = 1, NodeLimit = 32_000, DisabledRules = bySearch ? Rules.WindowOrders : 0 };
        var frontier = Planner.Tradeoff(Load("tradeoff-overflow.json"), options);

        Assert.Empty(frontier.Points);
        Assert.True(frontier.Complete || bySearch);
    }

    private static Instance Load(string name) => InstanceJson.Read(
        File.ReadAllBytes(Path.Combine(SolvedCase.InstancesFolder(), "..", "tests", "Yardstep.Tests", "Inputs", name)));
}
