using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A first plan for a block, in near linear time: it serves in order of release, and digs ahead when idle.</summary>
internal sealed class BlockGreedy
{
    private const int TrucksAhead = 12, BaysAround = 3, TriesInAGroup = 32;

    private readonly BlockProblem problem;
    private readonly BlockState state;
    private readonly BlockStacks stacks;
    private readonly LandingChooser chooser;
    private readonly bool cautious;
    private readonly Queue<BlockMove>?[] scripts;
    private readonly List<BlockMove> plan = [];
    private bool hasLackedRoom;

    private BlockGreedy(BlockProblem problem, bool cautious, Queue<BlockMove>?[] scripts)
    {
        (this.problem, this.cautious, this.scripts) = (problem, cautious, scripts);
        state = new(problem);
        stacks = state.Stacks;
        chooser = new(problem, stacks);
    }

    /// <summary>A plan that keeps every rule but perhaps the windows and a cap on relocations, or null if it gets stuck.</summary>
    /// <param name="problem">The block.</param>
    /// <param name="cautious">Lets an incoming container wait while it would leave its bay too little room to dig in.</param>
    /// <param name="scripts">For some bays, all the moves that are to be made there, in order. They are used up.</param>
    /// <param name="mustStop">Asked only once room has run short, since the plan is quick until then.</param>
    public static BlockMove[]? Plan(BlockProblem problem, bool cautious, Queue<BlockMove>?[]? scripts = null, Func<bool>? mustStop = null)
    {
        var greedy = new BlockGreedy(problem, cautious, scripts ?? new Queue<BlockMove>?[problem.Map.Bays]);
        while (!greedy.state.IsComplete)
        {
            if (!greedy.Advance() || (greedy.hasLackedRoom && mustStop?.Invoke() == true))
                return null;
        }

        return [.. greedy.plan];
    }

    private bool Advance()
    {
        var stacking = NextStacking();
        bool truckGoesFirst = state.First < problem.Trucks && (state.NextStacking == problem.Services.Length
            || DueOf(state.First) <= DueOf(state.NextStacking) || (cautious && stacking is { IsStacking: true } put && IsCrowded(put.To)));
        return truckGoesFirst
            ? TryRetrieving() || TryStacking() || Try(AnyOtherRetrieval())
            : TryStacking() || TryRetrieving() || Try(AnyOtherRetrieval());

        bool TryRetrieving() => state.First < problem.Trucks && stacks.StackOf(state.First) is >= 0 and int from
            && (Try(TowardsRetrieval(state.First, from)) || MakeRoom(stacks.Top(from), from));

        bool TryStacking() => state.NextStacking < problem.Services.Length
            && (Try(stacking) || MakeRoom(problem.Services[state.NextStacking].Container, -1));
    }

    private bool Try(BlockMove? wanted)
    {
        if (wanted is { } move)
            Make(move.IsRelocation ? move : DigBefore(move) ?? move);
        return wanted is not null;
    }

    private void Make(BlockMove move)
    {
        ScriptAt(move.IsStacking ? move.To : move.From)?.Dequeue();
        plan.Add(move);
        state.Apply(move);
    }

    private Queue<BlockMove>? ScriptAt(int stack) => scripts[problem.Map.BayOf(stack)];

    private BlockMove? NextIn(Queue<BlockMove> script) => script.TryPeek(out var move) && state.Allows(move) ? move : null;

    /// <summary>Clears a stack for a container that has no place, with the fewest relocations, and puts it there.</summary>
    private bool MakeRoom(int container, int from)
    {
        if (problem.Restricted || Array.Exists(scripts, script => script is not null))
            return false;
        int bay = BayFor(container, from);
        var (first, end) = bay == BlockStackingRules.AnyBay
            ? (0, problem.Map.Stacks)
            : (problem.Map.FirstStack(bay), problem.Map.FirstStack(bay + 1));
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
    private BlockMove? TowardsRetrieval(int truck, int stack) => ScriptAt(stack) is { } script ? NextIn(script)
        : stacks.IsOnTop(truck) ? BlockMove.Retrieve(truck, stack)
        : Landing(stacks.Top(stack), stack);

    private BlockMove? NextStacking()
    {
        for (int stacking = state.NextStacking, tries = 0; state.IsInFirstGroup(stacking) && tries < TriesInAGroup; stacking++)
        {
            if (state.IsDone(stacking))
                continue;
            tries++;
            int container = problem.Services[stacking].Container;
            var script = ScriptAt(problem.Stacking.StacksWithinReach(container).First);
            bool isScripted = script?.Any(move => move.Container == container) == true;
            if ((isScripted ? NextIn(script!) : Landing(container, -1)) is { } move)
                return move;
        }

        return null;
    }

    private BlockMove? AnyOtherRetrieval()
    {
        for (int truck = state.First, last = state.LastInTurn(); truck <= last; truck++)
        {
            if (stacks.IsOnTop(truck) && ScriptAt(stacks.StackOf(truck)) is null)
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
            if (stack >= 0 && ScriptAt(stack) is null && problem.Rank[stacks.Top(stack)] > problem.Rank[truck] && state.MayLift(stack)
                && Landing(stacks.Top(stack), stack) is { } dig && chooser.IsClean(dig.To, dig.Container) && dig.To != service.From
                && state.WorkOf(dig) is var work && CraneWork.Of(problem, service, work.Drop, work.Step).Step == step)
            {
                return dig;
            }
        }

        return null;
    }

    /// <summary>The one bay in which a container from a stack, or from the lane, can be put down, if there is just one.</summary>
    private int BayFor(int container, int from) =>
        from >= 0 && !problem.Crane.AcrossBays ? problem.Map.BayOf(from) : problem.Stacking.HomeBay(container);

    /// <summary>Looks at the bays from the nearest outwards, while a further one might be better.</summary>
    private BlockMove? Landing(int container, int from, int avoided = -1)
    {
        var map = problem.Map;
        int origin = from >= 0 ? from : state.At;
        int home = BayFor(container, from);
        int nearest = home != BlockStackingRules.AnyBay ? home : origin == map.Anywhere ? 0 : map.BayOf(origin);
        (int Stack, float Score) best = (LandingChooser.None, 0);
        Consider(nearest);
        for (int away = 1; home == BlockStackingRules.AnyBay && away < map.Bays && WantsMore(away); away++)
        {
            Consider(nearest - away);
            Consider(nearest + away);
        }

        hasLackedRoom |= best.Stack == LandingChooser.None;
        return best.Stack == LandingChooser.None ? null : BlockMove.Put(container, from, best.Stack);

        void Consider(int bay)
        {
            if (bay >= 0 && bay < map.Bays && scripts[bay] is null)
                chooser.Consider(container, origin, bay, ref best, avoided);
        }

        bool WantsMore(int away) => best.Stack == LandingChooser.None || (away <= BaysAround && !chooser.IsClean(best.Stack, container));
    }
}
