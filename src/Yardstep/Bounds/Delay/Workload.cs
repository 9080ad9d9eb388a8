using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>
/// The work that is left, as the timing bounds see it. Position k is both the k-th container left in service order and the k-th
/// retrieval still to be made, from 0. With flexibility these need not be the same container.
/// </summary>
internal sealed class Workload(Problem problem)
{
    public PerContainer<byte> Rank;
    public PerContainer<int> Departure;
    public PerContainer<int> Deadline;

    /// <summary>At k, the relocations, and the stackings, that are needed before the first k positions have all left.</summary>
    public PerContainer<int> Digs;
    public PerContainer<int> Stackings;

    /// <summary>How many more trucks may overtake each position. It never falls from one to the next, but for the last few.</summary>
    public PerContainer<int> Allowance;

    /// <summary>How many of the first positions have surely left after retrieval k.</summary>
    public PerContainer<int> Settled;

    /// <summary>The blockers that could leave in place of being relocated, in the order of their ends.</summary>
    public PerContainer<Overtaking> Overtakings;

    public PerContainer<int> Arrival;
    public PerContainer<int> StackingDeadline;

    private PerContainer<byte> numbers;
    private PerContainer<byte> firstOfRank;
    private PerContainer<byte> lastOfRank;
    private PerContainer<byte> stacked;
    private PerContainer<byte> gone;
    private int retrieved = -1;

    public int Trucks { get; private set; }
    public int Waiting { get; private set; }
    public int OvertakingCount { get; private set; }

    /// <summary>Makes the next reading start from nothing.</summary>
    public void Forget() => retrieved = -1;

    /// <param name="bay">The state.</param>
    /// <param name="due">The relocations that are due by each rank.</param>
    public void Read(PackedBay bay, ReadOnlySpan<byte> due)
    {
        // Relocations change only the digs, and most moves are relocations.
        if (!HasSameServices(bay))
        {
            ReadIncoming(bay);
            ReadTrucks(bay);
            Settle();
        }

        int trucks = Trucks, digs = 0, count = 0;
        if (!problem.Uses(Rules.Blockers))
            return;

        // Tied containers leave in any order, so what a rank needs is due only by its last.
        for (int k = 0; k < trucks; k++)
        {
            int rank = Rank[k];
            Digs[k + 1] = digs += lastOfRank[rank] == k ? due[rank] : 0;
        }

        for (int k = 0, end = problem.Flexibility > 0 ? trucks : 0; k < end; k++)
        {
            int blocked = bay.Status[numbers[k]], start = lastOfRank[blocked];
            Overtakings[count] = new(start, firstOfRank[Rank[k]], start + Allowance[start] - 1, Departure[k]);

            // It counts if both are above 0. A branch on that would often be mispredicted.
            count += (-blocked & -Allowance[start]) >>> 31;
        }

        OvertakingCount = count;
    }

    private bool HasSameServices(PackedBay bay)
    {
        if (bay.Retrieved != retrieved || !bay.Stacked.AsSpan(problem.Incoming).SequenceEqual(stacked.AsSpan(problem.Incoming)))
            return false;
        for (int i = retrieved - 1; i >= 0; i--)
        {
            if (!bay.IsGone(gone[i]))
                return false;
        }

        return true;
    }

    private void ReadIncoming(PackedBay bay)
    {
        bay.Stacked.AsSpan(problem.Incoming).CopyTo(stacked.AsSpan());
        int waiting = 0;
        for (int place = bay.NextPlace; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            Arrival[waiting] = problem.Arrival[place];
            StackingDeadline[waiting++] = problem.StackingDeadline[place];
        }

        Waiting = waiting;
    }

    private void ReadTrucks(PackedBay bay)
    {
        int count = 0, stackings = 0, groupEnd = 0, rankStart = 0, goneCount = 0;
        for (int c = 1; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
            {
                gone[goneCount++] = (byte)c;
            }
            else
            {
                int place = problem.Place[c];
                if (bay.IsWaiting(c) && problem.GroupEnd[place] >= groupEnd)
                {
                    stackings = problem.GroupEnd[place] > groupEnd ? WaitingBefore(bay, place) + 1 : stackings + 1;
                    groupEnd = problem.GroupEnd[place];
                }

                (numbers[count], Rank[count]) = ((byte)c, problem.Rank[c]);
                (Departure[count], Deadline[count]) = (problem.Departure[c], problem.Deadline[c]);
                Stackings[count + 1] = Stackings[count];
                count++;
            }

            if (problem.Rank[c] != c || count == rankStart)
                continue;
            (firstOfRank[c], lastOfRank[c], Stackings[count]) = ((byte)rankStart, (byte)(count - 1), stackings);
            while (rankStart < count)
                Allowance[rankStart++] = Math.Max(0, problem.Allowance[c] - (bay.Retrieved - goneCount));
        }

        (Trucks, retrieved, Departure[count]) = (count, goneCount, Problem.NoDeadline);
    }

    private void Settle()
    {
        for (int k = 0, settled = 0; k < Trucks; k++)
        {
            Allowance[k] = Math.Min(Allowance[k], Trucks - 1 - k);
            while (settled <= k && settled + Allowance[settled] <= k)
                settled++;
            Settled[k] = settled;
        }
    }

    private int WaitingBefore(PackedBay bay, int place)
    {
        int waiting = 0;
        for (int earlier = bay.NextPlace; problem.GroupEnd[earlier] <= place; earlier++)
            waiting += bay.IsStacked(earlier) ? 0 : 1;
        return waiting;
    }
}
