using System.CommandLine;

namespace Yardstep.Research.Race;

internal static class RaceCommand
{
    public static Command Create()
    {
        var output = new Option<string>("--output")
        {
            Description = "The folder for race.csv and the bays. Rows that it already holds are kept.",
            DefaultValueFactory = _ => Path.Combine("artifacts", "race"),
        };
        var timeLimit =
            new Option<double>("--time-limit") { Description = "Seconds for each run.", DefaultValueFactory = _ => 60 };
        var threads = new Option<int>("--threads") { Description = "Threads for each solver.", DefaultValueFactory = _ => 1 };
        var memory =
            new Option<int>("--memory-limit") { Description = "Megabytes for each run.", DefaultValueFactory = _ => 4096 };
        var only = SolverList("--only", "Runs only these solvers.");
        var rerun = SolverList("--rerun", "Drops these solvers' saved rows first.");
        var small = new Option<bool>("--small") { Description = "Runs only the smallest bay of each family." };
        var page = new Option<string?>("--page") { Description = "A page of the manual whose tables are to be refreshed." };

        var command = new Command("race", "Runs the engine, CP-SAT, SCIP and HiGHS on the same bays.")
        {
            output, timeLimit, threads, memory, only, rerun, small, page,
        };
        command.SetAction(given =>
        {
            var terms = new Terms(given.GetValue(timeLimit), given.GetValue(threads), given.GetValue(memory));
            if (terms is not { TimeLimitSeconds: > 0, Threads: > 0 and <= 64, MemoryMegabytes: > 0 })
                throw new RaceException("The limits must be positive, with at most 64 threads.");
            string folder = Directory.CreateDirectory(given.GetValue(output)!).FullName;
            var log = new RaceLog(Path.Combine(folder, "race.csv"));
            log.Forget(given.GetValue(rerun) ?? []);
            var tracks = Track.All.Select(track => given.GetValue(small) ? track with { Sizes = [track.Sizes[0]] } : track);
            var solvers = given.GetValue(only) is [_, ..] chosen ? chosen : Contestant.Names;
            new HeadToHead(folder, log, terms, Show).Run(tracks, solvers);
            Markdown.Publish(RaceReport.Sections(log.Rows), given.GetValue(page));
        });
        return command;
    }

    private static Option<string[]> SolverList(string name, string description) =>
        new Option<string[]>(name) { Description = description, AllowMultipleArgumentsPerToken = true }
            .AcceptOnlyFromAmong([.. Contestant.Names]);

    private static void Show(RaceRow row) => Console.Error.WriteLine(
        $"{row.Track,-9}{row.Size,-6}{row.Solver,-9}{row.Attempt.Status,-12}{RaceReport.Cell(row.Attempt)}");
}
