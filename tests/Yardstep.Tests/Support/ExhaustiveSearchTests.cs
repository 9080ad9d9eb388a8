using Xunit.Sdk;
using Yardstep.State;

namespace Yardstep.Tests.Support;

public class ExhaustiveSearchTests
{
    private static readonly Instance Blocked = new(
        2, [["a", "b"], []], [new("a") { Departure = 1 }, new("b") { Departure = 2 }], flexibility: 1, weights: new(10, 1, 1));

    private static readonly SearchRequest Request = new(Blocked, new SolveOptions());

    [Theory]
    [InlineData("named")]
    [InlineData("small")]
    [InlineData("rules")]
    public void Finds_the_optimum_of_every_case(string file) =>
        Assert.All(SolvedCase.Load(file), solved => Assert.Equal(solved.Optimum, ExhaustiveSearch.Optimum(solved.Instance)));

    [Fact]
    public void Finds_the_optimum_of_the_smaller_blocks()
    {
        var smaller = SolvedCase.Load("blocks").Where(each => each.Instance.Containers.Count + each.Instance.Stacks.Count <= 10).ToList();

        Assert.InRange(smaller.Count, 100, int.MaxValue);
        Assert.All(smaller, solved => Assert.Equal(solved.Optimum, ExhaustiveSearch.Optimum(solved.Instance)));
    }

    [Fact]
    public void Idling_only_as_long_as_a_move_needs_loses_nothing() =>
        RandomBlocks.Small.Check(80, block => Assert.Equal(ExhaustiveSearch.OptimumStepByStep(block), ExhaustiveSearch.Optimum(block)));

    [Fact]
    public void A_bay_with_the_default_crane_is_the_plain_bay() =>
        RandomBays.Real.Check(20, bay => Assert.Equal(ExhaustiveSearch.Optimum(bay), ExhaustiveSearch.Optimum(bay.WithCrane(new()))));

    [Theory]
    [MemberData(nameof(RandomBlocks.Families), MemberType = typeof(RandomBlocks))]
    public void Each_family_of_blocks_has_blocks_and_many_have_a_plan(string family)
    {
        var blocks = RandomBlocks.Of(family).Samples(8).ToList();

        Assert.All(blocks, block => Assert.True(block.IsBlock));
        Assert.InRange(blocks.Count(block => ExhaustiveSearch.Optimum(block) is not null), 3, int.MaxValue);
    }

    [Fact]
    public void A_failure_is_reported_with_its_smallest_block()
    {
        var failure = Assert.Throws<XunitException>(() =>
            RandomBlocks.Mixed.Check(100, block => Assert.True(block.Crane?.Gantry is not > 0)));

        Assert.Contains("\"stacks\":[[]],\"containers\":[]", failure.Message);
        Assert.Contains("\"retrieve\":1,\"relocate\":1,\"stack\":1,\"gantry\":1,\"perBay\":0,\"perRow\":0", failure.Message);
    }

    [Fact]
    public void Delays_count_from_the_departure_when_the_first_step_is_later()
    {
        Assert.Equal(0 + 2, ExhaustiveSearch.Optimum(Request));
        Assert.Equal(3 + 5, ExhaustiveSearch.Optimum(Blocked.WithNow(5)));
    }

    [Fact]
    public void A_truck_that_was_overtaken_enough_goes_first() =>
        Assert.Equal(
            10 + 1 + 1,
            ExhaustiveSearch.Optimum(Blocked.With(containers: [Blocked.Containers[0] with { Overtaken = 1 }, Blocked.Containers[1]])));

    [Fact]
    public void A_limit_on_relocations_is_kept()
    {
        var inOrder = Request with { Instance = Blocked.With(flexibility: 0) };

        Assert.Null(ExhaustiveSearch.Optimum(inOrder with { MaxRelocations = 0 }));
        Assert.Equal(12, ExhaustiveSearch.Optimum(inOrder with { MaxRelocations = 1 }));
    }

    [Fact]
    public void Samples_are_the_same_every_run() =>
        Assert.Equal(
            RandomBays.Mixed.Samples(20).Select(BayShrinker.Print), RandomBays.Mixed.Samples(20).Select(BayShrinker.Print));

    [Fact]
    public void A_failure_is_reported_with_its_smallest_bay()
    {
        var failure = Assert.Throws<XunitException>(() =>
            RandomBays.Of("plain").Check(100, bay => Assert.InRange(bay.Containers.Count, 0, 1)));

        Assert.Equal(2, failure.Message.Split("\"id\"").Length - 1);
    }
}
