namespace Yardstep.Expectation;

/// <summary>Narrows the interval of a bay's first state, a pass at a time.</summary>
/// <remarks>
/// A pass asks for a narrower interval within some number of nodes. If it fails, the next asks for less and gets more nodes, so both
/// ends keep moving on a bay that is too large to prove. The table keeps what a failed pass has learnt.
/// </remarks>
internal sealed class Narrowing
{
    // About a millisecond of work, in the units of Effort. The first pass gets some more.
    private const int PortionEffort = 20_000, FirstPortions = 16, LargestPortion = 64;

    private readonly RankedBay bay;
    private readonly ChanceBay start;
    private readonly PassThreads threads;
    private readonly IntervalTable? table;
    private readonly Expectimax?[] searches;
    private readonly int nodeEffort, portion;
    private long portions = FirstPortions;

    // The share of the interval that the next pass is to close.
    private double ambition = 1;

    public Narrowing(RankedBay bay, Reveal reveal, PassThreads threads, long bytes)
    {
        (this.bay, start, this.threads) = (bay, new(bay, reveal), threads);
        table = bay.Uses(ExpectationRules.Table) ? new(bay, bytes) : null;
        searches = new Expectimax?[threads.Size];
        nodeEffort = 1 + bay.Containers * bay.Stacks.Length;
        portion = Math.Clamp(PortionEffort / nodeEffort, 1, LargestPortion);
        Known = Search(0).Estimate();
    }

    public Interval Known { get; private set; }

    /// <param name="gap">The gap that would be enough.</param>
    /// <param name="ceiling">An upper end that is known from elsewhere.</param>
    /// <returns>The work that it took, roughly in containers looked at. Unlike time, it is the same in every run.</returns>
    public long Pass(double gap, long ceiling = Interval.Stuck)
    {
        var known = Known.And(new(0, ceiling));

        // Any policy at all is within a quarter of Stuck.
        long wanted = known.Upper == Interval.Stuck ? Interval.Stuck / 4 : (long)((1 - ambition) * known.Width);
        long width = Math.Max(Interval.Tolerance, Math.Min(known.Width - 1, Math.Max(wanted, (long)(gap * known.Lower))));
        var found = new Interval[searches.Length];
        Array.Fill(found, known);
        long nodes = threads.Run(portions, portion, thread => found[thread] = Search(thread).Narrow(known, width));

        Known = found.Aggregate((all, one) => all.And(one));
        (ambition, portions) = Known.Width <= width ? (Math.Min(1, 2 * ambition), portions) : (ambition / 2, 2 * portions);
        return (nodes + 1) * nodeEffort;
    }

    private Expectimax Search(int thread) => searches[thread] ??= new(bay, start, table, threads, thread);
}
