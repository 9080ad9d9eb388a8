using Yardstep.Checking;
using Yardstep.Planning;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Planning;

/// <summary>The progress of an answer that takes many solves is as true as that of one.</summary>
public class ProgressTests
{
    private static readonly BayShape Small = new() { Containers = (4, 6) };

    [Fact]
    public void A_frontier_reports_plans_at_the_instances_prices() => Small.ToGen().Check(60, bay =>
    {
        var reports = Watch(options => Planner.Tradeoff(bay, options));

        AssertTrue(reports, ExhaustiveSearch.Optimum(bay));
        Assert.All(reports.Where(report => report.Plan is not null), report =>
            Assert.Equal(report.Plan.Objective, PlanChecker.Check(bay, report.Plan.Moves).Plan.Objective));
    });

    [Fact]
    public void Levels_of_flexibility_end_on_the_best_of_them() => Small.ToGen().Check(60, bay =>
    {
        var reports = Watch(options => Planner.TradeoffByFlexibility(bay, 2, options));
        decimal? best = ExhaustiveSearch.Optimum(bay.With(flexibility: 2));

        AssertTrue(reports, best);
        Assert.Equal(best, reports.LastOrDefault()?.Plan?.Objective);
    });

    [Fact]
    public void A_suggestion_reports_only_plans_with_the_truck() => Small.ToGen().Check(60, bay =>
    {
        Suggestion suggestion = null;
        var reports = Watch(options => suggestion = Planner.Suggest(bay, bay.Containers[0].Id, 1, 5, options));

        AssertTrue(reports, suggestion.Options[0].Result.Plan?.Objective);
    });

    private static List<SolveProgress> Watch(Action<SolveOptions> ask)
    {
        List<SolveProgress> reports = [];
        ask(new() { Threads = 1, OnProgress = reports.Add });
        return reports;
    }

    private static void AssertTrue(List<SolveProgress> reports, decimal? optimum)
    {
        Assert.Equal(optimum is not null, reports.Exists(report => report.Plan is not null));
        Assert.All(reports, report => Assert.False(report.LowerBound > optimum || report.Plan?.Objective < optimum));
        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.False(
            pair.Second.LowerBound < pair.First.LowerBound || pair.Second.Plan?.Objective > pair.First.Plan?.Objective
            || pair.Second.Elapsed < pair.First.Elapsed));
    }
}
