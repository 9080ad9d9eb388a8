using System.Runtime.Versioning;
using Yardstep.Bench.Bays;
using static Yardstep.Bench.Tests.Mocks;

namespace Yardstep.Bench.Tests;

/// <summary>Runs the program itself, with shell scripts in place of the two yardstep executables.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class AgainstTests : IDisposable
{
    private const string Ladder = "ladder --level paper --rung m0 --per-rung 2", CrossCheck = "cross-check --count 4";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Both_get_each_bay_under_the_same_limits_and_take_turns_to_go_first()
    {
        var run = Compare($"{Ladder} --time-limit 3 --threads 1", Result("optimal", 10, 10), Result("optimal", 10, 10));
        string[][] calls = [.. File.ReadLines(folder["calls"]).Select(line => line.Split(' ', 4))];

        Assert.Equal(0, run.ExitCode);
        Assert.Equal("ours other other ours ours other other ours", string.Join(' ', calls.Select(call => call[0])));
        Assert.All(calls, call => Assert.Equal(
            ("solve", "--json --quiet --explain none --time-limit 3 --threads 1 --memory-limit 1024"), (call[1], call[3])));
    }

    [Fact]
    public void Each_rung_and_the_whole_get_proofs_gaps_and_a_speed_up()
    {
        var run = Compare($"{Ladder} --against-csv {folder["other.csv"]}", Result("optimal", 10, 10, 0.5), Result("feasible", 12, 9, 2));
        string table = run.Unpadded();

        Assert.Contains("| burst-6x4-m0 | 2 of 2 | 0 of 2 | 0.0% | 25.0% | 500 ms | 2.0 s | 4.00× |", table);
        Assert.Contains("| **all** | 4 of 4 | 0 of 4 | 0.0% | 25.0% | 500 ms | 2.0 s | 4.00× |", table);
        Assert.Equal([new Run(SolveStatus.Feasible, 12, 9, 2)], RunsCsv.Read(new FileInfo(folder["other.csv"])).First());
    }

    [Theory]
    [InlineData(Ladder, "optimal", 9, 9)]
    [InlineData(Ladder, "optimal", 11, 11)]
    [InlineData(Ladder, "infeasible", null, null)]
    [InlineData(CrossCheck, "feasible", 9, 3)]
    [InlineData(CrossCheck, "unknown", null, 11)]
    public void A_contradiction_either_way_is_a_mismatch(string command, string status, int? objective, int? bound)
    {
        var run = Compare(command, Result("optimal", 10, 10), Result(status, objective, bound));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("MISMATCH", run.Output);
    }

    [Theory]
    [InlineData(Ladder, "")]
    [InlineData(CrossCheck, "{ \"status\": ")]
    [InlineData(CrossCheck, "{}")]
    public void A_program_that_never_gives_a_result_does_not_pass(string command, string output)
    {
        var run = Compare(command, Result("optimal", 10, 10), output);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("nothing was compared", run.Errors);
    }

    [Theory]
    [InlineData(Ladder)]
    [InlineData(CrossCheck + " --jobs 2")]
    public void A_program_that_is_not_there_is_bad_usage(string command)
    {
        var run = RunBench([.. command.Split(' '), "--executable", Script("ours", Result("optimal", 10, 10)), "--against", folder["none"]]);
        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("error: ", run.Errors);
    }

    [Fact]
    public void An_executable_older_than_the_stacking_rules_leaves_the_cargo_bays_open()
    {
        string old = folder.Script("old", $"""
            grep -q heights "$2" && echo "error: unknown key 'heights'" >&2 && exit 2
            echo '{Result("optimal", 10, 10)}'
            """);
        var run = RunBench("ladder", "--rung", "burst-6x4", "cargo-6x5", "--per-rung", "1", "--executable", old, "--against", old);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("unknown key 'heights'", run.Errors);
        Assert.Contains("| **all** | 1 of 2 | 1 of 2 |", run.Unpadded());
    }

    [Fact]
    public void A_cross_check_of_real_bays_hands_their_rules_to_the_other()
    {
        string other = folder.Script("other", $"cat \"$2\" >> '{folder["bays"]}'; echo '{Result("unknown", null, 0)}'");
        var run = RunBench([.. CrossCheck.Split(' '), "--real", "--executable", other, "--against", other]);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("delayWeight", File.ReadAllText(folder["bays"]));
    }

    [Fact]
    public void The_speed_up_leaves_out_crashes_and_bays_that_neither_proves()
    {
        var bay = DrawnBays.Mixed(1);
        Run proved = new(SolveStatus.Optimal, 10, 10, 1), open = new(SolveStatus.Feasible, 12, 9, 8);
        Pair[] pairs =
        [
            new(bay, proved, proved with { Seconds = 2 }), new(bay, proved, open),
            new(bay, open, open), new(bay, proved, new(SolveStatus.Unknown, null, null, 0.01) { Crashed = true }),
        ];
        Assert.Equal(4, Comparison.SpeedUp(pairs).Value, tolerance: 1e-9);
    }

    [Theory]
    [InlineData(11, 0)]
    [InlineData(9, 1)]
    public void A_peer_s_wrong_proof_fails_nothing_but_its_better_plan_does(int optimum, int mismatches)
    {
        var referee = new Referee();
        var pair = new Pair(DrawnBays.Mixed(1), new(SolveStatus.Optimal, 10, 10, 1), new(SolveStatus.Optimal, optimum, optimum, 1));
        Assert.False(OtherSolver.Peer("peer", Peers.Relocate, new() { TimeLimit = TimeSpan.FromSeconds(1) }).Agrees(pair, referee));
        Assert.Equal(mismatches, referee.Mismatches.Count);
    }

    private ChildProcess Compare(string command, string ours, string theirs) =>
        RunBench([.. command.Split(' '), "--executable", Script("ours", ours), "--against", Script("other", theirs)]);

    private string Script(string name, string output) => folder.Script(name, $"echo '{output}'");
}
