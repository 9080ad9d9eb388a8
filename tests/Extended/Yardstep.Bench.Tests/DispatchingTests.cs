using System.Runtime.Versioning;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class DispatchingTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Only_bays_with_a_published_optimum_are_played_and_a_forced_move_has_no_regret()
    {
        // A later container on an earlier one is relocated once.
        foreach (string name in (string[])["T_001.txt", "T_002.txt", "unlisted.txt"])
            folder.Write(name, "name 1 2 2 2 2", "1 1 2 1 1 2 2");
        string csv = folder.Write("known.csv", "file,online", "T_001.txt,0.8", "T_002.txt,");

        var run = RunBench("online", folder.Path, "--known", csv, "--plays", "3");

        Assert.Contains("| **all** | 3 | 0.800 | 1.000 | 25.00% ± 0.00 | 0.00% ± 0.00 |", run.Unpadded());
    }

    [Fact]
    public void Each_late_answer_is_counted()
    {
        string slow = folder.Script("slow", """while read -r line; do sleep 0.03; echo '{"move":null}'; done""");

        var run = RunBench("lines", "--executable", slow, "--count", "10");

        Assert.Matches(@"\| to 10 \|( [\d.]+ m?s \|){3} 2 \|", run.Unpadded());
    }

    [Fact]
    public void The_study_of_appointments_fills_both_tables_of_a_page()
    {
        string page = folder.Write("page.md", "<!-- begin bay -->", "<!-- end bay -->", "<!-- begin block -->", "<!-- end block -->");

        var run = RunBench("appointments", "--shifts", "2", "--node-limit", "1", "--page", page);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            2, File.ReadLines(page).Count(line => line.StartsWith("| 15 min | ", StringComparison.Ordinal) && line.Contains("(−")));
    }
}
