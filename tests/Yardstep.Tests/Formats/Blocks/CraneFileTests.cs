using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Blocks;

/// <summary>A crane's file, and what it does to the inputs that are not tables.</summary>
public class CraneFileTests
{
    // Bay 2 and two stacks are empty, and left out.
    private const string LeeLee = "small 3 2 3 3 3\n1 1 2 7 1 8 3\n3 2 1 9 2\n";

    private const string Json = """
        {"tiers": 2, "stacks": [["a"], [], ["b"], []], "bays": [{"stacks": 2}, {"stacks": 2}], "heights": [2, 2, 2, 1],
         "crane": {"retrieve": 7, "at": {"bay": 2, "row": 1}},
         "containers": [{"id": "a", "departure": 5}, {"id": "b", "departure": 6}, {"id": "c", "arrival": 1, "allowedStacks": [4]}]}
        """;

    private static readonly ReadOptions Shin = new() { Crane = "shin" };

    [Theory]
    [InlineData("rtg")]
    [InlineData("shin")]
    public void A_built_in_crane_is_its_file(string name) => Assert.Equal(
        Read(LeeLee, new() { Crane = Path.Combine(SolvedCase.InstancesFolder(), "cranes", $"{name}.json") }).Instance.Crane,
        Read(LeeLee, new() { Crane = name.ToUpperInvariant() }).Instance.Crane);

    [Theory]
    [InlineData("rmg", "--crane 'rmg': There is no such file. Built in are rtg, shin.")]
    [InlineData("""{"retrieve": 0}""", "line 1, column 2, retrieve: it takes 0 seconds, but must take from 0.1 to 3600")]
    [InlineData("""{"perRow": -1}""", "perRow: it takes -1 seconds")]
    [InlineData("""{"perRow": 1.25}""", "perRow: 1.25 seconds is finer than a step")]
    [InlineData("""{"perbays": 1}""", "unknown key 'perbays'")]
    [InlineData("""{"gantry": "20 s"}""", "expected a number")]
    [InlineData("""{"at": {"bay": 21, "row": 0}}""", "counts the bays from 1 to 3")]
    public void A_bad_crane_is_refused_with_the_place_and_the_cause(string crane, string expected) =>
        Assert.Contains(expected, Refusal(LeeLee, new() { Crane = crane }));

    [Fact]
    public void A_time_that_is_left_out_gets_a_warning() => Assert.Matches(
        "(?s)no time for relocate, stack, so.*no time for gantry, perBay, so",
        Warnings(LeeLee, new() { Crane = """{"retrieve": 60, "perBay": null, "perRow": 0}""" }));

    [Fact]
    public void A_Lee_Lee_file_with_the_crane_of_Shin_is_the_model_of_Shin()
    {
        var block = Read(LeeLee, Shin).Instance;

        Assert.Equal("7@1 8@3|||||9@2", block.Sketch());
        Assert.Equal([1, 2, 3], block.Bays.Select(bay => bay.Position.Value));
        Assert.Equal(new Weights(0, 0, 0) { CraneTime = 0.1m }, block.Weights);
        Assert.Equal(
            new Crane { Retrieve = 300, Relocate = 300, Stack = 300, Gantry = 400, PerBay = 35, PerRow = 12, AcrossBays = true },
            block.Crane);
        Assert.Equal("", Warnings(LeeLee, Shin));
    }

    [Fact]
    public void A_range_cuts_a_Lee_Lee_file_and_a_huge_header_is_refused()
    {
        var part = Read(LeeLee, Shin with { Bay = "2-9" });

        Assert.Equal(("bay#2-3", "|||9@2"), (part.Name, part.Instance.Sketch()));
        Assert.Contains("The block has 2000000000 bays", Refusal("x 2000000000 2 3 1 1\n1 1 1 1 1\n", Shin));
    }

    [Fact]
    public void Another_benchmark_file_is_a_block_of_one_bay()
    {
        var block = Read("2 2\n2 1 2\n0\n", Shin).Instance;

        Assert.Equal(("1@1 2@2|", 1, 0.1m), (block.Sketch(), block.Bays.Count, block.Weights.CraneTime));
    }

    [Fact]
    public void A_crane_in_whole_seconds_replaces_that_of_a_block_in_JSON()
    {
        var block = Read(Json, new() { Crane = "rtg" });

        Assert.Equal((100, new CranePlace(2, 1), 1m), (block.Instance.Crane.Retrieve, block.Instance.Crane.At, block.SecondsPerStep));
        Assert.Contains("takes the steps of JSON to be whole seconds", Refusal(Json, Shin));
    }

    [Fact]
    public void A_plain_bay_in_JSON_keeps_its_steps()
    {
        Assert.Null(Read(TextOf("morning.json"), Shin).Instance.Crane);
        Assert.Contains("--crane has no effect", Warnings(TextOf("morning.json"), Shin));
    }

    [Fact]
    public void A_range_cuts_a_block_in_JSON()
    {
        var expected = InstanceJson.Read("""
            {"tiers": 2, "stacks": [["b"], []], "bays": [{"name": "2", "stacks": 2, "position": 2}], "heights": [2, 1],
             "crane": {"retrieve": 7, "at": {"bay": 1, "row": 1}},
             "containers": [{"id": "b", "departure": 6}, {"id": "c", "arrival": 1, "allowedStacks": [2]}]}
            """);

        Assert.Equal(InstanceJson.Write(expected), InstanceJson.Write(Read(Json, new() { Bay = "2-5" }).Instance));
        Assert.Equal(["a"], Read(Json, new() { Bay = "1" }).Instance.Containers.Select(container => container.Id));
        Assert.Contains("'c' may be stacked both", Refusal(Json.Replace("[4]", "[1, 4]"), new() { Bay = "2" }));
    }

    [Fact]
    public void The_stacks_of_a_block_in_JSON_can_be_labelled_but_not_added_to()
    {
        Assert.Equal(["1/A", "1/B", "2/A", "2/B"], Read(Json, new() { StackLabels = ["A", "B"] }).StackLabels);
        Assert.Contains("--stacks gives 3 stacks, but the file's bays have 2", Refusal(Json, new() { Stacks = 3 }));
    }
}
