using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

// The searches within the search. In one of them, a bound within the threshold means that it has found a plan, or has given up.
// Moves are not merged there: the one move in place of two may need a stack that a container aside has used.
internal sealed partial class BayDepthFirst
{
    private readonly Trials trials = new(problem);

    /// <summary>A bound for a child from the trial for all its container's landings, or else from that for those like its own.</summary>
    private long BoundByTrials(int depth, ChildList list, int child)
    {
        if (!HasPlan || !trials.Applies(bay, worker.Effort))
            return 0;
        long bound = BoundByTrial(depth, list, child, new(bay, list[child].Move, owes: false));
        return bound == Unfinished || bound > Threshold || list[child].Landing != Landing.MovesAgain ? bound
            : BoundByTrial(depth, list, child, new(bay, list[child].Move, owes: true));
    }

    private long BoundByTrial(int depth, ChildList list, int child, Trial trial)
    {
        foreach (var made in list.Trials)
        {
            if (made.Trial == trial)
                return made.Bound;
        }

        int landings = 0, due = 0;
        for (int i = child; i < list.Count; i++)
        {
            if (trial.IsFor(list[i].Move, list[i].Landing))
                (landings, due) = (landings + 1, trial.Owes ? Math.Max(due, bay.Qualities[list[i].Move.To]) : 0);
        }

        if (landings >= trials.FewestLandings(trial))
            return MakeTrial(depth, list, list[child].Move, (byte)due);
        list.Trials.Add((trial, 0));
        return 0;
    }

    private long MakeTrial(int depth, ChildList list, PackedMove move, byte due)
    {
        if (!bay.HasRoomAside)
            return 0;
        var trace = bay.SetAside(move, due);
        OpenTrials++;
        long bound = VisitAfresh(depth + 1);
        OpenTrials--;
        bay.UndoSetAside(move, due, trace);
        if (bound > Threshold)
            worker.Counts.Count(Rules.Trials);

        // With flexibility, a plan above the threshold may let the container overtake, and so owe nothing.
        if (due > 0 && problem.Flexibility > 0)
            bound = Math.Min(bound, Threshold + 1);
        list.Trials.Add((new(bay, move, owes: due > 0), bound));
        return bound;
    }

    protected override void NoteRefuted(int depth)
    {
        foreach (var (trial, bound) in lists[depth].Trials)
        {
            if (bound > 0 && bound <= Threshold)
                trials.NoteWasted(trial);
        }
    }
}
