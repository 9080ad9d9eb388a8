using System.Runtime.InteropServices;

namespace Yardstep.State;

/// <summary>Stores a state in as few bytes as the beam search can restore it from, stacks in their own order.</summary>
/// <remarks>
/// <code>| cost: 8 | step: 4 | relocations: 4 | a bit for each container gone, then each stacked | stack, 0, stack, 0 ... |</code>
/// </remarks>
internal static class BaySnapshot
{
    private const int HeaderBytes = 16;

    public static int Size(Problem problem) => StacksAt(problem) + problem.ContainerCount + problem.Stacks;

    public static void Save(Problem problem, PackedBay bay, Span<byte> snapshot)
    {
        MemoryMarshal.Write(snapshot, bay.Cost);
        MemoryMarshal.Write(snapshot[8..], bay.Step);
        MemoryMarshal.Write(snapshot[12..], bay.Relocations);
        int at = StacksAt(problem);
        var flags = snapshot[HeaderBytes..at];
        flags.Clear();
        for (int bit = 0; bit < problem.Leaving + problem.Incoming; bit++)
        {
            bool done = bit < problem.Leaving ? bay.IsGone(bit + 1) : bay.IsStacked(bit - problem.Leaving);
            flags[bit >> 3] |= (byte)((done ? 1 : 0) << (bit & 7));
        }

        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int height = bay.Heights[stack];
            bay.Containers.AsSpan().Slice(stack * PackedBay.Stride, height).CopyTo(snapshot[at..]);
            snapshot[at + height] = 0;
            at += height + 1;
        }
    }

    public static void Restore(Problem problem, PackedBay bay, ReadOnlySpan<byte> snapshot)
    {
        bay.Clear(MemoryMarshal.Read<int>(snapshot[8..]), MemoryMarshal.Read<long>(snapshot), MemoryMarshal.Read<int>(snapshot[12..]));
        for (int bit = 0; bit < problem.Leaving + problem.Incoming; bit++)
        {
            if ((snapshot[HeaderBytes + (bit >> 3)] >> (bit & 7) & 1) == 0)
                continue;
            if (bit < problem.Leaving)
                bay.MarkGone(bit + 1);
            else
                bay.MarkStacked(bit - problem.Leaving);
        }

        for (int stack = 0, at = StacksAt(problem); stack < problem.Stacks; at++)
        {
            if (snapshot[at] == 0)
                stack++;
            else
                bay.Push(stack, snapshot[at]);
        }

        BayInvariants.Check(problem, bay);
    }

    private static int StacksAt(Problem problem) => HeaderBytes + (problem.Leaving + problem.Incoming + 7) / 8;
}
