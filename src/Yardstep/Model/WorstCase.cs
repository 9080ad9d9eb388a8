namespace Yardstep;

/// <summary>The longest and latest plan that a search has to consider. An instance is refused unless its cost fits in a number.</summary>
/// <param name="Moves">The most moves in it.</param>
/// <param name="LastStep">The last step of the last of them.</param>
internal readonly record struct WorstCase(long Moves, long LastStep)
{
    /// <summary>
    /// After now and the latest release come the moves to stack, dig out and retrieve each container. Stacking rules and bays can
    /// force any number more, so there it allows for the longest plan that a search can build.
    /// </summary>
    public static WorstCase Of(InstanceDraft draft)
    {
        var plain = WithoutDetours(draft);
        if (!draft.IsBlock && !draft.HasStackingRules)
            return plain with { LastStep = plain.LastStep + 1, Moves = plain.LastStep + 1 };
        long lastStep = Math.Min(Limits.LastStep, plain.LastStep + Limits.MovesInAPlan * BlockValidator.LongestMove(draft));
        return new(draft.IsBlock ? plain.Moves + Limits.MovesInAPlan : lastStep, lastStep);
    }

    /// <summary>The plan that lifts whatever is above each container once, and makes every move at its slowest.</summary>
    public static WorstCase WithoutDetours(InstanceDraft draft)
    {
        long latestRelease = draft.Now - 1, moves = 0;
        foreach (var container in draft.Containers)
        {
            latestRelease = Math.Max(latestRelease, container!.LatestDeparture ?? container.Departure ?? 0);
            latestRelease = Math.Max(latestRelease, container.LatestArrival ?? container.Arrival ?? 0);
            moves += (container.Departure is null ? 0 : draft.Tiers) + (container.Arrival is null ? 0 : 1);
        }

        return new(moves, latestRelease + moves * BlockValidator.LongestMove(draft));
    }
}
