using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The steps to come, with each long idle stretch cut short.</summary>
/// <remarks>
/// A step near a release is a period of its own, and can bear a toll. An idle stretch, and all time after the last release has been
/// worked off, is a row of free periods that all begin with its first step. The row is as long as the longest series of moves that
/// <see cref="StackSchedules"/> puts in order: a lift for each tier and a retrieval. So every plan fits into the periods, no later
/// than its real steps. Where the cuts are made affects only how strong the bound is.
/// </remarks>
internal sealed class Periods
{
    // Each service is taken to keep the crane busy for this many steps, some of which may come before its release.
    private const int StepsEach = 3, Lead = 8;

    private readonly List<int> starts = [];
    private readonly List<bool> tolled = [];

    public Periods(Problem problem)
    {
        int[] releases = [.. problem.Departure.AsSpan(problem.Leaving + 1)[1..], .. problem.Arrival.AsSpan(problem.Incoming)];
        Array.Sort(releases);
        int step = problem.FirstStep, busyUntil = step;
        foreach (int release in releases)
        {
            if (release - Lead - busyUntil > problem.Tiers + 1)
            {
                AddUpTo(busyUntil);
                step = release - Lead;
            }

            busyUntil = Math.Max(busyUntil, release) + StepsEach;
        }

        AddUpTo(busyUntil);
        (Starts, IsTolled) = ([.. starts], [.. tolled]);

        void AddUpTo(int idle)
        {
            for (int end = idle + problem.Tiers + 1; step < end; step++)
            {
                starts.Add(Math.Min(step, idle));
                tolled.Add(step < idle);
            }
        }
    }

    /// <summary>The first step of each period.</summary>
    public int[] Starts { get; }
    public bool[] IsTolled { get; }
    public int Count => Starts.Length;

    /// <summary>The first period that holds a step. A step before the first counts as the first.</summary>
    public int Of(int step)
    {
        int period = Math.Clamp(step - Starts[0], 0, Count - 1);
        while (period > 0 && (Starts[period] > step || Starts[period - 1] == Starts[period]))
            period--;
        return period;
    }
}
