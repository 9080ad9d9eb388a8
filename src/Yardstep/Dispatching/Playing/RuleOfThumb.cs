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

    // How much longer a service counts if it is a stacking, and for each place that a truck is back in the queue. These are fitted.
    private const float IfStacking = 1.3f, PerPlace = 0.2f;

    // So are these: the most units that the landing of an early dig may cost, and the share of one for a later truck that must fit in.
    private const float MostForEarlyDig = 1.7f, MustFit = 0.67f;

    // It looks at no more trucks than this.
    private const int Foremost = 6;

    private readonly RankedStacks stacks = state.Stacks;
    private BlockMove? pressing;
    private float leastTurn;
    private bool isBlocked;

    /// <summary>For how many steps the crane can wait before a service would be late. It is set by <see cref="Due"/>.</summary>
    public long Slack { get; private set; }

    /// <summary>The move, or null to wait for the <see cref="Slack"/> or for news.</summary>
    public BlockMove? Next() => Due() ?? Spare();

    /// <summary>The next move of a service that cannot wait, if any.</summary>
    public BlockMove? Due()
    {
        (pressing, leastTurn, Slack, isBlocked) = (null, float.MaxValue, Unlimited, false);
        for (int place = 0, inTurn = state.InTurn(state.Trucks), seen = 0; place < inTurn && seen < Foremost; place++)
            seen += ConsiderTruck(place) ? 1 : 0;
        if (state.IsSettled(state.Incoming, 0))
            ConsiderStacking();
        return pressing;
    }

    /// <summary>A use for the <see cref="Slack"/> when nothing is due, if there is any.</summary>
    /// <remarks>There is none while a dig is stuck, since tidying would only undo it.</remarks>
    public BlockMove? Spare() => isBlocked ? null : DigAhead() ?? idleMoves.Best(Slack);

    private BlockMove? DigAhead()
    {
        for (int place = 0; place < Foremost && state.IsSettled(state.Trucks, place); place++)
        {
            int truck = state.Trucks[place].Service, from = stacks.StackOf(truck);
            if (from == RankedStacks.Nowhere || stacks.Above(truck) == 0 || !state.MayLift(from))
                continue;
            if (place > 0 && !(stacks.IsAnnounced(truck) && stacks.FirstIn(from) == truck))
                continue;
            var (to, cost) = landings.Best(stacks.Top(from), from);
            var dig = BlockMove.Put(stacks.Top(from), from, to);
            if (cost < MostForEarlyDig * landings.Places.Unit && (place == 0 || MustFit * state.StepsOf(dig) <= Slack))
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

        float turn = Turn(truck, (1 + PerPlace * place) * steps, wait);
        if (turn >= leastTurn)
            return true;
        if ((stacks.Above(truck) == 0 ? retrieval : Dig(truck, from)) is not { } move)
        {
            isBlocked = true;
            return false;
        }

        (pressing, leastTurn) = (move, turn);
        return true;
    }

    private void ConsiderStacking()
    {
        // Without travel, where it would go makes no difference to when the crane must set off.
        long early = state.Incoming[0].Time - state.Now;
        if ((early > 0 && !outlook.Travels ? null : BestStacking()) is not { } move)
        {
            if (early > 0)
                Slack = Math.Min(Slack, early);
            else
                pressing ??= MakeRoom(outlook.Problem.Services[state.Incoming[0].Service].Container, Landings.None);
            return;
        }

        long wait = state.ServedAt(move) - state.Incoming[0].Time;
        if (wait < 0)
            Slack = Math.Min(Slack, -wait);
        else if (Turn(outlook.Problem.StackingOf[move.Container], IfStacking * state.StepsOf(move), wait) < leastTurn && !HoldsBack(move))
            pressing = move;
    }

    /// <summary>Of a group, the shortest window goes first, and then what leaves last, so that the others can lie on it.</summary>
    private BlockMove? BestStacking()
    {
        BlockMove? best = null;
        long least = long.MaxValue;
        for (int place = 0, inTurn = state.InTurn(state.Incoming); place < inTurn; place++)
        {
            int stacking = state.Incoming[place].Service, container = outlook.Problem.Services[stacking].Container;
            long order = ((long)outlook.Windows[stacking] << 31) - stacks.Due(container);
            if (order < least && landings.Best(container, Landings.None).Stack is not Landings.None and var to)
                (best, least) = (BlockMove.Put(container, Landings.None, to), order);
        }

        return best;
    }

    /// <summary>No truck can make room while the first waits for a container that has yet to be stacked.</summary>
    private bool HoldsBack(BlockMove stacking) =>
        (state.Trucks.Count == 0 || stacks.StackOf(state.Trucks[0].Service) != RankedStacks.Nowhere)
        && Overfilling.IsRisked(outlook, stacks, stacking.To);

    /// <summary>The lowest goes first: the steps that it takes for each unit of its price, unless its window is about to close.</summary>
    private float Turn(int service, float steps, long wait)
    {
        const float LeastPrice = 1e-3f;
        long spare = outlook.Windows[service] - wait;
        return spare >= 0 && spare < 2L * outlook.MoveSteps + outlook.Crane.Retrieve
            ? -1f / (1 + spare)
            : steps / (outlook.Problem.Services[service].Price + LeastPrice);
    }

    /// <summary>Under stacking rules, room is made before the dig: the first blockers could cover the only place for a later one.</summary>
    private BlockMove? Dig(int truck, int from)
    {
        if (outlook.Problem.Instance.HasStackingRules && Homeless(from, stacks.Above(truck)) is { } blocker
            && MakeRoom(blocker, from) is { } room)
        {
            return room;
        }

        return landings.BestInDig(from) is not Landings.None and var to ? BlockMove.Put(stacks.Top(from), from, to) : null;
    }

    /// <summary>The first of so many from the top that finds no stack, if each is put on its best.</summary>
    private int? Homeless(int from, int count)
    {
        int container = stacks.Top(from), to = landings.Best(container, from).Stack;
        if (to == Landings.None || count == 1)
            return to == Landings.None ? container : null;
        stacks.Shift(from, to);
        int? homeless = Homeless(from, count - 1);
        stacks.Shift(to, from);
        return homeless;
    }

    /// <summary>For a container that no stack takes: a relocation off the stack that is nearest to taking it.</summary>
    private BlockMove? MakeRoom(int container, int from)
    {
        var (first, end) = landings.Near(container, from);
        for (int lifted = 1; lifted <= outlook.Problem.Tiers; lifted++)
        {
            for (int stack = first; stack < end; stack++)
            {
                int height = stacks.Height(stack) - lifted;
                if (stack == from || height < 0 || !stacks.Takes(stack, container, height) || !state.MayLift(stack))
                    continue;
                if (landings.Best(stacks.Top(stack), stack, avoided: from).Stack is not Landings.None and var to)
                    return BlockMove.Put(stacks.Top(stack), stack, to);
            }
        }

        return null;
    }
}
