using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A first plan for a block, in near linear time: it serves in order of release, and digs ahead when idle.</summary>
internal sealed class BlockGreedy
{
    private const int TrucksAhead = 12, BaysAround = 3;

    private readonly BlockProblem problem;
    private readonly BlockState state;
    private readonly BlockStacks stacks;
    private readonly LandingChooser chooser;
    private readonly bool cautious;
    private readonly List<BlockMove> plan = [];

    private BlockGreedy(BlockProblem problem, bool cautious)
    {
        (this.problem, this.cautious) = (problem, cautious);
        state = new(problem);
        stacks = state.Stacks;
        chooser = new(problem, stacks);
    }

    /// <summary>A plan that keeps every rule but perhaps the windows and a cap on relocations, or null if it gets stuck.</summary>
    /// <param name="problem">The block.</param>
    /// <param name="cautious">Lets an incoming container wait while it would leave its bay too little room to dig in.</param>
    public static BlockMove[]? Plan(BlockProblem problem, bool cautious)
    {
        var greedy = new BlockGreedy(problem, cautious);
        while (!greedy.state.IsComplete)
        {
            if (!greedy.Advance())
                return null;
        }

        return [.. greedy.plan];
    }

    private bool Advance()
    {
        var (retrieval, stacking) = (TowardsRetrieval(state.First), NextStacking());
        bool truckGoesFirst = retrieval is not null && stacking is { } put
            && (DueOf(state.First) <= DueOf(state.NextStacking) || (cautious && IsCrowded(put.To)));
        if (((truckGoesFirst ? retrieval : stacking ?? retrieval) ?? AnyOtherRetrieval()) is not { } move)
            return MakeRoom();
        Make(move.IsRelocation ? move : DigBefore(move) ?? move);
        return true;
    }

    private void Make(BlockMove move)
    {
        plan.Add(move);
        state.Apply(move);
    }

    /// <summary>Clears a stack for a container that has no place, with the fewest relocations, and puts it there.</summary>
    private bool MakeRoom()
    {
        int from = state.First < problem.Trucks ? stacks.StackOf(state.First) : -1;
        if (problem.Restricted || (from < 0 && state.NextStacking == problem.Services.Length))
            return false;
        int container = from >= 0 ? stacks.Top(from) : problem.Services[state.NextStacking].Container;
        var (first, end) = problem.Stacking.StacksWithinReach(container);
        var clearings = Enumerable.Range(first, end - first).Where(to => to != from && problem.Stacking.HasSlot(container, to, 0))
            .OrderBy(to => problem.Map.Travel(state.At, to)).Take(Limits.Stacks).Select(to => Clearing(container, from, to));
        if (clearings.MinBy(moves => moves?.Count ?? int.MaxValue) is not { } shortest)
            return false;
        shortest.ForEach(Make);
        return true;
    }

    private List<BlockMove>? Clearing(int container, int from, int to)
    {
        List<(BlockMove Move, BlockState.Trace Trace)> made = [];
        while (!stacks.Takes(to, container) && Landing(stacks.Top(to), to, avoided: from) is { } move)
            made.Add((move, state.Apply(move)));
        bool fits = stacks.Takes(to, container);
        foreach (var (move, trace) in Enumerable.Reverse(made))
            state.Undo(move, trace);
        return fits ? [.. made.Select(step => step.Move), BlockMove.Put(container, from, to)] : null;
    }

    /// <summary>When a service would have to begin so that nobody waits. One with a window goes a little earlier.</summary>
    private long DueOf(int service) => problem.Services[service].Release - (service < problem.Trucks ? problem.Crane.Retrieve : 1L)
        - (problem.Services[service].Deadline < int.MaxValue ? problem.Crane.Retrieve : 0);

    private bool IsCrowded(int stack)
    {
        int bay = problem.Map.BayOf(stack), free = 0;
        for (int other = problem.Map.FirstStack(bay); other < problem.Map.FirstStack(bay + 1); other++)
            free += problem.Tiers - stacks.Heights[other];
        return free < 2 * problem.Tiers;
    }

    /// <summary>The retrieval, or the next dig for it.</summary>
    private BlockMove? TowardsRetrieval(int truck) => truck == problem.Trucks || stacks.StackOf(truck) is not (>= 0 and int stack) ? null
        : stacks.IsOnTop(truck) ? BlockMove.Retrieve(truck, stack)
        : Landing(stacks.Top(stack), stack);

    private BlockMove? NextStacking()
    {
        for (int stacking = state.NextStacking; state.IsInFirstGroup(stacking); stacking++)
        {
            if (!state.IsDone(stacking) && Landing(problem.Services[stacking].Container, -1) is { } move)
                return move;
        }

        return null;
    }

    private BlockMove? AnyOtherRetrieval()
    {
        for (int truck = state.First, last = state.LastInTurn(); truck <= last; truck++)
        {
            if (stacks.IsOnTop(truck))
                return BlockMove.Retrieve(truck, stacks.StackOf(truck));
        }

        return null;
    }

    /// <summary>A dig for one of the next trucks that does not make the service later, nor its container a blocker again.</summary>
    private BlockMove? DigBefore(BlockMove service)
    {
        int step = state.WorkOf(service).Step;
        if (problem.Timeless || step - state.Step < problem.Crane.Relocate)
            return null;
        for (int truck = state.First; truck < Math.Min(problem.Trucks, state.First + TrucksAhead); truck++)
        {
            int stack = stacks.StackOf(truck);
            if (stack >= 0 && problem.Rank[stacks.Top(stack)] > problem.Rank[truck] && state.MayLift(stack)
                && Landing(stacks.Top(stack), stack) is { } dig && chooser.IsClean(dig.To, dig.Container) && dig.To != service.From
                && state.WorkOf(dig) is var work && CraneWork.Of(problem, service, work.Drop, work.Step).Step == step)
            {
                return dig;
            }
        }

        return null;
    }

    /// <summary>Looks at the bays from the nearest outwards, while a further one might be better.</summary>
    private BlockMove? Landing(int container, int from, int avoided = -1)
    {
        var map = problem.Map;
        int origin = from >= 0 ? from : state.At;
        int home = from >= 0 && !problem.Crane.AcrossBays ? map.BayOf(from) : problem.Stacking.HomeBay(container);
        int nearest = home != BlockStackingRules.AnyBay ? home : origin == map.Anywhere ? 0 : map.BayOf(origin);
        (int Stack, float Score) best = (LandingChooser.None, 0);
        chooser.Consider(container, origin, nearest, ref best, avoided);
        for (int away = 1; home == BlockStackingRules.AnyBay && away < map.Bays && WantsMore(away); away++)
        {
            if (nearest >= away)
                chooser.Consider(container, origin, nearest - away, ref best, avoided);
            if (nearest + away < map.Bays)
                chooser.Consider(container, origin, nearest + away, ref best, avoided);
        }

        return best.Stack == LandingChooser.None ? null : BlockMove.Put(container, from, best.Stack);

        bool WantsMore(int away) => best.Stack == LandingChooser.None || (away <= BaysAround && !chooser.IsClean(best.Stack, container));
    }
}
