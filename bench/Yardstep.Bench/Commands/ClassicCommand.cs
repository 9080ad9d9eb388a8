using static Yardstep.Bench.Reporting.RelocationTable;

namespace Yardstep.Bench.Commands;

internal sealed class ClassicCommand : Command
{
    private readonly Argument<DirectoryInfo> folder = ClassicBays.FolderArgument();
    private readonly BayFilter filter;
    private readonly SolverSettings settings;
    private readonly Option<RelocationRule> relocations;
    private readonly SideBySide sideBySide;
    private readonly Option<FileInfo[]> known;

    public ClassicCommand()
        : base("classic", "The classic problem. A level is the height to which bays are filled; a rung is height x stacks.")
    {
        Add(folder);
        filter = new(this);
        settings = new(this, seconds: 5, threads: 1);
        relocations = this.Defaulted("--relocations", RelocationRule.Unrestricted, "Which containers may be relocated.");
        sideBySide = new(this, "--peer", "The binary of ucrp-idbb, or of rcrp-idbb if restricted, to run side by side.");
        known = this.Optional<FileInfo[]>("--known", "CSVs of known bounds and plans, which no result may contradict.");
        SetAction(Measure);
    }

    private int Measure(ParseResult parsed)
    {
        var rule = parsed.GetValue(relocations);
        var bays = filter.Apply(parsed, ClassicBays.In(parsed.GetRequiredValue(folder), new() { Relocations = rule }));
        var options = settings.Options(parsed);
        var peer = sideBySide.OtherPath(parsed) is { } path ? OtherSolver.Peer(path, Peers.Relocate, options) : null;
        var earlier = RunsCsv.ReadClassic(parsed.GetValue(known) ?? [], rule);
        WarmSolver.WarmUp(bays, options);
        var pairs = sideBySide.Solve(parsed, bays, earlier, bay => WarmSolver.Solve(bay, options), peer);

        RelocationTable.Of(pairs, Proofs, TotalTime, RelocationsAndNoPlan)
            .Print($"{rule} relocations, {SolverSettings.Describe(options)}, warm.");
        PrintKnownOptima(pairs, earlier);
        return sideBySide.Referee.Verdict();
    }
}
