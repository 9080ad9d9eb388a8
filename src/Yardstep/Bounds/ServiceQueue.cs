using Yardstep.Search;

namespace Yardstep.Bounds;

/// <summary>
/// The work that is left, as the timing bounds see it. Position k is both the k-th container left in service order and the k-th
/// retrieval still to be made, from 0. With flexibility these need not be the same container.
/// </summary>
internal sealed class ServiceQueue(Problem problem)
{
    private readonly byte[] positionOf = new byte[problem.Leaving + 2];
    private readonly byte[] placeOf = PlacesOf(problem);

    public int Trucks { get; private set; }
    public int[] Departure { get; } = new int[problem.Leaving + 1];

    /// <summary>The last step for the k-th retrieval. Known only without flexibility.</summary>
    public int[] Deadline { get; } = new int[problem.Leaving];

    /// <summary>At k + 1, the blockers to be lifted, and the containers to be stacked, before positions 0 to k have all left.</summary>
    public int[] Digs { get; } = new int[problem.Leaving + 1];
    public int[] Stackings { get; } = new int[problem.Leaving + 1];

    /// <summary>How many more trucks may overtake each position. It never falls from one to the next, but for the last few.</summary>
    public int[] Allowance { get; } = new int[problem.Leaving];

    /// <summary>How many of the first positions have surely left after the k-th retrieval.</summary>
    public int[] Settled { get; } = new int[problem.Leaving];

    /// <summary>The blockers that could leave in place of being relocated, by their ends.</summary>
    public Overtaking[] Overtakings { get; } = new Overtaking[problem.Leaving];
    public int OvertakingCount { get; set; }

    public int Waiting { get; private set; }
    public int[] Arrival { get; } = new int[problem.Incoming];
    public int[] StackingDeadline { get; } = new int[problem.Incoming];

    public void Read(PackedBay bay, bool countBlockers)
    {
        ReadIncoming(bay);
        ReadTrucks(bay, countBlockers);
        OvertakingCount = 0;
        if (problem.Flexibility > 0 && countBlockers)
            ReadOvertakings(bay);
    }

    private static byte[] PlacesOf(Problem problem)
    {
        var places = new byte[256];
        places.AsSpan().Fill(255);
        for (int place = 0; place < problem.Incoming; place++)
            places[problem.IncomingContainer[place]] = (byte)place;
        return places;
    }

    private void ReadIncoming(PackedBay bay)
    {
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

    private void ReadTrucks(PackedBay bay, bool countBlockers)
    {
        int count = 0, digs = 0, stackings = 0, groupEnd = 0, settled = 0, rankStart = 0;
        int overtaken = bay.Retrieved - (bay.First - 1);
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c))
            {
                overtaken--;
            }
            else
            {
                int place = placeOf[c];
                if (place != 255 && !bay.IsStacked(place) && problem.GroupEnd[place] >= groupEnd)
                {
                    stackings = problem.GroupEnd[place] > groupEnd ? WaitingBefore(bay, place) + 1 : stackings + 1;
                    groupEnd = problem.GroupEnd[place];
                }

                positionOf[c] = (byte)rankStart;
                Departure[count] = problem.Departure[c];
                Deadline[count] = problem.Flexibility == 0 ? problem.Deadline[c] : Problem.NoDeadline;
                Digs[count + 1] = Digs[count];
                Stackings[count + 1] = Stackings[count];
                count++;
            }

            // Tied containers leave in any order, so what a rank needs is due only by its last.
            if (problem.Rank[c] != c || count == rankStart)
                continue;
            Digs[count] = digs += countBlockers ? bay.Profile[c] : 0;
            Stackings[count] = stackings;
            while (rankStart < count)
                Allowance[rankStart++] = Math.Max(0, problem.Allowance[c] - overtaken);
        }

        Trucks = count;
        Departure[count] = Problem.NoDeadline;
        for (int k = 0; k < count; k++)
        {
            Allowance[k] = Math.Min(Allowance[k], count - 1 - k);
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

    private void ReadOvertakings(PackedBay bay)
    {
        for (int c = bay.First; c <= problem.Leaving; c++)
        {
            if (bay.IsGone(c) || bay.Blocked(c) == 0)
                continue;
            int start = LastPositionOf(bay, bay.Blocked(c));
            if (Allowance[start] > 0)
                Overtakings[OvertakingCount++] = new(start, positionOf[c], start + Allowance[start] - 1, problem.Departure[c]);
        }
    }

    private int LastPositionOf(PackedBay bay, int rank)
    {
        if (!problem.HasTies)
            return positionOf[rank];
        int last = -1;
        for (int c = rank; problem.Rank[c] == rank; c--)
        {
            if (!bay.IsGone(c))
                last = last < 0 ? positionOf[c] : last + 1;
        }

        return last;
    }

    /// <summary>
    /// A blocker that leaves unmoved uses up one allowance of each position from <paramref name="Start"/> to before
    /// <paramref name="End"/>. It has left by retrieval number <paramref name="By"/>, which so waits for its truck.
    /// </summary>
    public readonly record struct Overtaking(int Start, int End, int By, int Departure);
}
