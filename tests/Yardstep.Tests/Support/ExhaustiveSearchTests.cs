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
