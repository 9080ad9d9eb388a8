using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Estimates what it will cost later that a container lies where it does. The constants are fitted; see docs/search.md.</summary>
internal sealed class PlaceCosts
{
    // A dig is "soon" to the degree SoonTrucks / (SoonTrucks + the trucks before it), which falls from 1 towards 0.
    private const float SoonTrucks = 6;

    // A blocker costs so many relocations: always, if its dig is soon, for each blocker under it, and if it stays for good.
    private const float Always = 0.85f, IfSoon = 3.6f, PerDepth = 0.35f, IfStaying = 0.4f;

    // And it keeps a truck waiting for so many moves: if the dig is soon, for each blocker under it, and if the truck is announced.
    private const float WaitIfSoon = 8.5f, WaitPerDepth = 1.2f, WaitIfAnnounced = 1.7f;

    // In units: what the first and each further free slot of a stack is worth, if any container could go there without blocking.
    private const float FirstSlot = 0.32f, FurtherSlot = 0.19f;
    private const int MostSlots = 5;

    // In units: a truck's container costs this for each free slot that its dig, with a margin, may lack. A promise costs the other.
    private const float PerLackingSlot = 2, SlotMargin = 3.5f, IfPromised = 4;

    // How much each move's worth of notice shortens the wait for a dig, and the shares of that wait in a unit and beyond the horizon.
    private const float Forewarning = 0.17f, WaitInUnit = 0.07f, WaitAtHorizon = 0.7f;

    private readonly Outlook outlook;
    private readonly ShiftState state;
    private readonly RankedStacks stacks;
    private readonly int tiers;
    private readonly float everyone;

    // By a stack's free slots, and by the stack.
    private readonly float[] room;
    private readonly int[] leastFree;

    // For each container and the ground: the trucks that are expected before its own, and the cost of its truck's wait for one move.
    private readonly float[] before, waits;

    public PlaceCosts(Outlook outlook, ShiftState state)
    {
        var problem = outlook.Problem;
        (this.outlook, this.state, stacks, tiers, everyone) = (outlook, state, state.Stacks, problem.Tiers, problem.Containers.Length + 1);
        float wait = outlook.MoveSteps / (1 + Forewarning * outlook.Notice / outlook.MoveSteps);
        Relocation = (float)(outlook.RelocationPrice + (double)problem.CraneTimeWeight * outlook.MoveSteps);
        Unit = Relocation + WaitInUnit * wait * (float)outlook.StepPrice;
        room = [0, .. Enumerable.Range(0, tiers).Select(further => Unit * (FirstSlot + FurtherSlot * Math.Min(further, MostSlots - 1)))];
        (leastFree, before, waits) = (LeastFreeSlots(), TrucksBefore(), new float[problem.Containers.Length + 1]);
        for (int truck = 0; truck < outlook.Trucks; truck++)
        {
            bool isPromised = outlook.Windows[truck] < (long)tiers * outlook.MoveSteps + outlook.Crane.Retrieve;
            waits[truck] = wait * problem.Services[truck].Price + (isPromised ? IfPromised * Unit : 0);
        }
    }

    /// <summary>What a usual relocation costs, with the crane's time.</summary>
    public float Relocation { get; }

    /// <summary>The same with a little of the wait that it may cause, so that it is above 0 wherever anything has a price.</summary>
    public float Unit { get; }

    /// <summary>The cost of a container on a stack that is so high under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(int container, int stack, int height)
    {
        // A stack is a home for those that leave before all in it. The container takes a slot of that, and may narrow it.
        var under = stacks.At(stack, height);
        float ahead = Ahead(under.First), homeFor = float.MinNative(ahead, Ahead(container));
        float cost = (room[tiers - height] * ahead - room[tiers - height - 1] * homeFor) / (everyone - state.Retrieved);
        if (container < outlook.Trucks && tiers - 1 - height + SlotMargin - leastFree[stack] is > 0 and float lack)
            cost += PerLackingSlot * Unit * lack;

        float chance = stacks.ChanceToBlock(container, under);
        if (chance == 0)
            return cost;
        float soon = Soon(ahead), depth = height - stacks.TierOf(under.First);
        float relocations = Always + IfSoon * soon + PerDepth * depth + (container < outlook.Trucks ? 0 : IfStaying);
        float moves = soon * (WaitIfSoon + WaitPerDepth * depth) + (stacks.IsAnnounced(under.First) ? WaitIfAnnounced : 0);
        return cost + chance * chance * (Relocation * relocations + waits[under.First] * moves);
    }

    /// <summary>How soon the first truck for a stack is expected, from 1 down towards 0.</summary>
    public float SoonOf(int stack) => Soon(Ahead(stacks.FirstIn(stack)));

    /// <summary>What the blockers that are left will cost. Unlike the above, this is a plain estimate and no preference.</summary>
    public double OfBlockers()
    {
        double cost = 0;
        for (int stack = 0; stack < outlook.Map.Stacks; stack++)
        {
            for (int tier = stacks.Height(stack); tier > 1 && stacks.At(stack, tier - 1).First < outlook.Trucks; tier--)
            {
                var under = stacks.At(stack, tier - 1);
                cost += stacks.ChanceToBlock(stacks.At(stack, tier).Container, under) * (Relocation + WaitAtHorizon * waits[under.First]);
            }
        }

        return cost;
    }

    private static float Soon(float ahead) => SoonTrucks / (SoonTrucks + ahead);

    /// <summary>How many trucks are expected before a container's own from now on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Ahead(int container) => stacks.IsAnnounced(container) ? 0 : float.MaxNative(0.5f, before[container] - state.Retrieved);

    /// <summary>Those of one appointment each have half of the others before them. What stays has everyone.</summary>
    private float[] TrucksBefore()
    {
        float[] counts = new float[outlook.Problem.Containers.Length + 1];
        Array.Fill(counts, everyone);
        int[] trucks = Array.FindAll(outlook.InOrder, service => service < outlook.Trucks);
        for (int first = 0, end = 0; first < trucks.Length; first = end)
        {
            while (end < trucks.Length && outlook.Expected(trucks[end]) == outlook.Expected(trucks[first]))
                end++;
            foreach (int truck in trucks.AsSpan(first..end))
                counts[truck] = (first + end - 1) / 2f;
        }

        return counts;
    }

    /// <summary>For each stack, the fewest free slots that are expected within reach of it from now on.</summary>
    private int[] LeastFreeSlots()
    {
        var (problem, map) = (outlook.Problem, outlook.Map);
        int[] free = new int[map.Bays];
        for (int stack = 0; stack < map.Stacks; stack++)
            free[RoomOf(map.BayOf(stack))] += tiers - stacks.Height(stack);
        int[] least = [.. free];
        foreach (int service in outlook.InOrder)
        {
            if (RoomOf(problem.Stacking.HomeBay(problem.Services[service].Container)) is not BlockStackingRules.AnyBay and var bay)
                least[bay] = Math.Min(least[bay], free[bay] += service < outlook.Trucks ? 1 : -1);
        }

        return [.. Enumerable.Range(0, map.Stacks).Select(stack => least[RoomOf(map.BayOf(stack))])];

        int RoomOf(int bay) => outlook.Crane.AcrossBays ? 0 : bay;
    }
}
