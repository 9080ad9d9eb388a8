using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The most that blockers can gain by leaving early in place of being relocated.</summary>
/// <remarks>
/// A position can be overtaken only so often, so this is weighted interval scheduling. It is solved as a flow: each unit of
/// allowance is a path along the positions, and an overtaking is a shortcut that one unit may take.
/// </remarks>
internal sealed class FlexibleOrder(Problem problem, Workload work)
{
    private const int Forward = -1;
    private const int Backward = -2;

    private PerContainer<Shortcut> shortcuts;
    private PerContainer<int> unitsAlong;
    private PerContainer<long> best;
    private PerContainer<long> rest;
    private PerContainer<int> reachedBy;
    private int count;

    /// <summary>Overtakings must be offered in the order of their ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(in Overtaking overtaking, long gain)
    {
        shortcuts[count] = new Shortcut { Start = overtaking.Start, End = overtaking.End, Gain = gain };
        count += gain > 0 ? 1 : 0;
    }

    /// <summary>The most that the overtakings offered since the last call can gain together.</summary>
    public long MostGain()
    {
        long gain = count == 0 ? 0 : !problem.Uses(Rules.FlexibleOrder) ? AllGains() : problem.Flexibility == 1 ? BestPath() : BestFlow();
        count = 0;
        return gain;
    }

    /// <summary>Fees for passing the positions, summed up to each, under which the overtakings offered gain as little as can be.</summary>
    /// <remarks>
    /// These are the flow's dual values. Before the last unit is sent, the most that it can gain up to each position is one such
    /// set, and the most that it can gain from there on gives another. Their mean spreads the fees, which suits the dead ends.
    /// </remarks>
    public void FindFees(ref PerContainer<long> fees)
    {
        int sink = count == 0 ? 0 : shortcuts[count - 1].End, source = 0, units = 0;
        unitsAlong.AsSpan(sink).Clear();
        for (int last = sink == 0 ? 0 : TensorPrimitives.Max<int>(work.Allowance.AsSpan(sink)); ; units++)
        {
            while (source < sink && work.Allowance[source] <= units)
                source++;
            FindBestPath(source, sink, mayUndo: units > 0);
            if (units + 1 >= last || best[sink] == 0)
                break;
            SendUnit(source, sink);
        }

        FindBestRest(sink, mayUndo: units > 0);
        for (int k = 0, before = 0; k < work.Trucks; before = k++)
        {
            long fee = k > sink || best[before] < -Problem.Infinite / 2 ? 0 : best[k] - best[before] + rest[before] - rest[k];
            fees[k] = k == 0 ? 0 : fees[before] + fee;
        }

        for (int k = 0; k < work.Trucks; k++)
            fees[k] /= 2;
        count = 0;
    }

    private long AllGains()
    {
        long gain = 0;
        foreach (var shortcut in shortcuts.AsSpan(count))
            gain = Math.Min(Problem.Infinite, gain + shortcut.Gain);
        return gain;
    }

    private long BestPath()
    {
        long most = 0;
        for (int i = 0, k = 0; i < count; i++)
        {
            for (; k < shortcuts[i].End; k++)
                best[k] = most;
            most = Math.Max(most, best[shortcuts[i].Start] + shortcuts[i].Gain);
        }

        return most;
    }

    private long BestFlow()
    {
        int sink = shortcuts[count - 1].End;
        unitsAlong.AsSpan(sink).Clear();
        long gain = 0;
        for (int source = 0, units = 0; source < sink; source++)
        {
            for (; units < work.Allowance[source]; units++)
            {
                FindBestPath(source, sink, mayUndo: units > 0);
                if (best[sink] == 0)
                    return gain;
                gain += best[sink];
                SendUnit(source, sink);
            }
        }

        return gain;
    }

    /// <summary>The path that gains most. It may run backward along earlier units, and so undo what they chose.</summary>
    private void FindBestPath(int source, int sink, bool mayUndo)
    {
        best.AsSpan(sink + 1).Fill(-Problem.Infinite);
        best[source] = 0;
        for (bool changed = true; changed;)
        {
            for (int k = 1, i = 0; k <= sink; k++)
            {
                Reach(k, best[k - 1], Forward);
                for (; i < count && shortcuts[i].End == k; i++)
                {
                    if (!shortcuts[i].IsTaken)
                        Reach(k, best[shortcuts[i].Start] + shortcuts[i].Gain, i);
                }
            }

            changed = false;
            for (int k = sink, i = count - 1; k >= 1 && mayUndo; k--)
            {
                changed |= unitsAlong[k - 1] > 0 && Reach(k - 1, best[k], Backward);
                for (; i >= 0 && shortcuts[i].End == k; i--)
                    changed |= shortcuts[i].IsTaken && Reach(shortcuts[i].Start, best[k] - shortcuts[i].Gain, i);
            }
        }
    }

    /// <summary>The most that a path can gain from each position to the sink.</summary>
    private void FindBestRest(int sink, bool mayUndo)
    {
        rest.AsSpan(sink + 1).Clear();
        for (bool changed = true; changed;)
        {
            for (int k = sink, i = count - 1; k >= 1; k--)
            {
                for (; i >= 0 && shortcuts[i].End == k; i--)
                    Raise(shortcuts[i].Start, shortcuts[i].IsTaken ? 0 : rest[k] + shortcuts[i].Gain);
                Raise(k - 1, rest[k]);
            }

            changed = false;
            for (int k = 1, i = 0; k <= sink && mayUndo; k++)
            {
                changed |= unitsAlong[k - 1] > 0 && Raise(k, rest[k - 1]);
                for (; i < count && shortcuts[i].End == k; i++)
                    changed |= shortcuts[i].IsTaken && Raise(k, rest[shortcuts[i].Start] - shortcuts[i].Gain);
            }
        }

        bool Raise(int position, long gain) => rest[position] != (rest[position] = Math.Max(rest[position], gain));
    }

    private void SendUnit(int source, int sink)
    {
        for (int k = sink; k != source;)
        {
            int by = reachedBy[k];
            if (by == Forward)
                unitsAlong[--k]++;
            else if (by == Backward)
                unitsAlong[k++]--;
            else
                k = (shortcuts[by].IsTaken ^= true) ? shortcuts[by].Start : shortcuts[by].End;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reach(int position, long gain, int by)
    {
        if (gain <= best[position] || gain < -Problem.Infinite / 2)
            return false;
        (best[position], reachedBy[position]) = (gain, by);
        return true;
    }

    private struct Shortcut
    {
        public int Start;
        public int End;
        public long Gain;
        public bool IsTaken;
    }
}
