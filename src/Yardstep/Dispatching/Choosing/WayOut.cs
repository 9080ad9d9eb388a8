using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Under stacking rules a container can be many moves away. Where the rule finds no way, the solver looks for one.</summary>
internal static class WayOut
{
    // Enough for the few services at hand, whatever limit the sampling has.
    private const int LeastNodes = 2000;

    /// <summary>The first move of the shortest way to some service, or null if the rule needs no help or there is none.</summary>
    public static Move? Find(Outlook outlook, Playout playout, Budget budget)
    {
        playout.Restart();
        var state = playout.State;
        if (!outlook.Problem.Instance.HasStackingRules || playout.Rule.Due() is { IsRelocation: false })
            return null;

        int[] blocked = [.. Blocked(outlook, state, playout.Landings)];
        if (blocked.Length == 0)
            return null;
        playout.FinishWithoutNews();
        if (!blocked.All(service => (service < outlook.Trucks ? state.Trucks : state.Incoming).Contains(service)))
            return null;

        foreach (int service in blocked.TakeWhile(_ => budget.Spent is null or StopReason.NodeLimit))
        {
            var share = budget.ShareToRepeat(2);
            var limits = share.NodeLimit < LeastNodes ? share with { NodeLimit = LeastNodes } : share;
            if (budget.Run(new(Alone(outlook, service), limits)).Plan is { Moves: [var first, ..] })
                return first;
        }

        return null;
    }

    /// <summary>The services that are waiting and in turn, but that no one move can make.</summary>
    private static IEnumerable<int> Blocked(Outlook outlook, ShiftState state, Landings landings)
    {
        for (int place = 0; place < state.InTurn(state.Trucks) && state.Trucks[place].Time <= state.Now; place++)
        {
            int truck = state.Trucks[place].Service;
            if (state.Stacks.StackOf(truck) != RankedStacks.Nowhere && state.Stacks.Above(truck) > 0
                && !(outlook.Problem.Restricted && state.Trucks[place].IsAfter(state.Trucks[0])))
            {
                yield return truck;
            }
        }

        for (int place = 0; place < state.InTurn(state.Incoming) && state.Incoming[place].Time <= state.Now; place++)
        {
            int stacking = state.Incoming[place].Service;
            if (landings.Best(outlook.Problem.Services[stacking].Container, Landings.None).Stack == Landings.None)
                yield return stacking;
        }
    }

    /// <summary>The snapshot with one service and no other. Its fewest relocations fall with each move, so the crane gets there.</summary>
    private static Instance Alone(Outlook outlook, int service)
    {
        var (instance, isTruck) = (outlook.Problem.Instance, service < outlook.Trucks);
        var served = outlook.Problem.Containers[outlook.Problem.Services[service].Container];
        var containers = instance.Containers.Where(container => container.Arrival is null || container.Id == served.Id)
            .Select(container => container.WithoutWindows() with
            {
                Departure = isTruck && container.Id == served.Id ? container.Departure : null,
                LatestDeparture = null,
                Overtaken = 0,
                DelayWeight = 1,
            });
        return instance.With(containers: containers, weights: new(1, 0, 0));
    }
}
