using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A block's plan as an order of jobs and a choice of landings. A change is tried, and then kept or undone.</summary>
internal sealed class JobPlan
{
    private readonly RegionReplay replay;
    private readonly Regions regions;
    private readonly JobTimetable timetable;
    private readonly List<int>[] landings;
    private readonly List<(int First, int Middle, int End)> exchanges = [];

    // The regions that the change has touched, and for each that was replayed, where its landings begin in the replay's list.
    private readonly List<int> touched = [];
    private readonly List<(int Region, int FirstLanding)> replayed = [];

    public JobPlan(BlockProblem problem, ReadOnlySpan<BlockMove> plan, RegionReplay replay, Random random)
    {
        this.replay = replay;
        regions = new(problem, plan, random);
        Order = new(problem, plan, regions);
        timetable = new(problem, Order);
        landings = [.. regions.Bays.Select(_ => new List<int>())];
        replay.Remember(plan);
        replay.Landings.Clear();
        IsWhole = Enumerable.Range(0, regions.Bays.Length).All(region => Replay(region, default));
        timetable.Update(0, Order.Count);
        Keep();
    }

    public JobOrder Order { get; }

    /// <summary>False if the plan could not be put in this form, as where it digs for two trucks by turns.</summary>
    public bool IsWhole { get; }

    public double Cost => timetable.Cost;
    public long Effort => Order.Effort + timetable.Effort;

    /// <summary>The first half of a change of order. Of the two runs that change places, the shorter is looked at.</summary>
    public void Exchange(int first, int middle, int end)
    {
        var (from, to) = middle - first < end - middle ? (first, middle) : (middle, end);
        for (int position = from; position < to; position++)
        {
            if (Order.Jobs[Order[position]].Region is var region && !touched.Contains(region))
                touched.Add(region);
        }

        Order.Exchange(first, middle, end);
        exchanges.Add((first, middle, end));
    }

    /// <summary>The second half. Returns whether the jobs can be made in the new order.</summary>
    public bool TryOrder()
    {
        if (!Order.IsLegal)
            return false;
        foreach (int region in touched)
        {
            if (Order.Sort(region) && !Replay(region, default))
                return false;
        }

        var (first, end) = (int.MaxValue, 0);
        foreach (var exchange in exchanges)
            (first, end) = (Math.Min(first, exchange.First), Math.Max(end, exchange.End));
        timetable.Update(first, end);
        return true;
    }

    /// <summary>Puts one container of a region elsewhere. Returns whether all jobs can still be made.</summary>
    public bool TryLanding(int region, Random random)
    {
        if (landings[region].Count == 0 || !Replay(region, new(landings[region][random.Next(landings[region].Count)])))
            return false;
        timetable.Update(0, 0);
        return true;
    }

    public void Keep()
    {
        replay.KeepLandings();
        for (int i = 0; i < replayed.Count; i++)
        {
            var (region, first) = replayed[i];
            landings[region].Clear();
            for (int at = first; at < (i + 1 < replayed.Count ? replayed[i + 1].FirstLanding : replay.Landings.Count); at++)
                landings[region].Add(replay.Landings[at].Index);
        }

        timetable.Keep();
        Forget();
    }

    public void Undo()
    {
        for (int i = exchanges.Count - 1; i >= 0; i--)
            Order.Exchange(exchanges[i].First, exchanges[i].First + exchanges[i].End - exchanges[i].Middle, exchanges[i].End);
        foreach (int region in touched)
            Order.Sort(region);
        timetable.Undo();
        Forget();
    }

    /// <summary>The moves, or null if a container finds no place.</summary>
    public BlockMove[]? Moves()
    {
        List<BlockMove> moves = replay.Moves = [];
        replay.Reset([.. regions.Bays.SelectMany(bays => bays)]);
        bool isWhole = Enumerable.Range(0, Order.Count).Select(position => Order.Jobs[Order[position]])
            .All(job => replay.Make(job, regions.Bays[job.Region]) is not null);
        replay.Moves = null;
        Forget();
        return isWhole ? [.. moves] : null;
    }

    private bool Replay(int region, RegionReplay.Change change)
    {
        int[] bays = regions.Bays[region];
        replayed.Add((region, replay.Landings.Count));
        replay.Reset(bays, change);
        foreach (int job in Order.InRegion[region])
        {
            if (replay.Make(Order.Jobs[job], bays) is not { } work)
                return false;
            timetable.Set(job, work);
        }

        return true;
    }

    private void Forget()
    {
        exchanges.Clear();
        touched.Clear();
        replayed.Clear();
        replay.Landings.Clear();
    }
}
