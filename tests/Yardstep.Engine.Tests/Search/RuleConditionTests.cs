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

    [Theory]
    [InlineData("Sorting", "rush")]
    [InlineData("Fees", "mixed")]
    [InlineData("Tolls", "mixed")]
    [InlineData("Trials", "tall")]
    public void A_rule_keeps_the_optimum_under_each_condition(string rule, string family) =>
        Assert.All(Conditions, condition => AssertKeepsTheOptimum(rule, family, condition.Key, condition.Value));

    // The other two are off there.
    [Theory]
    [InlineData("Tolls", "restricted")]
    [InlineData("Trials", "classic")]
    public void A_rule_keeps_the_optimum_under_restricted_relocations(string rule, string family) =>
        AssertKeepsTheOptimum(rule, family, "restricted relocations", bay => bay.Relocations == RelocationRule.Restricted);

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
