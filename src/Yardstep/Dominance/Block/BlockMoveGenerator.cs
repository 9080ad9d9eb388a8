using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>Lists the moves of a block that are in time: the legal ones, or in a bay that is sketched, those of the sketch.</summary>
internal sealed class BlockMoveGenerator(BlockProblem problem, BlockState state, RuleCounts counts)
{
    private const int Lane = -1;

    private readonly BlockMap map = problem.Map;
    private readonly BlockStacks stacks = state.Stacks;
    private readonly OpenBays openBays = new(problem);
    private List<(BlockMove Move, CraneWork Work)> moves = [];
    private Sketch? sketch;

    /// <summary>Fills the list with the relocations and then the services. It stops early once it has more than the most given.</summary>
    public void Generate(List<(BlockMove Move, CraneWork Work)> list, Sketch? within, int most)
    {
        (moves, sketch) = (list, within);
        moves.Clear();
        var open = openBays.Of(state, sketch);
        for (int bay = 0; bay < map.Bays && moves.Count <= most; bay++)
        {
            if (open[bay])
                AddRelocations(bay, most);
            else
                counts.Count(Rules.OpenBays);
        }

        int relocations = moves.Count;
        AddRetrievals();
        for (int stacking = state.NextStacking; state.IsInFirstGroup(stacking) && moves.Count <= most; stacking++)
        {
            if (!state.IsDone(stacking))
                AddStackings(problem.Services[stacking].Container);
        }

        if (sketch is not null && problem.Uses(Rules.IdleDigs))
            IdleDigs.Prune(problem, moves, relocations, counts);
    }

    private void AddRelocations(int bay, int most)
    {
        bool isSketched = sketch?.Covers(bay) == true;
        for (int from = map.FirstStack(bay); from < map.FirstStack(bay + 1) && moves.Count <= most; from++)
        {
            if (stacks.Heights[from] == 0 || (isSketched && stacks.EarliestUnder(stacks.TopSlot(from)) == BlockProblem.Stays)
                || !state.MayLift(from))
            {
                continue;
            }

            if (isSketched)
            {
                AddSketched(stacks.Top(from), from, from - 1, map.FirstStack(bay) - 1);
                AddSketched(stacks.Top(from), from, from + 1, map.FirstStack(bay + 1));
            }
            else
            {
                var (first, end) = problem.Crane.AcrossBays ? (0, map.Stacks) : (map.FirstStack(bay), map.FirstStack(bay + 1));
                AddReal(stacks.Top(from), from, first, end);
            }
        }
    }

    private void AddRetrievals()
    {
        for (int truck = state.First, last = state.LastInTurn(); truck <= last; truck++)
        {
            if (stacks.Slots[truck] <= BlockStacks.Aside)
                Add(BlockMove.Retrieve(truck, map.FirstStack(BlockStacks.Aside - stacks.Slots[truck]), Shortcut.FromAside));
            if (!stacks.IsOnTop(truck))
                continue;
            int from = stacks.StackOf(truck), bay = map.BayOf(from);
            Add(BlockMove.Retrieve(truck, from));

            // Under restricted relocations such a container is never moved, so no real plan needs this.
            if (sketch?.Covers(bay) == true && !problem.Restricted && stacks.EarliestUnder(stacks.Slots[truck]) == BlockProblem.Stays
                && map.ToLane(from) > map.ToLane(map.FirstStack(bay)))
            {
                Add(BlockMove.Retrieve(truck, from, Shortcut.FromFirstRow));
            }
        }
    }

    private void AddStackings(int container)
    {
        var (first, end) = problem.Stacking.StacksWithinReach(container);
        for (int bay = map.BayOf(first); bay <= map.BayOf(end - 1); bay++)
        {
            if (sketch?.Covers(bay) != true)
                AddReal(container, Lane, map.FirstStack(bay), map.FirstStack(bay + 1));
            else if (problem.Stacking.MayEnter(container, bay))
                AddSketched(container, Lane, map.FirstStack(bay), map.FirstStack(bay + 1));
        }
    }

    private void AddReal(int container, int from, int first, int end)
    {
        for (int to = first; to < end; to++)
        {
            if (to != from && stacks.Takes(to, container))
                Add(BlockMove.Put(container, from, to));
        }
    }

    /// <summary>The landings on one side, from the nearest on.</summary>
    /// <remarks>One that takes no room and costs nothing is as good as any beyond it, since the crane would pass over it.</remarks>
    private void AddSketched(int container, int from, int nearest, int beyond)
    {
        bool leaves = problem.Leaves(container);
        if (nearest != beyond && state.SetsAside(map.BayOf(nearest)))
        {
            Add(BlockMove.Put(container, from, nearest, Shortcut.SetAside));
            return;
        }

        for (int to = nearest; to != beyond; to += nearest < beyond ? 1 : -1)
        {
            bool fits = problem.Stacking.HasSlot(container, to, stacks.Heights[to])
                && (leaves || stacks.EarliestIn(to) == BlockProblem.Stays);
            if (fits && !leaves && !sketch!.Tracks(to))
            {
                Add(BlockMove.Put(container, from, to, Shortcut.Vanish));
                return;
            }

            if (fits)
                Add(BlockMove.Put(container, from, to));
            if (to == nearest)
                Add(BlockMove.Put(container, from, to, Shortcut.SetAside));
        }
    }

    private void Add(BlockMove move)
    {
        if (state.WorkOf(move) is { IsInTime: true } work)
            moves.Add((move, work));
    }
}
