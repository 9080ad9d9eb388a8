using Yardstep.Formats;
using Yardstep.Formats.Reading;
using Yardstep.Json;

namespace Yardstep.Cli.Frame;

/// <summary>A result in JSON, read back.</summary>
internal sealed class EarlierResult : EarlierPlan
{
    private readonly IReadOnlyList<Move> moves;

    public EarlierResult(string file, byte[] bytes)
        : base(file)
    {
        var source = new JsonSource(bytes);
        try
        {
            moves = MovesReader.Read(source);
            Document = source.Root!;
            Clock = RecordedSettings.ClockIn(Document);
        }
        catch (FormatException broken)
        {
            throw UsageException.In(file, Document is null ? broken.Message : $"clock: {broken.Message}");
        }
    }

    public override IReadOnlyList<Move> MovesIn(Bay bay, int neededThrough)
    {
        var labels = LabelsOfStacks(Document!);
        var stacks = new StackList(bay);
        var numbers = labels.ConvertAll(label => stacks.Find(label) ?? 0);
        if (!bay.IsFromTable || numbers.TrueForAll(number => number == 0))
            return moves;
        return [.. moves.Select(move => move with { From = Renumbered(move.From, move), To = Renumbered(move.To, move) })];

        Slot? Renumbered(Slot? slot, Move move) =>
            slot is not var (stack, tier) || stack < 1 || stack > numbers.Count ? slot
            : numbers[stack - 1] > 0 || move.Step > neededThrough ? new(numbers[stack - 1], tier)
            : throw UsageException.In(File, $"the move at step {move.Step} uses stack {SafeText.Quote(labels[stack - 1])}, "
                + "which the table does not show. Name every stack with --stacks"
                + (bay.NamesBays ? ", and keep its bay with a row for a free slot" : ""));
    }

    // Labels 1, 2, 3 are not written. A clock shows that they were a table's, and no mere count.
    private List<string> LabelsOfStacks(JsonItem result) =>
        result["stackLabels"] is { IsArray: true } labels ? labels.Children.ConvertAll(label => label.AsText() ?? "")
        : Clock is not null && result["rules"]?["stacks"]?.AsInteger() is >= 1 and <= Limits.Stacks and int count
            ? [.. Enumerable.Range(1, count).Select(number => $"{number}")]
        : [];
}
