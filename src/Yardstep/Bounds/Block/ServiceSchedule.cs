using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The cheapest schedule in the <see cref="ServiceModel"/>, by a dynamic program that is worked out as it is asked.</summary>
/// <remarks>
/// Schedules that differ meet again wherever the crane has to wait, so few stages are ever reached. Where they are too many, as in a long
/// queue with a free order, the program runs out of credit and takes the <see cref="ServiceFloor"/> for the rest.
/// </remarks>
internal sealed class ServiceSchedule
{
    private const int MostDepth = 100;

    // In stages. Each question earns some, so the work stays in proportion to that of the search.
    private const int CreditPerQuestion = 20, MostCredit = 20_000, CreditForAllTails = 400_000;

    private const int BytesPerEntry = 32, EntriesPerService = 4096;

    private readonly BlockProblem problem;
    private readonly ServiceModel model;
    private readonly ServiceFloor floor;
    private readonly long mostEntries;
    private Entry[] known = new Entry[256];
    private long stored;
    private long credit;

    public ServiceSchedule(BlockProblem problem, ServiceModel model, ServiceFloor floor, long cacheBytes)
    {
        (this.problem, this.model, this.floor) = (problem, model, floor);

        // The tables that were outgrown may linger, and take as much again.
        mostEntries = Math.Min(cacheBytes / (2 * BytesPerEntry), (long)EntriesPerService * problem.Services.Length);
    }

    public long Effort { get; private set; }

    /// <summary>Fills in the floor's tails. No other thread may be using it.</summary>
    public void FindTails(Func<bool> mustStop)
    {
        long[] tails = floor.Tails;
        for (int place = tails.Length - 2; place >= 0; place--)
        {
            tails[place] = tails[place + 1];
            credit = Math.Min(MostCredit, credit + CreditForAllTails / tails.Length);
            if (!mustStop())
                tails[place] = Math.Max(tails[place], From(floor.StartOfTail(place)));
        }
    }

    /// <summary>A bound on what the services still to be made cost, with their fees.</summary>
    public long From(in Stage stage)
    {
        credit = Math.Min(MostCredit, credit + CreditPerQuestion);
        return From(stage, 0);
    }

    private long From(in Stage stage, int depth)
    {
        Effort++;
        if (stage.Retrievals.First == problem.Trucks && stage.Stackings.First == problem.Services.Length)
            return 0;
        var asked = new Entry(stage, 0);
        if (known[asked.IndexIn(known)] is var entry && entry with { Cost = 0 } == asked)
            return entry.Cost;
        if (HasExpired(stage))
            return Problem.Infinite;
        if (depth == MostDepth || credit == 0)
            return floor.Of(stage, stage.Step + 1);

        (credit, Effort) = (credit - 1, Effort + 3);
        long cost = Cheapest(stage, depth);
        if (++stored > known.Length / 2 && 2L * known.Length <= mostEntries)
            Grow();
        known[asked.IndexIn(known)] = asked with { Cost = cost };
        return cost;
    }

    private long Cheapest(in Stage stage, int depth)
    {
        Span<(ServiceModel.Route Route, long Fees)> ways = stackalloc (ServiceModel.Route, long)[2];
        var next = new NextServices(problem, model, floor, stage);
        while (next.MoveNext())
        {
            foreach (var (route, fees) in ways[..model.WaysToServe(stage, next.Current, ways)])
            {
                Effort++;
                var after = model.After(stage, next.Current, route, out long cost);
                cost = Problem.Sum(fees, cost);
                if (cost < next.Least && Problem.Sum(cost, floor.Of(after, after.Step + 1)) is var least && least < next.Least)
                    next.Least = Math.Min(next.Least, Math.Max(least, Problem.Sum(cost, From(after, depth + 1))));
            }
        }

        return next.Least;
    }

    private bool HasExpired(in Stage stage) =>
        (stage.Retrievals.First < problem.Trucks && problem.Services[stage.Retrievals.First].Deadline <= stage.Step)
        || (stage.Stackings.First < problem.Services.Length && problem.Services[stage.Stackings.First].Deadline <= stage.Step);

    private void Grow()
    {
        var grown = new Entry[2 * known.Length];
        foreach (var entry in known)
        {
            if (entry != default)
                grown[entry.IndexIn(grown)] = entry;
        }

        known = grown;
    }

    /// <summary>A whole stage, packed so that it is never all zeros, and its cost.</summary>
    private readonly record struct Entry(ulong Ahead, ulong Firsts, int Step, long Cost)
    {
        public Entry(in Stage stage, long cost)
            : this(
                (ulong)stage.Retrievals.Ahead << 32 | stage.Stackings.Ahead,
                (ulong)stage.Retrievals.First << 40 | (ulong)stage.Stackings.First << 20 | (uint)stage.At + 1,
                stage.Step,
                cost)
        {
        }

        public int IndexIn(Entry[] table) =>
            (int)(SearchKey.Mix(Ahead * 0x9e3779b97f4a7c15 + Firsts + ((ulong)Step << 32)) & (uint)(table.Length - 1));
    }
}
