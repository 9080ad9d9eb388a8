using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>Two moves of one container are never made where one would do.</summary>
/// <remarks>
/// Let a container be put on stack b, coming from stack a or from the queue, and later be relocated to c. If c was not touched in
/// between, it could have gone there at once. If a was not touched, it could have waited there. Either way one relocation drops
/// out and no move is later, so the plan is not optimal. The rule needs a relocation weight above 0, for that saving to be
/// strict. It is argued only for unrestricted relocations, where the changed moves are legal: the container lands on
/// c as it stood, and it had been put on b by a legal move, so the <see cref="StackingRules"/> let b do without it.
/// </remarks>
internal sealed class MergedMoves(Problem problem)
{
    private const int Never = -1;

    private readonly bool enabled = problem.Uses(Rules.MergedMoves);

    // Times count the moves on the current path from 1; 0 is the start.
    private readonly int[] touchedAt = new int[problem.Stacks];
    private readonly Placing[] placings = new Placing[problem.Stacks * PackedBay.Stride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Prunes(PackedBay bay, PackedMove relocation)
    {
        var placed = placings[bay.TopSlot(relocation.From)];
        return enabled && placed.At > 0
            && (touchedAt[relocation.To] < placed.At || (placed.From != Never && touchedAt[placed.From] == placed.At));
    }

    /// <summary>Notes the move that has just been applied to the bay.</summary>
    public Trace Note(PackedBay bay, PackedMove move, int time)
    {
        var trace = default(Trace);
        if (!move.IsStacking)
            (trace.FromTouchedAt, touchedAt[move.From]) = (touchedAt[move.From], time);
        if (!move.IsRetrieval)
        {
            (trace.ToTouchedAt, touchedAt[move.To]) = (touchedAt[move.To], time);
            trace.Replaced = placings[bay.TopSlot(move.To)];
            placings[bay.TopSlot(move.To)] = new(time, move.IsStacking ? Never : move.From);
        }

        return trace;
    }

    /// <summary>Forgets the last move, before the bay undoes it.</summary>
    public void Forget(PackedBay bay, PackedMove move, Trace trace)
    {
        if (!move.IsStacking)
            touchedAt[move.From] = trace.FromTouchedAt;
        if (!move.IsRetrieval)
            (touchedAt[move.To], placings[bay.TopSlot(move.To)]) = (trace.ToTouchedAt, trace.Replaced);
    }

    public readonly record struct Placing(int At, int From);

    public record struct Trace(int FromTouchedAt, int ToTouchedAt, Placing Replaced);
}
