namespace Yardstep.Bench.Solvers;

/// <summary>Gives each bay to Yardstep and then to another program, if one is named; logs, records and referees both.</summary>
/// <param name="other">What the other program is called, in its options and in messages.</param>
internal sealed class SideBySide(Command command, string other, string description)
{
    private readonly Option<string> program = command.Optional<string>($"--{other}", description);
    private readonly Option<FileInfo> csv = command.Optional<FileInfo>("--csv", "Where to write a line for each bay.");
    private readonly Option<FileInfo> otherCsv = command.Optional<FileInfo>($"--{other}-csv", $"The same for the {other}.");

    public Referee Referee { get; } = new();

    public bool HasOther(ParseResult parsed) => parsed.GetValue(program) is not null;

    public List<Pair> Race(
        ParseResult parsed,
        IEnumerable<NamedBay> bays,
        ILookup<string, Run> known,
        Func<Instance, Run> solve,
        Func<string, Instance, Run> solveWith)
    {
        using var ourLines = RunsCsv.Create(parsed.GetValue(csv));
        using var theirLines = RunsCsv.Create(parsed.GetValue(otherCsv));
        List<Pair> pairs = [];
        foreach (var bay in bays)
        {
            var ours = solve(bay.Instance);
            ourLines?.Add((bay, ours));
            foreach (var run in known[bay.File])
                Referee.AgreeWithReference(bay.File, ours, "known", run);

            var theirs = parsed.GetValue(program) is { } path ? solveWith(path, bay.Instance) : null;
            if (theirs is not null)
            {
                theirLines?.Add((bay, theirs));
                Referee.AgreeWithReference(bay.File, ours, other, theirs);
            }

            Console.Error.WriteLine($"{bay.File}: {ours}, {ours.Nodes} nodes{(theirs is null ? "" : $"; {other}: {theirs}")}");
            pairs.Add(new(bay, ours, theirs));
        }

        return pairs;
    }
}
