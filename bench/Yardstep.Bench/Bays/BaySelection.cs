namespace Yardstep.Bench.Bays;

/// <summary>The options that choose the bays of a command: the ladder, fresh bays on its rungs, or classic files.</summary>
internal sealed class BaySelection(Command command, params string[] defaultLevels)
{
    private readonly Option<int?> freshSeed =
        command.Optional<int?>("--fresh", "Generates the bays of each rung, with seeds from this one on, in place of the files.");

    private readonly Option<DirectoryInfo> classic =
        command.Optional<DirectoryInfo>(
            "--classic", "A folder of Caserta–Voß files in place of the ladder; a level is a height.");

    private readonly Option<RelocationRule> relocations =
        command.Defaulted("--relocations", RelocationRule.Unrestricted, "The rule for classic files.");

    public BayFilter Filter { get; } = new(command, defaultLevels);

    public IReadOnlyList<NamedBay> Bays(ParseResult parsed) => Filter.Apply(
        parsed,
        parsed.GetValue(classic) is { } folder ? ClassicBays.In(folder, new() { Relocations = parsed.GetValue(relocations) })
        : parsed.GetValue(freshSeed) is { } seed ? Ladder.Fresh(Files(parsed), seed)
        : Files(parsed));

    private IEnumerable<NamedBay> Files(ParseResult parsed) =>
        Filter.Levels(parsed) is [_, ..] levels ? Ladder.On(levels) : Ladder.Bays();
}
