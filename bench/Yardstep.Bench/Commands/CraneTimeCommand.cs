using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Commands;

internal sealed class CraneTimeCommand : Command
{
    private readonly Argument<DirectoryInfo[]> folders = new("folder")
    {
        Description = "Folders of Lee–Lee files, at any depth.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly BayFilter filter;
    private readonly SolverSettings settings;
    private readonly Option<string> executable;
    private readonly SideBySide sideBySide;
    private readonly Option<FileInfo> known;

    public CraneTimeCommand()
        : base("crane-time", "Shin's crane on Lee–Lee files, against published times. A level is a folder; a rung is a class of files.")
    {
        Add(folders);
        filter = new(this);
        settings = new(this, seconds: 2);
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each block.");
        sideBySide = new(this, "--against", "Another yardstep executable to run side by side, such as an earlier commit's.");
        known = this.Optional<FileInfo>("--known", "A CSV of published crane times. Only the files that it names are solved.");
        known.Required = true;
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var published = RunsCsv.ReadCraneTimes(parsed.GetRequiredValue(known));
        NamedBay[] found = [.. LeeLeeBlocks.In(parsed.GetRequiredValue(folders), published.Contains).DistinctBy(block => block.File)];
        if (found.Length == 0)
            throw new UsageException("No .txt file in those folders is named in the --known CSV.");

        var blocks = filter.Apply(parsed, found);
        var options = settings.Options(parsed);
        string? program = parsed.GetValue(executable), against = sideBySide.OtherPath(parsed);
        var solve = SolverSettings.Prepare(program, blocks, options);
        var other = against is null ? null : OtherSolver.Yardstep(against, options);
        var pairs = sideBySide.Solve(parsed, blocks, published, block => solve(block, options), other);

        var savings = new Savings(published);
        (string, Pair[])[] groups = [.. pairs.ByRungAndLevel(pair => pair.Bay), ("**all**", [.. pairs])];
        var table = new MarkdownTable(["Class", "Mean crane time", "Published", .. Savings.Titles, "Mean gap", "Longest solve"]);
        foreach (var (name, rows) in groups)
        {
            Run[] ours = [.. rows.Select(pair => pair.Ours)];
            string theirs = Seconds(rows.Average(pair => published[pair.Bay.File].Min(run => run.Objective)));
            string longest = Time(ours.Max(run => run.Seconds));
            table.Add([name, Seconds(ours.Average(run => run.Objective)), theirs, .. savings.Cells(rows), MeanGap(ours), longest]);
        }

        table.Print($"Shin's crane, restricted relocations, {SolverSettings.Describe(options, program)}.");
        var classes = pairs.GroupBy(pair => pair.Bay.Rung).ToList();
        Console.WriteLine($"Classes that are cheaper on average: {classes.Count(savings.AreCheaperOnAverage)} of {classes.Count}.\n");
        if (against is not null)
            Comparison.Table(groups).Print(Comparison.Caption(against, program is not null));
        return sideBySide.Referee.Verdict();
    }

    private static string Seconds(decimal? seconds) => seconds is null ? None : $"{seconds:N0} s";
}
