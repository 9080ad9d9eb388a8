using Yardstep.Expectation;
using Yardstep.Solving;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Expectation;

/// <summary>A wrong bound from a relaxed bay seldom changes an optimum, so these hold the bound itself against each choice.</summary>
public sealed class VanishingTests
{
    [Fact]
    public void No_choice_costs_less_than_its_risk_and_the_relaxed_bay()
    {
        int tight = 0;
        RankedBays.Small.Check(300, bay =>
            tight += Enum.GetValues<Reveal>().SelectMany(reveal => CheckedSlacks(bay, reveal)).Count(slack => slack <= Interval.Tolerance));
        Assert.True(tight > 300);
    }

    /// <summary>In each of these the bay would cost more without its first blocker, if it were not relaxed for long enough.</summary>
    [Theory]
    [InlineData(3, "575", "656", "61")]
    [InlineData(4, "2412", "3", "4343")]
    [InlineData(6, "24-12", "353", "3-")]
    public void That_holds_where_a_container_is_of_use(int tiers, params string[] stacks) =>
        Assert.NotEmpty(CheckedSlacks(RankedBays.Of(tiers, stacks), Reveal.Batch));

    [Theory]
    [InlineData("134", Interval.One)]
    [InlineData("144", Interval.Half)]
    public void Vanishing_costs_a_half_in_a_rank_that_has_lost_a_container(string stack, long price)
    {
        var bay = ClassicProblem.BayOf(RankedBays.Of(3, stack, "2"), ExpectationRules.None);
        var choices = new Destinations(bay);

        choices.List(After(new(bay, Reveal.Online), ChanceBay.Vanish));

        Assert.Equal((1, ChanceBay.Vanish, price), (choices.Count, choices[0], choices.Risk(0)));
    }

    /// <summary>By how much the bound falls short for each stack of the crane's first choice. It must never be above.</summary>
    private static List<long> CheckedSlacks(Instance instance, Reveal reveal)
    {
        var bay = ClassicProblem.BayOf(instance, ExpectationRules.None);
        var state = new ChanceBay(bay, reveal);
        for (int[] draws = new int[bay.LargestRank]; state is { IsDone: false, Source: < 0 }; state = After(state, draws[0]))
            state.ListDraws(draws);
        if (state.IsDone)
            return [];

        var relaxed = Interval.Unknown;
        using var threads = new PassThreads(new Budget(Solves.OneThread, null, default));
        var search = new Expectimax(bay, After(state, ChanceBay.Vanish), new(bay, 1 << 20), threads, 0);
        threads.Run(1, 100_000, _ => relaxed = search.Narrow(search.Estimate(), Interval.Tolerance));
        Assert.True(relaxed.IsWithin(0));

        var choices = new Destinations(bay);
        choices.List(state);
        return Enumerable.Range(0, choices.Count).Select(choice =>
        {
            double? value = ExhaustiveExpectation.Of(InstanceOf(After(state, choices[choice]), instance.Tiers), reveal);
            long slack = ((long?)(value * Interval.One) ?? Interval.Stuck) - relaxed.Plus(choices.Risk(choice)).Lower;
            Assert.True(slack >= -Interval.Tolerance);
            return slack;
        }).ToList();
    }

    private static ChanceBay After(ChanceBay state, int move)
    {
        var child = new ChanceBay(state);
        child.Follow(state, move);
        return child;
    }

    private static Instance InstanceOf(ChanceBay state, int tiers)
    {
        var stacks = Enumerable.Range(0, state.Stacks).ToList();
        string[] ranks = [.. stacks.Select(stack => string.Concat(state[stack].ToArray().Select(RankOf)))];
        return RankedBays.Of(tiers, ranks).WithHeights(stacks.Select(state.Limit));

        static char RankOf(byte number) => number == RankedBay.Stays ? '-' : (char)('0' + number);
    }
}
