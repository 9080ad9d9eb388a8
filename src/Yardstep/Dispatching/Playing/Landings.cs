using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Estimates what it will cost later that a container lies where it does, and so picks the stack to put one on.</summary>
internal sealed class Landings
{
    public const int None = -1;

    private const float Again = 1f, AgainSoon = 2f, AgainDeep = 0.3f, AgainStay = 0.4f, AgainLate = 0, AgainEarly = 0.3f;
    private const float Delay = -0.5f, DelaySoon = 6f, DelayDeep = 0.7f, DelayLate = 0.5f, Covering = 3f, SoonTrucks = 4.5f;
    private const float Room1 = 0.4f, Room2 = 0.1f, RoomDelay = 0.1f, HighTier = -0.06f, Odd = -0.7f;
    private const float StepWorth = 1.5f, Low = 1.5f, LowMargin = 2f, NoticeShare = 0.02f, PlainLeaf = 0;

    // With relocations across bays, it looks this many bays to each side before it looks at all.
    private const int NearBays = 2;

    private readonly Outlook outlook;
    private readonly ShiftState state;
    private readonly RankedStacks stacks;
    private readonly BlockMap map;
    private readonly int tiers;
    private readonly float relocation, perContainer;
    private readonly float[] room;
    private readonly int[] spare;

    // For each container and the ground: the trucks that are expected before its own, and the cost of a dig while that one waits.
    private readonly float[] before, digWait;

    public Landings(Outlook outlook, ShiftState state)
    {
        (this.outlook, this.state, stacks, map, tiers) = (outlook, state, state.Stacks, outlook.Map, outlook.Problem.Tiers);
        var problem = outlook.Problem;
        relocation = (float)(outlook.RelocationPrice + (double)problem.CraneTimeWeight * outlook.MoveSteps);
        float unforeseen = outlook.MoveSteps / (1 + Math.Abs(NoticeShare) * outlook.Notice / outlook.MoveSteps);
        Unit = relocation + Math.Abs(RoomDelay) * unforeseen * (float)outlook.StepPrice;
        PerStep = problem.CraneTimeWeight + StepWorth * (float)outlook.StepPrice;
        room = [.. Enumerable.Range(0, tiers + 1).Select(free => free == 0 ? 0 : Unit * (Room1 + Room2 * Math.Min(free - 1, 4)))];
        spare = LeastFreeSlots();
        (before, digWait) = (new float[problem.Containers.Length + 1], new float[problem.Containers.Length + 1]);
        perContainer = problem.Containers.Length + 1;
        Array.Fill(before, perContainer);
        int[] trucks = [.. outlook.InOrder.Where(service => service < outlook.Trucks)];
        for (int first = 0, end = 0; first < trucks.Length; first = end)
        {
            while (end < trucks.Length && outlook.Expected(trucks[end]) == outlook.Expected(trucks[first]))
                end++;
            foreach (int truck in trucks.AsSpan(first..end))
            {
                before[truck] = (first + end - 1) / 2f;
                bool isPromised = outlook.Windows[truck] < (long)tiers * outlook.MoveSteps + outlook.Crane.Retrieve;
                digWait[truck] = unforeseen * problem.Services[truck].Price + (isPromised ? 4 * Unit : 0);
            }
        }
    }

    /// <summary>What a relocation that is yet to come usually costs, with the wait that it causes.</summary>
    public float Unit { get; }

    /// <summary>What a step of the crane's work is worth.</summary>
    public float PerStep { get; }

    public float Relocation => relocation;

    /// <summary>The cost of a container on a stack that is so high under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOn(int container, int stack, int height)
    {
        var under = stacks.At(stack, height);
        float chance = stacks.ChanceToBlock(container, under), ahead = Ahead(under.First), ownAhead = Ahead(container);
        float scale = 1 / (perContainer - state.Retrieved), share = ahead * scale, own = ownAhead * scale, least = float.MinNative(share, own);
        float cost = room[tiers - height] * share - room[tiers - height - 1] * least + HighTier * Unit * height;
        if (container < outlook.Trucks && tiers - 1 - height + LowMargin - spare[stack] is > 0 and float lack)
            cost += Low * Unit * lack;
        if (chance == 0)
            return cost;
        float soon = SoonTrucks / (SoonTrucks + ahead), late = stacks.Due(under.First) < 0 ? Covering : 0;
        float depth = height - stacks.TierOf(under.First);
        return cost + chance * (1 + Odd * (1 - chance)) * (relocation * (Again + AgainSoon * soon + AgainEarly * (1 - share) + AgainLate * own + AgainDeep * depth + AgainStay * (container >= outlook.Trucks ? 1 : 0))
            + digWait[under.First] * (Delay + DelaySoon * soon + late + DelayDeep * depth * soon + DelayLate * own));
    }

    public float Soon(int stack) => SoonTrucks / (SoonTrucks + Ahead(stacks.At(stack, stacks.Height(stack)).First));

    /// <summary>The same for all that lie in a bay.</summary>
    public float CostIn(int bay)
    {
        float cost = 0;
        for (int stack = map.FirstStack(bay); stack < map.FirstStack(bay + 1); stack++)
        {
            for (int tier = stacks.Height(stack); tier > 0; tier--)
                cost += PlainLeaf == 0 ? CostOn(stacks.At(stack, tier).Container, stack, tier - 1) : stacks.ChanceToBlock(stacks.At(stack, tier).Container, stacks.At(stack, tier - 1)) * (relocation + PlainLeaf * digWait[stacks.At(stack, tier - 1).First]);
        }

        return cost;
    }

    /// <summary>The cost of putting a container on a stack that takes it, with the way there.</summary>
    /// <param name="container">What is put down.</param>
    /// <param name="from">Its stack, or <see cref="None"/> if it comes in.</param>
    /// <param name="stack">Where it goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOf(int container, int from, int stack)
    {
        int steps = from == None ? state.Travel(state.At, map.LaneOf(map.BayOf(stack))) + map.ToLane(stack) : state.Travel(from, stack);
        float taken = outlook.Problem.Stacking.IsConfined(container) ? 0 : outlook.Problem.Stacking.Demand(stack);
        return CostOn(container, stack, stacks.Height(stack)) + 2 * PerStep * steps + Unit * taken;
    }

    /// <summary>The best stack for a container, or <see cref="None"/>, and its cost.</summary>
    public (int Stack, float Cost) Best(int container, int from, int avoided = None)
    {
        var (first, end) = Near(container, from);
        var best = BestAmong(container, from, avoided, first, end);
        return best.Stack == None && outlook.Crane.AcrossBays ? BestAmong(container, from, avoided, 0, map.Stacks) : best;
    }

    /// <summary>The stacks that are worth a look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Near(int container, int from)
    {
        if (from == None)
            return outlook.Problem.Stacking.StacksWithinReach(container);
        int bay = map.BayOf(from), reach = outlook.Crane.AcrossBays ? NearBays : 0;
        return (map.FirstStack(Math.Max(0, bay - reach)), map.FirstStack(Math.Min(map.Bays, bay + reach + 1)));
    }

    private (int Stack, float Cost) BestAmong(int container, int from, int avoided, int first, int end)
    {
        (int Stack, float Cost) best = (None, float.MaxValue);
        for (int stack = first; stack < end; stack++)
        {
            if (stack != from && stack != avoided && stacks.Takes(stack, container) && CostOf(container, from, stack) is var cost && cost < best.Cost)
                best = (stack, cost);
        }

        return best;
    }

    /// <summary>For each stack, the fewest free slots that its bay is expected to have from now on.</summary>
    private int[] LeastFreeSlots()
    {
        var problem = outlook.Problem;
        int[] free = new int[map.Bays];
        for (int stack = 0; stack < map.Stacks; stack++)
            free[map.BayOf(stack)] += tiers - stacks.Height(stack);
        int[] least = [.. free];
        foreach (int service in outlook.InOrder)
        {
            if (problem.Stacking.HomeBay(problem.Services[service].Container) is not BlockStackingRules.AnyBay and var bay)
                least[bay] = Math.Min(least[bay], free[bay] += service < outlook.Trucks ? 1 : -1);
        }

        bool isOneRoom = outlook.Crane.AcrossBays;
        return [.. Enumerable.Range(0, map.Stacks).Select(stack => isOneRoom ? Limits.Tiers * 2 : least[map.BayOf(stack)])];
    }

    /// <summary>How many trucks are expected before a container's own from now on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Ahead(int container) => stacks.Due(container) < 0 ? 0 : float.MaxNative(0.5f, before[container] - state.Retrieved);
}
