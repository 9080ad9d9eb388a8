using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>Switching a rule off proves nothing about it unless it does something on the bays that the tests draw.</summary>
public class RuleCountTests
{
    /// <summary>These switch a search or a code path, and have no counter.</summary>
    private const Rules Uncounted = Rules.Greedy | Rules.Beam | Rules.Annealing | Rules.DepthFirst | Rules.Vectors | Rules.Symmetry;

    private static readonly Instance[] Bays =
    [
        .. RandomBays.Mixed.Samples(200),
        .. RandomBays.Of("nearly-full").Samples(20),
        .. CrowdedBays.Of("classic").Samples(20),
        .. CrowdedBays.Of("timed").Samples(20),
        .. CrowdedBays.Of("windows").Samples(20),
        .. CrowdedBays.Of("flexible").Samples(20),
        .. CrowdedBays.Of("night").Samples(20),
        .. CrowdedBays.Of("real").Samples(20),
        LadderBays.Load("frontier/random-6x5-m99-03"),
    ];

    public static TheoryData<string> Counted =>
        [.. EachRule.Where(rule => !Uncounted.HasFlag(rule)).Select(rule => rule.ToString())];

    [Theory]
    [MemberData(nameof(Counted))]
    public void Each_rule_fires_on_some_bay(string name)
    {
        var rule = Enum.Parse<Rules>(name);

        Assert.Contains(Bays, bay => Run(bay, Rules.None).Counts[rule] > 0);
    }

    [Theory]
    [MemberData(nameof(SolvedCaseTests.RuleNames), MemberType = typeof(SolvedCaseTests))]
    public void Each_switch_but_that_of_the_vectors_changes_the_search_of_some_bay(string name)
    {
        var rule = Enum.Parse<Rules>(name);
        long[] Work(SearchOutcome outcome) => [outcome.Nodes, .. EachRule.Select(counted => outcome.Counts[counted])];

        bool changes = Bays.Any(bay => !Work(Run(bay, Rules.None)).SequenceEqual(Work(Run(bay, rule))));

        Assert.Equal(rule != Rules.Vectors, changes);
    }

    // Eager, since trials are otherwise kept for longer searches than these.
    private static SearchOutcome Run(Instance bay, Rules disabled) =>
        Engine.Run(new(bay, OneThread with { DisabledRules = disabled, NodeLimit = 500 }) { IsEager = true }, default);
}
