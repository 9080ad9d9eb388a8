namespace Yardstep.Checking;

/// <summary>Replays moves against the rules. It shares no code with the search, so it can catch the search's mistakes.</summary>
public static class PlanChecker
{
    /// <summary>Gives the moves as a plan with its totals, or the first rule that they break.</summary>
    /// <param name="instance">The bay, its traffic and its rules. An appointment is taken at its middle, with a warning.</param>
    /// <param name="moves">The whole plan.</param>
    /// <param name="through">
    /// The last step that lies in the past, if any. Moves up to it need only be physically possible, and windows that have
    /// run out by then are dropped.
    /// </param>
    public static CheckResult Check(Instance instance, IEnumerable<Move> moves, int? through = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(moves);
        ArgumentOutOfRangeException.ThrowIfNegative(through ?? 0, nameof(through));

        if (instance.HasAppointments)
        {
            List<Move> listed = [.. RefusingNulls(moves)];
            return Check(Middles.After(instance, listed, through), listed, through).WithWarningsFirst(Middles.Warnings(instance));
        }

        var replay = new Replay(instance, through);
        foreach (var move in RefusingNulls(moves))
        {
            if (replay.Make(move) is { } broken)
                return new(broken);
        }

        return replay.FindWorkLeft() is { } incomplete ? new(incomplete) : new(replay.ToPlan(), replay.Warnings);
    }

    /// <summary>
    /// Gives the moves as a plan if they are all relocations, and leave no container above one of an earlier rank. Its objective
    /// is their number. Otherwise gives the first rule that they break.
    /// </summary>
    /// <param name="instance">The bay. Containers rank by departure and <see cref="Instance.Ties"/>; those that stay rank last.</param>
    /// <param name="moves">The whole plan.</param>
    public static CheckResult CheckPremarshalling(Instance instance, IEnumerable<Move> moves)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(moves);
        return PremarshallingReplay.Check(Middles.ForSorting(instance), RefusingNulls(moves))
            .WithWarningsFirst(Middles.WarningsOfSorting(instance));
    }

    private static IEnumerable<Move> RefusingNulls(IEnumerable<Move> moves) => moves.Select(move =>
        move?.Container is null ? throw new ArgumentException("A move, or its container, is null.", nameof(moves)) : move);
}
