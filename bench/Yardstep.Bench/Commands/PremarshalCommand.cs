using static Yardstep.Bench.Reporting.RelocationTable;

namespace Yardstep.Bench.Commands;

internal sealed class PremarshalCommand : Command
{
    private readonly Argument<DirectoryInfo> folder = ClassicBays.FolderArgument();
    private readonly BayFilter filter;
    private readonly SolverSettings settings;
    private readonly Option<int?> tiers;
    private readonly Option<string> executable;
    private readonly SideBySide sideBySide;
    private readonly Option<FileInfo[]> known;

    public PremarshalCommand()
        : base("premarshal", "Pre-marshalling. A level is the height to which bays are filled; a rung is height x stacks.")
    {
        Add(folder);
        filter = new(this);
        settings = new(this, seconds: 5, threads: 1);
        tiers = this.Optional<int?>("--tiers", "The height limit; two above the tallest stack if not given.");
        executable = this.Optional<string>("--executable", "A yardstep executable to start afresh for each bay.");
        sideBySide = new(this, "--peer", "The binary of Tanaka and Tierney's pmp, to run side by side.");
        known = this.Optional<FileInfo[]>("--known", "CSVs of known optima and plans, which no result may contradict.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var bays = filter.Apply(parsed, ClassicBays.In(parsed.GetRequiredValue(folder), new() { Tiers = parsed.GetValue(tiers) }));
        var options = settings.Options(parsed);
        var peer = sideBySide.OtherPath(parsed) is { } path ? OtherSolver.Peer(path, Peers.Premarshal, options) : null;
        var earlier = RunsCsv.ReadPremarshalling(parsed.GetValue(known) ?? []);
        var solve = SolverSettings.Prepare(parsed.GetValue(executable), bays, options, Question.Premarshal);
        var pairs = sideBySide.Solve(parsed, bays, earlier, bay => solve(bay, options), peer);

        Column[] excess = earlier.Count > 0 ? [AboveOptimum(earlier)] : [];
        string limit = parsed.GetValue(tiers) is { } height ? $"{height} tiers" : "two free tiers";
        RelocationTable.Of(pairs, [Proofs, NoPlan, TotalTime, Relocations, .. excess])
            .Print($"Pre-marshalling with {limit}, {SolverSettings.Describe(options, parsed.GetValue(executable))}.");
        PrintKnownOptima(pairs, earlier);
        return sideBySide.Referee.Verdict();
    }
}
