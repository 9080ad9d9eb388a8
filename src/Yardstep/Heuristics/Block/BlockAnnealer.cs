using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Simulated annealing on one part of a block's plan at a time: a stretch of its jobs, or the jobs of a region.</summary>
internal sealed class BlockAnnealer
{
    private const int JobsInAStretch = 48, TriesAtOneHeat = 32;

    // The first and last temperatures, in relocations, and the share of the effort after which nothing dearer is taken.
    private const double FirstHeat = 0.2, LastHeat = 0.025, HotPart = 0.95;

    private readonly BlockProblem problem;
    private readonly Random random;
    private readonly RegionReplay replay;
    private readonly double relocationCost;
    private JobPlan plan = null!;
    private long effort;

    public BlockAnnealer(BlockProblem problem, int seed)
    {
        this.problem = problem;
        random = new(seed);
        replay = new(problem, random);
        relocationCost = LandingChooser.RelocationCost(problem);
    }

    public long Effort => effort + replay.Effort;

    /// <summary>Into how many parts a plan of so many moves falls.</summary>
    public int PartsOf(int moves) => problem.Timeless ? problem.Map.Bays : 1 + moves / JobsInAStretch;

    /// <summary>Heats a part of the plan and cools it again. Returns the result, if that costs less with its faults.</summary>
    public BlockMove[]? Improve(BlockMove[] moves, long allowed, Func<bool> mustStop)
    {
        plan = new(problem, moves, replay, random);
        effort += 4 * moves.Length + problem.Containers.Length;
        if (!plan.IsWhole || plan.Order.Count == 0)
            return null;
        int[] part = PickPart();
        double first = plan.Cost;
        long began = Effort, counted = plan.Effort;
        for (double done = 0; done < 1 && !mustStop(); done = (double)(Effort - began) / allowed)
        {
            double heat = done > HotPart ? 0 : relocationCost * FirstHeat * Math.Pow(LastHeat / FirstHeat, done);
            for (int tries = 0; tries < TriesAtOneHeat; tries++)
                Step(part[random.Next(part.Length)], heat);
            (effort, counted) = (effort + 2 * TriesAtOneHeat + plan.Effort - counted, plan.Effort);
        }

        return plan.Cost < first ? plan.Moves() : null;
    }

    private int[] PickPart()
    {
        var order = plan.Order;
        if (problem.Timeless)
            return order.InRegion[order.Jobs[random.Next(order.Count)].Region];
        int length = Math.Min(order.Count, JobsInAStretch);
        int first = Math.Clamp(random.Next(order.Count + length / 2) - 3 * length / 4, 0, order.Count - length);
        return [.. Enumerable.Range(first, length).Select(position => order[position])];
    }

    private void Step(int job, double heat)
    {
        double cost = plan.Cost;
        int kind = problem.OnlyDigs ? 0 : random.Next(10);
        bool isPossible = kind < 2 ? plan.TryLanding(plan.Order.Jobs[job].Region, random)
            : kind < 7 ? Shift(job, Destination(job))
            : Swap(job, Destination(job));
        if (isPossible && (plan.Cost <= cost || plan.Cost - cost < -heat * Math.Log(random.NextDouble())))
            plan.Keep();
        else
            plan.Undo();
    }

    /// <summary>Mostly a position nearby. A dig may also go far, or to another job of its region, which spares the gantry.</summary>
    private int Destination(int job)
    {
        var order = plan.Order;
        int kind = !order.Jobs[job].IsService ? random.Next(4) : 0;
        if (kind == 3 && order.InRegion[order.Jobs[job].Region] is var neighbours)
            return Math.Min(order.Count - 1, order.PositionOf(neighbours[random.Next(neighbours.Length)]) + random.Next(2));
        int reach = kind == 0 ? 5 : kind == 1 ? 15 : 60;
        return Math.Clamp(order.PositionOf(job) + random.Next(-reach, reach + 1), 0, order.Count - 1);
    }

    private bool Shift(int job, int to)
    {
        var (first, end) = RunAt(plan.Order.PositionOf(job));
        if (to >= first && to < end)
            return false;
        if (to < first)
            plan.Exchange(to, first, end);
        else
            plan.Exchange(first, end, to + 1);
        return plan.TryOrder();
    }

    private bool Swap(int job, int with)
    {
        var (one, other) = (RunAt(plan.Order.PositionOf(job)), RunAt(with));
        if (other.First < one.First)
            (one, other) = (other, one);
        if (other.First < one.End)
            return false;
        plan.Exchange(one.First, one.End, other.End);
        int moved = one.End - one.First;
        if (other.First > one.End)
            plan.Exchange(one.First, other.First - moved, other.End - moved);
        return plan.TryOrder();
    }

    /// <summary>The job at a position alone, with those beside it in the same region, or with a few after it.</summary>
    private (int First, int End) RunAt(int position)
    {
        var order = plan.Order;
        int first = position, end = position + 1, region = order.Jobs[order[position]].Region, kind = random.Next(8);
        if (kind == 0)
            return (first, Math.Min(order.Count, end + random.Next(1, 4)));
        bool digsOnly = kind < 4 && !order.Jobs[order[position]].IsService;
        while (kind < 5 && end - first < 6 && Belongs(first - 1))
            first--;
        while (kind < 5 && end - first < 6 && Belongs(end))
            end++;
        return (first, end);

        bool Belongs(int at) => at >= 0 && at < order.Count && order.Jobs[order[at]] is var other && other.Region == region
            && (!digsOnly || !other.IsService);
    }
}
