using System.Numerics;
using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Tests.Support;

/// <summary>
/// The optimum straight from the model's rules: a shortest path over every legal move and every idle step, with no bound
/// and no dominance. It shares no code with the engine or the checker. Quick up to seven or eight containers.
/// </summary>
/// <remarks>
/// A block has too many steps to visit each. There the crane idles only until a move may be made, and a state is passed over if idling
/// in an earlier one leads to it for no more. <see cref="OptimumStepByStep"/> does without either, to show that nothing is lost.
/// </remarks>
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
    private readonly PlainCrane crane;
    private readonly bool stepByStep;
    private readonly bool namesStacks;
    private readonly decimal scale;
    private readonly int leaving;
    private readonly int incoming;
    private readonly int lastDistinctStep;
    private readonly (long Relocation, long CraneTime, long[] Retrieval, long[] Stacking) prices;
    private readonly PriorityQueue<(State State, long Paid), (long Cost, int JobsLeft)> queue = new();

    // What the moves to a state have cost: the least at each step, or each step and cost that no earlier and cheaper one beats.
    private readonly Dictionary<State, long> atEachStep = [];
    private readonly Dictionary<State, List<(int Step, long Paid)>> atAnyStep = [];

    private ExhaustiveSearch(SearchRequest request, bool stepByStep)
    {
        (this.request, this.stepByStep) = (request, stepByStep);
        instance = request.Instance;
        crane = new(instance);
        containers = [.. instance.Containers.Select(WithOpenWindows)];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(containers.Length, MostContainers);
        ranks = [.. containers.Select((container, place) =>
            container.Departure * MostContainers + (instance.Ties == Ties.Listed ? place : 0) ?? Never)];
        leaving = Set(i => containers[i].Departure is not null);
        incoming = Set(i => containers[i].Arrival is not null);
        laterRanks = [.. ranks.Select(rank => leaving & Set(i => ranks[i] > rank))];
        namesStacks = instance.IsBlock || instance.Heights is not null || containers.Any(container => container.AllowedStacks is not null);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(namesStacks ? containers.Length + instance.Stacks.Count : 0, 32);
        scale = 1_000_000 * (decimal)Math.Pow(10, containers.Select(container => (int)container.DelayWeight.Scale).DefaultIfEmpty().Max());
        var (relocation, retrieval, stacking) = instance.Weights;
        prices = ((long)(relocation * scale), (long)(instance.Weights.CraneTime * scale), Each(retrieval), Each(stacking));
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
    public static decimal? Optimum(SearchRequest request) =>
        new ExhaustiveSearch(request, stepByStep: !request.Instance.IsBlock).ShortestPath();

    /// <summary>The same by way of every idle step, which is slow on a block.</summary>
    public static decimal? OptimumStepByStep(Instance instance) =>
        new ExhaustiveSearch(new(instance, new SolveOptions()), stepByStep: true).ShortestPath();

    private Container WithOpenWindows(Container container) => instance.Now == 1 ? container : container with
    {
        MaxRetrievalDelay = container.Departure + container.MaxRetrievalDelay < instance.Now ? null : container.MaxRetrievalDelay,
        MaxStackingDelay = container.Arrival + container.MaxStackingDelay < instance.Now ? null : container.MaxStackingDelay,
    };

    private decimal? ShortestPath()
    {
        ulong[] stacks = [.. instance.Stacks.Select(stack => stack.Aggregate(0UL, (below, id) => Push(below, IndexOf(id))))];
        Reach(new State(Pack(stacks), leaving, incoming, instance.Now, 0, crane.Start), paid: 0);

        while (queue.TryDequeue(out var visit, out var priority))
        {
            if (priority.JobsLeft == 0)
                return priority.Cost / scale;
            var (state, paid) = visit;
            if (stepByStep ? atEachStep[state] == paid : atAnyStep[state with { Step = 0 }].Contains((state.Step, paid)))
                Expand(state, paid, stacks);
        }

        return null;
    }

    private void Expand(State state, long paid, ulong[] stacks)
    {
        Unpack(state.Bay, stacks);
        if (stepByStep)
            Reach(state with { Step = state.Step + 1 }, paid);
        for (int from = 0; from < stacks.Length; from++)
        {
            ulong stack = stacks[from];
            if (stack == 0)
                continue;

            int top = Top(stack);
            stacks[from] = stack >> 4;
            if (MayRetrieve(state, top))
                Move(state with { Bay = Pack(stacks), ToRetrieve = state.ToRetrieve & ~(1 << top) }, paid, top, from, PlainCrane.Lane);
            if (MayRelocate(state, stack >> 4))
            {
                int counted = request.MaxRelocations is null ? 0 : state.Relocations + 1;
                PutOnEveryStack(state with { Relocations = counted }, paid + prices.Relocation, stacks, top, from);
            }

            stacks[from] = stack;
        }

        for (int i = 0; i < containers.Length; i++)
        {
            if (MayStack(state, i))
                PutOnEveryStack(state with { ToStack = state.ToStack & ~(1 << i) }, paid, stacks, i, PlainCrane.Lane);
        }
    }

    private void PutOnEveryStack(State state, long paid, ulong[] stacks, int container, int from)
    {
        for (int to = 0; to < stacks.Length; to++)
        {
            if (to == from || !crane.MayCarry(from, to) || !MayPut(containers[container], to, stacks[to]))
                continue;

            stacks[to] = Push(stacks[to], container);
            Move(state with { Bay = Pack(stacks) }, paid, container, from, to);
            stacks[to] >>= 4;
        }
    }

    /// <summary>Times a move and pays for it. The state has the stacks after the move, and the step and the crane before it.</summary>
    private void Move(State state, long paid, int container, int from, int to)
    {
        var (empty, loaded, drop) = crane.Route(state.Crane, from, to);
        var moved = containers[container];
        int free = state.Step + empty + loaded;
        if (from == PlainCrane.Lane || to == PlainCrane.Lane)
        {
            var (wait, window, price) = to == PlainCrane.Lane
                ? (free - 1 - moved.Departure!.Value, moved.MaxRetrievalDelay, prices.Retrieval[container])
                : (free - loaded - moved.Arrival!.Value, moved.MaxStackingDelay, prices.Stacking[container]);
            if (wait > window || (wait < 0 && stepByStep))
                return;
            (free, paid) = wait < 0 ? (free - wait, paid) : (free, paid + price * wait);
        }

        Reach(state with { Step = free, Crane = drop }, paid + prices.CraneTime * (empty + loaded));
    }

    private bool MayPut(Container container, int to, ulong stack) =>
        Height(stack) < Math.Min(instance.Heights?[to] ?? instance.Tiers, container.MaxTier ?? instance.Tiers)
        && container.AllowedStacks?.Contains(to + 1) != false
        && (stack == 0 || (!containers[Top(stack)].TopOnly && containers[Top(stack)].Group == container.Group));

    private bool MayRetrieve(State state, int container)
    {
        if (!Has(state.ToRetrieve, container))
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
        if (!Has(state.ToStack, container))
            return false;

        for (int i = 0; i < containers.Length; i++)
        {
            if (Has(state.ToStack, i) && containers[i].Arrival < containers[container].Arrival)
                return false;
        }

        return true;
    }

    /// <summary>What those who are not yet served have cost before the state's step, or null if one has missed its window.</summary>
    private long? Owed(State state)
    {
        long owed = 0;
        for (int left = state.ToRetrieve; left != 0; left &= left - 1)
        {
            int i = int.TrailingZeroCount(left), wait = Math.Max(0, state.Step - containers[i].Departure!.Value);
            if (wait > containers[i].MaxRetrievalDelay)
                return null;
            owed += prices.Retrieval[i] * wait;
        }

        for (int left = state.ToStack; left != 0; left &= left - 1)
        {
            int i = int.TrailingZeroCount(left), wait = Math.Max(0, state.Step - containers[i].Arrival!.Value);
            if (wait > containers[i].MaxStackingDelay)
                return null;
            owed += prices.Stacking[i] * wait;
        }

        return owed;
    }

    private void Reach(State state, long paid)
    {
        if (Owed(state) is not { } owed)
            return;
        long cost = paid + owed;
        if (state.Step > lastDistinctStep)
        {
            state = state with { Step = lastDistinctStep };
            paid = cost - Owed(state)!.Value;
        }

        if (stepByStep ? IsCheapestAtItsStep(state, paid) : IsUnbeaten(state, paid))
            queue.Enqueue((state, paid), (cost, int.PopCount(state.ToRetrieve) + int.PopCount(state.ToStack)));
    }

    private bool IsCheapestAtItsStep(State state, long paid)
    {
        ref long least = ref CollectionsMarshal.GetValueRefOrAddDefault(atEachStep, state, out bool known);
        if (known && least <= paid)
            return false;
        least = paid;
        return true;
    }

    private bool IsUnbeaten(State state, long paid)
    {
        var ways = CollectionsMarshal.GetValueRefOrAddDefault(atAnyStep, state with { Step = 0 }, out _) ??= new(1);
        for (int i = ways.Count - 1; i >= 0; i--)
        {
            if (ways[i].Step <= state.Step && ways[i].Paid <= paid)
                return false;
            if (state.Step <= ways[i].Step && paid <= ways[i].Paid)
                ways.RemoveAt(i);
        }

        ways.Add((state.Step, paid));
        return true;
    }

    /// <summary>Containers that stay, and differ only in their ids, are all written as the first of them.</summary>
    private int IndexOf(string id)
    {
        var wanted = Array.Find(containers, container => container.Id == id)!;
        return Array.FindIndex(containers, other => wanted == (wanted.Departure is null ? other with { Id = id } : other));
    }

    private int Set(Func<int, bool> member) => Enumerable.Range(0, containers.Length).Where(member).Sum(i => 1 << i);

    private static bool Has(int set, int container) => (set >> container & 1) != 0;

    private static ulong Push(ulong stack, int container) => stack << 4 | (uint)(container + 1);

    private static int Top(ulong stack) => (int)(stack & 15) - 1;

    private static int Height(ulong stack) => (67 - BitOperations.LeadingZeroCount(stack)) / 4;

    /// <summary>The stacks with four zero bits between them; in sorted order, unless it matters which is which.</summary>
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

    private readonly record struct State(UInt128 Bay, int ToRetrieve, int ToStack, int Step, int Relocations, int Crane)
    {
        public override int GetHashCode() =>
            HashCode.Combine((uint)Bay, (uint)(Bay >> 32), (ulong)(Bay >> 64), ToRetrieve << 16 | ToStack, Step, Relocations, Crane);
    }
}
