namespace Yardstep;

/// <summary>How a plan treats one container and its truck.</summary>
public sealed class ContainerService
{
    internal ContainerService(string container) => Container = container;

    /// <summary>The id of the container.</summary>
    public string Container { get; }

    /// <summary>The steps that its truck waits, or null if the plan does not retrieve it.</summary>
    public int? Wait { get; internal set; }

    /// <summary>The steps that it waits to be stacked, or null if the plan does not stack it.</summary>
    public int? StackingWait { get; internal set; }

    /// <summary>How often it is relocated.</summary>
    public int Relocations { get; internal set; }

    /// <summary>
    /// The number of later trucks served before its own. If there are none, minus the number of earlier trucks that its own
    /// goes ahead of. Null if the plan does not retrieve it.
    /// </summary>
    public int? OutOfOrder { get; internal set; }

    internal static ContainerService[] Of(Instance instance, IReadOnlyList<Move> moves)
    {
        var containers = instance.Containers;
        var service = new ContainerService[containers.Count];
        var indexOf = new Dictionary<string, int>();
        for (int i = 0; i < containers.Count; i++)
        {
            service[i] = new(containers[i].Id);
            indexOf[containers[i].Id] = i;
        }

        var queue = new TruckQueue(instance);
        foreach (var move in moves)
        {
            int i = indexOf[move.Container];
            if (move.Kind == MoveKind.Relocate)
                service[i].Relocations++;
            else if (move.Kind == MoveKind.Stack)
                service[i].StackingWait = Math.Max(0, instance.Layout.ServedAt(move) - containers[i].Arrival ?? 0);
            else
                Serve(i, move.Step);
        }

        return service;

        void Serve(int served, int step)
        {
            int passed = queue.Serve(served), overtaken = queue.TimesOvertaken(served);
            service[served].Wait = Math.Max(0, step - (containers[served].Departure ?? step));
            service[served].OutOfOrder = overtaken > 0 ? overtaken : -passed;
        }
    }
}
