namespace Yardstep.Bench.Solvers;

/// <summary>Gives each bay to Yardstep and to another program, if one is named; logs, records and referees both.</summary>
/// <param name="option">The option that names the other program.</param>
internal sealed class SideBySide(Command command, string option, string description)
{
    private readonly Option<string> program = command.Optional<string>(option, description);
    private readonly Option<FileInfo> csv = command.Optional<FileInfo>("--csv", "Where to write a line for each bay.");
    private readonly Option<FileInfo> otherCsv = command.Optional<FileInfo>($"{option}-csv", $"The same for the program of {option}.");

    public Referee Referee { get; } = new();

    public string? OtherPath(ParseResult parsed) => parsed.GetValue(program);

    public List<Pair> Solve(
        ParseResult parsed, IEnumerable<NamedBay> bays, ILookup<string, Run> known, Func<Instance, Run> solve, OtherSolver? other)
    {
        if (other is null && parsed.GetValue(otherCsv) is not null)
            throw new UsageException($"{otherCsv.Name} needs {program.Name}.");

        using var ourLines = RunsCsv.Create(parsed.GetValue(csv));
        using var theirLines = RunsCsv.Create(parsed.GetValue(otherCsv));
        List<Pair> pairs = [];
        foreach (var (turn, bay) in bays.Index())
        {
            var pair = other?.SolveBoth(bay, turn, solve) ?? new(bay, solve(bay.Instance), null);
            var (_, ours, theirs) = pair;
            Console.Error.WriteLine($"{bay.File}: {ours}, {ours.Nodes} nodes{(theirs is null ? "" : $"; the other: {theirs}")}");
            ourLines?.Add((bay, ours));
            theirLines?.Add((bay, theirs!));
            foreach (var run in known[bay.File])
                Referee.AgreeWithReference(bay.File, ours, "known", run);
            other?.Agrees(pair, Referee);
            pairs.Add(pair);
        }

        other?.RequireAResult(pairs);
        return pairs;
    }
}
