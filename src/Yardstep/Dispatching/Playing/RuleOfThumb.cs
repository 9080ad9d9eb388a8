using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>
/// Decides at a glance: do the quickest service that cannot wait; else dig for a truck on its way; else tidy; else wait. Every move
/// that it gives is legal whatever the unannounced trucks do.
/// </summary>
internal sealed class RuleOfThumb(Outlook outlook, ShiftState state, Landings landings, IdleMoves idleMoves)
{
    /// <summary>The slack when nothing that is known limits it.</summary>
    public const long Unlimited = long.MaxValue / 4;

    private const float DigOverrun = 0.5f, StackingShare = 1.25f, EarlyDig = 2f, LaterTruck = 0.15f;

    // It looks at no more of a queue than this.
    private const int Foremost = 6;

    private readonly RankedStacks stacks = state.Stacks;
    private BlockMove? pressing;
    private float leastTurn;

    /// <summary>For how many steps the crane can wait before a service would be late. It is set by <see cref="Due"/>.</summary>
    public long Slack { get; private set; }

    /// <summary>The move, or null to wait for the <see cref="Slack"/> or for news.</summary>
    public BlockMove? Next() => Due() ?? DigAhead() ?? idleMoves.Best(Slack);

    /// <summary>The next move of a service that cannot wait, if any.</summary>
    public BlockMove? Due()
    {
        (pressing, leastTurn, Slack) = (null, float.MaxValue, Unlimited);
        for (int place = 0, inTurn = state.InTurn(state.Trucks), seen = 0; place < inTurn && seen < Foremost; place++)
            seen += ConsiderTruck(place) ? 1 : 0;
        if (state.IsSettled(state.Incoming, 0))
            ConsiderStacking();
        return pressing;
    }

    /// <summary>A dig for a truck on its way, if there is time for it.</summary>
    public BlockMove? DigAhead()
    {
        for (int place = 0; place < Foremost && state.IsSettled(state.Trucks, place); place++)
        {
            int truck = state.Trucks[place].Service, from = stacks.StackOf(truck);
            if (from == RankedStacks.Nowhere || stacks.Above(truck) == 0 || !state.MayLift(from))
                continue;
            if (place > 0 && (stacks.Due(truck) >= 0 || stacks.At(from, stacks.Height(from)).First != truck))
                continue;
            var (to, cost) = landings.Best(stacks.Top(from), from);
            var dig = BlockMove.Put(stacks.Top(from), from, to);
            if (to != Landings.None && cost < EarlyDig * landings.Unit && (place == 0 || (1 - DigOverrun) * state.StepsOf(dig) <= Slack))
                return dig;
        }

        return null;
    }

    /// <summary>Returns whether the crane can get on with it.</summary>
    private bool ConsiderTruck(int place)
    {
        var (truck, time, _, _) = state.Trucks[place];
        int from = stacks.StackOf(truck);
        if (from == RankedStacks.Nowhere || (stacks.Above(truck) > 0 && !state.MayLift(from)))
            return false;
        var retrieval = BlockMove.Retrieve(truck, from);
        long steps = state.StepsOf(retrieval) + (long)stacks.Above(truck) * outlook.MoveSteps, wait = state.Now - 1 + steps - time;
        if (wait < 0)
        {
            Slack = Math.Min(Slack, -wait);
            return true;
        }

        float turn = Turn(truck, steps, wait) * (1 + LaterTruck * place);
        if (turn >= leastTurn)
            return true;
        if ((stacks.Above(truck) == 0 ? retrieval : Dig(from)) is not { } move)
            return false;
        (pressing, leastTurn) = (move, turn);
        return true;
    }

    private void ConsiderStacking()
    {
        var (best, least, service) = (default(BlockMove), float.MaxValue, Landings.None);
        if (state.Incoming[0].Time - state.Now is > 0 and long early && outlook.Crane.IsInstant)
        {
            Slack = Math.Min(Slack, early);
            return;
        }

        // Of a group, the one that leaves last goes first, so that the others can lie on it. One that is promised goes before that.
        for (int place = 0, inTurn = state.InTurn(state.Incoming); place < inTurn; place++)
        {
            int stacking = state.Incoming[place].Service, container = outlook.Problem.Services[stacking].Container;
            float order = outlook.Windows[stacking] < int.MaxValue ? outlook.Windows[stacking] - 4f * RankedStacks.Never : -stacks.Due(container);
            if (order < least && landings.Best(container, Landings.None).Stack is not Landings.None and var to)
                (best, least, service) = (BlockMove.Put(container, Landings.None, to), order, stacking);
        }

        if (service == Landings.None)
        {
            if (state.Incoming[0].Time > state.Now)
                Slack = Math.Min(Slack, state.Incoming[0].Time - state.Now);
            else
                pressing ??= MakeRoom(outlook.Problem.Services[state.Incoming[0].Service].Container, Landings.None);
            return;
        }

        long wait = state.ServedAt(best) - state.Incoming[0].Time;
        if (wait < 0)
            Slack = Math.Min(Slack, -wait);
        else if (StackingShare * Turn(service, state.StepsOf(best), wait) < leastTurn && !ShouldHoldBack(best))
            pressing = best;
    }

    /// <summary>The lowest goes first: the steps that it takes for each unit of its price, unless its window is about to close.</summary>
    private float Turn(int service, long steps, long wait)
    {
        long spare = outlook.Windows[service] - wait;
        return spare >= 0 && spare < 2L * outlook.MoveSteps + outlook.Crane.Retrieve
            ? -1f / (1 + spare)
            : steps / (outlook.Problem.Services[service].Price + 1e-3f);
    }

    private BlockMove? Dig(int from) => landings.Best(stacks.Top(from), from).Stack is not Landings.None and var to
        ? BlockMove.Put(stacks.Top(from), from, to)
        : MakeRoom(stacks.Top(from), from);

    /// <summary>For a container that no stack takes: a relocation off the stack that is nearest to taking it.</summary>
    private BlockMove? MakeRoom(int container, int from)
    {
        var (first, end) = landings.Near(container, from);
        for (int lifted = 1; lifted <= outlook.Problem.Tiers; lifted++)
        {
            for (int stack = first; stack < end; stack++)
            {
                if (stack != from && stacks.Height(stack) >= lifted && stacks.Takes(stack, container, stacks.Height(stack) - lifted)
                    && state.MayLift(stack) && landings.Best(stacks.Top(stack), stack, avoided: from).Stack is not Landings.None and var to)
                {
                    return BlockMove.Put(stacks.Top(stack), stack, to);
                }
            }
        }

        return null;
    }

    /// <summary>Whether a stacking would leave too few slots to dig out some container, while a truck may still make room.</summary>
    private bool ShouldHoldBack(BlockMove stacking)
    {
        var (map, tiers) = (outlook.Map, outlook.Problem.Tiers);
        int bay = map.BayOf(stacking.To), free = -1;
        var (first, end) = outlook.Crane.AcrossBays ? (0, map.Stacks) : (map.FirstStack(bay), map.FirstStack(bay + 1));
        for (int stack = first; stack < end && free < tiers; stack++)
            free += tiers - stacks.Height(stack);
        if (free >= tiers - 1 || (state.Trucks.Count > 0 && stacks.StackOf(state.Trucks[0].Service) == RankedStacks.Nowhere))
            return false;

        for (int stack = first; stack < end; stack++)
        {
            // What lies on tier t can be dug out just if t + free ≥ tiers, since the free slots above it are of no use.
            for (int tier = 1; tier + free < tiers && tier <= stacks.Height(stack); tier++)
            {
                int container = stacks.At(stack, tier).Container;
                if (container < outlook.Trucks && !outlook.IsLate(container) && tier + free + SureToLeaveBefore(container, first, end) < tiers)
                    return true;
            }
        }

        return false;
    }

    private int SureToLeaveBefore(int container, int first, int end)
    {
        int count = 0;
        for (int stack = first; stack < end; stack++)
        {
            for (int tier = stacks.Height(stack); tier > 0; tier--)
                count += stacks.IsSureToLeaveBefore(stacks.At(stack, tier).Container, container) ? 1 : 0;
        }

        return count;
    }
}
