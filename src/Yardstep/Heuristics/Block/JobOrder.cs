using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>The order of a plan's jobs, and whether it keeps to the service order.</summary>
internal sealed class JobOrder
{
    private readonly BlockProblem problem;
    private readonly int[] order;
    private readonly int[] positions;

    // For each truck: how many more may overtake it, and how many it overtakes.
    private readonly int[] allowances;
    private readonly int[] passes;
    private int faults;

    /// <summary>Under restricted relocations no dig is a job of its own, since it has to come just before its retrieval.</summary>
    public JobOrder(BlockProblem problem, ReadOnlySpan<BlockMove> plan, Regions regions)
    {
        this.problem = problem;
        List<Job> jobs = [];
        var state = new BlockState(problem);
        foreach (var move in plan)
        {
            int service = move.IsRetrieval ? move.Container : move.IsStacking ? problem.StackingOf[move.Container]
                : state.Stacks.IsInTheWay(move.Container) ? Job.Dig : Job.Clear;
            state.Apply(move);
            if (service >= 0 || !problem.Restricted)
                jobs.Add(new(move.Container, service, regions.Of(problem.Map.BayOf(move.IsStacking ? move.To : move.From))));
        }

        Jobs = [.. jobs];
        order = [.. Enumerable.Range(0, Jobs.Length)];
        positions = [.. order];
        var byRegion = order.ToLookup(job => Jobs[job].Region);
        InRegion = [.. Enumerable.Range(0, regions.Bays.Length).Select(region => byRegion[region].ToArray())];
        allowances = [.. Enumerable.Range(0, problem.Trucks).Select(problem.AllowanceOf)];
        passes = new int[problem.Trucks];
        CountOvertakings();
    }

    public Job[] Jobs { get; }

    /// <summary>The jobs of each region, in order as of the last <see cref="Sort"/>.</summary>
    public int[][] InRegion { get; }

    public int Count => order.Length;

    public bool IsLegal => faults == 0;

    public long Effort { get; private set; }

    /// <summary>The job at a position.</summary>
    public int this[int position] => order[position];

    public int PositionOf(int job) => positions[job];

    public bool Overtakes(int truck) => passes[truck] > 0;

    /// <summary>Lets the jobs from <paramref name="first"/> change places with those from the middle up to the end.</summary>
    public void Exchange(int first, int middle, int end)
    {
        for (int early = first; early < middle; early++)
        {
            for (int late = middle, service = Jobs[order[early]].Service; late < end && service >= 0; late++)
                Pass(Jobs[order[late]].Service, service);
        }

        order.AsSpan(first..middle).Reverse();
        order.AsSpan(middle..end).Reverse();
        order.AsSpan(first..end).Reverse();
        for (int position = first; position < end; position++)
            positions[order[position]] = position;
        Effort += 1 + (end - first) / 8;
    }

    /// <summary>Brings a region's list into order. Returns whether that changed it.</summary>
    public bool Sort(int region)
    {
        int[] jobs = InRegion[region];
        bool changed = false;
        for (int i = 1; i < jobs.Length; i++)
        {
            for (int at = i; at > 0 && positions[jobs[at]] < positions[jobs[at - 1]]; at--)
                (jobs[at], jobs[at - 1], changed) = (jobs[at - 1], jobs[at], true);
        }

        Effort += jobs.Length / 16;
        return changed;
    }

    /// <summary>One service goes before another that it used to follow.</summary>
    private void Pass(int passing, int passed)
    {
        if (passing < 0 || passing < problem.Trucks != passed < problem.Trucks)
            return;
        if (passing >= problem.Trucks)
        {
            faults += problem.Services[passing].Release.CompareTo(problem.Services[passed].Release);
        }
        else if (problem.Rank[passing] > problem.Rank[passed])
        {
            passes[passing]++;
            faults += --allowances[passed] < 0 ? 1 : 0;
        }
        else if (problem.Rank[passing] < problem.Rank[passed])
        {
            passes[passed]--;
            faults -= allowances[passing]++ < 0 ? 1 : 0;
        }
    }

    private void CountOvertakings()
    {
        var waiting = new SortedSet<int>(Enumerable.Range(0, problem.Flexibility == 0 ? 0 : problem.Trucks));
        foreach (var job in Jobs)
        {
            if (!waiting.Remove(job.Service))
                continue;
            foreach (int earlier in waiting.TakeWhile(other => problem.Rank[other] < problem.Rank[job.Service]))
                Pass(job.Service, earlier);
        }
    }
}
