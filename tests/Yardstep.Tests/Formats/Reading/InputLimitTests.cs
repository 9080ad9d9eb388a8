using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Tests.Cli;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Reading;

public class InputLimitTests
{
    [Fact]
    public void A_file_past_the_limit_is_refused_without_being_read()
    {
        using var scratch = new Scratch();
        using var file = File.Create(scratch.PathOf("huge.csv"));
        file.SetLength(InputLimits.FileBytes + 1);

        Assert.Contains("limit of 128 MB", Assert.Throws<InputException>(() => BayReader.Read(file, "huge")).Message);
        Assert.Equal(0, file.Position);
    }

    [Fact]
    public void So_are_too_many_lines() =>
        Assert.Contains("limit of 2000000", Refusal(Header + new string('\n', InputLimits.Rows)));

    [Fact]
    public void So_are_too_many_columns() =>
        Assert.Contains("limit of 16384", Refusal(Header + new string(',', InputLimits.Columns)));

    [Fact]
    public void A_header_of_nothing_but_suffixes_is_ignored() => Assert.Contains(
        "Ignored: 'minsmins", Notes($"container,stack,tier,departure,{string.Concat(Enumerable.Repeat("mins", 25))}\nA,1,1,1"));

    [Theory]
    [InlineData(251, 32, "251 containers; the limit is 250. If the table holds several bays")]
    [InlineData(33, 33, "33 stacks; the limit is 32")]
    public void So_is_a_bay_past_the_models_limits(int containers, int stacks, string cause)
    {
        var rows = Enumerable.Range(0, containers).Select(i => $"c{i},{i % stacks + 1},{i / stacks + 1},{i + 1}\n");
        Assert.Contains(cause, Refusal(Header + string.Concat(rows)));
    }
}
