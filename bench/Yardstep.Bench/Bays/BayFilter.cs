namespace Yardstep.Bench.Bays;

/// <summary>The options that choose a subset of the bays.</summary>
internal sealed class BayFilter(Command command, params string[] defaultLevels)
{
    private readonly Option<string[]> levels = command.Defaulted(
        "--level", defaultLevels, "Only these levels; all if empty. The ladder's blocks count only if their level is named.");
    private readonly Option<string[]> rungs =
        command.Optional<string[]>("--rung", "Only rungs whose name contains one of these.");
    private readonly Option<FileInfo> slowIn =
        command.Optional<FileInfo>("--slow-in", "Only bays that this CSV has as proved, but slowly.");
    private readonly Option<double> slow = command.Positive("--slow", 0.5, "The seconds from which a proof counts as slow.");
    private readonly Option<int?> perRung = command.Optional<int?>("--per-rung", "Only the first so many bays of each rung.");
    private readonly Option<int> stride = command.Positive("--stride", 1, "Only one in so many of the bays that are left.");

    public double SlowSeconds(ParseResult parsed) => parsed.GetValue(slow);

    public string[] Levels(ParseResult parsed) => parsed.GetValue(levels) ?? [];

    public IReadOnlyList<NamedBay> Apply(ParseResult parsed, IEnumerable<NamedBay> bays)
    {
        if (Levels(parsed) is { Length: > 0 } wantedLevels)
            bays = bays.Where(bay => wantedLevels.Contains(bay.Level));
        if (parsed.GetValue(rungs) is { Length: > 0 } wantedRungs)
            bays = bays.Where(bay => wantedRungs.Any(bay.Rung.Contains));
        if (parsed.GetValue(slowIn) is { } csv)
        {
            var known = RunsCsv.Read(csv);
            bays = bays.Where(bay => known[bay.File].Any(run => run.Proved && run.Seconds >= SlowSeconds(parsed)));
        }

        NamedBay[] chosen = [.. bays.GroupBy(bay => bay.Rung)
            .SelectMany(rung => rung.Take(parsed.GetValue(perRung) ?? int.MaxValue))
            .Where((_, i) => i % parsed.GetValue(stride) == 0)];
        return chosen.Length > 0 ? chosen : throw new UsageException("No bay passes the filters.");
    }
}
