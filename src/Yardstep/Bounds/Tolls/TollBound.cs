using System.Numerics;
using System.Runtime.Intrinsics;
using Yardstep.State;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace Yardstep.Bounds;

/// <summary>The bound of <see cref="StackSchedules"/>, with tolls that follow the search.</summary>
/// <remarks>
/// The first tolls are set for the start. Now and then the lane that has lately been least often the best gets tolls that are set
/// for the state at hand.
/// </remarks>
internal sealed class TollBound
{
    private const int FirstRounds = 200, LaterRounds = 30;
    private const float FirstPace = 1.5f, LaterPace = 0.3f;

    // Setting tolls again gets one part in this many of the work.
    private const int PartsOfWork = 5;

    private readonly TollCosts costs;
    private readonly StackSchedules schedules;
    private readonly TollSetter setter;
    private readonly long[] timesBest = new long[Lanes.Count];
    private long nextSetting;

    public TollBound(Problem problem, Periods periods, Func<bool>? mustStop = null)
    {
        costs = new TollCosts(problem, periods);
        schedules = new StackSchedules(problem, costs);
        setter = new TollSetter(problem, costs, schedules, mustStop);
        setter.Improve(new PackedBay(problem), 0, 0, FirstRounds, FirstPace);
        (timesBest[0], nextSetting) = (1, 2 * Effort);
    }

    public long Effort => schedules.Effort + setter.Effort;

    /// <summary>About what it takes to make one.</summary>
    public static long FirstEffort(Problem problem, Periods periods) => FirstRounds * (problem.ContainerCount + 8L) * periods.Count / 6;

    public long Of(PackedBay bay, long threshold)
    {
        var bounds = schedules.Of(bay);
        var halves = Vector128.Max(bounds.GetLower(), bounds.GetUpper());
        int best = Math.Max(Math.Max(halves[0], halves[1]), Math.Max(halves[2], halves[3]));
        int lane = BitOperations.TrailingZeroCount(Vector256.Equals(bounds, Vector256.Create(best)).ExtractMostSignificantBits());
        timesBest[lane]++;
        long bound = bay.CostWith(costs.ToCost(best + costs.Relocation * bay.Owed.Count));
        if (bound <= threshold && Effort >= nextSetting)
            SetAgain(bay, lane);
        return bound;
    }

    private void SetAgain(PackedBay bay, int best)
    {
        int worst = 0;
        for (int lane = 0; lane < timesBest.Length; lane++)
            worst = (timesBest[lane] /= 2) < timesBest[worst] ? lane : worst;
        timesBest[worst] = timesBest[best] / 2 + 1;
        long before = Effort;
        setter.Improve(bay, worst, best, LaterRounds, LaterPace);
        nextSetting = before + PartsOfWork * (Effort - before);
    }
}
