using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Prices the relocations that are due by each rank, and the delay that they cause. It needs flexibility 0.</summary>
/// <remarks>
/// A blocker must be relocated before the earliest rank under it has left. So the j-th retrieval is no earlier than its truck,
/// than the retrieval before it plus one, and than now plus all the moves due so far. Among tied containers a blocker is due only
/// by the last, and the tightest window goes first. Incoming containers are left out, which can only lower the cost.
/// </remarks>
internal sealed class DueBlockers(Problem problem)
{
    private PerContainer<byte> heldUp;
    private PerContainer<byte> noneDue;

    /// <summary>The trucks' weighted delay, or <see cref="Problem.Infinite"/> if one must miss its window.</summary>
    public long Delay(PackedBay bay)
    {
        if (problem.Timeless)
            return 0;
        var known = problem;
        ref var due = ref known.Uses(Rules.Blockers) ? ref bay.Due : ref noneDue;
        int step = bay.Step - 1, busy = step, spare = 0, delay = 0;
        for (int c = bay.First, last = known.Leaving; c <= last; c++)
        {
            busy += due[c];
            if (bay.IsGone(c))
            {
                heldUp[c] = 0;
                continue;
            }

            step = Larger(Larger(step + 1, known.Departure[c]), ++busy);
            heldUp[c] = step == busy ? (byte)1 : (byte)0;
            delay += step - known.Departure[c];
            spare |= known.Deadline[c] - step;
        }

        return spare < 0 ? Problem.Infinite : known.Weights.RetrievalDelay * delay;
    }

    /// <summary>A further relocation delays each later retrieval that, in the last bay priced, waits for the crane's work.</summary>
    public void SetPrices(PackedBay bay, ref PerContainer<long> prices)
    {
        long price = problem.Weights.Relocation, weight = problem.Weights.RetrievalDelay;
        for (int c = problem.Leaving, first = bay.First; c >= first; c--)
            prices[c] = price += weight * heldUp[c];
        prices[0] = price;
    }

    // The compiler keeps branches inside loops, and these would often be mispredicted.
    private static int Larger(int a, int b) => a - ((a - b) & (a - b) >> 31);
}
