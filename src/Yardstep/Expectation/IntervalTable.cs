using System.Runtime.InteropServices;
using Yardstep.Search;
using Yardstep.State;

namespace Yardstep.Expectation;

/// <summary>Remembers what is known of states, for any number of threads. What it forgets costs only time.</summary>
/// <remarks>A transposition table keeps the highest value that it is given, so the upper ends are kept negated, in a second one.</remarks>
internal sealed class IntervalTable(RankedBay bay, long bytes)
{
    // Most states are only ever shown to be too dear, and get no upper end.
    private readonly TranspositionTable lower = new(Key.SizeOf(bay), bytes / 3 * 2), upper = new(Key.SizeOf(bay), bytes / 3);

    public Interval? Find(Key key) => lower.Find(key) is var least and not TranspositionTable.Unknown
        ? new(least, upper.Find(key) is var most and not TranspositionTable.Unknown ? -most : Interval.Stuck)
        : null;

    public void Store(Key key, Interval known, long work)
    {
        if (known.Upper < Interval.Stuck)
            upper.Improve(key, -known.Upper, work);
        lower.Improve(key, known.Lower, work);
    }

    /// <summary>Each stack's numbers and a zero, and how long the state is relaxed.</summary>
    /// <remarks>The limits are in the same order in every state, and all else follows from the numbers.</remarks>
    internal sealed class Key(RankedBay bay) : SearchKey(SizeOf(bay), spare: Limits.Tiers)
    {
        public static int SizeOf(RankedBay bay) => (bay.Containers + bay.Stacks.Length + sizeof(ulong) - 1) / sizeof(ulong) * sizeof(ulong);

        public Key Read(ChanceBay state)
        {
            Array.Clear(Buffer);
            for (int stack = 0, at = 0; stack < state.Stacks; at += state[stack++].Length + 1)
                MemoryMarshal.Write(Buffer.AsSpan(at), state.RowOf(stack));

            // The last stack needs no zero.
            Buffer[Bytes.Length - 1] = (byte)state.RelaxedThrough;
            ulong hash = 0;
            foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(Bytes))
                hash = (ulong.RotateLeft(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
            Hash = Mix(hash);
            return this;
        }
    }
}
