using System.Text;
using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Benchmarks;

public class BenchmarkFileTests
{
    // One bay in each format: it has an empty stack, and two containers of the same priority.
    public const string CasertaVoss = "3 4\n2 1 3\n0\n2 2 3\n";
    public const string JinTanaka = "3 4 4\n2 1 3\n0\n2 2 3\n";
    public const string Firmino = "Tiers: 4\nStacks: 3\nContainers: 4\nStack 0: 0    2  \nStack 1: \nStack 2: 1    2\n";
    public const string LeeLee = "small 1 3 4 4 3\n 1 1 2 11 1 12 3\n 1 2 0\n 1 3 2 13 2 14 3\n";

    [Theory]
    [InlineData(CasertaVoss, "1 3_1||2 3_2")]
    [InlineData(JinTanaka, "1 3_1||2 3_2")]
    [InlineData(Firmino, "0 2_1||1 2_2")]
    [InlineData(LeeLee, "11 12||13 14")]
    public void Each_format_gives_the_classic_problem(string text, string ids)
    {
        foreach (string saved in new[] { text, "\ufeff# a bay\r\n\r\n" + text.Replace("\n", " \r\n").Replace(' ', '\t') })
        {
            var instance = Read(saved).Instance;
            var departures = instance.Containers.ToDictionary(container => container.Id, container => container.Departure);
            Assert.Equal(ids, string.Join('|', instance.Stacks.Select(stack => string.Join(' ', stack))));
            Assert.Equal([1, 3, 2, 3], instance.Stacks.SelectMany(stack => stack).Select(id => departures[id]));
            Assert.Equal((4, Ties.Any, new Weights(1, 0, 0)), (instance.Tiers, instance.Ties, instance.Weights));
            Assert.Equal(2, Solver.Solve(instance).Plan.Objective);
        }
    }

    [Fact]
    public void The_customary_height_is_said_and_can_be_overridden()
    {
        Assert.Contains("tallest stack plus two, 4 tiers", Notes(CasertaVoss));
        Assert.Empty(Notes(JinTanaka));
        Assert.Equal(9, Read(CasertaVoss, new() { Tiers = 9 }).Instance.Tiers);
    }

    [Fact]
    public void The_bays_of_a_Lee_Lee_file_are_read_apart_with_a_warning()
    {
        List<string> warnings = [];
        var bays = ReadAll(Encoding.UTF8.GetBytes("two 2 2 3 2 2\n1 1 1 7 2\n2 2 1 8 1\n"), new() { OnWarning = warnings.Add });
        Assert.Equal(["bay#1", "bay#2"], bays.Select(bay => bay.Name));
        Assert.Equal([[], ["8"]], bays[1].Instance.Stacks);
        Assert.Contains("moves containers between them", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("3 4\n2 1 3\n0\n", "line 1: The header says 3 stacks, but the file has 2")]
    [InlineData("1 3\n2 1 2\n", "line 1: The header says 3 containers")]
    [InlineData("1 2\n3 1 2\n", "line 2: The stack's height is 3, but 2 priorities follow")]
    [InlineData("1 2\n2 1 x\n", "line 2: 'x' is not a whole number")]
    [InlineData("1 1\n1 1000001\n", "line 2: Priority 1000001 is past the limit")]
    [InlineData("1 1 2\n2 1 2\n", "line 2: The stack is 2 high, over the limit of 1")]
    [InlineData("1 17 1\n1 1\n", "limit of 16")]
    [InlineData("Tiers: 2\nStacks: 1\nStack 0: 0\n", "no 'Containers:' line")]
    [InlineData("Tiers: 2\nStack 0: 0\nStack 0: 1\n", "line 3: Stack 0 is also on line 2")]
    [InlineData("x 1 2 3 1 1\n1 3 1 1 1\n", "line 2: Bay 1, stack 3 is outside")]
    [InlineData("x 1 2 3 1 1\n1 1 1 1\n", "line 2: A line must be")]
    public void A_damaged_file_is_refused_with_its_line(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void A_given_format_overrides_the_content() =>
        Assert.Contains("'stacks tiers containers'", Refusal(CasertaVoss, new() { Format = InputFormat.JinTanaka }));
}
