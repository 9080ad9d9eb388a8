using Yardstep.Bench.Race;

namespace Yardstep.Bench.Commands;

internal sealed class RaceCommand : Command
{
    private readonly Option<string> output;
    private readonly Option<double> timeLimit;
    private readonly Option<int> threads;
    private readonly Option<int> memory;
    private readonly Option<string[]> only;
    private readonly Option<string[]> rerun;
    private readonly Option<bool> small;
    private readonly Option<string> page;

    public RaceCommand()
        : base("race", "Runs Yardstep, and CP-SAT, SCIP and HiGHS on the paper's integer program, on the same bays.")
    {
        output = this.Defaulted(
            "--output", Path.Combine("artifacts", "race"), "The folder for race.csv and the bays. Rows that it already holds are kept.");
        timeLimit = this.Positive("--time-limit", 60.0, "The seconds for each run.");
        threads = this.Positive("--threads", 1, "The threads of each solver.");
        memory = this.Positive("--memory-limit", 4096, "The megabytes for each run.");
        only = this.Optional<string[]>("--only", "Runs only these solvers.").AcceptOnlyFromAmong([.. Contestant.Names]);
        rerun = this.Optional<string[]>("--rerun", "Drops these solvers' saved rows first.").AcceptOnlyFromAmong([.. Contestant.Names]);
        small = this.Optional<bool>("--small", "Runs only the smallest bay of each family.");
        page = this.Optional<string>("--page", "A page of the manual whose tables are to be refreshed.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var terms = new Terms(parsed.GetValue(timeLimit), parsed.GetValue(threads), parsed.GetValue(memory));
        if (terms.Threads > 64)
            throw new UsageException("--threads must be at most 64.");

        string folder = Directory.CreateDirectory(parsed.GetRequiredValue(output)).FullName;
        var log = new RaceLog(Path.Combine(folder, "race.csv"));
        log.Forget(parsed.GetValue(rerun) ?? []);
        var tracks = Track.All.Select(track => parsed.GetValue(small) ? track with { Sizes = [track.Sizes[0]] } : track);
        var solvers = parsed.GetValue(only) is [_, ..] chosen ? chosen : Contestant.Names;
        var referee = new Referee();
        new HeadToHead(folder, log, terms, referee, Show).Run(tracks, solvers);
        if (referee.Mismatches.Count == 0)
            ManualPage.Publish(RaceReport.Sections(log.Rows), parsed.GetValue(page));
        return referee.Verdict();
    }

    private static void Show(RaceRow row) => Console.Error.WriteLine(
        $"{row.Track,-9}{row.Size,-6}{row.Solver,-9}{row.Attempt.Status,-12}{RaceReport.Cell(row.Attempt)}");
}
