using Yardstep.Bench.Bays;

namespace Yardstep.Bench.Tests;

public class ScaleTests
{
    [Fact]
    public void The_longest_blocks_are_at_both_limits()
    {
        Instance[] blocks = [.. LargeBlocks.AtTheLimits(seed: 1).Select(block => block.Instance)];

        Assert.All(blocks, block => Assert.Equal((100, 10_000), (block.Bays!.Count, block.Containers.Count)));
        Assert.Equal([10_000, 10_000, 4500], blocks.Select(block => block.Containers.Count(container => container.Departure is not null)));
    }

    [Fact]
    public void Growth_is_the_power_of_the_size_and_needs_two_sizes()
    {
        (double, double)[] quadratic = [(10, 300), (20, 1200), (100, 30_000)];

        Assert.Equal(2, quadratic.Exponent()!.Value, tolerance: 1e-9);
        Assert.Null(quadratic[..1].Exponent());
    }
}
