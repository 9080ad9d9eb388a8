using Yardstep.Formats.IntegerProgramming;
using Yardstep.Tests.Support;

namespace Yardstep.Bench.Tests;

/// <summary>The exported program has the engine's optimum in every solver that reads it.</summary>
public class RealSolverTests
{
    // The general solvers slow down steeply with size, GLPK most of all.
    private static readonly BayShape Tiny = new()
    {
        Stacks = (2, 3),
        Tiers = (2, 3),
        Containers = (3, 4),
        HorizonPercent = [30, 100, 150],
    };

    public static TheoryData<string, string> Readers => new()
    {
        { "CP-SAT", "mps" }, { "SCIP", "mps" }, { "SCIP", "lp" }, { "HiGHS", "mps" }, { "HiGHS", "lp" },
        { "cbc", "mps" }, { "cbc", "lp" }, { "glpsol", "mps" }, { "glpsol", "lp" },
    };

    [Theory]
    [MemberData(nameof(Readers))]
    public void Agrees_with_the_engine_on_mixed_bays(string solver, string format)
    {
        var optima = new List<decimal?>();
        Tiny.ToGen().Check(30, bay => optima.Add(AssertAgrees(solver, format, bay)), name: solver + format);
        Assert.Contains(null, optima);
        Assert.Contains(optima, optimum => optimum > 0);
    }

    [Theory]
    [MemberData(nameof(Readers))]
    public void Agrees_with_the_engine_under_stacking_rules_delay_weights_and_a_past(string solver, string format)
    {
        var optima = new List<decimal?>();
        (Tiny with { Tiers = (2, 2), Containers = (3, 3), HorizonPercent = [100], Real = RealShape.Everything }).ToGen()
            .Check(6, bay => optima.Add(AssertAgrees(solver, format, bay)), name: solver + format);
        Assert.Contains(optima, optimum => optimum > 0);
    }

    [Theory]
    [MemberData(nameof(Readers))]
    public void Agrees_with_the_engine_at_the_edges(string solver, string format)
    {
        Container first = new("a") { Departure = 1 }, second = new("b") { Departure = 2 };
        Instance[] bays =
        [
            new(1, [[]], []),
            new(2, [["stays"]], []),
            new(2, [["a", "b"], []], [first, second], weights: new Weights(0, 0, 0)),
            new(2, [["a", "b"], []], [first, second], weights: new Weights(0.000001m, 12.345678m, 0)),
            new(2, [["a", "b"], []], [first, second], weights: new Weights(1_000_000, 999_999, 0)),
            new(2, [["a", "b"]], [first, second]),
            new(1, [[]], [first with { Arrival = 5, MaxRetrievalDelay = 1 }]),
            new(2, [[], []], [new("a") { Arrival = 999_990, Departure = 3 }, new("b") { Arrival = 999_991 }]),
            new(1, [[]], [new("a") { Arrival = 0, Departure = 0 }]),
            new(2, [["a", "b"], []], [first, second with { AllowedStacks = [] }]),
            new(1, [["a"], []], [new("reefer") { Arrival = 1, AllowedStacks = [1], DelayWeight = 0 }]),
            new Instance(2, [["a", "b"], []], [first with { MaxRetrievalDelay = 1 }, second]).WithHeights([0, 1]).WithNow(1_000_001),
        ];
        Assert.All(bays, bay => AssertAgrees(solver, format, bay));
    }

    // On Appendix C's bay, CP-SAT with one thread finds no plan in minutes. IntegerProgramTests shows that the model has it.
    [Fact]
    public void CP_SAT_finds_the_optimum_of_the_paper_s_static_examples_and_of_every_trap() => Assert.All(
        SolvedCase.Load("named").Where(solved => solved.Name != "dynamic-example"),
        solved => Assert.Equal(solved.Optimum, OutsideSolver.Optimum("CP-SAT", "mps", Tightened(solved.Instance))));

    [Fact]
    public void CP_SAT_agrees_with_the_engine_on_larger_mixed_bays() =>
        new BayShape { Stacks = (2, 3), Containers = (5, 6) }.ToGen().Check(20, bay => AssertAgrees("CP-SAT", "mps", bay));

    [Theory]
    [InlineData(8, 5)]
    [InlineData(7, null)]
    public void A_given_horizon_is_the_last_step_for_a_move(int horizon, int? optimum)
    {
        var bay = SolvedCase.Load("named").Single(solved => solved.Name == "tradeoff-example-1-1").Instance;
        Assert.Equal(optimum, OutsideSolver.Optimum("CP-SAT", "mps", ServiceWindows.UpTo(bay, horizon)));
    }

    private static ServiceWindows Tightened(Instance bay) => ServiceWindows.From(bay, ServiceWindows.HeuristicPlan(bay));

    private static decimal? AssertAgrees(string solver, string format, Instance bay)
    {
        decimal? optimum = Solver.Solve(bay, new SolveOptions { Threads = 1 }).Plan?.Objective;
        Assert.Equal(optimum, OutsideSolver.Optimum(solver, format, Tightened(bay)));
        return optimum;
    }
}
