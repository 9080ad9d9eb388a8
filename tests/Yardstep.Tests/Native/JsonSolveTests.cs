using System.Text;
using System.Text.Json;
using Yardstep.Native;

namespace Yardstep.Tests.Native;

public sealed class JsonSolveTests
{
    private const string Buried = """{"tiers": 2, "stacks": [["A", "B"], []], "containers": [{"id": "A", "departure": 1}]}""";

    [Theory]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("""{"timeLimit": null}""")]
    public void Without_options_it_solves_to_a_proof(string options)
    {
        var result = Solve(Buried, options);

        Assert.Equal("optimal", result.GetProperty("status").GetString());
        Assert.Equal(2, result.GetProperty("objective").GetInt32());
    }

    [Fact]
    public void It_takes_a_block()
    {
        string block = Buried[..^1] + """
            , "bays": [{"stacks": 1}, {"stacks": 1}], "crane": {"retrieve": 100, "relocate": 80, "gantry": 24, "acrossBays": true}}
            """;

        var result = Solve(block, "");

        Assert.Equal("optimal", result.GetProperty("status").GetString());
        Assert.Equal(80 + 24 + 24 + 100, result.GetProperty("craneTime").GetInt32());
    }

    [Fact]
    public void Only_with_widen_does_a_window_that_cannot_be_kept_get_a_plan()
    {
        string promised = Buried.Replace("\"departure\": 1", "\"departure\": 1, \"maxRetrievalDelay\": 0", StringComparison.Ordinal);
        var broken = Solve(promised, """{"widen": true}""").GetProperty("widening").GetProperty("brokenPromises")[0];

        Assert.Equal(("A", 1), (broken.GetProperty("container").GetString(), broken.GetProperty("steps").GetInt32()));
        Assert.Equal("infeasible", Solve(promised, """{"widen": false}""").GetProperty("status").GetString());
        Assert.Equal("infeasible", Solve(promised, "{}").GetProperty("status").GetString());
    }

    [Fact]
    public void Every_option_is_read_in_the_commands_units()
    {
        var json = """{"timeLimit": 1.5, "nodeLimit": 5000000000, "memoryLimit": 64, "gap": 0.05, "threads": 3}"""u8;

        var options = OptionsReader.Read(json, out var problems);

        Assert.Empty(problems);
        Assert.Equal(
            (TimeSpan.FromSeconds(1.5), 5_000_000_000, 64, 0.05, 3),
            (options.TimeLimit.Value, options.NodeLimit.Value, options.MemoryLimitMegabytes, options.Gap, options.Threads.Value));
    }

    [Theory]
    [InlineData("", "", "instance: the file: it is empty")]
    [InlineData("{", "", "broken JSON")]
    [InlineData("""{"tiers": 2, "stacks": [[]], "containers": [{"id": "A"}]}""", "", "containers[0]: 'A' is nowhere")]
    [InlineData(Buried, "[]", "expected an object")]
    [InlineData(Buried, """{"timeLimt": 1}""", "'timeLimit'")]
    [InlineData(Buried, """{"timeLimit": -1}""", "timeLimit: -1 is not a number from 0")]
    [InlineData(Buried, """{"threads": 1.5}""", "threads: 1.5 is not a whole number")]
    [InlineData(Buried, """{"gap": "5%"}""", "gap: expected a number")]
    [InlineData(Buried, """{"widen": 1}""", "widen: expected true or false")]
    public void Bad_input_comes_back_as_an_error_document(string instance, string options, string expected)
    {
        var document = Solve(instance, options);

        Assert.Contains(expected, document.GetProperty("error").GetString());
        Assert.Equal(1, document.GetProperty("problems").GetArrayLength());
        Assert.False(document.TryGetProperty("status", out _));
    }

    private static JsonElement Solve(string instance, string options) => JsonSerializer.Deserialize<JsonElement>(
        JsonSolve.Run(Encoding.UTF8.GetBytes(instance), Encoding.UTF8.GetBytes(options), default));
}
