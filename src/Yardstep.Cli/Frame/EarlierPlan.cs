using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>A result read back from its file.</summary>
/// <param name="Moves">Its moves, not yet checked.</param>
/// <param name="Clock">The clock that it was made on, if any. The bay is read on it, so that the steps keep their times.</param>
/// <param name="Document">The whole file, for its other members.</param>
internal sealed record EarlierPlan(IReadOnlyList<Move> Moves, Clock? Clock, JsonItem Document)
{
    public static EarlierPlan Read(string path, Terminal terminal)
    {
        var (moves, document) = InputFile.ReadPlan(path, terminal);
        if (document["clock"] is not { } clock)
            return new(moves, null, document);

        try
        {
            return clock["start"]?.AsText() is { } start && clock["minutesPerMove"]?.AsDecimal() is { } minutes
                ? new(moves, Clock.Parse(start, minutes), document)
                : throw new FormatException("it needs a start and a number of minutesPerMove");
        }
        catch (FormatException broken)
        {
            throw UsageException.In(InputFile.NameOf(path), $"clock: {broken.Message}");
        }
    }

    /// <summary>The warning that the plan was made under other rules than the bay now has, or null.</summary>
    public string? WarningOfOtherRules(Bay bay) =>
        RecordedSettings.In(Document)?.ContrastWith(RecordedSettings.Of(bay, new()), onlyRules: true) is { } contrast
            ? $"the earlier plan was made with {contrast}"
            : null;

    /// <summary>Refuses to read standard input twice. Paths that were not given are null.</summary>
    public static void CheckOneIsPiped(params string?[] paths)
    {
        if (paths.Count(path => path == Terminal.StandardStream) > 1)
            throw new UsageException("only one of FILE and PLAN can come from standard input");
    }
}
