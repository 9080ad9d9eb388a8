using Yardstep.Tests.Support;

namespace Yardstep.Tests.Planning;

/// <summary>A crane that makes any possible move, whatever the rules say, and keeps its own account.</summary>
internal sealed class RandomPast
{
    private readonly Instance bay;
    private readonly List<string>[] stacks;
    private readonly List<Container> remaining;
    private readonly Dictionary<string, int> overtaken;
    private readonly PlainCrane crane;
    private int craneAt;

    public RandomPast(Instance bay, Random random)
    {
        this.bay = bay;
        stacks = [.. bay.Stacks.Select(stack => stack.ToList())];
        remaining = [.. bay.Containers];
        overtaken = remaining.ToDictionary(container => container.Id, container => container.Overtaken);
        crane = new(bay);
        craneAt = crane.Start;
        Through = bay.Now - 1 + random.Next(7);
        for (int step = bay.Now; step <= Through; step++)
        {
            Move[] possible = [.. PossibleMoves(step).Where(move => move.Kind != MoveKind.Relocate || random.Next(3) == 0)];
            if (possible.Length > 0 && random.Next(4) > 0)
                Make(possible[random.Next(possible.Length)]);
        }
    }

    public int Through { get; }

    public decimal Cost { get; private set; }

    public List<Move> Moves { get; } = [];

    /// <summary>The least cost of the whole plan, by exhaustive search.</summary>
    public decimal? Optimum()
    {
        var rest = bay.With(stacks: stacks, containers: remaining.Select(container => container with
        {
            MaxRetrievalDelay = container.Departure + container.MaxRetrievalDelay > Through ? container.MaxRetrievalDelay : null,
            MaxStackingDelay = container.Arrival + container.MaxStackingDelay > Through ? container.MaxStackingDelay : null,
            Overtaken = overtaken[container.Id],
        }));
        if (bay.Crane is not null && Moves is [.., var last])
            rest = rest.WithCrane(bay.Crane with { At = crane.After(last) });
        return Cost + ExhaustiveSearch.Optimum(rest.WithNow(Through + 1));
    }

    private IEnumerable<Move> PossibleMoves(int step)
    {
        var tops = stacks.Index().Where(s => s.Item.Count > 0)
            .Select(s => (Id: s.Item[^1], Slot: new Slot(s.Index + 1, s.Item.Count))).ToList();
        var free = stacks.Index().Where(s => s.Item.Count < bay.Tiers)
            .Select(s => new Slot(s.Index + 1, s.Item.Count + 1)).ToList();
        var retrievals = tops.Select(top => new Move(step, MoveKind.Retrieve, top.Id, top.Slot, null));
        var relocations = tops.SelectMany(top =>
            free.Where(to => to.Stack != top.Slot.Stack).Select(to => new Move(step, MoveKind.Relocate, top.Id, top.Slot, to)));
        var stackings = remaining.Where(container => container.Arrival is not null)
            .SelectMany(container => free.Select(to => new Move(step, MoveKind.Stack, container.Id, null, to)));
        return [.. retrievals, .. relocations, .. stackings];
    }

    private void Make(Move move)
    {
        Moves.Add(move);
        if (move.From is { } from)
            stacks[from.Stack - 1].Remove(move.Container);
        if (move.To is { } to)
            stacks[to.Stack - 1].Add(move.Container);

        var (source, target) = (move.From?.Stack - 1 ?? PlainCrane.Lane, move.To?.Stack - 1 ?? PlainCrane.Lane);
        (int empty, int loaded, craneAt) = crane.Route(craneAt, source, target);
        Cost += bay.Weights.CraneTime * (empty + loaded);

        int place = remaining.FindIndex(container => container.Id == move.Container);
        var moved = remaining[place];
        if (move.Kind == MoveKind.Relocate)
        {
            Cost += bay.Weights.Relocation;
        }
        else if (move.Kind == MoveKind.Stack)
        {
            Cost += bay.Weights.StackingDelay * moved.DelayWeight * Math.Max(0, move.Step - loaded + 1 - moved.Arrival.Value);
            remaining[place] = moved with { Arrival = null, MaxStackingDelay = null };
        }
        else
        {
            Cost += bay.Weights.RetrievalDelay * moved.DelayWeight * Math.Max(0, move.Step - (moved.Departure ?? move.Step));
            foreach (var (i, other) in remaining.Index().Where(_ => moved.Departure is not null))
            {
                if (other.Departure < moved.Departure
                    || (other.Departure == moved.Departure && bay.Ties == Ties.Listed && i < place))
                    overtaken[other.Id]++;
            }

            remaining.RemoveAt(place);
        }
    }
}
