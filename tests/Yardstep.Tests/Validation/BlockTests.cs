using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Validation;

public class BlockTests
{
    private const string Good = """
        {"tiers": 2, "stacks": [["A"], [], []], "containers": [{"id": "A", "departure": 100000000}],
         "bays": [{"name": "21", "stacks": 2, "position": 11}, {"stacks": 1}],
         "crane": {"retrieve": 100, "perBay": 4, "acrossBays": true, "at": {"bay": 2, "row": 1}},
         "weights": {"craneTime": 0.5}}
        """;

    [Fact]
    public void Each_key_is_read_and_the_rest_have_their_defaults()
    {
        var block = InstanceJson.Read(Good);

        Assert.Equal([new(2) { Name = "21", Position = 11 }, new BlockBay(1)], block.Bays);
        Assert.Equal(new Crane { Retrieve = 100, PerBay = 4, AcrossBays = true, At = new(2, 1) }, block.Crane);
        Assert.Equal(new Weights { CraneTime = 0.5m }, block.Weights);
    }

    [Theory]
    [InlineData("\"stacks\": 1", "\"stacks\": 2", "bays", "the bays have 4 stacks in all, but 'stacks' lists 3")]
    [InlineData("{\"stacks\": 1}", "{\"stacks\": 1}, {\"stacks\": 0}", "bays[2].stacks", "it must have from 1 to 32")]
    [InlineData("{\"stacks\": 1}", "{}", "bays[1]", "the key 'stacks' is missing")]
    [InlineData("{\"stacks\": 1}", "1", "bays[1]", "expected an object")]
    [InlineData("\"position\": 11", "\"position\": -2147483648", "bays[0].position", "past the limit of ±1,000,000")]
    [InlineData("\"position\"", "\"positon\"", "bays[0]", "did you mean 'position'?")]
    [InlineData("\"retrieve\": 100", "\"retrieve\": 0", "crane.retrieve", "must take from 1 to 1,000,000")]
    [InlineData("\"perBay\": 4", "\"perBay\": -4", "crane.perBay", "must take from 0 to 1,000,000")]
    [InlineData("\"perBay\": 4", "\"perBay\": 3.5", "crane.perBay", "expected a whole number")]
    [InlineData("\"bay\": 2", "\"bay\": 21", "crane.at.bay", "the bays count from 1 to 2")]
    [InlineData("\"row\": 1", "\"row\": 2", "crane.at.row", "bay 2 has rows 1 to 1, and its lane is 0")]
    [InlineData(", \"row\": 1", "", "crane.at", "the key 'row' is missing")]
    [InlineData("0.5", "-1", "weights.craneTime", "negative")]
    [InlineData("100000000", "100000001", "containers[0].departure", "past the limit of 100,000,000 steps")]
    [InlineData("100000000", "1, \"allowedStacks\": [4]", "containers[0].allowedStacks[0]", "the block has stacks 1 to 3")]
    public void A_slip_is_one_problem_with_its_place(string right, string wrong, string place, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInstanceException>(() => InstanceJson.Read(Good.Replace(right, wrong))).Problems);

        Assert.EndsWith($", {place}", problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void The_limits_of_size_are_named()
    {
        var incoming = Enumerable.Range(0, 10_001).Select(n => new Container($"c{n}") { Arrival = 1 });

        AssertRefused("101 bays", () => Instance.OfBlock(1, Enumerable.Repeat(new BlockBay(1), 101), Empty(101), [], new()));
        AssertRefused("the bay has 33 stacks", () => Instance.OfBlock(1, [new(33)], Empty(33), [], new()));
        AssertRefused("past the limit of 10,000", () => Instance.OfBlock(1, [new(1)], Empty(1), incoming, new()));
        AssertRefused("the bay is null", () => Instance.OfBlock(1, [null, new(1)], Empty(1), [], new()));
    }

    [Fact]
    public void A_crane_so_slow_or_so_dear_that_numbers_could_overflow_is_refused()
    {
        BlockBay[] farApart = [new(1) { Position = -1_000_000 }, new(1) { Position = 1_000_000 }];
        var incoming = Enumerable.Range(0, 30).Select(n => new Container($"c{n}") { Arrival = 1 }).ToList();
        var slow = Instance.OfBlock(16, farApart, Empty(2), incoming, new() { PerBay = 10 });

        AssertRefused("one move could take over 100,000,000 steps", () => slow.WithCrane(new() { PerBay = 1_000_000 }));
        AssertRefused("a plan could run past step 2,000,000,000", () => slow.WithCrane(new() { PerBay = 20 }));
        AssertRefused("62 bits", () => slow.With(weights: new(0.000001m, 0, 0) { CraneTime = 1_000_000 }));
    }

    [Fact]
    public void The_slowest_crane_is_timed_without_overflow()
    {
        BlockBay[] farApart = [new(1) { Position = -1_000_000 }, new(1) { Position = 1_000_000 }];
        Crane crane = new() { Retrieve = 1_000_000, Gantry = 1_000_000, PerBay = 24, At = new(2, 0) };
        var block = Instance.OfBlock(1, farApart, [["A"], []], [new("A") { Departure = 0 }], crane);
        Move move = new(50_000_000, MoveKind.Retrieve, "A", new(1, 1), null);

        Assert.Equal(PlanRule.CraneTime, PlanChecker.Check(block, [move with { Step = move.Step - 1 }]).BrokenRule.Rule);
        Assert.Equal(50_000_000, PlanChecker.Check(block, [move]).Plan.CraneTime);
        Assert.Equal(int.MaxValue, PlanChecker.Check(block, [move with { Step = int.MaxValue }]).Plan.Objective);
    }

    [Fact]
    public void A_block_comes_back_from_its_JSON() => RandomBlocks.Real.Check(200, block =>
    {
        var read = InstanceJson.Read(InstanceJson.Write(block));

        Assert.Equal(block.Bays, read.Bays);
        Assert.Equal((block.Crane, block.Weights, block.Now), (read.Crane, read.Weights, read.Now));
        Assert.Equal(block.Containers, read.Containers);
        Assert.Equal(block.Stacks, read.Stacks);
    });

    [Fact]
    public void A_copy_keeps_the_bays_and_the_crane()
    {
        var block = InstanceJson.Read(Good);
        var copy = block.With(flexibility: 1).WithNow(100_000_001).WithHeights([1, 1, 1]);

        Assert.Equal(block.Bays, copy.Bays);
        Assert.Equal(block.Crane, copy.Crane);
        AssertRefused("the bays have 3 stacks in all", () => block.With(stacks: [["A"]]));
    }

    private static IEnumerable<string[]> Empty(int stacks) => Enumerable.Repeat<string[]>([], stacks);

    private static void AssertRefused(string cause, Func<Instance> build) =>
        Assert.Contains(cause, Assert.Single(Assert.Throws<InvalidInstanceException>(build).Problems).Cause);
}
