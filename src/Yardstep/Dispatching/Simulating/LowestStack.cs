using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Common practice: serve in order of arrival, dig only for a truck that is there, and use the bay's lowest stack.</summary>
/// <remarks>Where that leaves a container no place, the dispatcher takes over until something is served.</remarks>
internal sealed class LowestStack(Func<Instance, (Move? Move, int? Until)> dispatcher)
{
    private bool isStuck;

    public (Move? Move, int? Until) Next(Instance snapshot)
    {
        if (!isStuck)
        {
            var outlook = new Outlook(snapshot);
            var state = new ShiftState(outlook);
            var known = outlook.InOrder.Where(outlook.IsKnown).ToLookup(service => outlook.Times[service].First <= outlook.Now);
            int[] due = [.. known[true].Where(service => IsFirst(outlook, state, service))];
            if (due.Length == 0)
                return (null, known[false].Min(service => (int?)outlook.Times[service].First));
            if (due.Select(service => MoveFor(outlook, state, service)).FirstOrDefault(move => move is not null) is { } own)
                return (state.Describe(own), null);
        }

        var answer = dispatcher(snapshot);
        isStuck = answer.Move?.Kind == MoveKind.Relocate;
        return answer;
    }

    /// <summary>Whether it heads its queue, and a truck's container is there too.</summary>
    private static bool IsFirst(Outlook outlook, ShiftState state, int service) => service < outlook.Trucks
        ? state.Trucks.Count > 0 && state.Trucks[0].Service == service && state.Stacks.StackOf(service) != RankedStacks.Nowhere
        : state.Incoming.Count > 0 && state.Incoming[0].Service == service;

    private static BlockMove? MoveFor(Outlook outlook, ShiftState state, int service)
    {
        var (stacks, map) = (state.Stacks, outlook.Map);
        int container = outlook.Problem.Services[service].Container, source = stacks.StackOf(container);
        if (source != RankedStacks.Nowhere && stacks.Above(container) == 0)
            return BlockMove.Retrieve(container, source);

        container = source == RankedStacks.Nowhere ? container : stacks.Top(source);
        var homes = from to in Enumerable.Range(0, map.Stacks)
                    where to != source && stacks.Takes(to, container) && (outlook.Crane.AcrossBays || BaysTo(to) == 0)
                    orderby BaysTo(to), stacks.Height(to), Math.Abs(to - source)
                    select (BlockMove?)BlockMove.Put(container, source, to);
        return homes.FirstOrDefault();

        int BaysTo(int to) => source == RankedStacks.Nowhere ? 0 : Math.Abs(map.BayOf(to) - map.BayOf(source));
    }
}
