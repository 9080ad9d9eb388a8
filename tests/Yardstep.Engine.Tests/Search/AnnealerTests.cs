using Yardstep.Checking;
using Yardstep.Heuristics;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>The engine drops an illegal plan in silence, so a fault in the local search shows only here.</summary>
public class AnnealerTests
{
    public static TheoryData<string> Families => CrowdedBays.Families;

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_plan_that_it_calls_legal_passes_the_checker(string family)
    {
        int plans = 0;
        foreach (var bay in CrowdedBays.Of(family).Samples(20, family + " annealed"))
        {
            foreach (var (plan, problem) in Anneal(bay, steps: 200))
            {
                if (PlanChecker.Check(problem.Numbering.Instance, PlanTranslator.Unpack(problem, plan)).BrokenRule is { } broken)
                    Assert.Fail($"{broken} in {BayShrinker.Print(bay)}");
                plans++;
            }
        }

        Assert.True(plans > 200);
    }

    [Fact]
    public void Alone_it_reaches_the_optimum_of_most_small_bays()
    {
        var bays = RandomBays.Of("flexible").Samples(20).Concat(RandomBays.Of("idle-gaps").Samples(20))
            .Select(bay => bay.With(relocations: RelocationRule.Unrestricted))
            .Select(bay => (Bay: bay, Optimum: ProvedOptimum(bay))).Where(solved => solved.Optimum is not null).ToList();

        int reached = bays.Count(solved => Anneal(solved.Bay, steps: 1000).Any(found =>
            found.Problem.Weights.ToObjective(PlanTrimmer.CostOf(found.Problem, found.Plan)) == solved.Optimum));

        Assert.InRange(reached, bays.Count * 9 / 10, bays.Count);
    }

    [Fact]
    public void It_repairs_a_greedy_plan_that_keeps_trucks_waiting()
    {
        string[][] stacks = [["2", "7", "5"], ["1", "9", "4"], ["3", "6", "8"]];
        var trucks = stacks.SelectMany(ids => ids).Select(id => new Container(id) { Departure = 100 + id[0], MaxRetrievalDelay = 0 });
        Instance bay = new(5, stacks, trucks);
        var problem = new Problem(new(bay, OneThread));
        var greedy = new GreedyPlanner(problem);
        greedy.Estimate(new PackedBay(problem));

        Assert.False(greedy.IsLegal);
        Assert.NotEmpty(Anneal(bay, steps: 2000));
    }

    /// <summary>The legal plans that a run passes through.</summary>
    private static IEnumerable<(PackedMove[] Plan, Problem Problem)> Anneal(Instance bay, int steps)
    {
        var problem = new Problem(new(bay.With(relocations: RelocationRule.Unrestricted), OneThread));
        var greedy = new GreedyPlanner(problem);
        greedy.Estimate(new PackedBay(problem));
        if (!greedy.IsComplete || greedy.Plan() is not { Length: > 0 } first)
            yield break;
        var annealer = new Annealer(new RoutingProblem(problem), seed: 0);
        annealer.Begin(first);
        for (int step = 0; step < steps; step++)
        {
            annealer.Step(heat: 0.5f, toBeat: 0);
            if (annealer.IsLegal)
                yield return (annealer.Plan(), problem);
        }
    }
}
