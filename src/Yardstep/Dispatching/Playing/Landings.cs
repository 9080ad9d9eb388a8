using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Picks the stack to put a container on, by the cost of its place there and of the way.</summary>
internal sealed class Landings(Outlook outlook, ShiftState state)
{
    /// <summary>In place of a stack. What comes from none comes in.</summary>
    public const int None = -1;

    // A step of the crane's work is worth a step of so many waits, since it holds up the queue. It is fitted.
    private const float WaitsPerStep = 3.2f;

    // With relocations across bays, it looks this many bays to each side before it looks at all.
    private const int NearBays = 2;

    private readonly RankedStacks stacks = state.Stacks;
    private readonly BlockMap map = outlook.Map;
    private readonly BlockStackingRules rules = outlook.Problem.Stacking;

    public PlaceCosts Places { get; } = new(outlook, state);

    /// <summary>What a step of the crane's work is worth.</summary>
    public float PerStep { get; } = outlook.Problem.CraneTimeWeight + WaitsPerStep * (float)outlook.StepPrice;

    /// <summary>The cost of putting a container on a stack that takes it, with the way there and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float CostOf(int container, int from, int to)
    {
        int steps = from == None ? state.Travel(state.At, map.LaneOf(map.BayOf(to))) + map.ToLane(to) : state.Travel(from, to);
        float reserved = rules.IsConfined(container) ? 0 : rules.Demand(to);
        return Places.Of(container, to, stacks.Height(to)) + 2 * PerStep * steps + Places.Unit * reserved;
    }

    /// <summary>The best stack for a container, or <see cref="None"/>, and its cost.</summary>
    public (int Stack, float Cost) Best(int container, int from, int avoided = None)
    {
        var (first, end) = Near(container, from);
        var best = BestAmong(container, from, avoided, first, end);
        return best.Stack == None && outlook.Crane.AcrossBays ? BestAmong(container, from, avoided, 0, map.Stacks) : best;
    }

    /// <summary>The best stack for the top container of one that is dug in. The blocker under it may need that stack more.</summary>
    public int BestInDig(int from)
    {
        var (container, under) = (stacks.Top(from), stacks.At(from, stacks.Height(from) - 1));
        var (first, end) = Near(container, from);
        (int Stack, float Cost) best = (None, float.MaxValue);
        for (int to = first; to < end && under.First != under.Container; to++)
        {
            if (to == from || !stacks.Takes(to, container) || (CostOf(container, from, to) is var cost && cost >= best.Cost))
                continue;
            stacks.Shift(from, to);
            cost += Best(under.Container, from).Cost;
            stacks.Shift(to, from);
            best = cost < best.Cost ? (to, cost) : best;
        }

        return best.Stack == None ? Best(container, from).Stack : best.Stack;
    }

    /// <summary>The stacks that are worth a look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Near(int container, int from)
    {
        if (from == None)
            return rules.StacksWithinReach(container);
        int bay = map.BayOf(from), reach = outlook.Crane.AcrossBays ? NearBays : 0;
        return (map.FirstStack(Math.Max(0, bay - reach)), map.FirstStack(Math.Min(map.Bays, bay + reach + 1)));
    }

    private (int Stack, float Cost) BestAmong(int container, int from, int avoided, int first, int end)
    {
        (int Stack, float Cost) best = (None, float.MaxValue);
        for (int to = first; to < end; to++)
        {
            if (to != from && to != avoided && stacks.Takes(to, container) && CostOf(container, from, to) is var cost && cost < best.Cost)
                best = (to, cost);
        }

        return best;
    }
}
