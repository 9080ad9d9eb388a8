using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>
/// Names the container that a bay fails on for lack of places, where counting does not: when stacking buries it, say. Without
/// windows time does not matter, so this tries every order of moves, furthest first, and looks at what is left where it got furthest.
/// </summary>
internal sealed class DeadlockSearch
{
    private const int QuickStates = 20_000;
    private const int BytesPerContainer = 8;
    private const int BytesPerState = 200;

    // These would hide moves that some order makes, and with them the containers that are not to blame.
    private const Rules Shortcuts = Rules.Twins | Rules.RetrieveAtOnce;

    private readonly Problem problem;
    private readonly Budget budget;
    private readonly SolveOptions options;
    private readonly PackedBay bay;
    private readonly StateKey key;
    private readonly MoveGenerator generator;
    private readonly PackedMove[] moves;
    private readonly HashSet<string> seen = [];
    private readonly PriorityQueue<byte[], (int JobsLeft, int Age)> open = new();
    private readonly HashSet<int> everRetrieved = [], everStacked = [];

    // For each container that leaves, the fewest that have lain above it.
    private readonly int[] fewestAbove = [.. Enumerable.Repeat(int.MaxValue, Capacity.Containers)];

    public DeadlockSearch(SearchRequest infeasible, Budget budget)
    {
        var unhurried = infeasible.Instance.Containers.Select(container => container.WithoutWindows());
        problem = new(infeasible with
        {
            Instance = infeasible.Instance.With(containers: unhurried, weights: new(0, 0, 0)),
            Options = infeasible.Options with { DisabledRules = Shortcuts },
        });
        (options, this.budget) = (infeasible.Options, budget);
        (bay, key, generator) = (new(problem), new(problem), new(problem, new RuleCounts()));
        moves = new PackedMove[MoveGenerator.MostMoves(problem)];
    }

    /// <param name="ifComplete">The stop reason to give if no limit ends this search: one may have ended an earlier part.</param>
    public Conflict Conflict(StopReason ifComplete = StopReason.Proved)
    {
        Reach(problem.Leaving + problem.Incoming);
        (byte[] State, int JobsLeft) furthest = (open.Peek(), int.MaxValue);
        StopReason? limit = null;
        try
        {
            while (open.TryDequeue(out byte[]? state, out var priority) && (limit = Limit()) is null)
            {
                if (priority.JobsLeft < furthest.JobsLeft)
                    furthest = (state, priority.JobsLeft);
                budget.Charge(1);
                Expand(state, priority.JobsLeft);
            }
        }
        catch (OutOfMemoryException)
        {
            seen.Clear();
            open.Clear();
            limit = StopReason.MemoryLimit;
        }

        BaySnapshot.Restore(problem, bay, furthest.State);
        return bay.IsComplete
            ? throw Solver.Defect("it proved that there is no plan, yet there is one")
            : Blame(limit ?? ifComplete);
    }

    private StopReason? Limit()
    {
        if (options.Explain == ExplainEffort.Quick && seen.Count > QuickStates)
            return StopReason.NodeLimit;
        long bytes = (long)seen.Count * (BytesPerState + BytesPerContainer * problem.ContainerCount);
        return bytes >> 20 >= options.MemoryLimitMegabytes ? StopReason.MemoryLimit : budget.Spent;
    }

    private void Expand(byte[] state, int jobsLeft)
    {
        BaySnapshot.Restore(problem, bay, state);
        foreach (var move in moves.AsSpan(0, generator.Generate(bay, moves)))
        {
            var trace = bay.Apply(move);
            if (move.IsRetrieval)
                everRetrieved.Add(trace.Container);
            if (move.IsStacking)
                everStacked.Add(move.Place);
            Reach(move.IsRelocation ? jobsLeft : jobsLeft - 1);
            bay.Undo(move, trace);
        }
    }

    private void Reach(int jobsLeft)
    {
        key.Read(bay);
        if (!seen.Add(Convert.ToBase64String(key.Bytes)))
            return;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int top = bay.TopSlot(stack), above = 0; above < bay.Heights[stack]; above++)
                fewestAbove[bay.Containers[top - above]] = Math.Min(above, fewestAbove[bay.Containers[top - above]]);
        }

        byte[] state = new byte[BaySnapshot.Size(problem)];
        BaySnapshot.Save(problem, bay, state);
        open.Enqueue(state, (jobsLeft, seen.Count));
    }

    /// <summary>Of the jobs that come next, one that no order of moves ever does is the clearest to blame.</summary>
    private Conflict Blame(StopReason stopReason)
    {
        var numbering = problem.Numbering;
        var listed = numbering.Instance.Containers.ToList();
        var buried = Enumerable.Range(1, problem.Leaving)
            .Where(c => problem.Rank[c] == problem.Rank[bay.First] && !bay.IsGone(c) && !bay.IsWaiting(c))
            .Select(c => (numbering.Leaving[c - 1].Id, IsEverDone: everRetrieved.Contains(c), IsBuried: true));
        var unstacked = Enumerable.Range(0, problem.GroupEnd[bay.NextPlace])
            .Where(place => !bay.IsStacked(place))
            .OrderByDescending(place => listed.IndexOf(numbering.Incoming[place]))
            .Select(place => (numbering.Incoming[place].Id, IsEverDone: everStacked.Contains(place), IsBuried: false));
        var (id, _, isBuried) = buried.Concat(unstacked).MinBy(job => job.IsEverDone);
        bool hasRules = problem.StackingRules is not null;
        return new(hasRules ? ConflictCause.StackingRules : ConflictCause.TooFull, stopReason)
        {
            Containers = !hasRules ? [] : isBuried ? NeverLiftedFrom(id) : [id],
            Unreachable = isBuried ? id : null,
            Unstackable = isBuried ? null : id,
        };
    }

    /// <summary>If k containers have always lain above this one, then it has never moved, and the k-th has never been lifted.</summary>
    private string[] NeverLiftedFrom(string buried) => fewestAbove[problem.Numbering.NumberOf(buried)] is > 0 and var above
        ? [.. problem.Numbering.Instance.Stacks.SelectMany(stack => stack.SkipWhile(id => id != buried).Skip(above).Take(1))]
        : [];
}
