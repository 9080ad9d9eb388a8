using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A plan that can be edited: each move names its container, and containers can be taken out of it.</summary>
/// <remarks>
/// The other moves stay possible without a container, since that only makes stacks lower. Its stacking and its retrieval keep their
/// places in the order, with <see cref="Nowhere"/> for a stack, so that the steps of the others remain about right.
/// </remarks>
internal sealed class Draft(RoutingProblem routing)
{
    public const byte Outside = 255;
    public const byte Nowhere = 254;

    private Entry[] entries = new Entry[64];
    private PerContainer<bool> isOut;
    private PerContainer<byte> overtaken;
    private PerStack<int> startHeights;

    public int Count { get; private set; }

    public Span<Entry> Moves => entries.AsSpan(0, Count);

    public bool IsOut(int container) => isOut[container];

    /// <summary>How many trucks of a later rank are served before this container's.</summary>
    public int Overtaken(int container) => overtaken[container];

    public void Read(ReadOnlySpan<PackedMove> plan)
    {
        var problem = routing.Problem;
        var (slots, heights) = (routing.Slots, routing.Heights);
        (Count, isOut, overtaken) = (0, default, default);
        for (int stack = 0; stack < problem.Stacks; stack++)
            startHeights[stack] = heights[stack];
        foreach (var move in plan)
        {
            byte container = move.IsStacking ? routing.Incoming[move.Place] : slots[move.From * PackedBay.Stride + --heights[move.From]];
            if (!move.IsRetrieval)
                slots[move.To * PackedBay.Stride + heights[move.To]++] = container;
            for (int i = 0; i < Count && move.IsRetrieval && problem.Flexibility > 0; i++)
                CountOvertaking(entries[i], new(container, move.From, move.To), 1);
            Insert(Count, new(container, move.From, move.To));
        }
    }

    public PackedMove[] Plan()
    {
        var plan = new PackedMove[Count];
        for (int i = 0; i < plan.Length; i++)
            plan[i] = new(entries[i].From, entries[i].To, entries[i].IsStacking ? routing.Place[entries[i].Container] : (byte)0);
        return plan;
    }

    public void CopyFrom(Draft other)
    {
        if (entries.Length < other.Count)
            entries = new Entry[other.entries.Length];
        other.Moves.CopyTo(entries);
        (Count, isOut, overtaken, startHeights) = (other.Count, other.isOut, other.overtaken, other.startHeights);
    }

    public void TakeOut(ReadOnlySpan<byte> containers)
    {
        foreach (byte container in containers)
        {
            isOut[container] = true;
            if (routing.StartSlot[container] >= 0)
                startHeights[routing.StartSlot[container] / PackedBay.Stride]--;
        }

        int kept = 0;
        var moves = Moves;
        foreach (var move in moves)
        {
            if (!isOut[move.Container])
                moves[kept++] = move;
            else if (!move.IsRelocation)
                moves[kept++] = move.IsStacking ? new(move.Container, Outside, Nowhere) : new(move.Container, Nowhere, Outside);
        }

        Count = kept;
    }

    /// <summary>Where the stacking and the retrieval of a container that is out stand; −1 if it has none.</summary>
    public (int Stacking, int Retrieval) ServicesOf(byte container) =>
        (routing.StartSlot[container] >= 0 ? -1 : IndexOf(new(container, Outside, Nowhere)),
            container > routing.Problem.Leaving ? -1 : IndexOf(new(container, Nowhere, Outside)));

    public void StartHeights(ref PerStack<int> heights) => heights = startHeights;

    /// <summary>Ends the putting back of a container whose new moves have been inserted.</summary>
    public void Settle(byte container)
    {
        var (stacking, retrieval) = ServicesOf(container);
        if (retrieval >= 0 && routing.Problem.Flexibility > 0)
            NoteOvertaking(retrieval);
        if (retrieval >= 0)
            RemoveAt(retrieval);
        if (stacking >= 0)
            RemoveAt(retrieval >= 0 && retrieval < stacking ? stacking - 1 : stacking);
        else
            startHeights[routing.StartSlot[container] / PackedBay.Stride]++;
        isOut[container] = false;
    }

    public void Insert(int at, Entry move)
    {
        if (Count == entries.Length)
            Array.Resize(ref entries, 2 * Count);
        entries.AsSpan(at, Count++ - at).CopyTo(entries.AsSpan(at + 1));
        entries[at] = move;
    }

    private void RemoveAt(int at) => entries.AsSpan(at + 1, --Count - at).CopyTo(entries.AsSpan(at));

    private int IndexOf(Entry move) => MemoryMarshal.Cast<Entry, uint>(Moves).IndexOf(Unsafe.BitCast<Entry, uint>(move));

    private void NoteOvertaking(int old)
    {
        var own = entries[old];
        int now = Count - 1;
        while (now == old || entries[now].Container != own.Container || !entries[now].IsRetrieval)
            now--;
        for (int i = Math.Min(old, now) + 1, sign = now < old ? 1 : -1; i < Math.Max(old, now); i++)
        {
            CountOvertaking(own, entries[i], sign);
            CountOvertaking(entries[i], own, -sign);
        }
    }

    private void CountOvertaking(Entry earlier, Entry later, int change)
    {
        if (earlier.IsRetrieval && later.IsRetrieval && routing.Problem.Rank[earlier.Container] > routing.Problem.Rank[later.Container])
            overtaken[later.Container] += (byte)change;
    }

    /// <summary>A move, with its container's number in the <see cref="RoutingProblem"/>.</summary>
    public readonly struct Entry(byte container, byte from, byte to)
    {
        private readonly int bits = container | from << 8 | to << 16
            | (to == Outside ? 1 << 24 : 0) | (from == Outside ? 3 << 24 : 0);

        public byte Container => (byte)bits;
        public byte From => (byte)(bits >> 8);
        public byte To => (byte)(bits >> 16);
        public bool IsRetrieval => To == Outside;
        public bool IsStacking => From == Outside;
        public bool IsRelocation => bits >> 24 == 0;

        /// <summary>Its index in <see cref="RoutingProblem.Jobs"/>. Bit 24 marks a service, and bit 25 a stacking.</summary>
        public int Job => (bits & 255 & bits << 7 >> 31) | (bits >> 17 & 256);
    }
}
