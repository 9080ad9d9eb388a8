using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>
/// A shift under way, as its crane sees it. It holds no time that has not been announced, so nothing that decides by it can look ahead.
/// </summary>
internal sealed class ShiftState
{
    private readonly Outlook outlook;
    private readonly BlockProblem problem;
    private readonly BlockMap map;
    private readonly bool travels;

    /// <summary>The state that the snapshot shows.</summary>
    public ShiftState(Outlook outlook)
    {
        (this.outlook, problem, map) = (outlook, outlook.Problem, outlook.Map);
        travels = outlook.Travels;
        Stacks = new(outlook);
        Trucks = new(outlook.InPlay.Length, outlook.InOrder.Count(service => service < outlook.Trucks && !outlook.IsKnown(service)));
        Incoming = new(outlook.InPlay.Length, outlook.InOrder.Count(service => service >= outlook.Trucks && !outlook.IsKnown(service)));
        (Now, At, Left) = (outlook.Now, map.Start, outlook.InPlay.Length);
        foreach (int service in outlook.InPlay.Where(outlook.IsKnown))
        {
            Enqueue(service, outlook.Times[service].First);
            if (!outlook.IsBeforeGate(service))
                Announce(service, outlook.Times[service].First);
        }
    }

    private ShiftState(ShiftState other)
    {
        (outlook, problem, map, travels) = (other.outlook, other.problem, other.map, other.travels);
        (Stacks, Trucks, Incoming) = (other.Stacks.Clone(), other.Trucks.Clone(), other.Incoming.Clone());
        CopyFrom(other);
    }

    public RankedStacks Stacks { get; }
    public KnownQueue Trucks { get; }
    public KnownQueue Incoming { get; }

    /// <summary>The first step in which the crane is free.</summary>
    public long Now { get; set; }

    /// <summary>Where the crane is.</summary>
    public int At { get; private set; }

    /// <summary>What the moves since the snapshot have cost, in scaled weights.</summary>
    public double Cost { get; private set; }

    /// <summary>The windows that they have missed.</summary>
    public int Broken { get; private set; }

    public int Retrieved { get; private set; }

    /// <summary>The services in play that are not yet made.</summary>
    public int Left { get; private set; }

    /// <summary>Whether a truck or an incoming container has come and is not yet served.</summary>
    public bool IsAnyWaiting => (Trucks.Count > 0 && Trucks[0].Time <= Now) || (Incoming.Count > 0 && Incoming[0].Time <= Now);

    /// <summary>Whether one that has yet to come is known.</summary>
    public bool IsAnyOnItsWay =>
        (Trucks.Count > 0 && Trucks[Trucks.Count - 1].Time > Now) || (Incoming.Count > 0 && Incoming[Incoming.Count - 1].Time > Now);

    public bool IsAllKnown => Trucks.Unannounced + Incoming.Unannounced == 0;

    public ShiftState Clone() => new(this);

    public void CopyFrom(ShiftState other)
    {
        Stacks.CopyFrom(other.Stacks);
        Trucks.CopyFrom(other.Trucks);
        Incoming.CopyFrom(other.Incoming);
        (Now, At, Cost, Broken, Retrieved, Left) = (other.Now, other.At, other.Cost, other.Broken, other.Retrieved, other.Left);
    }

    /// <summary>Gives a service its true time, which is within the notice. One that was known all along passes the gate too.</summary>
    public void Announce(int service, int time)
    {
        if (service < outlook.Trucks)
            Stacks.Announce(service, time);
        if (outlook.IsKnown(service))
            return;
        Enqueue(service, time);
        QueueOf(service).Unannounced--;
    }

    /// <summary>Whether no truck that is not announced can come before this one of a queue, even outside its appointment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSettled(KnownQueue queue, int place) =>
        place < queue.Count && (queue.Unannounced == 0 || queue[place].Time <= Now + outlook.Notice);

    /// <summary>How many from the front of a queue may be served next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InTurn(KnownQueue queue)
    {
        int count = 0, strict = -1;
        for (; IsSettled(queue, count) && (strict < 0 || !queue[count].IsAfter(queue[strict])); count++)
            strict = strict < 0 && queue[count].Allowance <= 0 ? count : strict;
        return count;
    }

    /// <summary>Whether the top container of a stack may be relocated.</summary>
    public bool MayLift(int stack)
    {
        if (!problem.Restricted)
            return Stacks.Height(stack) > 0;
        for (int place = 0; IsSettled(Trucks, place) && !Trucks[place].IsAfter(Trucks[0]); place++)
        {
            if (Stacks.StackOf(Trucks[place].Service) == stack && Stacks.Above(Trucks[place].Service) > 0)
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Travel(int from, int to) => travels ? map.Travel(from, to) : 0;

    /// <summary>The steps of a move, empty and loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepsOf(BlockMove move) =>
        move.IsRelocation ? Travel(At, move.From) + outlook.Crane.Relocate + Travel(move.From, move.To)
        : move.IsRetrieval ? Travel(At, move.From) + outlook.Crane.Retrieve + map.ToLane(move.From)
        : Travel(At, map.LaneOf(map.BayOf(move.To))) + outlook.Crane.Stack + map.ToLane(move.To);

    /// <summary>The step that a service's wait is counted to, if the crane sets off now and the other side is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ServedAt(BlockMove move) =>
        move.IsRetrieval ? Now - 1 + StepsOf(move) : Now + Travel(At, map.LaneOf(map.BayOf(move.To)));

    /// <summary>A legal move with its id, its slots and its earliest step.</summary>
    public Move Describe(BlockMove move)
    {
        var after = Clone();
        after.Apply(move);
        return new(
            (int)after.Now - 1,
            move.IsRetrieval ? MoveKind.Retrieve : move.IsStacking ? MoveKind.Stack : MoveKind.Relocate,
            problem.Containers[move.Container].Id,
            move.IsStacking ? null : new Slot(move.From + 1, Stacks.Height(move.From)),
            move.IsRetrieval ? null : new Slot(move.To + 1, Stacks.Height(move.To) + 1));
    }

    /// <summary>Makes a legal move at its earliest step.</summary>
    public void Apply(BlockMove move)
    {
        int steps = StepsOf(move);
        Cost += move.IsRelocation ? outlook.RelocationPrice : Serve(move);
        Cost += (double)problem.CraneTimeWeight * steps;
        (Now, At) = (Now + steps, move.IsRetrieval ? map.LaneOf(map.BayOf(move.From)) : move.To);
        if (!move.IsStacking)
            Stacks.Pop(move.From);
        if (!move.IsRetrieval)
            Stacks.Push(move.To, move.Container);
    }

    /// <summary>Waits for the other side if it has not come, and returns the cost of its own wait.</summary>
    private double Serve(BlockMove move)
    {
        int service = move.IsRetrieval ? move.Container : problem.StackingOf[move.Container];
        var queue = QueueOf(service);
        int place = queue.PlaceOf(service);
        long wait = ServedAt(move) - queue[place].Time;
        for (int ahead = 0; queue[place].IsAfter(queue[ahead]); ahead++)
            queue[ahead].Allowance--;
        queue.RemoveAt(place);
        (Now, Left) = (Now + Math.Max(0, -wait), Left - 1);
        Retrieved += move.IsRetrieval ? 1 : 0;
        Broken += wait > outlook.Windows[service] ? 1 : 0;
        return (double)problem.Services[service].Price * Math.Max(0, wait);
    }

    private KnownQueue QueueOf(int service) => service < outlook.Trucks ? Trucks : Incoming;

    private void Enqueue(int service, int time) => QueueOf(service).Add(service < outlook.Trucks
        ? new(service, time, problem.Instance.Ties == Ties.Any ? 0 : outlook.ListedAt(service), problem.AllowanceOf(service))
        : new(service, time, 0, 0));
}
