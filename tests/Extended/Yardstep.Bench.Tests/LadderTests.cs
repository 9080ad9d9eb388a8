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

    [Fact]
    public void The_cargo_level_has_its_rules_in_the_files_and_with_fresh_seeds()
    {
        Instance[] bays = [.. Ladder.Bays().Concat(Ladder.Fresh(1001)).Where(bay => bay.Level == "cargo").Select(bay => bay.Instance)];

        Assert.Equal(20, bays.Length);
        Assert.All(bays, bay => Assert.Equal(bay.Tiers - 1, bay.Heights[^1]));
        Assert.All(bays, bay => Assert.Contains(bay.Containers, container => container.DelayWeight == 3));
    }

    private static (string, string, int, int, int, int) Shape(NamedBay bay) =>
        (bay.Level, bay.Rung, bay.Instance.Stacks.Count, bay.Instance.Tiers, bay.Instance.Containers.Count, bay.Instance.Flexibility);
}
