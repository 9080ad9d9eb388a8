namespace Yardstep.Bench.Race;

/// <summary>The race's results as a CSV file, saved after every run so that a race can be taken up again.</summary>
internal sealed class RaceLog(string path)
{
    private readonly List<RaceRow> rows = File.Exists(path) ? Csv.Read(path, Parse) : [];

    public IReadOnlyList<RaceRow> Rows => rows;

    public void Add(RaceRow row)
    {
        rows.Add(row);
        Save();
    }

    public void Forget(IEnumerable<string> solvers) => rows.RemoveAll(row => solvers.Contains(row.Solver));

    private static RaceRow Parse(CsvLine line) => new(
        line["track"], line.Number<int>("stacks"), line.Number<int>("tiers"), line.Number<int>("containers"), line["solver"],
        new Terms(line.Number<double>("timeLimit"), line.Number<int>("threads"), line.Number<int>("memoryLimit")),
        new Attempt(
            line.Choice<Ending>("status"), line.Optional<double>("objective"), line.Optional<double>("bound"),
            line.Number<double>("wallSeconds"), line.Number<double>("cpuSeconds"), line.Number<double>("loadSeconds"),
            line.Number<double>("peakMegabytes")),
        line.Optional<long>("variables") is { } count ? new Build(count, line.Number<double>("buildSeconds")) : null);

    private void Save() => Csv.Write(path, rows,
        ("track", row => row.Track),
        ("stacks", row => row.Stacks),
        ("tiers", row => row.Tiers),
        ("containers", row => row.Containers),
        ("solver", row => row.Solver),
        ("status", row => row.Attempt.Status),
        ("objective", row => row.Attempt.Objective),
        ("bound", row => row.Attempt.Bound),
        ("wallSeconds", row => row.Attempt.WallSeconds),
        ("cpuSeconds", row => row.Attempt.CpuSeconds),
        ("loadSeconds", row => row.Attempt.LoadSeconds),
        ("peakMegabytes", row => Math.Round(row.Attempt.PeakMegabytes)),
        ("variables", row => row.Build?.Variables),
        ("buildSeconds", row => row.Build?.Seconds),
        ("timeLimit", row => row.Terms.TimeLimitSeconds),
        ("threads", row => row.Terms.Threads),
        ("memoryLimit", row => row.Terms.MemoryMegabytes));
}
