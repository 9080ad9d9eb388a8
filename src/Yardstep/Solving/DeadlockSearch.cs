using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>
/// Names the container that a full bay fails on where counting does not: when stacking buries it, say. Without windows time
/// does not matter, so this tries every order of moves, furthest first, and looks at what is left where it got furthest.
/// </summary>
internal sealed class DeadlockSearch
{
    private const int QuickStates = 20_000;
    private const int BytesPerContainer = 8;
    private const int BytesPerState = 200;

    // A bay is a string, with a character for each container and this one between stacks.
    private const char Gap = '\0';

    private readonly Instance instance;
    private readonly Ranks ranks;
    private readonly Budget budget;
    private readonly SolveOptions options;
    private readonly Container[] incoming;
    private readonly Dictionary<string, char> codes;
    private readonly HashSet<State> seen = [];
    private readonly PriorityQueue<State, (int JobsLeft, int Age)> open = new();
    private readonly HashSet<string> everRetrieved = [], everStacked = [];

    public DeadlockSearch(SearchRequest infeasible, Ranks ranks, Budget budget)
    {
        (instance, options, this.ranks, this.budget) = (infeasible.Instance, infeasible.Options, ranks, budget);
        incoming = [.. instance.Containers.Where(c => c.Arrival is not null).OrderBy(c => c.Arrival)];
        codes = instance.Containers.Select((container, i) => (container.Id, (char)(i + 1))).ToDictionary();
    }

    public Conflict Conflict()
    {
        Reach([.. instance.Stacks.Select(Encode)], Encode(incoming.Select(container => container.Id)), Encode(ranks.Queue));
        var furthest = open.Peek();
        StopReason? limit = null;
        try
        {
            while (open.TryDequeue(out var state, out _) && (limit = Limit()) is null)
            {
                if (state.JobsLeft < furthest.JobsLeft)
                    furthest = state;
                budget.Charge(1);
                Expand(state);
            }
        }
        catch (OutOfMemoryException)
        {
            seen.Clear();
            open.Clear();
            limit = StopReason.MemoryLimit;
        }

        return furthest.JobsLeft > 0
            ? Blame(furthest, limit ?? StopReason.Proved)
            : throw Solver.Defect("it proved that there is no plan, yet there is one");
    }

    private StopReason? Limit()
    {
        if (options.Explain == ExplainEffort.Quick && seen.Count > QuickStates)
            return StopReason.NodeLimit;
        long bytes = (long)seen.Count * (BytesPerState + BytesPerContainer * codes.Count);
        return bytes >> 20 >= options.MemoryLimitMegabytes ? StopReason.MemoryLimit : budget.Spent;
    }

    /// <summary>Of the jobs that come next, one that no order of moves ever does is the clearest to blame.</summary>
    private Conflict Blame(State furthest, StopReason stopReason)
    {
        var waiting = furthest.ToRetrieve.Select(IdOf).ToList();
        var buried = waiting.Where(id => ranks.Of(id) == ranks.Of(waiting[0]) && furthest.Bay.Contains(codes[id])).ToList();
        var unstacked = NextGroup(furthest).Select(IdOf).ToList();
        string? unreachable = buried.Find(id => !everRetrieved.Contains(id));
        string? unstackable = unreachable is null ? unstacked.FindLast(id => !everStacked.Contains(id)) : null;
        if ((unreachable ?? unstackable) is null)
            (unreachable, unstackable) = buried.Count > 0 ? (buried[0], null) : ((string?)null, unstacked.LastOrDefault());
        return new(ConflictCause.TooFull, stopReason) { Unreachable = unreachable, Unstackable = unstackable };
    }

    private void Expand(State state)
    {
        string[] stacks = state.Bay.Split(Gap);
        string? first = state.ToRetrieve.Length > 0 ? IdOf(state.ToRetrieve[0]) : null;
        string[] left = [.. ranks.Queue.Where(id => !state.ToRetrieve.Contains(codes[id]))];
        for (int from = 0; from < stacks.Length; from++)
        {
            if (stacks[from] is not [.. var below, var top])
                continue;

            string[] lifted = [.. stacks];
            lifted[from] = below;
            if (first is not null && ranks.MayLeave(IdOf(top), first, left))
            {
                everRetrieved.Add(IdOf(top));
                Reach(lifted, state.ToStack, Without(state.ToRetrieve, top));
            }

            if (instance.Relocations == RelocationRule.Unrestricted
                || (first is not null && below.Any(code => ranks.Of(IdOf(code)) == ranks.Of(first))))
                PutDown(lifted, top, state.ToStack, state.ToRetrieve);
        }

        foreach (char code in NextGroup(state))
        {
            if (PutDown(stacks, code, Without(state.ToStack, code), state.ToRetrieve))
                everStacked.Add(IdOf(code));
        }
    }

    private bool PutDown(string[] stacks, char code, string toStack, string toRetrieve)
    {
        bool fitted = false;
        for (int to = 0; to < stacks.Length; to++)
        {
            if (stacks[to].Length == instance.Tiers)
                continue;
            string[] after = [.. stacks];
            after[to] += code;
            Reach(after, toStack, toRetrieve);
            fitted = true;
        }

        return fitted;
    }

    private void Reach(string[] stacks, string toStack, string toRetrieve)
    {
        var state = new State(string.Join(Gap, stacks.Order(StringComparer.Ordinal)), toStack, toRetrieve);
        if (seen.Add(state))
            open.Enqueue(state, (state.JobsLeft, seen.Count));
    }

    private IEnumerable<char> NextGroup(State state) =>
        state.ToStack.TakeWhile(code => ContainerOf(code).Arrival == ContainerOf(state.ToStack[0]).Arrival);

    private string Encode(IEnumerable<string> ids) => string.Concat(ids.Select(id => codes[id]));

    private Container ContainerOf(char code) => instance.Containers[code - 1];

    private string IdOf(char code) => ContainerOf(code).Id;

    private static string Without(string codes, char code) => codes.Remove(codes.IndexOf(code), 1);

    private readonly record struct State(string Bay, string ToStack, string ToRetrieve)
    {
        public int JobsLeft => ToStack.Length + ToRetrieve.Length;
    }
}
