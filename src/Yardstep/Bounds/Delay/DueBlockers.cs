using System.Numerics.Tensors;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Times the trucks, given how many relocations are due by each rank. It needs flexibility 0.</summary>
/// <remarks>
/// A blocker must be relocated before the earliest rank under it has left. So the j-th retrieval is no earlier than its truck,
/// than the retrieval before it plus one, and than now plus all the moves due so far. Among tied containers a blocker is due only
/// by the last, and the tightest window goes first. Incoming containers are left out, which can only lower the cost. The j-th truck
/// to be served is of the j-th one's rank, so its wait has at least that rank's least price.
/// </remarks>
internal sealed class DueBlockers
{
    // Fewer trucks than this are timed sooner one by one.
    private const int TrucksWorthVectors = 16;

    private readonly Problem problem;
    private readonly bool vectors;

    // The sum of the departures from each container on.
    private PerContainer<int> laterDepartures;
    private PerContainer<int> spare;

    public DueBlockers(Problem problem)
    {
        this.problem = problem;
        vectors = problem.FixedOrder && problem.Uses(Rules.Vectors);
        for (int c = problem.Leaving; c >= 1; c--)
            laterDepartures[c] = laterDepartures[c + 1] + problem.Departure[c];
    }

    /// <summary>Fills in and returns <paramref name="times"/>.</summary>
    public TruckTimes Time(PackedBay bay, ref PerContainer<byte> due, TruckTimes times)
    {
        int delay = problem.Timeless ? 0
            : vectors && problem.Leaving - bay.Retrieved >= TrucksWorthVectors ? AllAtOnce(bay, ref due, times)
            : OneByOne(bay, ref due, times);
        times.Delay = delay < 0 ? Problem.Infinite : problem.Delays.Differ ? Priced(bay, times) : problem.Weights.RetrievalDelay * delay;
        return times;
    }

    private long Priced(PackedBay bay, TruckTimes times)
    {
        long cost = 0;
        for (int c = bay.First; c <= problem.Leaving; c++)
            cost += bay.IsGone(c) ? 0 : problem.Delays.LeastInRank[c] * (times.Steps[c] - problem.Departure[c]);
        return cost;
    }

    // Both sequences rise by at least one from each truck to the next, so their maximum does too.
    private int AllAtOnce(PackedBay bay, ref PerContainer<byte> due, TruckTimes times)
    {
        int first = bay.First, end = problem.Leaving + 1;
        for (int c = first, step = bay.Step - 1; c < end; c++)
            times.Busy[c] = step += due[c] + 1;
        var timed = times.Steps.AsSpan(end)[first..];
        TensorPrimitives.Max<int>(times.Busy.AsSpan(end)[first..], problem.Unhindered.AsSpan(end)[first..], timed);
        TensorPrimitives.Subtract<int>(problem.Deadline.AsSpan(end)[first..], timed, spare.AsSpan(timed.Length));
        return TensorPrimitives.Min<int>(spare.AsSpan(timed.Length)) < 0 ? -1 : TensorPrimitives.Sum<int>(timed) - laterDepartures[first];
    }

    private int OneByOne(PackedBay bay, ref PerContainer<byte> due, TruckTimes times)
    {
        int step = bay.Step - 1, moves = step, late = 0, delay = 0;
        for (int c = bay.First, last = problem.Leaving; c <= last; c++)
        {
            moves += due[c];
            if (bay.IsGone(c))
            {
                (times.Steps[c], times.Busy[c]) = (1, 0);
                continue;
            }

            step = Branchless.Max(MoveTimes.FreeAfter(step), problem.Departure[c]);
            times.Steps[c] = step = Branchless.Max(step, times.Busy[c] = ++moves);
            delay += step - problem.Departure[c];
            late |= problem.Deadline[c] - step;
        }

        return late < 0 ? -1 : delay;
    }
}
