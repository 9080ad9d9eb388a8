using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>
/// Finishes a bay in one pass: serves whichever of the next truck and the next incoming container comes first, and puts each
/// container that it has to move where it fits most tightly. Its plans are the first incumbents, and they steer the beam.
/// </summary>
internal sealed class GreedyPlanner
{
    private const int NotInBay = 0;

    private readonly Problem problem;
    private readonly GreedyBay bay;
    private readonly StackChooser chooser;

    // A nearly full bay stays workable longest if nothing is stacked before it has to be.
    private bool retrievalsFirst;

    public GreedyPlanner(Problem problem)
    {
        this.problem = problem;
        bay = new GreedyBay(problem);
        chooser = new StackChooser(problem, bay);
    }

    public long Effort { get; private set; }

    /// <summary>Whether the last plan is complete and keeps every window.</summary>
    public bool IsLegal { get; private set; }

    /// <summary>Whether the last plan serves every container, be it late.</summary>
    public bool IsComplete => bay.IsComplete;

    /// <summary>The cost of the whole plan, with a penalty for what it leaves undone or late.</summary>
    public long Estimate(PackedBay start, bool cautious = false)
    {
        bay.Load(start);
        retrievalsFirst = cautious;
        bool isStuck = false;
        while (!isStuck && !bay.IsComplete)
        {
            int target = Target();
            isStuck = StacksNext(target) ? !StackOne(target) : !DigOut(target);
        }

        Effort += (long)bay.MoveCount * (4 + problem.Stacks);
        long faults = bay.StepsLate + Math.Max(0, bay.Relocations - problem.MaxRelocations)
            + 4 * (problem.Leaving - bay.Retrieved + problem.Incoming - bay.NextPlace);
        IsLegal = faults == 0;
        return IsLegal ? bay.Cost : (long)Math.Min(Problem.Infinite, bay.Cost + 4.0 * faults * (1 + problem.Delays.Highest.Cost(1, 1, 1)));
    }

    /// <summary>The moves of the last plan, in the order of their steps.</summary>
    public PackedMove[] Plan() => bay.Plan();

    /// <summary>The container of the first rank that is easiest to get at.</summary>
    private int Target()
    {
        int first = bay.First;
        if (first > problem.Leaving)
            return NotInBay;
        if (problem.Rank[first] == first)
            return bay.StackOf[first] == GreedyBay.Waiting ? NotInBay : first;

        // Tied containers are numbered by their windows, so the tightest is never put off for an easier one.
        int target = NotInBay, fewest = int.MaxValue;
        for (int c = first; c <= problem.Rank[first] && (target == NotInBay || problem.Deadline[c] == problem.Deadline[target]); c++)
        {
            if (bay.StackOf[c] < GreedyBay.Waiting && bay.Above(c) < fewest)
                (target, fewest) = (c, bay.Above(c));
        }

        return target;
    }

    private bool StacksNext(int target)
    {
        int place = bay.NextPlace;
        if (target == NotInBay || place == problem.Incoming)
            return target == NotInBay;
        if (retrievalsFirst || bay.FreeSlots < problem.Tiers)
            return false;
        int stacking = MoveTimes.StepOf(bay.Timetable.Step, problem.Arrival[place]);
        int digs = Math.Max(0, bay.Above(target) - bay.Timetable.IdleSince(bay.StackOf[target]));
        int retrieval = MoveTimes.StepOf(bay.Timetable.Step + digs, problem.Departure[target]);
        if (problem.StackingDeadline[place] <= retrieval || problem.Deadline[target] <= retrieval)
            return problem.StackingDeadline[place] < problem.Deadline[target] || stacking < problem.Departure[target] - digs;
        long price = problem.Delays.OfIncoming[place];
        return stacking < retrieval - digs || (stacking < retrieval && price > 0)
            || (stacking == retrieval && price > problem.Delays.OfTruck[target]);
    }

    /// <summary>Stacks the latest leaver of the group, so that the others can go on top, unless one of them is more urgent.</summary>
    private bool StackOne(int target)
    {
        int chosen = bay.NextPlace, groupEnd = problem.GroupEnd[chosen];
        bool earliestFirst = target == NotInBay && (retrievalsFirst || bay.FreeSlots < problem.Tiers + groupEnd - chosen);
        for (int place = chosen + 1; place < groupEnd; place++)
        {
            bool isBetter = earliestFirst
                ? problem.IncomingContainer[place] < problem.IncomingContainer[chosen]
                : problem.StackingDeadline[place] == problem.StackingDeadline[chosen];
            if (isBetter && bay.Stacked[place] == 0)
                chosen = place;
        }

        int to = chooser.Prepare(problem.IncomingContainer[chosen], StackChooser.Nowhere);
        if (to == StackChooser.Nowhere)
            return RetrieveAnyOther();
        bay.Stack(chosen, to);
        return true;
    }

    /// <summary>Takes one container off the target's stack.</summary>
    private bool DigOut(int target)
    {
        int from = bay.StackOf[target], top = bay.Top(from);
        if (problem.Rank[top] == problem.Rank[target] || MayOvertake(top))
        {
            bay.Retrieve(from);
            return true;
        }

        if (problem.Flexibility > 0 && problem.Incoming == 0 && bay.Timetable.IdleSince(from) == 0 && ServeNextInLine())
            return true;
        int to = chooser.Prepare(top, from);
        if (to == StackChooser.Nowhere)
            return RetrieveAnyOther();
        bay.Relocate(from, to);
        return true;
    }

    /// <summary>Serves one of the next two trucks if its container is on top, so that it need not wait for a dig.</summary>
    private bool ServeNextInLine()
    {
        for (int c = bay.First + 1; c <= Math.Min(problem.Leaving, bay.First + 2); c++)
        {
            if (bay.StackOf[c] < GreedyBay.Waiting && bay.Top(bay.StackOf[c]) == c && MayOvertake(c))
            {
                bay.Retrieve(bay.StackOf[c]);
                return true;
            }
        }

        return false;
    }

    private bool MayOvertake(int container) =>
        problem.Flexibility > 0 && problem.Leaves(container)
        && problem.Departure[container] <= MoveTimes.StepOf(bay.Timetable.Step, problem.Departure[bay.First]) && bay.HasTurn(container);

    /// <summary>Makes room in a bay that is too full to go on in.</summary>
    private bool RetrieveAnyOther()
    {
        int from = StackChooser.Nowhere, earliest = problem.Leaving + 1;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            if (bay.Heights[stack] > 0 && bay.Top(stack) < earliest)
                (from, earliest) = (stack, bay.Top(stack));
        }

        if (from == StackChooser.Nowhere || !bay.HasTurn(earliest))
            return false;
        bay.Retrieve(from);
        return true;
    }
}
