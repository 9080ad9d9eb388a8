using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>What lies where, and which container in each stack is expected to leave first, as far as is known.</summary>
internal sealed class RankedStacks
{
    /// <summary>In place of a stack.</summary>
    public const int Nowhere = -1;

    // A truck is due at twice the mean of its time. An announced one is due at a negative number, before all that are not.
    private const int Announced = -(1 << 29), Never = 1 << 30;

    private readonly BlockStackingRules? rules;
    private readonly int tiers, stride;
    private readonly Cell[] cells;
    private readonly Box[] boxes;
    private readonly byte[] heights;

    public RankedStacks(Outlook outlook)
    {
        var problem = outlook.Problem;
        (rules, tiers, stride) = (problem.Instance.HasStackingRules ? problem.Stacking : null, problem.Tiers, problem.Tiers + 1);
        heights = new byte[problem.Map.Stacks];

        // Under each stack lies the ground, as one more container that stays.
        int ground = problem.Containers.Length;
        cells = new Cell[heights.Length * stride];
        Array.Fill(cells, new((short)ground, (short)ground, 1));
        boxes = new Box[ground + 1];
        Array.Fill(boxes, new() { Due = Never, Spread = 1, Stack = Nowhere });
        for (int truck = 0; truck < outlook.Trucks; truck++)
            (boxes[truck].Due, boxes[truck].Spread) = (outlook.Expected(truck), outlook.Times[truck].Length);
        foreach (var (stack, ids) in problem.Instance.Stacks.Index())
        {
            foreach (string id in ids)
                Push(stack, problem.Numbers[id]);
        }
    }

    private RankedStacks(RankedStacks other) =>
        (rules, tiers, stride, cells, boxes, heights) =
        (other.rules, other.tiers, other.stride, [.. other.cells], [.. other.boxes], [.. other.heights]);

    public RankedStacks Clone() => new(this);

    public void CopyFrom(RankedStacks other)
    {
        other.cells.AsSpan().CopyTo(cells);
        other.boxes.AsSpan().CopyTo(boxes);
        other.heights.AsSpan().CopyTo(heights);
    }

    public int Height(int stack) => heights[stack];

    /// <summary>Tiers count from 1, and 0 is the ground.</summary>
    public Cell At(int stack, int tier) => cells[stack * stride + tier];

    public int Top(int stack) => At(stack, heights[stack]).Container;

    /// <summary>The container that is due first; the ground if the stack has none that leaves.</summary>
    public int FirstIn(int stack) => At(stack, heights[stack]).First;

    public int StackOf(int container) => boxes[container].Stack;

    public int TierOf(int container) => boxes[container].Tier;

    /// <summary>How many lie on a container that is in a stack.</summary>
    public int Above(int container) => heights[boxes[container].Stack] - boxes[container].Tier;

    /// <summary>A number that orders the containers as they are expected to leave.</summary>
    public int Due(int container) => boxes[container].Due;

    public bool IsAnnounced(int container) => boxes[container].Due < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(int stack, int container) => Takes(stack, container, heights[stack]);

    /// <summary>Whether the stack would take the container, were it only so high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(int stack, int container, int height) => height < tiers && (rules is null
        || (rules.HasSlot(container, stack, height) && (height == 0 || rules.Carries(At(stack, height).Container, container))));

    public bool IsSureToLeaveBefore(int container, int other) =>
        boxes[other].Due - boxes[container].Due >= Math.Max(1, boxes[container].Spread + boxes[other].Spread);

    /// <summary>Roughly the chance that a container leaves after one in a cell or under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ChanceToBlock(int container, Cell under)
    {
        ref readonly Box box = ref boxes[container], first = ref boxes[under.First];
        int later = box.Due - first.Due, overlap = box.Spread + first.Spread;
        if (later <= -overlap || first.Due == Never)
            return 0;
        if (later >= overlap)
            return 1;

        // This is exact for two appointments of one length, and for any number of equal ones.
        float shift = (float)later / overlap, againstOne = 0.5f + shift - 0.5f * shift * Math.Abs(shift);
        return under.Alike * againstOne / (under.Alike * againstOne + 1 - againstOne);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int stack, int container)
    {
        int tier = ++heights[stack];
        (boxes[container].Stack, boxes[container].Tier) = ((short)stack, (short)tier);
        Rank(stack * stride + tier, container);
    }

    public void Pop(int stack)
    {
        boxes[Top(stack)].Stack = Nowhere;
        heights[stack]--;
    }

    /// <summary>Moves a top container, to try something out.</summary>
    public void Shift(int from, int to)
    {
        int container = Top(from);
        Pop(from);
        Push(to, container);
    }

    /// <summary>Puts a truck's container before all whose trucks may still come later than this step.</summary>
    public void Announce(int truck, int step)
    {
        ref var box = ref boxes[truck];
        (box.Due, box.Spread) = (Announced + step, 0);
        for (int tier = box.Tier; box.Stack != Nowhere && tier <= heights[box.Stack]; tier++)
            Rank(box.Stack * stride + tier, At(box.Stack, tier).Container);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rank(int slot, int container)
    {
        var under = cells[slot - 1];
        int later = boxes[container].Due - boxes[under.First].Due;
        cells[slot] = later < 0
            ? new((short)container, (short)container, 1)
            : new((short)container, under.First, under.Alike + (later == 0 ? 1 : 0));
    }

    /// <summary>A container; the one in this cell or under it that is due first; and how many there are due with that one.</summary>
    public readonly record struct Cell(short Container, short First, int Alike);

    /// <summary>The spread is the length of the appointment.</summary>
    private struct Box
    {
        public int Due, Spread;
        public short Stack, Tier;
    }
}
