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

    [Fact]
    public void The_blocks_are_apart_and_each_has_a_rollout_and_a_fresh_one_like_it()
    {
        NamedBay[] blocks = [.. Ladder.Blocks()], fresh = [.. Ladder.Fresh(blocks, 1001)];

        Assert.DoesNotContain(Ladder.Bays(), bay => bay.Instance.Bays is not null);
        Assert.Equal(40, blocks.Length);
        Assert.Equal(blocks.Select(block => block.File).Order(), Ladder.Rollouts().Select(runs => runs.Key).Order());
        Assert.Equal(blocks.Select(BlockShape), fresh.Select(BlockShape));

        // The files are filled at random, and the family always to two-thirds.
        Assert.All(blocks.Zip(fresh, (file, drawn) => (double)drawn.Instance.Containers.Count / file.Instance.Containers.Count),
            ratio => Assert.InRange(ratio, 0.9, 1.1));
    }

    [Fact]
    public void Each_booked_file_has_a_fresh_one_with_its_size_notice_and_length_of_appointments()
    {
        NamedBay[] files = [.. Ladder.Booked()], fresh = [.. Ladder.Fresh(files, 1001)];

        Assert.Equal((30, 6), (files.Length, files.DistinctBy(file => file.Rung).Count()));
        Assert.Equal(files.Select(BlockShape), fresh.Select(BlockShape));
        Assert.Equal(files.Select(Booking), fresh.Select(Booking));

        static (int, int?) Booking(NamedBay bay) => (bay.Instance.Notice, Assert.Single(bay.Instance.Containers
            .Where(each => each.Departure is not null).Select(each => each.LatestDeparture - each.Departure).Distinct()));
    }

    private static (string, int, int, int, Crane?, Weights, int, int) BlockShape(NamedBay named)
    {
        var block = named.Instance;
        return (named.Rung, block.Stacks.Count, block.Tiers, block.Flexibility, block.Crane, block.Weights,
            block.Containers.Count(each => each.Departure is not null), block.Containers.Count(each => each.Arrival is not null));
    }

    private static (string, string, int, int, int, int) Shape(NamedBay bay) =>
        (bay.Level, bay.Rung, bay.Instance.Stacks.Count, bay.Instance.Tiers, bay.Instance.Containers.Count, bay.Instance.Flexibility);
}
