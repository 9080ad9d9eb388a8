namespace Yardstep.Bench.Reporting;

/// <summary>Runs as CSV, one line a bay.</summary>
internal static class RunsCsv
{
    private enum Answer
    {
        No,
        Yes,
    }

    /// <summary>Null if no file is asked for.</summary>
    public static CsvWriter<(NamedBay Bay, Run Run)>? Create(FileInfo? file) => file is null ? null : new(
        file.FullName,
        ("file", line => line.Bay.File),
        ("status", line => line.Run.Status),
        ("objective", line => line.Run.Objective),
        ("lowerBound", line => line.Run.LowerBound),
        ("seconds", line => line.Run.Seconds),
        ("nodes", line => line.Run.Nodes),
        ("peakMegabytes", line => $"{line.Run.PeakMegabytes:0}"));

    /// <summary>Needs the columns file, status, objective, lowerBound and seconds.</summary>
    public static ILookup<string, Run> Read(params FileInfo[] files) => Read(files, Recorded);

    /// <summary>Needs the columns file and, for the rule in question, such as unrestrictedLow and unrestrictedBest.</summary>
    public static ILookup<string, Run> ReadClassic(FileInfo[] files, RelocationRule rule) => Read(files, line =>
    {
        string prefix = rule.ToString().ToLowerInvariant();
        return Known(line.Optional<decimal>(prefix + "Low"), line.Optional<decimal>(prefix + "Best"));
    });

    /// <summary>Needs the columns file and optimum; or file, best and proved (yes or no); or those of a recorded run.</summary>
    public static ILookup<string, Run> ReadPremarshalling(FileInfo[] files) => Read(files, line =>
    {
        if (line.Has("status"))
            return Recorded(line);

        decimal? best = line.Optional<decimal>(line.Has("optimum") ? "optimum" : "best");
        return Known(line.Has("optimum") || line.Choice<Answer>("proved") == Answer.Yes ? best : null, best);
    });

    /// <summary>Needs the columns file and the one named, with the cost of a plan.</summary>
    public static ILookup<string, Run> ReadPlans(FileInfo file, string column) =>
        Read([file], line => Known(null, line.Number<decimal>(column)));

    /// <summary>Needs the columns file and bestPublished, and takes lowerBound if it is there. A file's folder is left off.</summary>
    public static ILookup<string, Run> ReadCraneTimes(FileInfo file) => Csv.Read(file.ToString(), line => (
            File: Path.GetFileName(line["file"]),
            Run: Known(line.Has("lowerBound") ? line.Optional<decimal>("lowerBound") : null, line.Number<decimal>("bestPublished"))))
        .ToLookup(line => line.File, line => line.Run);

    private static Run Recorded(CsvLine line)
    {
        var status = line.Choice<SolveStatus>("status");
        decimal? objective = status is SolveStatus.Optimal or SolveStatus.Feasible ? line.Optional<decimal>("objective") : null;
        return new(status, objective, line.Optional<decimal>("lowerBound"), line.Number<double>("seconds"));
    }

    private static Run Known(decimal? low, decimal? best) =>
        new(best is null ? SolveStatus.Unknown : low == best ? SolveStatus.Optimal : SolveStatus.Feasible, best, low, 0);

    private static ILookup<string, Run> Read(FileInfo[] files, Func<CsvLine, Run> parse) =>
        files.SelectMany(file => Csv.Read(file.ToString(), line => (File: line["file"], Run: parse(line))))
            .ToLookup(line => line.File, line => line.Run);
}
