using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Yardstep.State;
using Lanes = System.Runtime.Intrinsics.Vector256<byte>;

namespace Yardstep.Bounds;

/// <summary>Counts the slots that late containers lack in a bay that is to be sorted, and the lifts that it takes to make them.</summary>
/// <remarks>
/// <para>
/// Let no container of a rank up to r be blocked in the end, and take any rank x ≤ r + 1. Then a container of rank x or later
/// cannot end above one that is earlier than x. So all such movers need slots in stacks whose kept part has nothing earlier than x.
/// If those have too few, other stacks must lose all that is earlier than x, and each gains the slots above what is then left.
/// Lifting more gains nothing, since each further container needs such a slot itself. This is Bortfeldt and Forster's bound.
/// </para>
/// <para>Each lane of a vector tests one x: the rank of a mover, for the first 32 of them. Any choice is sound.</para>
/// </remarks>
internal sealed class SlotShortage(Problem problem)
{
    // For each stack, the lifts after which it admits a lane's rank, and the slots that this gains. 255 and 0 if it does already.
    private PerStack<Lanes> costs;
    private PerStack<Lanes> gains;

    /// <summary>Returns the slots that are lacking in each lane.</summary>
    /// <param name="bay">The state.</param>
    /// <param name="kept">The height of each stack without its movers. It keeps no blocker that is due by r.</param>
    /// <param name="movers">Their ranks.</param>
    /// <param name="count">Their number.</param>
    /// <param name="cleared">The rank r.</param>
    public Lanes Read(PackedBay bay, ref PerStack<int> kept, ref PerContainer<byte> movers, int count, int cleared)
    {
        var ranks = Vector256.Min(Vector256.LoadUnsafe(ref movers[0]), All(cleared + 1)) & Vector256.LessThan(Lanes.Indices, All(count));
        Lanes demand = default, supply = default;

        // A comparison gives −1 where it holds, so subtracting it counts.
        for (int i = 0; i < count; i++)
            demand -= Vector256.LessThanOrEqual(ranks, All(movers[i]));
        for (int stack = 0, stacks = problem.Stacks; stack < stacks; stack++)
        {
            Lanes lifts = default;
            for (int slot = stack * PackedBay.Stride, end = slot + kept[stack]; slot < end; slot++)
                lifts -= Vector256.GreaterThan(ranks, All(bay.Lowest[slot]));
            Lanes admits = Vector256.Equals(lifts, Lanes.Zero), room = All(problem.Tiers - kept[stack]);
            supply = Vector256.AddSaturate(supply, room & admits);
            (costs[stack], gains[stack]) = (lifts | admits, Vector256.AndNot(room + lifts, admits));
        }

        return Vector256.SubtractSaturate(demand, supply);
    }

    /// <summary>What is still lacking once a stack has lost this many well-placed containers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes After(Lanes lack, int stack, int lifts) =>
        Vector256.SubtractSaturate(lack, gains[stack] & Vector256.LessThanOrEqual(costs[stack], All(lifts)));

    /// <summary>The fewest lifts from the given stacks, beyond those paid for, that can make up the lack.</summary>
    public int FewestLifts(Lanes lack, uint stacks, ref PerStack<int> paid)
    {
        if (lack == Lanes.Zero)
            return 0;

        // Either one stack gains enough alone, or it takes two, or three where two whole stacks are too few.
        Lanes alone = Lanes.AllBitsSet, first = alone, second = alone, third = alone;
        foreach (int stack in new StackSet(stacks))
        {
            var cost = Vector256.SubtractSaturate(costs[stack], All(paid[stack]));
            alone = Vector256.Min(alone, cost | Vector256.LessThan(gains[stack], lack));
            (first, cost) = (Vector256.Min(first, cost), Vector256.Max(first, cost));
            (second, cost) = (Vector256.Min(second, cost), Vector256.Max(second, cost));
            third = Vector256.Min(third, cost);
        }

        third &= Vector256.GreaterThan(lack, All(2 * problem.Tiers));
        var lifts = Vector256.Min(alone, Vector256.AddSaturate(Vector256.AddSaturate(first, second), third));
        lifts &= Vector256.GreaterThan(lack, Lanes.Zero);
        return StackBytes.Highest(Vector128.Max(lifts.GetLower(), lifts.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes All(int value) => Vector256.Create((byte)value);
}
