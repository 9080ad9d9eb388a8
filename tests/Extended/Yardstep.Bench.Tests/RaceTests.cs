using Yardstep.Bench.Race;
using Yardstep.Tests.Support;

namespace Yardstep.Bench.Tests;

public sealed class RaceTests : IDisposable
{
    private static readonly Terms Terms = new(20, 1, 2048);
    private static readonly Track Static = Track.Families[0];

    private readonly TemporaryFolder folder = new();
    private readonly Referee referee = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Saved_rows_are_read_back_and_not_run_again()
    {
        var track = Static with { Sizes = [(3, 3)] };
        var first = Run(track, Terms, Contestant.Engine, "CP-SAT");
        Assert.All(first, row => Assert.Equal(Ending.Optimal, row.Attempt.Status));
        Assert.Equal([Contestant.Engine, "CP-SAT"], first.Select(row => row.Solver));
        Assert.Empty(Run(track, Terms, Contestant.Engine, "CP-SAT"));
        Assert.Empty(referee.Mismatches);
        Assert.Equal(
            first.Select(row => (row.Attempt.Objective, row.Build?.Variables)),
            Log().Rows.Select(row => (row.Attempt.Objective, row.Build?.Variables)));
        Assert.Throws<UsageException>(() => Run(track, Terms with { Threads = 2 }, Contestant.Engine));
    }

    [Fact]
    public void A_solver_is_killed_at_the_memory_cap_and_stops_climbing_after_two_failures()
    {
        var rows = Run(Static with { Sizes = [(4, 4), (5, 4), (6, 4)] }, Terms with { MemoryMegabytes = 1 }, "SCIP");
        Assert.Equal([Ending.OutOfMemory, Ending.OutOfMemory], rows.Select(row => row.Attempt.Status));
    }

    [Fact]
    public void A_new_run_that_contradicts_a_saved_row_stops_the_race()
    {
        Log().Add(Row("SCIP", Ending.Infeasible, null, null));
        var rows = Run(Static with { Sizes = [(3, 3), (3, 4)] }, Terms, Contestant.Engine);
        Assert.Equal("3×3", Assert.Single(rows).Size);
        Assert.StartsWith("MISMATCH on static 3×3", Assert.Single(referee.Mismatches));
    }

    [Theory]
    [InlineData("Optimal", 10.0, 10.0, true)]
    [InlineData("Feasible", 12.0, 9.5, true)]
    [InlineData("Unknown", null, null, true)]
    [InlineData("Unknown", null, 10.0004, true)]
    [InlineData("Overran", null, null, true)]
    [InlineData("Optimal", 11.0, 11.0, false)]
    [InlineData("Optimal", 11.0, null, false)]
    [InlineData("Feasible", 9.0, 3.0, false)]
    [InlineData("Unknown", null, 10.5, false)]
    [InlineData("Infeasible", null, null, false)]
    public void Beside_an_optimum_of_ten_only_these_claims_can_stand(string status, double? objective, double? bound, bool agrees)
    {
        RaceRow[] rows =
            [Row(Contestant.Engine, Ending.Optimal, 10, 10), Row("SCIP", Enum.Parse<Ending>(status), objective, bound)];
        Assert.Equal(agrees, referee.Agree("bay", [.. rows.Select(row => (row.Solver, row.Attempt.AsRun()))]));
    }

    [Fact]
    public void The_speed_up_is_over_the_fastest_rival_with_a_proof()
    {
        RaceRow[] rows =
        [
            Row(Contestant.Engine, Ending.Optimal, 10, 10, 0.001), Row("CP-SAT", Ending.Optimal, 10, 10, 2.5),
            Row("SCIP", Ending.Optimal, 10, 10, 9), Row("HiGHS", Ending.Feasible, 12, 8.2, 1),
        ];
        string table = RaceReport.Sections(rows).Single(section => section.Name == "race bays").Text;
        Assert.Contains("| plan 12, bound 9, 50 MB | 2,500× |", table);
    }

    [Fact]
    public void The_manual_s_tables_are_those_of_the_saved_rows()
    {
        string page = File.ReadAllText(InRepository("docs/race.md"));
        Assert.All(RaceReport.Sections(SavedRows()), section => Assert.Equal(page, ManualPage.Replace(page, section.Name, section.Text)));
    }

    // The bays are not kept with the rows, so the rivals' rows hold only while the generator gives the same ones.
    [Fact]
    public void The_saved_rows_are_about_the_bays_that_the_race_generates() => Assert.All(
        SavedRows().Where(row => row.Solver != Contestant.Engine).GroupBy(row => (row.Track, row.Stacks, row.Tiers)),
        rows =>
        {
            var bay = Track.All.Single(track => track.Name == rows.Key.Track).Bay(rows.Key.Stacks, rows.Key.Tiers);
            var saved = SavedRows().Single(row => row.Solver == Contestant.Engine && (row.Track, row.Stacks, row.Tiers) == rows.Key);
            Assert.Equal((decimal?)saved.Attempt.Objective, Solver.Solve(bay, new SolveOptions { Threads = 1 }).Plan.Objective);
        });

    private static string InRepository(string path) => Path.Combine(SolvedCase.InstancesFolder(), "..", path);

    private static IReadOnlyList<RaceRow> SavedRows() => new RaceLog(InRepository("bench/results/race/race.csv")).Rows;

    private static RaceRow Row(string solver, Ending status, double? objective, double? bound, double seconds = 1) =>
        new(Static.Name, 3, 3, 6, solver, Terms, new Attempt(status, objective, bound, seconds, seconds, 0, 50), null);

    private RaceLog Log() => new(folder["race.csv"]);

    private List<RaceRow> Run(Track track, Terms terms, params string[] solvers)
    {
        var rows = new List<RaceRow>();
        new HeadToHead(folder.Path, Log(), terms, referee, rows.Add).Run([track], solvers);
        return rows;
    }
}
