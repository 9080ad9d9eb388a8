using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>The depth-first search in a block. It works on the sketch for as long as any bay is sketched.</summary>
/// <remarks>Most children are in the table, which is quicker to ask than the bound. So each is bounded only once it is entered.</remarks>
internal sealed class BlockDepthFirst(BlockSpace space, BlockWorker worker, SearchMonitor<BlockMove> monitor)
    : DepthFirstSearch<BlockMove>(worker, monitor)
{
    private readonly BlockWorker worker = worker;
    private readonly SearchMonitor<BlockMove> monitor = monitor;
    private readonly List<(BlockMove Move, CraneWork Work)> listed = [];

    // The children of all states on the path, and for each depth where they begin.
    private readonly List<BlockMove> children = [];
    private readonly int[] firstChild = new int[MostDepth + 1];

    protected override long VisitRoot()
    {
        worker.Sketch = space.Sketch.IsInUse ? space.Sketch : null;
        long bound = base.VisitRoot();
        worker.Sketch = null;
        return bound;
    }

    protected override long ListChildren(int depth, out int count)
    {
        count = 0;
        long bound = worker.Bound.Of(Threshold, isSketch: worker.Sketch is not null);
        if (bound > Threshold || !worker.ListMoves(listed) || firstChild[depth] + listed.Count > worker.MostMovesOnAPath)
            return bound;

        // A state that is reached early first needs no second search when it is reached later.
        CollectionsMarshal.AsSpan(listed).Sort((one, other) => Urgency(one).CompareTo(Urgency(other)));
        CollectionsMarshal.SetCount(children, firstChild[depth]);
        foreach (var (move, _) in listed)
            children.Add(move);
        (count, firstChild[depth + 1]) = (listed.Count, children.Count);
        return Problem.Infinite;
    }

    protected override long Enter(int depth, int child, bool isFirstTry, bool mayPutOff) =>
        Descend(depth, children[firstChild[depth] + child], 0, mayPutOff);

    protected override long Descend(int depth, BlockMove move, long bound, bool mayPutOff)
    {
        Path[depth] = move;
        var trace = worker.State.Apply(move);
        bound = Visit(depth + 1, bound, mayPutOff);
        worker.State.Undo(move, trace);
        return bound;
    }

    protected override void Found(ReadOnlySpan<BlockMove> path) => space.Realise(path, Threshold, monitor);

    private static long Urgency((BlockMove Move, CraneWork Work) child) =>
        (child.Move.Shortcut > Shortcut.Vanish ? 1L << 32 : 0) + child.Work.Step;
}
