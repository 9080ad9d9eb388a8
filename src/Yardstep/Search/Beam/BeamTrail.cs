using System.Runtime.CompilerServices;

namespace Yardstep.Search;

/// <summary>For each state of each layer of a beam, the state and the move that led to it.</summary>
internal sealed class BeamTrail<TMove> where TMove : unmanaged
{
    private const int PageBits = 11;

    private readonly List<Link[]> pages = [];
    private readonly List<long> layerStarts = [];

    public static int BytesPerLink => Unsafe.SizeOf<Link>();

    public long Count { get; private set; }

    public void Clear()
    {
        layerStarts.Clear();
        Count = 0;
    }

    public void BeginLayer() => layerStarts.Add(Count);

    public void Add(int parent, TMove move)
    {
        if (Count >> PageBits == pages.Count)
            pages.Add(new Link[1 << PageBits]);
        At(Count++) = new Link(parent, move);
    }

    /// <summary>The moves from the first layer to a state of the last one, and one more.</summary>
    public TMove[] MovesTo(int state, TMove last)
    {
        var moves = new TMove[layerStarts.Count + 1];
        moves[^1] = last;
        for (int layer = layerStarts.Count - 1; layer >= 0; layer--)
            (state, moves[layer]) = At(layerStarts[layer] + state);
        return moves;
    }

    private ref Link At(long index) => ref pages[(int)(index >> PageBits)][index & ((1 << PageBits) - 1)];

    private readonly record struct Link(int Parent, TMove Move);
}
