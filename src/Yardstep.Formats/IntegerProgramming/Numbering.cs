namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The paper's index n, from 1: the containers that leave in service order, then those that stay.</summary>
internal sealed class Numbering
{
    private readonly Container[] containers;
    private readonly Slot?[] starts;

    public Numbering(Instance instance)
    {
        Instance = instance;
        containers = [.. instance.Containers.OrderBy(container => container.Departure ?? int.MaxValue)];
        All = [.. Enumerable.Range(1, containers.Length)];
        Leaving = [.. All.Where(n => this[n].Departure is not null)];
        Incoming = [.. All.Where(n => this[n].Arrival is not null)];

        var slots = instance.Stacks
            .SelectMany((stack, i) => stack.Select((id, j) => (Id: id, Slot: (Slot?)new Slot(i + 1, j + 1))))
            .ToDictionary(entry => entry.Id, entry => entry.Slot);
        starts = [.. containers.Select(container => slots.GetValueOrDefault(container.Id))];
    }

    public Instance Instance { get; }

    public IReadOnlyList<int> All { get; }

    public IReadOnlyList<int> Leaving { get; }

    public IReadOnlyList<int> Incoming { get; }

    public Container this[int n] => containers[n - 1];

    /// <summary>Where a container is at step 1, or null if it is incoming.</summary>
    public Slot? Start(int n) => starts[n - 1];

    /// <summary>The number of the last container that shares the rank of leaving container n.</summary>
    public int EndOfRank(int n)
    {
        while (Instance.Ties == Ties.Any && n < Leaving.Count && this[n + 1].Departure == this[n].Departure)
            n++;
        return n;
    }

    /// <summary>The service order holds exactly when each leaving container is among this many first retrievals.</summary>
    public int LatestPlace(int n) => (int)Math.Min(Leaving.Count, (long)EndOfRank(n) + Instance.Flexibility);
}
