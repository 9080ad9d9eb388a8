using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>Whether a move is legal. Only the checker has another say in this, and it shares no code with the search.</summary>
internal static class MoveRules
{
    /// <summary>Marks a container that has left, in any record that <see cref="HasAllowance"/> reads.</summary>
    public const byte Gone = byte.MaxValue;

    public static bool IsLegal(Problem problem, PackedBay bay, PackedMove move) =>
        move.From != move.To
        && (move.IsStacking ? MayStack(problem, bay, move.Place)
            : move.IsRetrieval ? MayRetrieveFrom(problem, bay, move.From)
            : MayRelocateFrom(problem, bay, move.From))
        && (move.IsRetrieval
            || (HasRoom(problem, bay.Heights[move.To]) && Takers(problem, bay, bay.ContainerOf(move), 1u << move.To) != 0));

    /// <summary>Of some stacks that have room, those on which the stacking rules let a container be put.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Takers(Problem problem, PackedBay bay, int container, uint among) =>
        problem.StackingRules is { } rules ? rules.Takers(container, among, ref bay.Heights, ref bay.Containers) : among;

    /// <summary>Whether a stack of this height is below the bay's limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(Problem problem, int height) => height < problem.Tiers;

    /// <summary>Whether the top container may leave next: it has a truck, its turn, and an open window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayRetrieveFrom(Problem problem, PackedBay bay, int stack) =>
        bay.Heights[stack] > 0 && MayRetrieve(problem, bay, bay.Top(stack));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayRetrieve(Problem problem, PackedBay bay, int container) =>
        problem.Leaves(container) && HasTurn(problem, container, bay.First, bay.Retrieved, ref bay.Status)
        && bay.RetrievalStep(container) <= problem.Deadline[container];

    /// <summary>Under restricted relocations, only a container above one of the first rank may be lifted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayRelocateFrom(Problem problem, PackedBay bay, int stack) =>
        bay.Heights[stack] > 0 && bay.Relocations < problem.MaxRelocations
        && (!problem.Restricted || bay.Heights[stack] > 1 && bay.Lowest[bay.TopSlot(stack) - 1] == problem.Rank[bay.First]);

    /// <summary>Whether an incoming container may be stacked next: it is of the first group, and its window is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayStack(Problem problem, PackedBay bay, int place) =>
        !bay.IsStacked(place) && place < problem.GroupEnd[bay.NextPlace] && bay.StackingStep(place) <= problem.StackingDeadline[place];

    /// <summary>Whether the service order lets this truck go next. The other parameters are those of <see cref="HasAllowance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasTurn(Problem problem, int container, int first, int retrieved, ref PerContainer<byte> marks) =>
        problem.Rank[container] == problem.Rank[first]
        || (HasAllowance(problem, first, retrieved, ref marks)
            && (!problem.HasUnevenAllowances || EachEarlierHasAllowance(problem, container, first, ref marks)));

    /// <summary>Whether the first truck's <see cref="Problem.Allowance"/> lets one more by. If all are even, that decides.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="first">The lowest number not yet retrieved.</param>
    /// <param name="retrieved">How many have left. All but the first's tied containers and those before it have overtaken it.</param>
    /// <param name="marks">Has <see cref="Gone"/> for each of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasAllowance(Problem problem, int first, int retrieved, ref PerContainer<byte> marks)
    {
        int allowance = problem.Allowance[first], overtaken = retrieved - (first - 1);
        for (int tied = first + 1; allowance > 0 && tied <= problem.Rank[first]; tied++)
            overtaken -= marks[tied] == Gone ? 1 : 0;
        return overtaken < allowance;
    }

    private static bool EachEarlierHasAllowance(Problem problem, int container, int first, ref PerContainer<byte> marks)
    {
        for (int c = problem.Leaving, gone = 0, goneOfLaterRanks = 0; c >= first; c--)
        {
            goneOfLaterRanks = problem.Rank[c] == c ? gone : goneOfLaterRanks;
            if (marks[c] == Gone)
                gone++;
            else if (problem.Rank[c] < problem.Rank[container] && goneOfLaterRanks >= problem.OwnAllowance[c])
                return false;
        }

        return true;
    }
}
