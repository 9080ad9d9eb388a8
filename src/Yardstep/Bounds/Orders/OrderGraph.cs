using System.Runtime.CompilerServices;

namespace Yardstep.Bounds;

/// <summary>The labels of <see cref="ServiceOrders"/>, in a layer for each number of services made, and the arcs between them.</summary>
/// <remarks>
/// A label that another of its state dominates is merged into that one, and the arcs that led to it lead there. Whatever can follow
/// the merged label can follow the other, at no greater cost. So each order of the services is still a path, whose arcs cost no more.
/// </remarks>
internal sealed class OrderGraph
{
    private const int BucketBits = 9;

    // The newest label of each hash. One that is not in the newest layer ends the list.
    private readonly int[] buckets = new int[1 << BucketBits];
    private Label[] labels = new Label[256];
    private Arc[] arcs = new Arc[512];
    private int arcCount;

    public int Count { get; private set; }

    /// <summary>The first label of the newest layer.</summary>
    public int LayerStart { get; private set; }

    /// <summary>In the order of the layers that they start from.</summary>
    public ReadOnlySpan<Arc> Arcs => arcs.AsSpan(0, arcCount);

    public ref Label this[int index] => ref labels[index];

    public void Begin(Label first)
    {
        Array.Clear(buckets);
        (labels[0], Count, arcCount, LayerStart) = (first, 1, 0, 0);
    }

    public void BeginLayer() => LayerStart = Count;

    public bool IsMerged(int index) => labels[index].Into != index;

    /// <summary>The label at which an arc ends after all merging.</summary>
    public ref Label EndOf(Arc arc)
    {
        int end = arc.To;
        while (IsMerged(end))
            end = labels[end].Into;
        return ref labels[end];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int from, Label label)
    {
        if (arcCount == arcs.Length)
            Array.Resize(ref arcs, 2 * arcCount);
        arcs[arcCount++] = new(from, Keep(label), label.Cost - labels[from].Cost);
    }

    // Within a layer, the trucks that have left say how many containers are stacked.
    private int Keep(Label label)
    {
        ref int bucket = ref buckets[(int)(label.Gone * 0x9e3779b97f4a7c15 >> (64 - BucketBits))];
        for (int i = bucket; i >= LayerStart; i = labels[i].Next)
        {
            ref var other = ref labels[i];
            if (other.Gone != label.Gone || IsMerged(i))
                continue;
            if (other.Dominates(label))
                return i;
            if (label.Dominates(other))
                other.Into = Count;
        }

        if (Count == labels.Length)
            Array.Resize(ref labels, 2 * Count);
        labels[Count] = label with { Into = Count, Next = bucket };
        return bucket = Count++;
    }

    public struct Label
    {
        /// <summary>The trucks that have left.</summary>
        public ulong Gone;

        /// <summary>The cost so far and, once a backward pass has set it, the least cost of the arcs from here to the end.</summary>
        public long Cost, ToCome;

        /// <summary>The step of the last service, and the stackings and relocations made.</summary>
        public int Step, Stacked, Digs;

        /// <summary>The label that it is merged into, or its own index; and the next label in its bucket.</summary>
        public int Into, Next;

        public readonly bool Dominates(in Label other) => Cost <= other.Cost && Step <= other.Step && Digs <= other.Digs;
    }

    public readonly record struct Arc(int From, int To, long Cost);
}
