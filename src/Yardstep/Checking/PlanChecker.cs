namespace Yardstep.Checking;

/// <summary>Replays moves against the rules. It shares no code with the search, so that it can catch the search's mistakes.</summary>
public static class PlanChecker
{
    /// <summary>Gives the moves as a plan with its totals, or the first rule that they break.</summary>
    public static CheckResult Check(Instance instance, IEnumerable<Move> moves)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(moves);

        var replay = new Replay(instance);
        foreach (var move in moves)
        {
            if (move?.Container is null)
                throw new ArgumentException("A move, or its container, is null.", nameof(moves));
            if (replay.Make(move) is { } broken)
                return new(broken);
        }

        return replay.FindWorkLeft() is { } incomplete ? new(incomplete) : new(replay.ToPlan());
    }
}
