using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>Prices the blockers when some of them may leave early in place of being relocated.</summary>
/// <remarks>
/// <para>
/// Start from the schedule in which every blocker is relocated, each as late as flexibility allows. A blocker that overtakes
/// saves its relocation, and one step for each later retrieval that the crane's work, not its truck, holds up. Against that, the
/// retrievals that it overtakes wait for its truck. A position can be overtaken only so often, so the most that can be saved is a
/// weighted interval scheduling problem, solved here as a flow: each unit of allowance is a path along the positions.
/// </para>
/// <para>Incoming containers are left out, which can only lower the cost. It holds in every setting.</para>
/// </remarks>
internal sealed class FlexibleOrder(Problem problem)
{
    private readonly int[] steps = new int[problem.Leaving];
    private readonly int[] heldUpFrom = new int[problem.Leaving + 2];
    private readonly long[] gains = new long[problem.Leaving];
    private readonly bool[] chosen = new bool[problem.Leaving];
    private readonly int[] unitsAlong = new int[problem.Leaving + 1];
    private readonly long[] best = new long[problem.Leaving + 1];
    private readonly int[] reachedBy = new int[problem.Leaving + 1];

    /// <summary>The least cost of the relocations and the trucks' delay.</summary>
    public long Cost(ServiceQueue queue, int now)
    {
        var weights = problem.Weights;
        long delay = 0;
        for (int k = 0, earliest = now - 1; k < queue.Trucks; k++)
        {
            earliest = Math.Max(earliest + 1, queue.Departure[k]);
            int busy = now + k + queue.Digs[queue.Settled[k]];
            steps[k] = Math.Max(earliest, busy);
            heldUpFrom[k] = busy > earliest ? 1 : 0;
            delay += steps[k] - queue.Departure[k];
        }

        heldUpFrom[queue.Trucks] = 0;
        for (int k = queue.Trucks - 1; k >= 0; k--)
            heldUpFrom[k] += heldUpFrom[k + 1];
        for (int i = 0; i < queue.OvertakingCount; i++)
        {
            var overtaking = queue.Overtakings[i];
            gains[i] = weights.Relocation + weights.RetrievalDelay * (heldUpFrom[overtaking.By + 1] - Wait(overtaking));
        }

        return Math.Max(0, weights.Cost(queue.Digs[queue.Trucks], delay, 0) - MostGain(queue));
    }

    public int FewestRelocations(ServiceQueue queue)
    {
        gains.AsSpan(0, queue.OvertakingCount).Fill(1);
        return queue.Digs[queue.Trucks] - (int)MostGain(queue);
    }

    // Only the positions within its own interval count, and the overtakings that may overlap there share them.
    private long Wait(ServiceQueue.Overtaking overtaking)
    {
        long wait = 0;
        for (int k = overtaking.By, step = overtaking.Departure; k < overtaking.End && step > steps[k]; k++, step++)
            wait += step - steps[k];
        return wait / problem.Flexibility;
    }

    private long MostGain(ServiceQueue queue)
    {
        chosen.AsSpan(0, queue.OvertakingCount).Clear();
        unitsAlong.AsSpan(0, queue.Trucks).Clear();
        long gain = 0;
        for (int source = 0, units = 0; source < queue.Trucks && queue.OvertakingCount > 0; source++)
        {
            for (; units < queue.Allowance[source]; units++)
            {
                long more = AddUnit(queue, source, isFirst: units == 0);
                if (more == 0)
                    return gain;
                gain += more;
            }
        }

        return gain;
    }

    /// <summary>Sends one more unit along the path that gains most. It may undo what earlier units chose.</summary>
    private long AddUnit(ServiceQueue queue, int source, bool isFirst)
    {
        const int Forward = -1, Backward = -2;
        var overtakings = queue.Overtakings.AsSpan(0, queue.OvertakingCount);
        int sink = overtakings[^1].End;
        if (source >= sink)
            return 0;
        best.AsSpan(0, sink + 1).Fill(-Problem.Infinite);
        best[source] = 0;
        for (bool changed = true; changed;)
        {
            for (int k = 1, i = 0; k <= sink; k++)
            {
                Reach(k, best[k - 1], Forward);
                for (; i < overtakings.Length && overtakings[i].End == k; i++)
                {
                    if (!chosen[i] && gains[i] > 0)
                        Reach(k, best[overtakings[i].Start] + gains[i], i);
                }
            }

            changed = false;
            for (int k = sink, i = overtakings.Length - 1; k >= 1 && !isFirst; k--)
            {
                changed |= unitsAlong[k - 1] > 0 && Reach(k - 1, best[k], Backward);
                for (; i >= 0 && overtakings[i].End == k; i--)
                    changed |= chosen[i] && Reach(overtakings[i].Start, best[k] - gains[i], i);
            }
        }

        for (int k = sink; k != source;)
        {
            int by = reachedBy[k];
            if (by == Forward)
                unitsAlong[--k]++;
            else if (by == Backward)
                unitsAlong[k++]--;
            else
                k = (chosen[by] = !chosen[by]) ? overtakings[by].Start : overtakings[by].End;
        }

        return best[sink];
    }

    private bool Reach(int position, long gain, int by)
    {
        if (gain <= best[position] || gain < -Problem.Infinite / 2)
            return false;
        (best[position], reachedBy[position]) = (gain, by);
        return true;
    }
}
