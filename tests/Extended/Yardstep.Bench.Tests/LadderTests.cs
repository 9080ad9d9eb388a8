using Yardstep.Bench.Bays;

namespace Yardstep.Bench.Tests;

public class LadderTests
{
    [Fact]
    public void Every_bay_has_a_fresh_one_of_its_size_and_flexibility()
    {
        Assert.Equal(55, Ladder.Bays().Count(bay => bay.Level == "frontier"));
        Assert.Equal(Ladder.Bays().Select(Shape), Ladder.Fresh(1001).Select(Shape));
    }

    private static (string, string, int, int, int, int) Shape(NamedBay bay) =>
        (bay.Level, bay.Rung, bay.Instance.Stacks.Count, bay.Instance.Tiers, bay.Instance.Containers.Count, bay.Instance.Flexibility);
}
