using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Decides when the <see cref="TollBound"/> is worth its time.</summary>
/// <remarks>
/// It is made once the search has done as much work as this takes. It is then on probation: as long as it prunes few of the
/// states that the other bounds have passed, it rests for ever longer. Where it is far above them at the start, it goes first.
/// </remarks>
internal sealed class TollProbation(Problem problem, long mostBytes, Func<bool>? mustStop)
{
    private const int StatesOnProbation = 500, FewestPruned = 25, LongestRest = 64;

    // No bay is so small that making the bound takes less.
    private long startsAt = !problem.Uses(Rules.Tolls) || problem.Timeless ? long.MaxValue : problem.IsEager ? 0 : 5_000;
    private Periods? periods;
    private TollBound? bound;
    private int asked;
    private int pruned;
    private int rest = 1;
    private long resting;

    public long Effort => bound?.Effort ?? 0;

    /// <summary>Whether to ask this bound before the others.</summary>
    public bool GoesFirst { get; private set; }

    public bool IsDue(long effortSoFar)
    {
        if (effortSoFar < startsAt)
            return false;
        startsAt = problem.IsEager ? 0 : TollBound.FirstEffort(problem, periods ??= new Periods(problem));
        return effortSoFar >= startsAt;
    }

    /// <summary>Makes the bound, if there is memory for it.</summary>
    /// <param name="start">The first state.</param>
    /// <param name="toMatch">What the other bounds give for it.</param>
    public void Start(PackedBay start, long toMatch)
    {
        (startsAt, periods) = (long.MaxValue, periods ?? new Periods(problem));
        if (StackSchedules.Bytes(problem, periods) > mostBytes)
            return;
        bound = new TollBound(problem, periods, mustStop);
        GoesFirst = bound.Of(start, -1) > 1.1 * toMatch;
    }

    /// <summary>A bound on the whole cost of every plan through the state; 0 while there is none.</summary>
    public long Of(PackedBay bay, long threshold)
    {
        if (bound is null || resting-- > 0)
            return 0;
        long found = bound.Of(bay, threshold);
        pruned += found > threshold ? 1 : 0;
        if (++asked == StatesOnProbation)
        {
            bool pays = GoesFirst || problem.IsEager || pruned >= FewestPruned;
            rest = pays ? 1 : Math.Min(2 * rest, LongestRest);
            (resting, asked, pruned) = (pays ? 0 : rest * StatesOnProbation, 0, 0);
        }

        return found;
    }
}
