using System.Numerics.Tensors;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Prices the relocations that are due by each rank, and the delay that they cause. It needs flexibility 0.</summary>
/// <remarks>
/// A blocker must be relocated before the earliest rank under it has left. So the j-th retrieval is no earlier than its truck,
/// than the retrieval before it plus one, and than now plus all the moves due so far. Among tied containers a blocker is due only
/// by the last, and the tightest window goes first. Incoming containers are left out, which can only lower the cost.
/// </remarks>
internal sealed class DueBlockers
{
    // Fewer trucks than this are timed sooner one by one.
    private const int TrucksWorthVectors = 16;

    private readonly Problem problem;
    private readonly bool vectors;

    // For each container: its step if the crane never idled, and its step in the bound.
    private PerContainer<int> busy;
    private PerContainer<int> steps;

    // With a fixed order: the step of each retrieval if nothing were ever relocated, and the sum of the departures from there on.
    private PerContainer<int> unhindered;
    private PerContainer<int> laterDepartures;
    private PerContainer<int> spare;
    private PerContainer<byte> noneDue;

    public DueBlockers(Problem problem)
    {
        this.problem = problem;
        vectors = problem.FixedOrder && problem.Uses(Rules.Vectors);
        for (int c = 1; c <= problem.Leaving; c++)
            unhindered[c] = Math.Max(unhindered[c - 1] + 1, problem.Departure[c]);
        for (int c = problem.Leaving; c >= 1; c--)
            laterDepartures[c] = laterDepartures[c + 1] + problem.Departure[c];
    }

    /// <summary>The trucks' weighted delay, or <see cref="Problem.Infinite"/> if one must miss its window.</summary>
    public long Delay(PackedBay bay)
    {
        if (problem.Timeless)
            return 0;
        ref var due = ref problem.Uses(Rules.Blockers) ? ref bay.Due : ref noneDue;
        int delay = vectors && problem.Leaving - bay.Retrieved >= TrucksWorthVectors ? AllAtOnce(bay, ref due) : OneByOne(bay, ref due);
        return delay < 0 ? Problem.Infinite : problem.Weights.RetrievalDelay * delay;
    }

    /// <summary>A further relocation delays each later retrieval that, in the last bay timed, waits for the crane's work.</summary>
    public void SetPrices(PackedBay bay, ref PerContainer<long> prices)
    {
        long price = problem.Weights.Relocation, weight = problem.Weights.RetrievalDelay;
        for (int c = problem.Leaving, first = bay.First; c >= first; c--)
            prices[c] = price += weight * (steps[c] == busy[c] ? 1 : 0);
        prices[0] = price;
    }

    // Both sequences rise by at least one from each truck to the next, so their maximum does too.
    private int AllAtOnce(PackedBay bay, ref PerContainer<byte> due)
    {
        int first = bay.First, end = problem.Leaving + 1;
        for (int c = first, step = bay.Step - 1; c < end; c++)
            busy[c] = step += due[c] + 1;
        var timed = steps.AsSpan(end)[first..];
        TensorPrimitives.Max<int>(busy.AsSpan(end)[first..], unhindered.AsSpan(end)[first..], timed);
        TensorPrimitives.Subtract<int>(problem.Deadline.AsSpan(end)[first..], timed, spare.AsSpan(timed.Length));
        return TensorPrimitives.Min<int>(spare.AsSpan(timed.Length)) < 0 ? -1 : TensorPrimitives.Sum<int>(timed) - laterDepartures[first];
    }

    private int OneByOne(PackedBay bay, ref PerContainer<byte> due)
    {
        int step = bay.Step - 1, moves = step, late = 0, delay = 0;
        for (int c = bay.First, last = problem.Leaving; c <= last; c++)
        {
            moves += due[c];
            if (bay.IsGone(c))
            {
                (steps[c], busy[c]) = (1, 0);
                continue;
            }

            steps[c] = step = Larger(Larger(step + 1, problem.Departure[c]), busy[c] = ++moves);
            delay += step - problem.Departure[c];
            late |= problem.Deadline[c] - step;
        }

        return late < 0 ? -1 : delay;
    }

    // The compiler keeps branches inside loops, and these would often be mispredicted.
    private static int Larger(int a, int b) => a - ((a - b) & (a - b) >> 31);
}
