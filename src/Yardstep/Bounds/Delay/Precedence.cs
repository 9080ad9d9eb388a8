using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What is certain about the order of the services, in all plans or in all that are cheap enough to matter.</summary>
internal sealed class Precedence
{
    /// <summary>The latest rank that may leave before the given one has left: without flexibility, that rank itself.</summary>
    public PerContainer<byte> Overtaker;

    /// <summary>For each place in the queue, the latest rank that may leave before it is stacked, and the latest that must.</summary>
    public PerContainer<byte> MayLeaveBefore;
    public PerContainer<byte> HasLeftBefore;

    private readonly int ranks;
    private readonly int places;

    public Precedence(Problem problem)
    {
        (ranks, places) = (problem.Flexibility == 0 ? 0 : problem.Leaving + 1, problem.Incoming);
        for (int rank = 0; rank <= Problem.Stays; rank++)
            Overtaker[rank] = (byte)rank;
    }

    public int Size => ranks + 2 * places;

    public void ForgetStackings() => MayLeaveBefore.AsSpan(places).Fill(Problem.Stays);

    public void Save(Span<byte> bytes)
    {
        Overtaker.AsSpan(ranks).CopyTo(bytes);
        MayLeaveBefore.AsSpan(places).CopyTo(bytes[ranks..]);
        HasLeftBefore.AsSpan(places).CopyTo(bytes[(ranks + places)..]);
    }

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        bytes[..ranks].CopyTo(Overtaker.AsSpan());
        bytes.Slice(ranks, places).CopyTo(MayLeaveBefore.AsSpan());
        bytes.Slice(ranks + places, places).CopyTo(HasLeftBefore.AsSpan());
    }
}
