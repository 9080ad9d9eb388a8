using System.Text.Json;
using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Planning.Sketch;

namespace Yardstep.Tests.Planning;

public class ServiceTests
{
    [Fact]
    public void A_plan_tells_how_each_container_is_served()
    {
        var bay = Bay(3, "as|b|c", Truck("a", 1), Truck("b", 1), Truck("c", 2), Incoming("i", 2)).With(flexibility: 2);
        var plan = PlanChecker.Check(bay,
        [
            Retrieve(2, "c", 3, 1), Retrieve(3, "b", 2, 1), Relocate(4, "s", (1, 2), (2, 1)),
            Retrieve(5, "a", 1, 1), Stack(8, "i", 1, 1),
        ]).Plan;

        // b went ahead of a, but was itself overtaken, and the paper counts such a truck among the overtaken.
        (string, int?, int?, int, int?)[] expected =
        [
            ("a", 4, null, 0, 2), ("b", 2, null, 0, 1), ("c", 0, null, 0, -2),
            ("i", null, 6, 0, null), ("s", null, null, 1, null),
        ];
        Assert.Equal(expected, plan.Service.Select(s => (s.Container, s.Wait, s.StackingWait, s.Relocations, s.OutOfOrder)));
        Assert.Equal((2, 4), (plan.MeanWait, plan.LongestWait));
    }

    [Theory]
    [InlineData(Ties.Listed, 1, -1)]
    [InlineData(Ties.Any, 0, 0)]
    public void Trucks_that_share_a_rank_do_not_overtake_each_other(Ties ties, int first, int second)
    {
        var bay = Bay(2, "ab", Truck("a", 1), Truck("b", 1)).With(flexibility: 1, ties: ties);
        var plan = PlanChecker.Check(bay, [Retrieve(1, "b", 1, 2), Retrieve(2, "a", 1, 1)]).Plan;
        Assert.Equal([first, second], plan.Service.Select(service => service.OutOfOrder));
    }

    [Fact]
    public void Without_trucks_there_is_no_wait()
    {
        var plan = PlanChecker.Check(Bay(2, "a"), []).Plan;
        Assert.Equal((null, null), (plan.MeanWait, plan.LongestWait));
    }

    [Fact]
    public void The_figures_add_up_to_the_totals() => RandomBays.Of("flexible-incoming").Check(100, bay =>
    {
        if (Solver.Solve(bay, OneThread with { Explain = ExplainEffort.None }).Plan is not { } plan)
            return;
        Assert.Equal(plan.RetrievalDelay, plan.Service.Sum(service => service.Wait ?? 0));
        Assert.Equal(plan.StackingDelay, plan.Service.Sum(service => service.StackingWait ?? 0));
        Assert.Equal(plan.Relocations, plan.Service.Sum(service => service.Relocations));
        Assert.DoesNotContain(plan.Service, service => service.OutOfOrder > bay.Flexibility);
    });

    [Fact]
    public void The_result_in_JSON_has_the_figures()
    {
        var result = JsonDocument.Parse(ResultJson.Write(Solver.Solve(Bay(2, "ab|", Truck("a", 1), Truck("b", 3))))).RootElement;
        Assert.Equal((0.5, 1), (result.GetProperty("meanWait").GetDouble(), result.GetProperty("longestWait").GetInt32()));
        Assert.Equal(
            """{"container": "b", "wait": 0, "stackingWait": null, "relocations": 1, "outOfOrder": 0}""",
            result.GetProperty("service")[1].GetRawText());
    }
}
