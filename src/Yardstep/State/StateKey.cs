using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Yardstep.State;

/// <summary>
/// The whole of a state but its step and cost, in a form that is the same for any swap of twins, and of stacks that no
/// stacking rule tells apart. What has left follows from what is in the bay and in the queue.
/// </summary>
/// <remarks>
/// <code>
/// | next place in the queue | a bit for each of its group that is stacked | stack, 0, stack, 0 ... | those aside | zeros | owed moves |
/// </code>
/// </remarks>
internal sealed class StateKey(Problem problem) : SearchKey(Size(problem), spare: PackedBay.Stride)
{
    private readonly ulong[] order = new ulong[problem.Stacks];
    private readonly (int Stack, int FirstAlike)[] places = Arrange(problem);
    private readonly int size = Size(problem);
    private readonly int stacksAt = StacksAt(problem);

    public static int Size(Problem problem) => StacksAt(problem) + problem.ContainerCount + problem.Stacks + OwedBytes(problem);

    /// <summary>Equal states have equal hashes. Nothing but speed rests on the converse.</summary>
    public ulong HashOf(PackedBay bay)
    {
        var words = Words(bay);
        ulong hash = Mix((ulong)(bay.Retrieved << 8 | bay.NextPlace) + 1) + bay.Owed.Dues * 0x9e3779b97f4a7c15;
        if (problem.StackingRules is { } rules)
        {
            for (int stack = 0; stack < rules.FirstAlike.Length; stack++)
                hash += Mix(Fold(words[2 * stack], words[2 * stack + 1]) + Mix((ulong)rules.FirstAlike[stack]));
            return hash;
        }

        for (int word = 0; word + 1 < words.Length; word += 2)
            hash += Mix(Fold(words[word], words[word + 1]));
        return hash;
    }

    public void Read(PackedBay bay)
    {
        byte[] bytes = Buffer;
        (Hash, Cost) = (HashOf(bay), bay.Cost);
        (Step, Relocations) = (problem.Timeless ? 0 : bay.Step, problem.MaxRelocations < int.MaxValue ? bay.Relocations : 0);
        Array.Clear(bytes);
        if (!bay.AllStacked)
        {
            bytes[0] = (byte)(bay.NextPlace + 1);
            for (int bit = 1; bay.NextPlace + bit < problem.GroupEnd[bay.NextPlace]; bit++)
                bytes[1 + (bit >> 3)] |= (byte)((bay.IsStacked(bay.NextPlace + bit) ? 1 : 0) << (bit & 7));
        }

        SortStacks(Words(bay));
        int at = stacksAt;
        foreach (ulong entry in order)
        {
            // A stack's word is zero above its top, so the next one may overwrite all but one of those zeros.
            int stack = (int)(entry & 31);
            Vector128.Create<byte>(bay.Kinds.AsSpan()[(stack * PackedBay.Stride)..]).CopyTo(bytes, at);
            at += bay.Heights[stack] + 1;
        }

        for (int c = bay.AsideAfter(0); c > 0; c = bay.AsideAfter(c))
            bytes[at++] = problem.Kind[c];
        if (!bay.Owed.IsEmpty)
            MemoryMarshal.Write(bytes.AsSpan(size - sizeof(ulong)), bay.Owed.Dues);
    }

    private static int OwedBytes(Problem problem) => problem.Uses(Rules.Trials) && !problem.Timeless ? sizeof(ulong) : 0;

    private static int StacksAt(Problem problem) => problem.Incoming == 0 ? 0 : 1 + (problem.LargestGroup + 7) / 8;

    /// <summary>The stacks with those that are alike side by side, and for each the place in this order at which they begin.</summary>
    private static (int Stack, int FirstAlike)[] Arrange(Problem problem)
    {
        var places = new (int, int)[problem.Stacks];
        for (int kind = 0, count = 0; count < places.Length; kind++)
        {
            for (int stack = kind, first = count; stack < places.Length; stack++)
            {
                if ((problem.Uses(Rules.Symmetry) ? problem.StackingRules?.FirstAlike[stack] ?? 0 : stack) == kind)
                    places[count++] = (stack, first);
            }
        }

        return places;
    }

    private static ulong Fold(ulong lowTiers, ulong highTiers) => lowTiers + highTiers * 0x9e3779b97f4a7c15;

    private Span<ulong> Words(PackedBay bay) => MemoryMarshal.Cast<byte, ulong>(bay.Kinds.AsSpan(order.Length * PackedBay.Stride));

    // Two different stacks that sort as equal could only make one state look like two.
    private void SortStacks(ReadOnlySpan<ulong> words)
    {
        for (int place = 0; place < places.Length; place++)
        {
            var (stack, first) = places[place];
            ulong entry = Fold(words[2 * stack], words[2 * stack + 1]) << 5 | (uint)stack;
            int at = place;
            for (; at > first && order[at - 1] > entry; at--)
                order[at] = order[at - 1];
            order[at] = entry;
        }
    }
}
