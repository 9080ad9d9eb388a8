namespace Yardstep.Expectation;

/// <summary>An upper bound from a policy that splits the stacks into groups, and relocates only within each.</summary>
/// <remarks>
/// The containers of a group leave in a random order within their ranks, so each group is a smaller bay of the same problem, and their
/// expected costs add up. The groups are searched online. That is far less work where ranks are large, and a crane that is shown a whole
/// rank can ignore all but the next container. So for a batch even a single group is of use. Larger groups cost less but take longer, so
/// they grow each time that all are known closely enough.
/// </remarks>
internal sealed class SplitPolicy(RankedBay bay, Reveal reveal, PassThreads threads, long bytes)
{
    /// <summary>The gap within which a better policy is not worth this work.</summary>
    public const double CloseEnough = 0.04;

    private const int FewestStacks = 3;

    private int nextCount = Math.Max(1, bay.Stacks.Length / FewestStacks);
    private List<Narrowing> groups = [];

    public long Upper { get; private set; } = Interval.Stuck;

    /// <summary>Works on the group of which least is known, and returns the effort. Null once there is no more to be had.</summary>
    public long? Pass()
    {
        var open = groups.Where(group => !group.Known.IsWithin(CloseEnough)).MaxBy(group => group.Known.Width);
        if (open is null && !TrySplit())
            return null;

        long effort = open?.Pass(CloseEnough) ?? 0;
        Upper = Math.Min(Upper, groups.Sum(group => group.Known.Upper));
        return effort;
    }

    private bool TrySplit()
    {
        for (groups = []; nextCount >= (reveal == Reveal.Batch ? 1 : 2); nextCount--)
        {
            var parts = Deal(nextCount);
            if (!parts.TrueForAll(part => part.Containers <= part.SafeCount))
                continue;
            groups = parts.ConvertAll(part => new Narrowing(part, Reveal.Online, threads, bytes / parts.Count));
            nextCount = nextCount * 2 / 3;
            return true;
        }

        return false;
    }

    // Back and forth in order of free slots, so that the groups get about as much room.
    private List<RankedBay> Deal(int count) =>
    [
        .. Enumerable.Range(0, bay.Stacks.Length).OrderBy(stack => bay.Stacks[stack].Length - bay.Heights[stack]).Index()
            .GroupBy(each => each.Index / count % 2 == 0 ? each.Index % count : count - 1 - each.Index % count, each => each.Item)
            .Select(stacks => bay.Part([.. stacks])),
    ];
}
