using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Bounds what it costs to get ready, in idle time, for trucks that will then come one a step.</summary>
/// <remarks>
/// <para>
/// The rush is the next retrievals that can all be made at their unhindered steps, with no step between them. In any plan the first
/// j of them are on time and the next is late, for some j from 0 to all. Then:
/// </para>
/// <para>
/// Every later retrieval of the rush is a step late too. No relocation fits between the first j, so the ranks that leave with them
/// are unblocked before the first does. <see cref="SortingBound"/> counts the further relocations that this takes. Those made before
/// the first retrieval must fit into the idle steps, and hold up the trucks after the j-th as any other dig does.
/// </para>
/// <para>
/// The bound is the least sum over all j. A greater j has less delay and no fewer further relocations, so one count bounds a whole
/// range. With flexibility the rush ends where two trucks of different ranks could both be there, so that those on time are in order.
/// </para>
/// </remarks>
internal sealed class Rush
{
    private const int FewestTrucks = 3, MostCounted = 200;

    private readonly Problem problem;
    private SortingBound? sorting;

    // For each container: the last of a rush that begins with it, and up to it, the last that may not be late and the last whole rank.
    private PerContainer<byte> lastOfRush;
    private PerContainer<byte> lastPromised;
    private PerContainer<byte> lastRank;

    // The call in progress: the end of the rush, the least sum so far, and the sum below which that still matters.
    private int last;
    private long least;
    private long toBeat;

    public Rush(Problem problem)
    {
        this.problem = problem;
        for (int c = problem.Leaving; c >= 1; c--)
        {
            bool goesOn = c < problem.Leaving && problem.Unhindered[c + 1] == problem.Unhindered[c] + 1 && IsInOrder(c + 1);
            lastOfRush[c] = !IsInOrder(c) ? (byte)0 : goesOn ? lastOfRush[c + 1] : (byte)c;
        }

        for (int c = 1; c <= problem.Leaving; c++)
        {
            bool isPromised = problem.Flexibility == 0 && problem.HasWindow[c] && problem.Deadline[c] == problem.Unhindered[c];
            lastPromised[c] = isPromised ? (byte)c : lastPromised[c - 1];
            lastRank[c] = problem.Rank[c] == c ? (byte)c : lastRank[c - 1];
        }

        bool IsInOrder(int c) => problem.Flexibility == 0 || problem.Rank[c] == problem.Leaving
            || problem.Departure[problem.Rank[c] + 1] > problem.Unhindered[c];
    }

    public long Effort => sorting?.Effort ?? 0;

    /// <summary>After a call, whether all trucks are in the rush, and every plan within the slack has the first on time.</summary>
    public bool IsAllThatMatters { get; private set; }

    /// <summary>After a call, stacks that every plan within the slack digs into before the first retrieval.</summary>
    public uint Dug { get; private set; }

    private SortingBound Sorting => sorting ??= new(problem);

    /// <summary>Under restricted relocations nothing can be got ready.</summary>
    public static bool MayApply(Problem problem) => problem.Uses(Rules.Sorting) && !problem.Timeless && !problem.Restricted;

    public bool Applies(PackedBay bay, TruckTimes? times)
    {
        int first = bay.First, end = first + FewestTrucks - 1;
        return end <= lastOfRush[first] && bay.Retrieved == first - 1 && bay.Step < problem.Unhindered[first]
            && (times is null || times.Steps[end] == problem.Unhindered[end]);
    }

    /// <summary>What every plan costs beyond a bound that pays for no further relocation. It may stop once above the slack.</summary>
    public long Extra(in Question question, long slack)
    {
        int first = question.Bay.First;
        for (last = lastOfRush[first]; question.Times?.Steps[last] > problem.Unhindered[last];)
            last--;

        // A value of j is named by the last container that is on time. Those before `from` break a window, or cost more than the slack.
        long wait = problem.Weights.RetrievalDelay;
        int allowed = Math.Max(lastPromised[last], first - 1);
        int from = wait == 0 ? allowed : (int)Math.Max(allowed, last - Math.Min(slack + question.DelayPaid, Problem.Infinite) / wait);
        least = from > allowed ? Delay(question, from - 1) : from < first ? Delay(question, from) : Problem.Infinite;
        (toBeat, IsAllThatMatters, Dug) = (Math.Min(least, slack + 1), last == problem.Leaving && from >= first, 0);
        Consider(question, Math.Max(from, first), Math.Max(from, first), last, default, notesDug: from >= first);
        return least;
    }

    /// <summary>Takes in each j of a range, given counts that hold for all of them. It looks at one, and then at the two sides.</summary>
    private void Consider(in Question question, int onTime, int low, int high, Counts known, bool notesDug = false)
    {
        if (low > high)
            return;
        long relocation = problem.Weights.Relocation, leastDelay = Delay(question, high);
        if (leastDelay + relocation * known.InAll >= toBeat)
        {
            least = Math.Min(least, leastDelay + relocation * known.InAll);
            return;
        }

        int limit = relocation == 0 ? MostCounted : (int)Math.Min(MostCounted, (toBeat - 1 - leastDelay) / relocation);
        var counts = Count(question, lastRank[onTime], known, limit);
        Dug = notesDug ? Sorting.Dug : Dug;
        if (counts is { } found)
        {
            least = Math.Min(least, Timed(question, onTime, found.Before) + relocation * found.InAll);
            toBeat = Math.Min(toBeat, least);
            Consider(question, (onTime + high + 2) / 2, onTime + 1, high, found);
        }

        Consider(question, (low + onTime) / 2, low, onTime - 1, known);
    }

    /// <summary>Null if the idle steps are too few to unblock these ranks.</summary>
    private Counts? Count(in Question question, int cleared, Counts known, int limit)
    {
        var bay = question.Bay;
        Sorting.Read(bay, cleared, question.Lifted);
        int idle = problem.Unhindered[bay.First] - bay.Step, spare = idle - Sorting.Blockers, before = known.Before;
        bool countsLater = problem.Flexibility == 0 && problem.Weights.Relocation > 0;
        if (!countsLater || bay.Blockers + limit > idle)
            before = Sorting.Further(bay, cleared + 1, before, 0, Math.Min(limit, spare));
        if (before > spare)
            return null;

        // For a lift it only matters whether there is room for one more relocation.
        int inAll = Math.Max(before, known.InAll);
        return new(before, countsLater ? Sorting.Further(bay, Problem.Stays, inAll, question.Lifted > 0 ? limit - 1 : 0, limit) : inAll);
    }

    private long Delay(in Question question, int onTime) =>
        Math.Max(0, problem.Weights.RetrievalDelay * (last - onTime) - question.DelayPaid);

    /// <summary>What being on time so far adds besides the further relocations, for the ranks that were counted last.</summary>
    private long Timed(in Question question, int onTime, int further)
    {
        // None of the blockers that must move first is among those that the bound so far has let overtake.
        int unspared = Math.Max(0, question.Spared - (question.Bay.Blockers - Sorting.Blockers));
        if (question.Times is not { } times || further == 0)
            return Math.Max(0, problem.Weights.Cost(unspared, last - onTime, 0) - question.DelayPaid);
        long steps = 0;
        for (int c = onTime + 1, step = 0; c <= problem.Leaving; c++)
        {
            step = Math.Max(step + 1, Math.Max(times.Steps[c] + (c <= last ? 1 : 0), times.Busy[c] + further));
            steps += step - times.Steps[c];
        }

        return problem.Weights.RetrievalDelay * steps;
    }

    /// <param name="Bay">The state.</param>
    /// <param name="Times">The timetable that the bound so far rests on, if it has one for a fixed order of ranks.</param>
    /// <param name="DelayPaid">Without one, how far that bound is above the fewest relocations and the unhindered delays.</param>
    /// <param name="Spared">The blockers that those fewest relocations leave out.</param>
    /// <param name="Lifted">The rank of a container that has been lifted and not put down, or 0.</param>
    public readonly record struct Question(PackedBay Bay, TruckTimes? Times, long DelayPaid = 0, int Spared = 0, int Lifted = 0);

    /// <summary>Further relocations: those that are made before the first retrieval, and all.</summary>
    private readonly record struct Counts(int Before, int InAll);
}
