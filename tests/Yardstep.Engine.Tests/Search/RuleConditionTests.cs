using Yardstep.Bounds;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>
/// These rules seldom fire in a bay that is small enough for the exhaustive search. So for each condition under which one applies,
/// bays are drawn until it has.
/// </summary>
public class RuleConditionTests
{
    private const int BaysPerCondition = 3;

    private static readonly SolveOptions DepthFirstOnly = OneThread with { DisabledRules = Rules.Beam };

    private static readonly Dictionary<string, Func<Instance, bool>> Conditions = new()
    {
        ["flexibility"] = bay => bay.Flexibility > 0,
        ["ties"] = bay => bay.Ties == Ties.Any
            && bay.Containers.CountBy(container => container.Departure ?? 0).Any(tied => tied is { Key: > 0, Value: > 1 }),
        ["windows"] = bay => bay.Containers.Any(container => container.MaxRetrievalDelay is not null),
        ["incoming"] = bay => bay.Containers.Any(container => container.Arrival is not null),
        ["free relocations"] = bay => bay.Weights.Relocation == 0,
        ["free waiting"] = bay => bay.Weights.RetrievalDelay == 0,
    };

    private static readonly Dictionary<string, Func<Instance, bool>> ConditionsAndRestricted = new(Conditions)
    {
        ["restricted relocations"] = bay => bay.Relocations == RelocationRule.Restricted,
    };

    private static readonly Dictionary<string, Func<Instance, bool>> RealKeys = new()
    {
        ["allowed stacks"] = bay => bay.Containers.Any(container => container.AllowedStacks is not null),
        ["highest tiers"] = bay => bay.Containers.Any(container => container.MaxTier < bay.Tiers),
        ["groups"] = bay => bay.Containers.DistinctBy(container => container.Group).Count() > 1,
        ["containers that carry nothing"] = bay => bay.Containers.Any(container => container.TopOnly),
        ["heights"] = bay => bay.Heights is not null,
        ["delay weights"] = bay => new Problem(new(bay, OneThread)).Delays.Differ,
        ["uneven allowances"] = bay => new Problem(new(bay, OneThread)).HasUnevenAllowances,
    };

    [Theory]
    [InlineData("Sorting", "rush")]
    [InlineData("Fees", "mixed")]
    [InlineData("Tolls", "mixed")]
    [InlineData("Trials", "tall")]
    public void A_rule_keeps_the_optimum_under_each_condition(string rule, string family) =>
        Assert.All(Conditions, condition => AssertKeepsTheOptimum(rule, family, condition.Key, condition.Value));

    [Theory]
    [InlineData("Surcharge")]
    [InlineData("ServiceOrders")]
    public void So_does_a_rule_for_customers_that_differ(string rule) => Assert.All(
        ConditionsAndRestricted, condition => AssertKeepsTheOptimum(rule, "customers", condition.Key, WithAPlan(condition.Value)));

    // It gives no bound, so it is asked directly, in the states along random walks.
    [Fact]
    public void Confinement_is_right_under_each_condition_that_there_is_no_plan() => Assert.All(ConditionsAndRestricted, condition =>
    {
        var real = RealShape.Everything with { AllowedStacks = [50, 100], MaxTier = [0, 60] };
        var shape = new BayShape { Stacks = (2, 3), Containers = (3, 6), IncomingPercent = [0, 50, 80], Real = real };
        var random = new Random(1);
        int blockers = 0, incoming = 0;
        foreach (var instance in shape.ToGen().Samples(400, condition.Key).Where(bay => bay.HasStackingRules && condition.Value(bay)))
        {
            var state = new SearchRequest(instance, OneThread);
            var (problem, walk) = (new Problem(state), PlainMoves.Walk(state, random.Next(3), random));
            var (bay, confinement) = (new PackedBay(problem), new Confinement(problem, problem.StackingRules));
            Array.ForEach(PlanTranslator.Pack(problem, walk), move => bay.Apply(move));
            if (!confinement.IsStuck(bay))
                continue;

            (blockers, incoming) = confinement.Homeless is null ? (blockers + 1, incoming) : (blockers, incoming + 1);
            var stuck = confinement.Homeless is null ? walk.Aggregate(state, PlainMoves.After).Instance : instance;
            var unhurried = stuck.With(containers: stuck.Containers.Select(container => container.WithoutWindows()));
            Assert.True(ExhaustiveSearch.Optimum(unhurried) is null, BayShrinker.Print(stuck));
        }

        Assert.True(blockers > 0 && incoming > 0, $"It fired for {blockers} blockers and {incoming} incoming containers.");
    });

    // The other two are off there.
    [Theory]
    [InlineData("Tolls", "restricted")]
    [InlineData("Trials", "classic")]
    public void A_rule_keeps_the_optimum_under_restricted_relocations(string rule, string family) =>
        AssertKeepsTheOptimum(rule, family, "restricted relocations", bay => bay.Relocations == RelocationRule.Restricted);

    [Fact]
    public void So_is_a_part_of_a_bay_that_has_none() => Assert.All(ConditionsAndRestricted, condition =>
    {
        var real = RealShape.Everything with { AllowedStacks = [40, 70], TopOnly = [0, 40] };
        var shape = new BayShape { Stacks = (2, 3), Containers = (4, 6), Real = real };
        var impossible = shape.ToGen().Samples(500, condition.Key).Where(condition.Value)
            .Where(bay => ConfinedParts.FindImpossible(bay, OneThread, default).Part is not null).ToList();

        Assert.NotEmpty(impossible);
        Assert.All(impossible, bay => Assert.True(ExhaustiveSearch.Optimum(bay) is null, BayShrinker.Print(bay)));
    });

    // Each of these compares plans or looks closer than the easier bay, so its proof had to be checked anew.
    [Theory]
    [InlineData("DeadEnds")]
    [InlineData("RetrieveAtOnce")]
    [InlineData("MergedMoves")]
    [InlineData("CommutingMoves")]
    [InlineData("Table")]
    [InlineData("EmptyStacks")]
    [InlineData("Trials")]
    [InlineData("Tolls")]
    [InlineData("Windows")]
    public void A_rule_keeps_the_optimum_under_each_key_of_a_real_bay(string rule) =>
        Assert.All(RealKeys, key => AssertKeepsTheOptimum(rule, "real", key.Key, WithAPlan(key.Value)));

    // Where a rule leaves no plan, the crane can often go on relocating for ever, and only the beam closes such cycles.
    private static Func<Instance, bool> WithAPlan(Func<Instance, bool> holds) => bay => holds(bay) && ProvedOptimum(bay) is not null;

    private static void AssertKeepsTheOptimum(string rule, string family, string condition, Func<Instance, bool> holds)
    {
        var fired = RandomBays.Of(family).Samples(5000, rule + condition)
            .Where(holds)
            .Select(bay => new SearchRequest(bay, DepthFirstOnly) { IsEager = true })
            .Where(request => Engine.Run(request, default).Counts[Enum.Parse<Rules>(rule)] > 0)
            .Take(BaysPerCondition).ToList();

        Assert.True(fired.Count == BaysPerCondition, $"{rule} fired in only {fired.Count} bays with {condition}.");
        foreach (var request in fired)
            Solver.Solve(request, default).AssertProves(ExhaustiveSearch.Optimum(request), BayShrinker.Print(request.Instance));
    }
}
