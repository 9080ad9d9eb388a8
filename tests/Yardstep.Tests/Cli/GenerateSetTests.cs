using Yardstep.Json;

namespace Yardstep.Tests.Cli;

/// <summary>generate's --count and --fill.</summary>
public sealed class GenerateSetTests
{
    [Fact]
    public void A_count_gives_the_bays_of_successive_seeds_as_files_or_as_lines()
    {
        using var scratch = new Scratch();
        string[] alone = [.. new[] { "7", "8", "9" }.Select(seed => CliRun.Of("generate", "--seed", seed).Output)];

        CliRun.Of("generate", "--seed", "7", "--count", "3", "--output", scratch.PathOf("new/set"));
        string lines = CliRun.Of("generate", "--seed", "7", "--count", "3").Output;

        Assert.Equal(alone, Directory.GetFiles(scratch.PathOf("new/set")).Order().Select(File.ReadAllText));
        Assert.True(File.Exists(scratch.PathOf("new/set/uniform-6x4-seed9.json")));
        Assert.Equal(alone.Select(Normal), lines.TrimEnd().Split('\n').Select(Normal));

        static string Normal(string json) => InstanceJson.Write(InstanceJson.Read(json));
    }

    [Theory]
    [InlineData("uniform", "0.5", 15)]
    [InlineData("random", "0.04", 1)]
    [InlineData("night", "0.85", 26)]
    [InlineData("dynamic", "0.7", 21)]
    [InlineData("cargo", "0.86", 26)]
    [InlineData("calm", "0.8", 24)]
    public void A_fill_sets_the_number_of_containers(string family, string fill, int containers)
    {
        var bay = InstanceJson.Read(CliRun.Of("generate", "--family", family, "--tiers", "5", "--fill", fill).Output);

        Assert.Equal(containers, bay.Containers.Count);
        Assert.Equal(Math.Max(0, bay.Stacks.Sum(stack => stack.Count) - 24), bay.Stacks.Count(stack => stack.Count == 5));
    }

    [Fact]
    public void It_holds_for_each_bay_of_a_block()
    {
        var block = InstanceJson.Read(CliRun.Of("generate", "--family", "block", "--bays", "3", "--fill", "0.4").Output);

        Assert.Equal([12, 12, 12], block.Stacks.Chunk(6).Select(bay => bay.Sum(stack => stack.Count)));
    }

    [Theory]
    [InlineData("from 1 to 21", "--fill", "0.95")]
    [InlineData("gives 0 containers", "--fill", "0")]
    [InlineData("the last seed", "--seed", "9223372036854775807", "--count", "2")]
    [InlineData("the limit of 100000", "--count", "100001")]
    public void What_cannot_be_made_is_refused(string message, params string[] options)
    {
        var run = CliRun.Of(["generate", .. options]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void With_a_count_a_file_is_no_output()
    {
        using var scratch = new Scratch();

        Assert.Contains("is a folder", CliRun.Of("generate", "--count", "2", "--output", scratch.Write("bay.json", "")).Error);
    }
}
