using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>When each job of a plan ends, and what it costs. After a change it times only the jobs that the change reaches.</summary>
/// <remarks>A missed window, or a dig or a relocation too many, is a fault with a price, so that a plan can be repaired.</remarks>
internal sealed class JobTimetable
{
    private const int FaultInRelocations = 8;

    private readonly BlockProblem problem;
    private readonly JobOrder order;
    private readonly JobWork[] works;
    private readonly Entry[] entries;
    private readonly List<(int Job, JobWork Work)> oldWorks = [];
    private readonly List<(int Job, Entry Entry)> oldEntries = [];
    private readonly List<int> changed = [];
    private readonly double faultPrice;
    private Totals totals, oldTotals;

    public JobTimetable(BlockProblem problem, JobOrder order)
    {
        (this.problem, this.order) = (problem, order);
        (works, entries) = (new JobWork[order.Count], new Entry[order.Count]);
        faultPrice = FaultInRelocations * LandingChooser.RelocationCost(problem);
    }

    /// <summary>With the prices of the faults.</summary>
    public double Cost => totals.Cost + faultPrice * Math.Max(0, totals.Relocations - problem.MaxRelocations);

    public long Effort { get; private set; }

    public void Set(int job, JobWork work)
    {
        if (work == works[job])
            return;
        oldWorks.Add((job, works[job]));
        totals.Relocations += work.Relocations - works[job].Relocations;
        works[job] = work;
    }

    /// <summary>Times the jobs whose work has changed, those in a range of positions, and whatever they push or pull along.</summary>
    public void Update(int first, int end)
    {
        changed.Clear();
        foreach (var (job, _) in oldWorks)
            changed.Add(order.PositionOf(job));
        if (first < end)
            changed.Add(first);
        changed.Sort();
        int position = 0;
        foreach (int from in changed)
        {
            bool goesOn = from >= position;
            for (position = Math.Max(position, from); goesOn && position < order.Count; position++)
                goesOn = Time(position) || (position >= first && position < end);
        }
    }

    public void Keep()
    {
        Effort += 1 + oldEntries.Count / 4;
        oldWorks.Clear();
        oldEntries.Clear();
        oldTotals = totals;
    }

    public void Undo()
    {
        for (int i = oldWorks.Count - 1; i >= 0; i--)
            works[oldWorks[i].Job] = oldWorks[i].Work;
        foreach (var (job, entry) in oldEntries)
            entries[job] = entry;
        totals = oldTotals;
        Keep();
    }

    /// <summary>Returns whether the job now leaves the crane at another step or place.</summary>
    private bool Time(int position)
    {
        int job = order[position];
        var before = position == 0 ? new(problem.StartStep, problem.Map.Start, 0) : entries[order[position - 1]];
        var (old, entry) = (entries[job], works[job].Steps == 0 ? before with { Cost = 0 } : After(before, job));
        oldEntries.Add((job, old));
        entries[job] = entry;
        totals.Cost += entry.Cost - old.Cost;
        return entry.Step != old.Step || entry.At != old.At;
    }

    private Entry After(Entry before, int job)
    {
        var (work, service) = (works[job], order.Jobs[job].Service);
        long steps = problem.Map.Travel(before.At, work.PickUp) + (long)work.Steps, last = before.Step + steps;
        double cost = (double)problem.RelocationWeight * work.Relocations + (double)problem.CraneTimeWeight * steps;
        if (problem.Restricted && work.Relocations > 0 && order.Overtakes(service))
            cost += faultPrice;
        if (!problem.Timeless && service >= 0)
        {
            var (_, release, deadline, price) = problem.Services[service];
            long afterServing = service < problem.Trucks ? 0 : work.Steps - 1, served = Math.Max(last - afterServing, release);
            (last, cost) = (served + afterServing, cost + (double)price * (served - release));
            if (served > deadline)
                cost += faultPrice * (1 + (double)(served - deadline) / problem.Crane.Relocate);
        }

        return new(problem.Timeless ? 0 : last, work.Drop, cost);
    }

    /// <summary>Where and when a job leaves the crane, and what it costs.</summary>
    private readonly record struct Entry(long Step, int At, double Cost);

    private record struct Totals(double Cost, int Relocations);
}
