using Yardstep.Formats.Generation;
using Yardstep.Json;
using Yardstep.Tests.Cli;

namespace Yardstep.Tests.Formats.Generation;

public class BlockGeneratorTests
{
    [Fact]
    public void A_block_has_nine_trucks_and_three_incoming_containers_an_hour()
    {
        var block = InstanceJson.Read(
            CliRun.Of("generate", "--family", "block", "--bays", "4", "--hours", "3", "--flexibility", "2").Output);
        var incoming = block.Containers.Where(container => container.Arrival is not null).ToList();

        Assert.Equal((24, 5, 80, 2), (block.Stacks.Count, block.Tiers, block.Stacks.Sum(stack => stack.Count), block.Flexibility));
        Assert.Equal((27, 9), (block.Containers.Count(container => container.Departure is >= 1 and <= 3 * 3600), incoming.Count));
        Assert.All(incoming, each => Assert.Equal(Enumerable.Range((each.AllowedStacks[0] - 1) / 6 * 6 + 1, 6), each.AllowedStacks));
        Assert.Equal((100, new CranePlace(1, 0), new Weights(240)), (block.Crane.Retrieve, block.Crane.At, block.Weights));
    }

    [Fact]
    public void Every_bay_keeps_the_room_to_dig_out_its_lowest_container()
    {
        var block = BlockGenerator.Generate(bays: 3, rows: 4, tiers: 4, hours: 50, seed: 2);

        Assert.All(block.Stacks.Chunk(4).Index(), bay => Assert.Equal(
            16 - 3, bay.Item.Sum(stack => stack.Count) + block.Containers.Count(each => each.AllowedStacks?[0] == 4 * bay.Index + 1)));
    }

    [Fact]
    public void A_seed_gives_the_same_block_for_good() =>
        Assert.Equal("|c1@1884 c2@1028|c3@2859|c4@1455", BlockGenerator.Generate(bays: 2, rows: 2, tiers: 2, hours: 1, seed: 1).Sketch());

    [Fact]
    public void Only_a_block_has_bays_and_hours() =>
        Assert.Equal(new(2, "", "error: --hours needs --family block\n"), CliRun.Of("generate", "--hours", "3"));
}
