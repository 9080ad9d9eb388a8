using System.Diagnostics;
using Yardstep.Formats.IntegerProgramming;
using Yardstep.Json;

namespace Yardstep.Bench.Race;

/// <summary>Takes the solvers up each track, one run at a time. A run whose row is in the log is not repeated.</summary>
internal sealed class HeadToHead(string folder, RaceLog log, Terms terms, Referee referee, Action<RaceRow> onRow)
{
    private const int FailuresInARow = 2;

    /// <summary>Stops at the first bay on which the referee finds a mismatch.</summary>
    public void Run(IEnumerable<Track> tracks, IReadOnlyList<string> solvers)
    {
        if (log.Rows.FirstOrDefault(row => row.Terms != terms) is { } other)
            throw new UsageException($"{folder} holds a race under {other.Terms}. Give the same, or another --output.");
        foreach (var track in tracks)
        {
            foreach (var (stacks, tiers) in track.Sizes)
            {
                var runs = RunBay(track, stacks, tiers, solvers).Select(row => (row.Solver, row.Attempt.AsRun()));
                if (!referee.Agree($"{track.Name} {stacks}×{tiers}", [.. runs]))
                    return;
            }
        }
    }

    private RaceRow[] RunBay(Track track, int stacks, int tiers, IReadOnlyList<string> solvers)
    {
        RaceRow[] Rows() => [.. log.Rows.Where(row => (row.Track, row.Stacks, row.Tiers) == (track.Name, stacks, tiers))];

        var (bay, bayPath) = SaveBay(track, stacks, tiers);
        using var model = new TemporaryFile(".mps");
        Build? build = null;
        foreach (string solver in solvers.Except(Rows().Select(row => row.Solver)).Where(solver => !HasGivenUp(track, solver)))
        {
            bool isEngine = solver == Contestant.Engine;
            if (!isEngine)
                build ??= WriteModel(track, bay, model.Path);
            var attempt = ContestantProcess.Run(solver, bayPath, isEngine ? null : model.Path, terms);
            log.Add(new(track.Name, stacks, tiers, bay.Containers.Count, solver, terms, attempt, isEngine ? null : build));
            onRow(log.Rows[^1]);
        }

        return Rows();
    }

    private bool HasGivenUp(Track track, string solver) =>
        log.Rows.Where(row => row.Track == track.Name && row.Solver == solver)
            .TakeLast(FailuresInARow).Count(row => !row.Attempt.IsProof) == FailuresInARow;

    // Saved rows are about the saved bay, so that is the one to go on with.
    private (Instance Bay, string Path) SaveBay(Track track, int stacks, int tiers)
    {
        string name = $"{track.Name}-{stacks}x{tiers}";
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "bays")).FullName, name + ".json");
        if (!File.Exists(path))
            File.WriteAllText(path, InstanceJson.Write(track.Bay(stacks, tiers), name));
        return (InstanceJson.Read(File.ReadAllBytes(path)), path);
    }

    private static Build WriteModel(Track track, Instance bay, string path)
    {
        var clock = Stopwatch.StartNew();
        var program = new IntegerProgram(track.WindowsOf(bay));
        using (var file = File.CreateText(path))
            MpsWriter.Write(program, file);
        return new Build(program.VariableCount, clock.Elapsed.TotalSeconds);
    }
}
