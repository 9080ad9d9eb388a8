using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What each move costs in each period, in small whole units. Every cost is rounded down, so a bound on them is sound.</summary>
internal sealed class TollCosts
{
    /// <summary>Stands for what is not allowed, and for any higher cost. All stacks together cannot overflow with it.</summary>
    public const int Dear = 1 << 20;

    /// <summary>The greatest weight is about this many units, so that tolls can be fractions of it.</summary>
    public const int Weight = 256;

    private readonly int[] retrievals;
    private readonly int[] stackings;
    private readonly int leaving;
    private readonly long times;
    private readonly long over;

    public TollCosts(Problem problem, Periods periods)
    {
        var (weights, delays) = (problem.Delays.Highest, problem.Delays);
        leaving = problem.Leaving;
        long greatest = Math.Max(Math.Max(1, weights.Relocation), Math.Max(weights.RetrievalDelay, weights.StackingDelay));
        (times, over, Periods) = (Math.Max(1, Weight / greatest), Math.Max(1, greatest / Weight), periods);
        Relocation = (int)(weights.Relocation * times / over);
        retrievals = new int[(problem.Leaving + 1) * periods.Count];
        stackings = new int[problem.Incoming * periods.Count];
        for (int period = 0; period < periods.Count; period++)
        {
            int step = periods.Starts[period];
            retrievals[period] = Dear;
            for (int c = 1; c <= problem.Leaving; c++)
            {
                bool isOpen = step >= (problem.FixedOrder ? problem.Unhindered[c] : problem.Departure[c]) && step <= problem.Deadline[c];
                retrievals[c * periods.Count + period] = isOpen ? Units(delays.OfTruck[c], step - problem.Departure[c]) : Dear;
            }

            for (int place = 0; place < problem.Incoming; place++)
            {
                bool isOpen = step >= problem.Arrival[place] && step <= problem.StackingDeadline[place];
                stackings[place * periods.Count + period] = isOpen ? Units(delays.OfIncoming[place], step - problem.Arrival[place]) : Dear;
            }
        }
    }

    public Periods Periods { get; }
    public int Relocation { get; }

    public ReadOnlySpan<int> OfRetrieval(int container) =>
        retrievals.AsSpan(container > leaving ? 0 : container * Periods.Count, Periods.Count);

    public ReadOnlySpan<int> OfStacking(int place) => stackings.AsSpan(place * Periods.Count, Periods.Count);

    /// <summary>Real costs are whole numbers, so a bound on them may be rounded up.</summary>
    public long ToCost(int units) =>
        units <= 0 ? 0 : over == 1 ? (units + times - 1) / times : Math.Min(units, Problem.Infinite / over) * over;

    private int Units(long weight, int steps) => (int)Math.Min(Dear, weight * times / over * steps);
}
