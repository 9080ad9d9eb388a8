using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>A result read back from its file.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Moves">Its moves, not yet checked.</param>
/// <param name="Clock">The clock that it was made on, if any. The bay is read on it, so that the steps keep their times.</param>
/// <param name="Document">The whole file, for its other members.</param>
internal sealed record EarlierPlan(string File, IReadOnlyList<Move> Moves, Clock? Clock, JsonItem Document)
{
    /// <summary>Whether the file says that it is a pre-marshalling.</summary>
    public bool IsPremarshalling => RecordedSettings.SaysPremarshalling(Document);

    public static EarlierPlan Read(string path, Terminal terminal)
    {
        var (moves, document) = InputFile.ReadPlan(path, terminal);
        if (document["clock"] is not { } clock)
            return new(InputFile.NameOf(path), moves, null, document);

        try
        {
            return clock["start"]?.AsText() is { } start && clock["minutesPerMove"]?.AsDecimal() is { } minutes
                ? new(InputFile.NameOf(path), moves, Clock.Parse(start, minutes), document)
                : throw new FormatException("it needs a start and a number of minutesPerMove");
        }
        catch (FormatException broken)
        {
            throw UsageException.In(InputFile.NameOf(path), $"clock: {broken.Message}");
        }
    }

    /// <summary>The moves with the bay's numbers for their stacks, which shift when a table gains or loses a stack.</summary>
    /// <param name="bay">The bay as it is now read.</param>
    /// <param name="neededThrough">A move up to this step is refused if the bay lacks its stack. A later one gets stack 0.</param>
    public IReadOnlyList<Move> MovesIn(Bay bay, int neededThrough)
    {
        var labels = LabelsOfStacks();
        List<string> keys = [.. bay.StackLabels.Select(StackLabels.KeyOf)];
        var numbers = labels.ConvertAll(label => keys.IndexOf(StackLabels.KeyOf(label)) + 1);
        if (!bay.IsFromTable || numbers.TrueForAll(number => number == 0))
            return Moves;
        return [.. Moves.Select(move => move with { From = Renumbered(move.From, move), To = Renumbered(move.To, move) })];

        Slot? Renumbered(Slot? slot, Move move) =>
            slot is not var (stack, tier) || stack < 1 || stack > numbers.Count ? slot
            : numbers[stack - 1] > 0 || move.Step > neededThrough ? new(numbers[stack - 1], tier)
            : throw UsageException.In(File, $"the move at step {move.Step} uses stack {SafeText.Quote(labels[stack - 1])}, "
                + "which the table does not show. Name every stack with --stacks");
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

    // Labels 1, 2, 3 are not written. A clock shows that they were a table's, and no mere count.
    private List<string> LabelsOfStacks() =>
        Document["stackLabels"] is { IsArray: true } labels ? labels.Children.ConvertAll(label => label.AsText() ?? "")
        : Clock is not null && Document["rules"]?["stacks"]?.AsInteger() is >= 1 and <= Limits.Stacks and int count
            ? [.. Enumerable.Range(1, count).Select(number => $"{number}")]
        : [];
}
