using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Prices the relocations that are due by each rank, and the delay that they cause. It needs flexibility 0.</summary>
/// <remarks>
/// A blocker must be relocated before the earliest rank under it has left. So the j-th retrieval is no earlier than its truck,
/// than the retrieval before it plus one, and than now plus all the moves due so far. Among tied containers a blocker is due only
/// by the last, and the tightest window goes first. Incoming containers are left out, which can only lower the cost.
/// </remarks>
internal static class DueBlockers
{
    /// <summary>The weighted delay of the trucks, or <see cref="Problem.Infinite"/> if one must miss its window.</summary>
    public static long Delay(Problem problem, PackedBay bay, ReadOnlySpan<byte> due)
    {
        if (problem.Timeless)
            return 0;
        int step = bay.Step - 1, busy = step, spare = 0;
        long delay = 0;
        var departures = problem.Departure;
        var deadlines = problem.Deadline;
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            busy += due[c];
            if (problem.HasTies && bay.IsGone(c))
                continue;
            step = Math.Max(Math.Max(step + 1, departures[c]), ++busy);
            delay += step - departures[c];
            spare |= deadlines[c] - step;
        }

        return spare < 0 ? Problem.Infinite : problem.Weights.RetrievalDelay * delay;
    }
}
