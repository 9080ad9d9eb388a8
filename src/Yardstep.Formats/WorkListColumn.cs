using Yardstep.Json;

namespace Yardstep.Formats;

/// <summary>A column of the work list, whatever file it is written to.</summary>
/// <param name="Header">Its name.</param>
/// <param name="Cell">A move's cell: text, a decimal, or null if it is empty.</param>
internal sealed record WorkListColumn(string Header, Func<Move, object?> Cell)
{
    /// <param name="bay">The bay that the moves are made in.</param>
    /// <param name="result">The result that they are from, if that is known.</param>
    public static List<WorkListColumn> Of(Bay bay, SolveResult? result)
    {
        List<WorkListColumn> columns =
        [
            new("step", move => Number(move.Step)),
            new("move", move => JsonNames.Of(move.Kind)),
            new("container", move => SafeText.Escape(move.Container)),
            new("from_stack", move => Label(move.From)),
            new("from_tier", move => Number(move.From?.Tier)),
            new("to_stack", move => Label(move.To)),
            new("to_tier", move => Number(move.To?.Tier)),
        ];

        // Pre-marshalling serves nobody, and is not tied to the trucks' clock.
        if (result is { IsPremarshalling: true })
            return columns;

        columns.Add(new("due", move => bay.Clock is null ? Number(bay.DueStep(move)) : bay.DueText(move)));
        columns.Add(new(bay.Clock is null ? "wait_steps" : "wait_minutes", move => Number(bay.WaitOf(move))));
        if (bay.Clock is { } clock)
            columns.Insert(1, new("time", move => clock.Format(move.Step)));
        if (result?.Through is { } through)
            columns.Add(new("done", move => move.Step <= through ? "yes" : null));
        return columns;

        string? Label(Slot? slot) => slot is { } at ? SafeText.Escape(bay.LabelOf(at.Stack)) : null;
    }

    private static decimal? Number(decimal? value) => value is null ? null : Decimals.Trimmed(value.Value);
}
