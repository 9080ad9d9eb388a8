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
            var due = Due(outlook, state).ToList();
            if (due.Count == 0)
                return (null, outlook.InPlay.Where(outlook.IsKnown).Select(service => (int?)outlook.Times[service].First).Where(time => time > outlook.Now).Min());
            if (due.Select(service => MoveFor(outlook, state, service)).FirstOrDefault(move => move is not null) is { } own)
                return (state.Describe(own), null);
        }

        var answer = dispatcher(snapshot);
        isStuck = answer.Move?.Kind == MoveKind.Relocate;
        return answer;
    }

    private static IEnumerable<int> Due(Outlook outlook, ShiftState state) => new[] { state.Trucks, state.Incoming }
        .Where(queue => queue.Count > 0 && queue[0].Time <= state.Now)
        .Select(queue => Enumerable.Range(0, state.InTurn(queue)).Select(place => queue[place]).MinBy(entry => (entry.Time, outlook.ListedAt(entry.Service))))
        .Where(entry => entry.Service >= outlook.Trucks || state.Stacks.StackOf(entry.Service) != RankedStacks.Nowhere)
        .OrderBy(entry => (entry.Time, outlook.ListedAt(entry.Service))).Select(entry => entry.Service);

    private static BlockMove? MoveFor(Outlook outlook, ShiftState state, int service)
    {
        var (stacks, map) = (state.Stacks, outlook.Map);
        int container = outlook.Problem.Services[service].Container, from = stacks.StackOf(container);
        if (from != RankedStacks.Nowhere && stacks.Above(container) == 0)
            return BlockMove.Retrieve(container, from);

        container = from == RankedStacks.Nowhere ? container : stacks.Top(from);
        var (first, end) = outlook.Problem.Stacking.StacksWithinReach(container);
        return Enumerable.Range(first, end - first)
            .Where(to => to != from && stacks.Takes(to, container) && (from < 0 || outlook.Crane.AcrossBays || map.BayOf(to) == map.BayOf(from)))
            .OrderBy(to => (from < 0 ? 0 : Math.Abs(map.BayOf(to) - map.BayOf(from)), stacks.Height(to), Math.Abs(to - from)))
            .Select(to => (BlockMove?)BlockMove.Put(container, from, to)).FirstOrDefault();
    }
}
