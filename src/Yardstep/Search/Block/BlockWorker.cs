using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One thread's block, with its moves and its bounds.</summary>
internal sealed class BlockWorker : Worker<BlockMove>
{
    /// <summary>A state with more moves than this is not expanded: one thread could not even list them in good time.</summary>
    private const int MostMoves = 50_000;

    // A list may be twice as large as it need be, and those that it has outgrown may linger.
    private const int BytesPerMove = 4 * 8;

    private readonly BlockSpace space;
    private readonly BlockProblem problem;
    private readonly BlockKey key;
    private readonly OpenBays openBays;
    private readonly BlockMoveGenerator generator;
    private readonly List<(BlockMove Move, CraneWork Work)> moves = [];

    public BlockWorker(BlockSpace space, SearchMonitor<BlockMove> monitor, long cacheBytes)
        : base(monitor)
    {
        (this.space, problem) = (space, space.Problem);
        State = new(problem);
        (key, openBays, generator) = (new(problem), new(problem), new(problem, State, Counts));
        Bound = new(problem, State, space.Services, space.Floor, Counts, cacheBytes / 2);
        MostMovesOnAPath = Math.Max(1000, cacheBytes / 2 / BytesPerMove);
    }

    public BlockState State { get; }
    public BlockBound Bound { get; }

    /// <summary>How many children the states on a path of the depth-first search may have in all.</summary>
    public long MostMovesOnAPath { get; }

    /// <summary>The sketch that the search is in, or null while its moves are real.</summary>
    public Sketch? Sketch { get; set; }

    public override long Effort => Bound.Effort + OtherEffort;
    public override bool IsComplete => State.IsComplete;
    public override long Cost => State.Cost;

    public override void Save(Span<byte> snapshot) => State.Save(snapshot);

    public override void Restore(ReadOnlySpan<byte> snapshot)
    {
        State.Restore(snapshot);
        OtherEffort += snapshot.Length / 16;
    }

    public override void Apply(BlockMove move) => State.Apply(move);

    public override SearchKey ReadKey()
    {
        key.Read(State, openBays.Of(State, Sketch));
        OtherEffort += 1 + key.Bytes.Length / 32;
        return key;
    }

    public override DepthFirstSearch<BlockMove> NewDepthFirstSearch() => new BlockDepthFirst(space, this, Monitor);

    /// <summary>Returns whether the list is whole.</summary>
    public bool ListMoves(List<(BlockMove Move, CraneWork Work)> list)
    {
        generator.Generate(list, Sketch, MostMoves);
        OtherEffort += list.Count + problem.Map.Stacks / 8;
        return list.Count <= MostMoves;
    }

    public override void ListChildren(Shortlist<BlockMove> shortlist, int parent)
    {
        if (!ListMoves(moves))
            shortlist.NoteDropped();
        foreach (var (move, _) in moves)
        {
            if (MustStop())
                return;
            long threshold = Math.Min(Monitor.BestCost - 1, shortlist.Cutoff);
            int doubt = Doubt(move);
            var trace = State.Apply(move);
            if (Bound.Of(threshold, isSketch: false) is var bound && bound <= threshold)
                shortlist.Add(new(bound, doubt, ReadKey().Hash + (ulong)State.Step, parent, move));
            State.Undo(move, trace);
        }
    }

    /// <remarks>Where relocations are free, the bound does not tell a dig from a move that leads nowhere.</remarks>
    public override double Weigh(Shortlist<BlockMove>.Child child, bool isCrowded, out BlockMove[]? rest)
    {
        rest = null;
        return State.Blockers + problem.Services.Length - State.Retrieved - State.Stacked;
    }

    /// <summary>Lower is likelier to be best: a service, then a dig for an early truck that covers nothing.</summary>
    private int Doubt(BlockMove move)
    {
        if (move.IsRetrieval)
            return 0;
        const int Most = 1 << 12;
        int covers = State.Stacks.EarliestIn(move.To) < problem.Rank[move.Container] ? Most / 2 : 0;
        int earliness = move.IsStacking ? 0 : State.Stacks.EarliestUnder(State.Stacks.TopSlot(move.From)) - State.First;
        return 1 + covers + Math.Min(Most, earliness);
    }
}
