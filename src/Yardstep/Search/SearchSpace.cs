namespace Yardstep.Search;

/// <summary>What the one search needs to know of a bay or a block, whose states, moves and bounds differ.</summary>
/// <typeparam name="TMove">A move without its step.</typeparam>
internal abstract class SearchSpace<TMove> where TMove : unmanaged
{
    public abstract int KeyBytes { get; }
    public abstract int SnapshotBytes { get; }

    /// <summary>What a relocation costs at least. If nothing, the states form cycles.</summary>
    public abstract long RelocationPrice { get; }

    /// <summary>The layers that a beam is likely to need, and the most that a narrow one may take.</summary>
    public abstract (int Usual, int Most) Layers { get; }

    /// <summary>No beam can end with less effort than about this.</summary>
    public virtual long LeastBeamEffort => 0;

    public abstract bool Uses(Rules rule);

    /// <summary>Whether the rule could be used, were it not switched off.</summary>
    public abstract bool IsSound(Rules rule);

    public abstract Worker<TMove> NewWorker(SearchMonitor<TMove> monitor, long cacheBytes);

    public abstract Pacing NewPacing();

    /// <summary>Offers the first plans and the first bound.</summary>
    public abstract void Begin(SearchMonitor<TMove> monitor, WorkerPool<TMove> pool);

    /// <summary>Called if there is no first plan. Returns whether it has found a part that has no plan even alone.</summary>
    public abstract bool LookAtParts(SearchMonitor<TMove> monitor, CancellationToken cancellation);

    /// <summary>The local search. It is called with the effort that it may spend.</summary>
    public abstract Action<long> NewLocalSearch(SearchMonitor<TMove> monitor, WorkerPool<TMove> pool);

    /// <summary>Called before the beam's turn and the deepening's, while no thread is searching.</summary>
    public virtual void BeginTurn(long bestCost)
    {
    }

    /// <summary>Called before each iteration of the deepening, while no thread is searching.</summary>
    public virtual void BeginIteration()
    {
    }

    /// <summary>The plan without pointless relocations. Its cost is infinite if it is incomplete or breaks a rule.</summary>
    public abstract ReadOnlySpan<TMove> Trim(ReadOnlySpan<TMove> plan, out long cost);

    public abstract List<Move> Unpack(ReadOnlySpan<TMove> plan);
}
