using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Picks a few containers that are in each other's way: they are moved at about the same time, on the same stacks.</summary>
internal sealed class Neighbours(RoutingProblem routing, Dice dice)
{
    private const int Most = 8;

    private readonly byte[] chosen = new byte[Most];
    private readonly float[] keys = new float[Most];

    /// <summary>The containers, in the order in which to put them back. They are valid until the next call.</summary>
    public Span<byte> Pick(ReadOnlySpan<Draft.Entry> moves)
    {
        // Relocations are what costs, so the first is likelier to be one.
        int at = dice.Below(moves.Length);
        for (int tries = 0; tries < 3 && !moves[at].IsRelocation; tries++)
            at = dice.Below(moves.Length);

        // Its own stacks and up to two others, or all.
        int others = dice.Below(4);
        uint stacks = others == 3 ? uint.MaxValue : StacksOf(moves[at]);
        for (; others > 0; others--)
            stacks |= 1u << dice.Below(routing.Problem.Stacks);

        int wanted = 1 + dice.Below(Most), count = 0;
        for (int turn = 0; turn < 2 * moves.Length && count < wanted; turn++)
        {
            int i = at + (turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2);
            if ((uint)i < moves.Length && (StacksOf(moves[i]) & stacks) != 0 && !chosen.AsSpan(0, count).Contains(moves[i].Container)
                && (count == 0 || dice.Below(4) > 0))
            {
                chosen[count++] = moves[i].Container;
            }
        }

        return InOrder(chosen.AsSpan(0, count));
    }

    private static uint StacksOf(Draft.Entry move) => (move.IsStacking ? 0 : 1u << move.From) | (move.IsRetrieval ? 0 : 1u << move.To);

    /// <summary>At random, or by rank either way. Of two that start in one stack, the lower must be put back first.</summary>
    private Span<byte> InOrder(Span<byte> containers)
    {
        int order = dice.Below(3);
        for (int i = 0; i < containers.Length; i++)
        {
            keys[i] = order == 0 ? dice.Fraction() : order == 1 ? -containers[i] : containers[i];
            for (int j = i; j > 0 && keys[j] < keys[j - 1]; j--)
                (keys[j], keys[j - 1], containers[j], containers[j - 1]) = (keys[j - 1], keys[j], containers[j - 1], containers[j]);
        }

        for (int i = 0; i < containers.Length; i++)
        {
            for (int j = i + 1; j < containers.Length; j++)
            {
                int first = routing.StartSlot[containers[i]], second = routing.StartSlot[containers[j]];
                if (second >= 0 && second < first && first / PackedBay.Stride == second / PackedBay.Stride)
                    (containers[i], containers[j]) = (containers[j], containers[i]);
            }
        }

        return containers;
    }
}
