using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>One search stands for all the stacks on which a container would land above an earlier one.</summary>
/// <remarks>
/// <para>
/// Wherever it lands so, it is relocated again. Leave all its moves out of such a plan, and the rest is a plan for the bay without it,
/// with two relocations fewer at least. So if that bay has no plan within the threshold less two relocations, all those landings are
/// pruned. That is found out by the search itself, in a trial, within which further containers may vanish. If a trial finds a plan,
/// the landings are searched one by one. The rule needs flexibility 0, nothing to come, and no cost or window that depends on time.
/// </para>
/// <para>
/// Under restricted relocations the rest may not be a plan: a container that was put above the vanished one, and leaves after it, is
/// relocated when nothing under it is due. But then it too is relocated twice, and may vanish when it is first lifted. So in a trial,
/// vanishing is a move of its own for each container that leaves after a vanished one, wherever it could land. This needs a fixed order.
/// </para>
/// </remarks>
internal static class Vanishing
{
    public const int None = -1;

    public static bool Applies(Problem problem, PackedBay bay) =>
        problem.Timeless && problem.Flexibility == 0 && bay.AllStacked && problem.Uses(Rules.Vanishing);

    public static bool StandsFor(Problem problem, PackedBay bay, PackedMove move) =>
        move.IsRelocation && problem.Rank[bay.Top(move.From)] > bay.Qualities[move.To];

    /// <summary>The stack whose top may have landed above a vanished container, or <see cref="None"/>.</summary>
    public static int AsAMoveOfItsOwn(Problem problem, PackedBay bay)
    {
        // In a fixed order, whatever is gone after the first has vanished.
        if (!problem.Restricted || bay.Retrieved == bay.First - 1)
            return None;
        int stack = bay.SlotOf[bay.First] / PackedBay.Stride, top = Math.Min(bay.Top(stack), problem.Leaving + 1);
        return bay.Status.AsSpan(top)[bay.First..].Contains(MoveRules.Gone) ? stack : None;
    }
}
