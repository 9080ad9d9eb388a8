using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>The places that the crane can be over, from 0: the stacks, then each bay's lane, then <see cref="Anywhere"/>.</summary>
internal sealed class BlockMap
{
    private readonly Point[] points;
    private readonly int[] firstStacks;
    private readonly int gantry;

    public BlockMap(BlockLayout layout, int stacks)
    {
        (Stacks, Bays, gantry) = (stacks, layout.Bays.Count, layout.Crane.Gantry);
        Anywhere = Stacks + Bays;
        points = new Point[Anywhere];
        firstStacks = new int[Bays + 1];
        long origin = layout.PositionOf(1);
        for (int bay = 0; bay < Bays; bay++)
        {
            int along = (int)(layout.Crane.PerBay * (layout.PositionOf(bay + 1) - origin));
            firstStacks[bay + 1] = firstStacks[bay] + layout.Bays[bay].Stacks;
            points[LaneOf(bay)] = new(bay, along, 0);
            for (int stack = firstStacks[bay]; stack < firstStacks[bay + 1]; stack++)
                points[stack] = new(bay, along, layout.Crane.PerRow * (stack - firstStacks[bay] + 1));
        }

        Start = layout.Crane.At is not { } at ? Anywhere : at.Row == 0 ? LaneOf(at.Bay - 1) : FirstStack(at.Bay - 1) + at.Row - 1;
    }

    public int Stacks { get; }
    public int Bays { get; }

    /// <summary>No travel from here, or to here, takes any time.</summary>
    public int Anywhere { get; }

    /// <summary>Where the crane is at first.</summary>
    public int Start { get; }

    public int BayOf(int place) => points[place].Bay;

    public int LaneOf(int bay) => Stacks + bay;

    /// <summary>The stack next to the bay's lane. That of the bay after the last is <see cref="Stacks"/>.</summary>
    public int FirstStack(int bay) => firstStacks[bay];

    /// <summary>The trolley's travel between a stack and its lane.</summary>
    public int ToLane(int stack) => points[stack].Across;

    /// <summary>No way round by a third real place is quicker. So leaving a move out of a plan makes no other later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Travel(int from, int to)
    {
        if ((uint)from >= (uint)points.Length || (uint)to >= (uint)points.Length)
            return 0;
        var (a, b) = (points[from], points[to]);
        return (a.Bay == b.Bay ? 0 : gantry) + Distance(a.Along - b.Along) + Distance(a.Across - b.Across);

        static int Distance(int difference) => Math.Max(difference, -difference);
    }

    /// <summary>A place, in steps of travel along the block and across it.</summary>
    private readonly record struct Point(int Bay, int Along, int Across);
}
