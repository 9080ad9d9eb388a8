using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Works out what is certain about the order of the services, in the plans that cost little more than the bound.</summary>
/// <remarks>
/// <para>
/// Total delay is the length of the queue summed over the steps, where the queue holds what is released and not yet served. A
/// timetable gives the shortest queue at each step, but for what overtaking saves, which the caller has added to the slack. Call a
/// step quiet if that queue is empty, so that nothing can be saved there. A service that is released but still undone at the end of
/// a quiet step makes the queue at least 1 there, and so adds a step of delay to the timetable's:
/// <code>
///   step       1 2 3 4 5 6 7
///   releases   a . . b . . c     Every step is quiet. With a slack of 2, a may be undone after steps 1 and 2,
///   timetable  a . . b . . c     and is served by step 3. So it leaves before b, whatever the flexibility allows.
/// </code>
/// So with a slack of s steps, a service is made by the (s + 1)-th quiet step from its release. Another can come before it only if
/// it is released before that latest step, and must come before it if its own latest step is no later than this one's release.
/// </para>
/// <para>
/// A plan that breaks this order costs more than the bound plus the slack, and nothing more is known of it. So whatever is built
/// on the order must be capped at one above that sum.
/// </para>
/// </remarks>
internal sealed class SlackPrecedence(Problem problem, Workload work, Precedence precedence)
{
    private PerContainer<int> latestRetrieval;
    private PerContainer<int> latestStacking;

    /// <summary>Sets the precedence, and returns false if any truck may overtake all others.</summary>
    /// <param name="bay">The state.</param>
    /// <param name="times">Its timetable.</param>
    /// <param name="hasStackings">Whether that has the stackings too. If not, nothing is known of when they are made.</param>
    /// <param name="slack">By how many steps a plan's delay may exceed the timetable's.</param>
    public bool Find(PackedBay bay, EarliestServiceTimes times, bool hasStackings, long slack)
    {
        times.Latest(work.Departure.AsSpan(work.Trucks), slack, ref latestRetrieval);
        if (hasStackings)
        {
            times.Latest(work.Arrival.AsSpan(work.Waiting), slack, ref latestStacking);
            OrderStackings(bay);
        }

        return problem.Flexibility == 0 || OrderRetrievals();
    }

    private bool OrderRetrievals()
    {
        for (int k = 0, last = 0; k < work.Trucks; k++)
        {
            for (last = Math.Max(last, k); work.Departure[last + 1] < latestRetrieval[k] && work.Allowance[k] > 0;)
                last++;
            precedence.Overtaker[work.Rank[k]] = work.Rank[last];
        }

        return work.Trucks > 0 && precedence.Overtaker[work.Rank[0]] < work.Rank[work.Trucks - 1];
    }

    private void OrderStackings(PackedBay bay)
    {
        for (int place = bay.NextPlace, i = 0, may = 0, must = 0; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            while (work.Departure[may] < latestStacking[i])
                may++;
            while (must < work.Trucks && latestRetrieval[must] <= work.Arrival[i])
                must++;
            precedence.MayLeaveBefore[place] = may == 0 ? (byte)0 : work.Rank[may - 1];
            precedence.HasLeftBefore[place] = must == 0 ? (byte)0 : work.Rank[must - 1];
            i++;
        }
    }
}
