namespace Yardstep;

/// <summary>
/// The trucks that are not yet served, in order of rank, and how often each has been overtaken. It knows each by its container's index in
/// the instance. A call takes time only for the trucks before that one in the queue.
/// </summary>
internal sealed class TruckQueue
{
    private const int NoTruck = -1;

    // Those from the front on are waiting.
    private readonly int[] queue;
    private readonly int[] ranks, overtaken;
    private int front;

    public TruckQueue(Instance instance)
    {
        var containers = instance.Containers;
        queue = instance.IndexesInOrderOf(container => container.Departure);
        (ranks, overtaken) = (new int[containers.Count], new int[containers.Count]);
        Array.Fill(ranks, NoTruck);
        foreach (var (place, truck) in queue.Index())
        {
            ranks[truck] = instance.Ties == Ties.Any ? containers[truck].Departure!.Value : place;
            overtaken[truck] = containers[truck].Overtaken;
        }
    }

    public int TimesOvertaken(int container) => overtaken[container];

    /// <summary>Whether no truck of a strictly earlier rank is waiting.</summary>
    public bool IsNext(int container) => front == queue.Length || ranks[queue[front]] >= ranks[container];

    /// <summary>The first waiting truck of a strictly earlier rank that has been overtaken at least so often.</summary>
    public int? FirstAheadOf(int container, int timesOvertaken)
    {
        for (int place = front; place < queue.Length && ranks[queue[place]] < ranks[container]; place++)
        {
            if (overtaken[queue[place]] >= timesOvertaken)
                return queue[place];
        }

        return null;
    }

    /// <summary>Takes a waiting truck out, and returns how many it overtakes. A container without a truck overtakes none.</summary>
    public int Serve(int container)
    {
        if (ranks[container] == NoTruck)
            return 0;

        int passed = 0;
        while (ranks[queue[front + passed]] < ranks[container])
            overtaken[queue[front + passed++]]++;
        Array.Copy(queue, front, queue, front + 1, Array.IndexOf(queue, container, front + passed) - front);
        front++;
        return passed;
    }
}
