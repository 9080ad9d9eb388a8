using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

// The searches within the search. In one of them, a bound within the threshold means that it has found a plan, or has given up.
internal sealed partial class DepthFirstSearch
{
    private readonly Trials trials = new(problem);
    private int openTrials;

    /// <summary>Moves are not merged then: the one move in place of two may need a stack that a container aside has used.</summary>
    private bool InTrial => openTrials > 0;

    /// <summary>A bound for a child from the trial for all its container's landings, or else from that for those like its own.</summary>
    private long BoundByTrials(int depth, ChildList list, int child)
    {
        if (!hasPlan || !trials.Apply(bay, worker.Effort))
            return 0;
        long bound = BoundByTrial(depth, list, child, new(bay, list[child].Move, owes: false));
        return bound == Unfinished || bound > threshold || list[child].Landing != Landing.MovesAgain ? bound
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
        ListAt(depth + 1).Relocations.Forget();
        openTrials++;
        long bound = Visit(depth + 1, 0, known: null, mayPutOff: false);
        openTrials--;
        bay.UndoSetAside(move, due, trace);
        if (bound > threshold)
            worker.Counts.Count(Rules.Trials);

        // With flexibility, a plan above the threshold may let the container overtake, and so owe nothing.
        if (due > 0 && problem.Flexibility > 0)
            bound = Math.Min(bound, threshold + 1);
        list.Trials.Add((new(bay, move, owes: due > 0), bound));
        return bound;
    }

    private void NoteWastedTrials(ChildList list)
    {
        foreach (var (trial, bound) in list.Trials)
        {
            if (bound > 0 && bound <= threshold)
                trials.NoteWasted(trial);
        }
    }
}
