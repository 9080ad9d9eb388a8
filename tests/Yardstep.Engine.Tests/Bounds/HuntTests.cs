using Yardstep.Tests.Support;

namespace Yardstep.Tests.Bounds;

/// <summary>The hunt for a false bound. It is short here, and as long as YARDSTEP_TEST_SCALE makes it.</summary>
public class HuntTests
{
    [Theory]
    [InlineData("DeadEnds", "classic")]
    [InlineData("DeadEnds", "timed")]
    [InlineData("DeadEnds", "flexible")]
    [InlineData("DeadEnds", "incoming")]
    [InlineData("DeadEnds", "flexible-incoming")]
    [InlineData("Chains", "classic")]
    [InlineData("Chains", "timed")]
    [InlineData("Chains", "incoming")]
    [InlineData("FlexibleOrder", "flexible")]
    [InlineData("FlexibleOrder", "piled")]
    [InlineData("Interleaving", "flexible-incoming")]
    [InlineData("Sequencing", "piled")]
    [InlineData("Sequencing", "windows")]
    public void No_bound_is_false_where_it_is_tight(string rule, string family)
    {
        int tightBays = 0;
        foreach (var (seed, bay) in CrowdedBays.Of(family).Samples(4, rule + family).Index())
        {
            var hunt = new BoundHunt(Enum.Parse<Rules>(rule), new Random(seed));
            hunt.From(bay);
            tightBays += hunt.TightBays;
        }

        Assert.True(tightBays > 0, "The hunt never reached a bay in which a fault would show.");
    }
}
