namespace Yardstep;

/// <summary>The trucks that are not yet served, in order of rank. It knows each by its container's index in the instance.</summary>
internal sealed class TruckQueue
{
    private readonly Instance instance;
    private readonly LinkedList<int> waiting = new();
    private readonly LinkedListNode<int>?[] nodes;

    public TruckQueue(Instance instance)
    {
        this.instance = instance;
        nodes = new LinkedListNode<int>?[instance.Containers.Count];
        foreach (int truck in instance.IndexesInOrderOf(container => container.Departure))
            nodes[truck] = waiting.AddLast(truck);
    }

    /// <summary>Those of a strictly earlier rank, the earliest first. None is ahead of a container without a truck.</summary>
    public IEnumerable<int> AheadOf(int container)
    {
        for (var other = waiting.First; other is not null && RanksBefore(other.Value, container); other = other.Next)
            yield return other.Value;
    }

    public void Serve(int container)
    {
        if (nodes[container] is { List: not null } node)
            waiting.Remove(node);
    }

    private bool RanksBefore(int first, int second) => instance.Containers[first].Departure == instance.Containers[second].Departure
        ? instance.Ties == Ties.Listed && first < second
        : instance.Containers[first].Departure < instance.Containers[second].Departure;
}
