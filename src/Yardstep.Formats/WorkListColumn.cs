using Yardstep.Json;

namespace Yardstep.Formats;

/// <summary>A column of the work list, whatever file it is written to.</summary>
/// <param name="Header">Its name.</param>
/// <param name="Cell">A move's cell: text, a decimal, or null if it is empty.</param>
internal sealed record WorkListColumn(string Header, Func<Move, object?> Cell)
{
    /// <param name="bay">The bay that the moves are made in.</param>
    /// <param name="moves">The moves.</param>
    /// <param name="result">The result that they are from, if that is known.</param>
    public static List<WorkListColumn> Of(Bay bay, IReadOnlyList<Move> moves, SolveResult? result)
    {
        bay = result is null ? bay.AtMiddles() : bay.AsPlannedIn(result);
        bool crossesBays = bay.NamesBays && (bay.Instance.Layout.Crane.AcrossBays || moves.Any(ChangesBay));
        List<WorkListColumn> columns =
        [
            new("step", move => Number(move.Step)),
            new("move", move => JsonNames.Of(move.Kind)),
            new("container", move => SafeText.Escape(move.Container)),
            .. Only(bay.NamesBays, new("bay", move => BayOf(move.From ?? move.To))),
            new("from_stack", move => Label(move.From)),
            new("from_tier", move => Number(move.From?.Tier)),
            .. Only(crossesBays, new("to_bay", move => BayOf(move.To))),
            new("to_stack", move => Label(move.To)),
            new("to_tier", move => Number(move.To?.Tier)),
        ];

        // Pre-marshalling serves nobody, and is not tied to the trucks' clock.
        if (result is { IsPremarshalling: true })
            return columns;

        columns.Add(new("due", move => bay.Clock is null ? Number(bay.DueStep(move)) : bay.DueText(move)));
        columns.Add(new(bay.Clock is null ? "wait_steps" : "wait_minutes", move => Number(bay.WaitOf(move))));
        columns.InsertRange(1, Times(bay, moves));
        if (result?.Through is { } through)
            columns.Add(new("done", move => move.Step <= through ? "yes" : null));
        return columns;

        string? Label(Slot? slot) => slot is { } at ? SafeText.Escape(bay.RowLabelOf(at.Stack)) : null;

        string? BayOf(Slot? slot) => slot is { } at ? SafeText.Escape(bay.BayLabelOf(at.Stack)) : null;

        bool ChangesBay(Move move) => move is { From: not null, To: not null } && BayOf(move.From) != BayOf(move.To);

        static WorkListColumn[] Only(bool isWanted, WorkListColumn column) => isWanted ? [column] : [];
    }

    /// <summary>When each move ends. With a crane in seconds, also when the driver must set off for it.</summary>
    private static WorkListColumn[] Times(Bay bay, IReadOnlyList<Move> moves)
    {
        if (bay.SecondsPerStep is not { } seconds)
            return bay.Clock is { } clock ? [new("time", move => clock.Format(move.Step))] : [];

        Dictionary<Move, int> setsOff = [];
        var (layout, at) = (bay.Instance.Layout, bay.Instance.Crane?.At);
        foreach (var move in moves.Where(layout.HasRoute))
        {
            var route = layout.RouteOf(move);
            (setsOff[move], at) = (move.Step - route.Loaded - (int)layout.EmptyTravel(at, route), route.Drop);
        }

        return
        [
            new(bay.Clock is null ? "start_seconds" : "start", move => setsOff.TryGetValue(move, out int step) ? Moment(step) : null),
            new(bay.Clock is null ? "seconds" : "time", move => Moment(move.Step)),
        ];

        object? Moment(int step) => bay.Clock is { } clock ? clock.Format(step) : Number(step * seconds);
    }

    private static decimal? Number(decimal? value) => value is null ? null : Decimals.Trimmed(value.Value);
}
