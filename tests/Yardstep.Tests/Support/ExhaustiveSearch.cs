using System.Numerics;
using Yardstep.State;

namespace Yardstep.Tests.Support;

/// <summary>
/// The optimum straight from the model's rules: a shortest path over every legal move and every idle step, with no bound
/// and no dominance. It shares no code with the engine or the checker. Quick up to seven or eight containers.
/// </summary>
internal sealed class ExhaustiveSearch
{
    // A stack is four bits a container, the top one lowest. Container i is written i + 1, and a set of them is a bit mask.
    private const int MostContainers = 15;
    private const int Never = int.MaxValue;

    private readonly SearchRequest request;
    private readonly Instance instance;
    private readonly Container[] containers;
    private readonly int[] ranks;
    private readonly int[] laterRanks;
    private readonly bool namesStacks;
    private readonly decimal scale;
    private readonly int leaving;
    private readonly int incoming;
    private readonly int lastDistinctStep;
    private readonly (long Relocation, long[] Retrieval, long[] Stacking) prices;
    private readonly Dictionary<State, long> costs = [];
    private readonly PriorityQueue<State, (long Cost, int JobsLeft)> queue = new();

    private ExhaustiveSearch(SearchRequest request)
    {
        this.request = request;
        instance = request.Instance;
        containers = [.. instance.Containers.Select(WithOpenWindows)];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(containers.Length, MostContainers);
        ranks = [.. containers.Select((container, place) =>
            container.Departure * MostContainers + (instance.Ties == Ties.Listed ? place : 0) ?? Never)];
        leaving = Set(i => containers[i].Departure is not null);
        incoming = Set(i => containers[i].Arrival is not null);
        laterRanks = [.. ranks.Select(rank => leaving & Set(i => ranks[i] > rank))];
        namesStacks = instance.Heights is not null || containers.Any(container => container.AllowedStacks is not null);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(namesStacks ? containers.Length + instance.Stacks.Count : 0, 32);
        scale = 1_000_000 * (decimal)Math.Pow(10, containers.Select(container => (int)container.DelayWeight.Scale).DefaultIfEmpty().Max());
        var (relocation, retrieval, stacking) = instance.Weights;
        prices = ((long)(relocation * scale), Each(retrieval), Each(stacking));
        long[] Each(decimal weight) => [.. containers.Select(container => (long)(weight * container.DelayWeight * scale))];

        // Once everything is released and every window is over, one step is like the next. That keeps the graph finite.
        lastDistinctStep = containers
            .SelectMany(c => new[] { c.Departure + (c.MaxRetrievalDelay + 1 ?? 0), c.Arrival + (c.MaxStackingDelay + 1 ?? 0) })
            .Append(instance.Now)
            .Max()!.Value;
    }

    /// <summary>The least objective, or null if there is no plan.</summary>
    public static decimal? Optimum(Instance instance) => Optimum(new SearchRequest(instance, new SolveOptions()));

    /// <summary>The same under the request's limit on relocations.</summary>
    public static decimal? Optimum(SearchRequest request) => new ExhaustiveSearch(request).ShortestPath();

    private Container WithOpenWindows(Container container) => instance.Now == 1 ? container : container with
    {
        MaxRetrievalDelay = container.Departure + container.MaxRetrievalDelay < instance.Now ? null : container.MaxRetrievalDelay,
        MaxStackingDelay = container.Arrival + container.MaxStackingDelay < instance.Now ? null : container.MaxStackingDelay,
    };

    private decimal? ShortestPath()
    {
        ulong[] stacks = [.. instance.Stacks.Select(stack => stack.Aggregate(0UL, (below, id) => Push(below, IndexOf(id))))];
        long waitedAlready = containers.Select((container, i) =>
            prices.Retrieval[i] * Math.Max(0, instance.Now - container.Departure ?? 0)
            + prices.Stacking[i] * Math.Max(0, instance.Now - container.Arrival ?? 0)).Sum();
        Reach(new State(Pack(stacks), leaving, incoming, instance.Now, 0), waitedAlready);

        while (queue.TryDequeue(out var state, out var priority))
        {
            if (priority.JobsLeft == 0)
                return priority.Cost / scale;
            if (costs[state] == priority.Cost && !HasMissedWindow(state))
                Expand(state, priority.Cost, stacks);
        }

        return null;
    }

    private void Expand(State state, long cost, ulong[] stacks)
    {
        Unpack(state.Bay, stacks);
        EndStep(state, cost);
        for (int from = 0; from < stacks.Length; from++)
        {
            ulong stack = stacks[from];
            if (stack == 0)
                continue;

            int top = Top(stack);
            stacks[from] = stack >> 4;
            if (MayRetrieve(state, top))
                EndStep(state with { Bay = Pack(stacks), ToRetrieve = state.ToRetrieve & ~(1 << top) }, cost);
            if (MayRelocate(state, stack >> 4))
            {
                int counted = request.MaxRelocations is null ? 0 : state.Relocations + 1;
                PutOnEveryStack(state with { Relocations = counted }, cost + prices.Relocation, stacks, top, except: from);
            }

            stacks[from] = stack;
        }

        for (int i = 0; i < containers.Length; i++)
        {
            if (MayStack(state, i))
                PutOnEveryStack(state with { ToStack = state.ToStack & ~(1 << i) }, cost, stacks, i, except: -1);
        }
    }

    private void PutOnEveryStack(State state, long cost, ulong[] stacks, int container, int except)
    {
        for (int to = 0; to < stacks.Length; to++)
        {
            if (to == except || !MayPut(containers[container], to, stacks[to]))
                continue;

            stacks[to] = Push(stacks[to], container);
            EndStep(state with { Bay = Pack(stacks) }, cost);
            stacks[to] >>= 4;
        }
    }

    private bool MayPut(Container container, int to, ulong stack) =>
        Height(stack) < Math.Min(instance.Heights?[to] ?? instance.Tiers, container.MaxTier ?? instance.Tiers)
        && container.AllowedStacks?.Contains(to + 1) != false
        && (stack == 0 || (!containers[Top(stack)].TopOnly && containers[Top(stack)].Group == container.Group));

    private bool MayRetrieve(State state, int container)
    {
        if (!Has(state.ToRetrieve, container) || containers[container].Departure > state.Step)
            return false;

        int retrieved = leaving & ~state.ToRetrieve | 1 << container;
        for (int i = 0; i < containers.Length; i++)
        {
            bool isOvertaken = Has(state.ToRetrieve, i) && Has(laterRanks[i], container);
            if (isOvertaken && containers[i].Overtaken + int.PopCount(retrieved & laterRanks[i]) > instance.Flexibility)
                return false;
        }

        return true;
    }

    private bool MayRelocate(State state, ulong below)
    {
        if (state.Relocations >= request.MaxRelocations)
            return false;
        if (instance.Relocations == RelocationRule.Unrestricted)
            return true;

        int earliest = Never;
        for (int i = 0; i < containers.Length; i++)
            earliest = Has(state.ToRetrieve, i) ? Math.Min(earliest, ranks[i]) : earliest;
        for (; below != 0; below >>= 4)
        {
            if (earliest != Never && ranks[Top(below)] == earliest)
                return true;
        }

        return false;
    }

    private bool MayStack(State state, int container)
    {
        if (!Has(state.ToStack, container) || containers[container].Arrival > state.Step)
            return false;

        for (int i = 0; i < containers.Length; i++)
        {
            if (Has(state.ToStack, i) && containers[i].Arrival < containers[container].Arrival)
                return false;
        }

        return true;
    }

    private bool HasMissedWindow(State state)
    {
        for (int i = 0; i < containers.Length; i++)
        {
            var container = containers[i];
            if (Has(state.ToRetrieve, i) && state.Step > container.Departure + container.MaxRetrievalDelay)
                return true;
            if (Has(state.ToStack, i) && state.Step > container.Arrival + container.MaxStackingDelay)
                return true;
        }

        return false;
    }

    /// <summary>Whoever has come and is not served by the end of the step waits one more.</summary>
    private void EndStep(State state, long cost)
    {
        for (int i = 0; i < containers.Length; i++)
        {
            if (Has(state.ToRetrieve, i) && containers[i].Departure <= state.Step)
                cost += prices.Retrieval[i];
            if (Has(state.ToStack, i) && containers[i].Arrival <= state.Step)
                cost += prices.Stacking[i];
        }

        Reach(state with { Step = Math.Min(state.Step + 1, lastDistinctStep) }, cost);
    }

    private void Reach(State state, long cost)
    {
        if (costs.TryGetValue(state, out long known) && known <= cost)
            return;

        costs[state] = cost;
        queue.Enqueue(state, (cost, int.PopCount(state.ToRetrieve) + int.PopCount(state.ToStack)));
    }

    private int IndexOf(string id) => Array.FindIndex(containers, container => container.Id == id);

    private int Set(Func<int, bool> member) => Enumerable.Range(0, containers.Length).Where(member).Sum(i => 1 << i);

    private static bool Has(int set, int container) => (set >> container & 1) != 0;

    private static ulong Push(ulong stack, int container) => stack << 4 | (uint)(container + 1);

    private static int Top(ulong stack) => (int)(stack & 15) - 1;

    private static int Height(ulong stack) => (67 - BitOperations.LeadingZeroCount(stack)) / 4;

    /// <summary>The stacks with four zero bits between them; in sorted order, unless a rule names a stack.</summary>
    private UInt128 Pack(ulong[] stacks)
    {
        Span<ulong> sorted = stackalloc ulong[stacks.Length];
        stacks.CopyTo(sorted);
        if (namesStacks)
            sorted.Reverse();
        else
            sorted.Sort();
        UInt128 bay = 0;
        foreach (ulong stack in sorted)
            bay = bay << 4 * (Height(stack) + 1) | stack;
        return bay;
    }

    private static void Unpack(UInt128 bay, ulong[] stacks)
    {
        for (int s = 0; s < stacks.Length; s++, bay >>= 4)
        {
            stacks[s] = 0;
            for (int shift = 0; ((ulong)bay & 15) != 0; shift += 4, bay >>= 4)
                stacks[s] |= ((ulong)bay & 15) << shift;
        }
    }

    private readonly record struct State(UInt128 Bay, int ToRetrieve, int ToStack, int Step, int Relocations)
    {
        public override int GetHashCode() =>
            HashCode.Combine((uint)Bay, (uint)(Bay >> 32), (ulong)(Bay >> 64), ToRetrieve << 16 | ToStack, Step, Relocations);
    }
}
