using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The earliest step for the n-th service still to be made, whether that is a retrieval or a stacking.</summary>
/// <remarks>
/// A dig is a relocation that is due. A release is a truck's departure step or an incoming container's arrival.
/// <para>
/// After n services, some i are stackings and k = n − i are retrievals. The step is then no earlier than the i-th arrival, than the
/// k-th truck, and than now plus those n moves and the digs that k retrievals need. Take the best split for each n, and at
/// least one step more than for n − 1. With flexibility the k retrievals are either the first k containers, with all their digs,
/// or include a later truck, and need only the digs of the positions that have surely left.
/// </para>
/// <para>
/// The delay of a plan is the sum of its steps less the sum of the releases, in whatever order they are matched. So these steps, a
/// timetable for short, bound the delay of every plan in which each blocker is relocated. <see cref="Saving"/> and
/// <see cref="Wait"/> say how an <see cref="Overtaking"/> can change that.
/// </para>
/// </remarks>
internal sealed class EarliestServiceTimes(Workload work, int flexibility)
{
    private const int Never = Problem.NoDeadline;

    // A wait that is longer than this has long since cost more than an overtaking can gain.
    private const int LongestWait = 16;

    private PerSlot<int> steps;
    private PerSlot<int> releases;

    // At k, the services that come with or after the k-th retrieval, from 1, and that are later than the releases alone require.
    private PerContainer<int> heldUpFrom;
    private int count;
    private int waiting;

    /// <summary>Times the retrievals alone, and returns their least total delay.</summary>
    public long BuildForTrucks(int now)
    {
        (waiting, count) = (0, work.Trucks);
        long delay = 0;
        var left = work;
        for (int k = 0, step = now - 1, unhindered = step, trucks = count; k < trucks; k++)
        {
            int release = releases[k] = left.Departure[k];
            int inOrder = Branchless.Max(release, now + k + left.Digs[k + 1]);
            int outOfOrder = Branchless.Max(left.Departure[k + 1], now + k + left.Digs[left.Settled[k]]);
            steps[k] = step = Branchless.Max(MoveTimes.FreeAfter(step), Branchless.Min(inOrder, outOfOrder));
            unhindered = Branchless.Max(MoveTimes.FreeAfter(unhindered), release);
            heldUpFrom[k + 1] = (unhindered - step) >>> 31;
            delay += step - release;
        }

        Finish();
        return delay;
    }

    /// <summary>Times both queues, and returns their least total delay, or −1 if the bay has no room for them.</summary>
    public long BuildForBoth(int now, int freeSlots)
    {
        (waiting, count) = (work.Waiting, work.Trucks + work.Waiting);
        heldUpFrom.AsSpan(work.Trucks + 1).Clear();
        long delay = 0;
        for (int n = 0, k = 0, step = now - 1, unhindered = step, trucks = 0, mostRetrieved = 0; n < count; n++)
        {
            int earliest = BestSplit(n + 1, ref k, now + n, freeSlots);
            if (earliest >= Never)
                return -1;
            bool isTruck = n - trucks == waiting || work.Departure[trucks] <= work.Arrival[n - trucks];
            int release = releases[n] = isTruck ? work.Departure[trucks++] : work.Arrival[n - trucks];
            steps[n] = step = MoveTimes.Next(step, earliest);
            unhindered = MoveTimes.Next(unhindered, release);

            // A split with more retrievals than this is no earlier even with a dig spared, so only earlier digs can help.
            mostRetrieved = Math.Max(mostRetrieved, Math.Min(k, work.Trucks));
            heldUpFrom[mostRetrieved] += step > unhindered ? 1 : 0;
            delay += step - release;
        }

        Finish();
        return delay;
    }

    /// <summary>The most steps of delay that an overtaking saves: one for each later service that digs hold up.</summary>
    /// <remarks>
    /// It spares one dig, which brings no service forward by more than a step, and none that digs do not hold up. The first
    /// retrieval to gain is the one at its end, or the one after By: until then the timetable counts the dig only where the first
    /// containers have left in order, and there the blocker was indeed relocated. By and End count from 0, hence the last + 1.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Saving(in Overtaking overtaking) => heldUpFrom[Math.Min(overtaking.End, overtaking.By + 1) + 1];

    /// <summary>The fewest steps of delay that an overtaking adds, by making others wait for its truck.</summary>
    /// <remarks>
    /// <para>
    /// The blocker leaves in retrieval By at the latest, and not before its truck's step d. So retrieval k ≥ By is at d + k − By
    /// or later, which is w(k) = max(0, d + k − By − steps[k]) after the timetable's step. With 3 on 1 and flexibility 1, say:
    /// <code>
    ///   trucks      1 at step 1, 2 at step 2, 3 at step 9
    ///   timetable   relocate 3, then retrievals at steps 2, 3 and 9
    ///   overtaking  3 goes first, so By = 0 and d = 9: w(0) = 9 − 2 and w(1) = 10 − 3
    /// </code>
    /// Where w(k) > 0 that step holds whatever digs are spared, so the wait adds to what <see cref="Saving"/> leaves.
    /// </para>
    /// <para>
    /// Several overtakings may hold up one retrieval, which is then late by the greatest of their waits, and not by the sum. So each
    /// counts only the k in its own interval, where it uses up an allowance. At most m intervals hold any k under flexibility m,
    /// and the greatest of m waits is at least their sum divided by m.
    /// </para>
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Wait(in Overtaking overtaking)
    {
        if (overtaking.Departure <= steps[overtaking.By] && waiting == 0)
            return 0;
        int wait = waiting == 0 ? WaitOfTrucks(overtaking) : WaitOfBoth(overtaking);
        return flexibility == 1 ? wait : wait / flexibility;
    }

    /// <summary>
    /// For each release, in rising order, the last step at which it can be served if all delays together may grow by at most
    /// <paramref name="slack"/> steps. <see cref="SlackPrecedence"/> has the proof.
    /// </summary>
    public void Latest(ReadOnlySpan<int> ordered, long slack, ref PerContainer<int> latest)
    {
        // Quiet stretch n runs from service n to just before release n + 1. Those from `first` to before `last` sum to `quiet`.
        long quiet = 0;
        for (int i = 0, first = 0, last = 0; i < ordered.Length; i++)
        {
            for (; releases[first + 1] <= ordered[i]; first++)
                quiet -= first < last ? QuietAfter(first) : 0;
            for (last = Math.Max(last, first); last < count - 1 && quiet + QuietAfter(last) <= slack; last++)
                quiet += QuietAfter(last);
            latest[i] = (int)Math.Min(Never, steps[last] + slack - quiet);
        }
    }

    /// <summary>Whether most services are made while others wait, so that trucks can overtake far ahead without waiting.</summary>
    public bool IsBacklogged()
    {
        const int LongQueue = 6;
        int queued = 0;
        for (int n = 0; n + LongQueue < count; n++)
            queued += releases[n + LongQueue] <= steps[n] ? 1 : 0;
        return 2 * queued >= count - LongQueue && queued > 0;
    }

    private void Finish()
    {
        releases[count] = Never;
        heldUpFrom[work.Trucks + 1] = 0;
        for (int k = work.Trucks, later = 0; k > 0; k--)
            heldUpFrom[k] = later += heldUpFrom[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int QuietAfter(int n) => Math.Max(0, releases[n + 1] - steps[n]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WaitOfTrucks(in Overtaking overtaking)
    {
        int wait = 0, end = Math.Min(overtaking.End, overtaking.By + LongestWait);
        for (int k = overtaking.By, step = overtaking.Departure; k < end && step > steps[k]; k++, step++)
            wait += step - steps[k];
        return wait;
    }

    // With both queues, delay is counted by steps: each adds one for every container released and not yet served. Until the truck
    // comes, a plan has served at most By trucks and the containers that have arrived. Whatever more the timetable has served by
    // such a step is waiting. Only steps from the release of the interval's start count. Every overtaking that counts a step
    // then passes the last truck released by that step, which can be passed only m times. So again at most m share one.
    private int WaitOfBoth(in Overtaking overtaking)
    {
        int wait = 0, served = overtaking.By, arrived = 0, from = work.Departure[overtaking.Start];
        for (int step = from, end = Math.Min(overtaking.Departure, from + LongestWait); step < end; step++)
        {
            while (served < count && steps[served] <= step)
                served++;
            while (arrived < waiting && work.Arrival[arrived] <= step)
                arrived++;
            wait += Math.Max(0, served - arrived - overtaking.By);
        }

        return wait;
    }

    /// <summary>The step by stackings falls with k, and the step by retrievals rises. Their least maximum is where they cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestSplit(int services, ref int k, int busy, int freeSlots)
    {
        int fewest = Math.Max(0, services - waiting), most = Math.Min(services, work.Trucks);
        k = Math.Max(k, fewest);
        while (k > fewest && AfterRetrievals(k - 1, services - k + 1, busy) >= AfterStackings(services - k + 1, k - 1, freeSlots))
            k--;
        int byRetrievals = Never;
        while (k <= most && (byRetrievals = AfterRetrievals(k, services - k, busy)) < AfterStackings(services - k, k, freeSlots))
            k++;
        int byStackings = k > fewest ? AfterStackings(services - k + 1, k - 1, freeSlots) : Never;
        return k > most ? byStackings : Math.Min(byRetrievals, byStackings);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AfterStackings(int stacked, int retrieved, int freeSlots) =>
        stacked - retrieved > freeSlots ? Never : stacked == 0 ? 0 : work.Arrival[stacked - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AfterRetrievals(int k, int stacked, int busy)
    {
        if (k == 0)
            return busy;
        int settled = work.Settled[k - 1];
        int inOrder = stacked < work.Stackings[k] ? Never : Math.Max(work.Departure[k - 1], busy + work.Digs[k]);
        int outOfOrder = stacked < work.Stackings[settled] ? Never : Math.Max(work.Departure[k], busy + work.Digs[settled]);
        return Math.Min(inOrder, outOfOrder);
    }
}
