using System.Runtime.Versioning;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class PremarshalTests : IDisposable
{
    private static readonly string[] FirstBay = ["3 4", "2 1 4", "2 2 3", "0"];

    private readonly TemporaryFolder folder = new();

    public PremarshalTests()
    {
        folder.Write("a.dat", FirstBay);
        folder.Write("b.dat", "3 4", "2 1 2", "1 2", "1 3");
        folder.Write("c.dat", "2 4", "3 1 2 3", "1 4");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--per-rung 1", "--time-limit 5 --threads 1", 4, 5, "-t 5")]
    [InlineData("--per-rung 1 --tiers 7 --time-limit 3 --threads 2", "--time-limit 3 --threads 2", 7, 7, "-t 3")]
    public void Both_get_each_bay_with_the_same_limits(string options, string limits, int firstTiers, int lastTiers, string peerLimit)
    {
        string ours = folder.Script("ours", $"cat \"$2\" >> '{folder["our bays"]}'; echo '{Result("optimal", 2, 2)}'");
        string peer = folder.Script("peer", $"cat \"$5\" >> '{folder["its bays"]}'; printf 'time=0.00\\nopt=2\\n' >&2");
        var run = Premarshal(ours, [.. options.Split(' '), "--peer", peer]);
        var calls = File.ReadLines(folder["calls"])
            .Select(call => string.Join(' ', call.Split(' ').Where(word => !word.EndsWith(".dat", StringComparison.Ordinal))));

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            [
                $"ours premarshal --json --quiet {limits} --tiers {firstTiers}", $"peer -E {firstTiers - 2} {peerLimit}",
                $"peer -E {lastTiers - 3} {peerLimit}", $"ours premarshal --json --quiet {limits} --tiers {lastTiers}",
            ],
            calls);
        Assert.Equal(FirstBay.Concat(File.ReadLines(folder["c.dat"])), File.ReadLines(folder["our bays"]));
        Assert.Equal(File.ReadLines(folder["our bays"]), File.ReadLines(folder["its bays"]));
    }

    [Theory]
    [InlineData("file,optimum", "a.dat,4", "b.dat,5", "c.dat,7", "| 10.0% |", "Of 3 known optima, 1 are reached and 1 proved.")]
    [InlineData("file,proved,best", "a.dat,no,5", "b.dat,yes,5", "c.dat,no,", "| 20.0% |", "Of 1 known optima, 0 are reached")]
    [InlineData(
        "file,status,objective,lowerBound,seconds",
        "a.dat,Optimal,4,4,1", "b.dat,Feasible,5,3,1", "c.dat,Unknown,,3,1", "| 0.0% |", "Of 1")]
    public void Each_size_gets_its_proofs_plans_time_relocations_and_excess(
        string header, string a, string b, string c, string excess, string summary)
    {
        string ours = folder.Answering(Result("optimal", 4, 4, 0.5), Result("feasible", 6, 3, 5), Result("unknown", null, 2, 5));
        var run = Premarshal(ours, "--known", folder.Write("known.csv", header, a, b, c));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"| 2x3 | 1 of 2 | 0 | 5.5 s | 5.00 {excess}", run.Unpadded());
        Assert.Contains("| 3x2 | 0 of 1 | 1 | 5.0 s | – | – |", run.Unpadded());
        Assert.Contains($"| **all** | 1 of 3 | 1 | 10.5 s | 5.00 {excess}", run.Unpadded());
        Assert.Contains(summary, run.Output);
    }

    [Theory]
    [InlineData("file,optimum", "a.dat,4", 1, "MISMATCH on a.dat")]
    [InlineData("file,proved,best", "a.dat,no,4", 1, "MISMATCH on a.dat")]
    [InlineData("file,proved,best", "a.dat,yes,7", 0, "REFUTED on a.dat")]
    [InlineData("file,proved,best", "a.dat,perhaps,7", 2, "line 2")]
    public void A_known_result_is_held_against_ours(string header, string line, int exitCode, string message)
    {
        string ours = folder.Script("ours", $"echo '{Result("feasible", 6, 5)}'");
        var run = Premarshal(ours, "--known", folder.Write("known.csv", header, line));

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }

    [Theory]
    [InlineData("cub=4 time=0.10\nnodes=9\ntime=0.25\nopt=5", SolveStatus.Optimal, 5, 5, "| 1 of 1 | 0 | 250 ms | 5.00 |")]
    [InlineData("cub=3 time=0.00\nub=8 time=0.01\ncub=4 time=0.10\ntime=0.25\nbest=7", SolveStatus.Feasible, 7, 4, "| 250 ms | 7.00 |")]
    [InlineData("cub=4 time=0.10\nnodes=9\ntime=0.25", SolveStatus.Unknown, null, 4, "| 0 of 1 | 1 | 250 ms | – |")]
    public void The_peer_s_proof_plan_and_bound_are_read(string log, SolveStatus status, int? objective, int bound, string cells)
    {
        string ours = folder.Answering(Result("feasible", 6, 3)), peer = folder.Script("peer", $"echo '{log}' >&2");
        var run = Premarshal(ours, "--level", "3", "--peer", peer, "--peer-csv", folder["peer.csv"]);

        Assert.Equal([new Run(status, objective, bound, 0.25)], RunsCsv.Read(new FileInfo(folder["peer.csv"]))["c.dat"]);
        Assert.Contains(cells + "\n", run.Unpadded());
    }

    [Theory]
    [InlineData("--time-limit 1", "exit 0", "nothing was compared")]
    [InlineData("--time-limit 1", "printf 'time=0.00\\nopt=2\\n' >&2; exit 1", "nothing was compared")]
    [InlineData("--time-limit 0.5", "exit 0", "whole seconds")]
    [InlineData("--tiers 2", "exit 0", "over the limit of 2 tiers")]
    [InlineData("--tiers 0", "exit 0", "tiers")]
    public void A_run_that_cannot_be_made_is_bad_usage(string options, string peer, string cause)
    {
        string ours = folder.Script("ours", $"echo '{Result("optimal", 2, 2)}'");
        var run = Premarshal(ours, [.. options.Split(' '), "--peer", folder.Script("peer", peer)]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Errors);
    }

    [Fact]
    public void Without_an_executable_the_library_sorts_each_bay()
    {
        // Emptying this bay takes one relocation, once 1 has left. Sorting it takes two, since 4 needs the place of 1.
        folder.Write("d.dat", "3 4", "1 1", "2 2 4", "1 3");
        var run = RunBench("premarshal", folder.Path, "--level", "2", "--known", folder.Write("known.csv", "file,optimum", "d.dat,2"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Of 1 known optima, 1 are reached and 1 proved.", run.Output);
        Assert.Contains("Pre-marshalling with two free tiers, 5 s a bay, 1 thread, warm.", run.Output);
    }

    private ChildProcess Premarshal(string executable, params string[] options) =>
        RunBench(["premarshal", folder.Path, "--executable", executable, .. options]);
}
