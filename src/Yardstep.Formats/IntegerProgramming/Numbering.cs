namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The paper's index n, from 1: the containers that leave in service order, then those that stay.</summary>
internal sealed class Numbering
{
    private readonly Container[] containers;
    private readonly Slot?[] starts;

    /// <exception cref="ArgumentException">It is a block. Every use of the program starts here.</exception>
    public Numbering(Instance instance)
    {
        if (instance.IsBlock)
            throw new ArgumentException(IntegerProgram.NoBlocks, nameof(instance));
        Instance = ClosedWindows.DropFrom(instance);
        containers = [.. Instance.Containers.OrderBy(container => container.Departure ?? int.MaxValue)];
        All = [.. Enumerable.Range(1, containers.Length)];
        Leaving = [.. All.Where(n => this[n].Departure is not null)];
        Incoming = [.. All.Where(n => this[n].Arrival is not null)];

        var slots = instance.Stacks
            .SelectMany((stack, i) => stack.Select((id, j) => (Id: id, Slot: (Slot?)new Slot(i + 1, j + 1))))
            .ToDictionary(entry => entry.Id, entry => entry.Slot);
        starts = [.. containers.Select(container => slots.GetValueOrDefault(container.Id))];
    }

    /// <summary>The bay, without the windows that closed before its now.</summary>
    public Instance Instance { get; }

    /// <summary>The first step of the model.</summary>
    public int Now => Instance.Now;

    public IReadOnlyList<int> All { get; }

    public IReadOnlyList<int> Leaving { get; }

    public IReadOnlyList<int> Incoming { get; }

    public Container this[int n] => containers[n - 1];

    /// <summary>Where a container is at the first step, or null if it is incoming.</summary>
    public Slot? Start(int n) => starts[n - 1];

    /// <summary>The number of the last container that shares the rank of leaving container n.</summary>
    public int EndOfRank(int n)
    {
        while (Instance.Ties == Ties.Any && n < Leaving.Count && this[n + 1].Departure == this[n].Departure)
            n++;
        return n;
    }

    /// <summary>How many more later trucks may be served before that of n.</summary>
    public int Allowance(int n) => Math.Max(0, Instance.Flexibility - this[n].Overtaken);

    /// <summary>Every plan has n among this many first retrievals.</summary>
    /// <remarks>
    /// If all trucks keep to these places, none is overtaken more than the flexibility allows: of the trucks up to its rank, the last
    /// one served would be past its place. That says too little about a truck with a smaller allowance.
    /// </remarks>
    public int LatestPlace(int n) => (int)Math.Min(Leaving.Count, (long)EndOfRank(n) + Allowance(n));

    /// <summary>The first step of an incoming container's window. A bay without a past keeps an arrival at step 0 as it is.</summary>
    public int FirstStacking(int n) => Now == 1 ? this[n].Arrival!.Value : Math.Max(Now, this[n].Arrival!.Value);

    public int FirstRetrieval(int n) => Math.Max(this[n].Departure!.Value, this[n].Arrival is null ? Now : FirstStacking(n) + 1);
}
