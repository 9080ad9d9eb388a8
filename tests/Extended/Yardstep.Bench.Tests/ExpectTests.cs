using System.Runtime.Versioning;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class ExpectTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_published_value_is_matched_or_named()
    {
        // Two containers of one rank, one on the other, expect half a relocation.
        foreach (string name in (string[])["T_001.txt", "T_002.txt", "unlisted.txt"])
            folder.Write(name, "name 1 2 2 2 1", "1 1 2 1 1 1 1");
        string csv = folder.Write("known.csv", "file,online,batch", "T_001.txt,0.5,0.6", "T_002.txt,,0.50001");

        var run = RunBench("expect", folder.Path, "--known", csv);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("| **online** | 2 of 2 | 1 | 1 |", run.Unpadded());
        Assert.Contains("| **batch** | 2 of 2 | 2 | 1 |", run.Unpadded());
        Assert.Contains("MISMATCH on T_001.txt, batch", Assert.Single(run.Output.Split('\n'), line => line.Contains("MISMATCH")));
    }
}
