using System.Numerics;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Guesses how many more relocations than its bound a bay will take to sort. It steers the beam and proves nothing.</summary>
/// <remarks>The weights were fitted to the beam's results on random bays of 6 to 10 stacks.</remarks>
internal static class Disorder
{
    /// <summary>In sixteenths of a relocation.</summary>
    public static int Of(Problem problem, PackedBay bay)
    {
        // Stacks that hold a blocker, containers from the first blocker up, and those of them that lie under an earlier one.
        int stacks = 0, unsorted = 0, underEarlier = 0;

        // In ranks: how deep the late ones are buried, and how much of the room above the sorted parts is closed to them.
        int latest = problem.Leaving + 1, buried = 0, closed = 0;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int sorted = BitOperations.TrailingZeroCount(~bay.WellPlacedIn(stack)), first = stack * PackedBay.Stride + sorted;
            int top = bay.TopSlot(stack);
            closed += sorted == 0 ? 0 : (problem.Tiers - sorted) * Math.Max(0, latest - bay.Lowest[first - 1]);
            stacks += first <= top ? 1 : 0;
            for (int slot = top, above = latest; slot >= first; slot--)
            {
                int rank = Math.Min(latest, (int)problem.Rank[bay.Containers[slot]]);
                (unsorted, underEarlier) = (unsorted + 1, underEarlier + (rank > above ? 1 : 0));
                (buried, closed, above) = (buried + rank * (top - slot), closed + rank - latest, rank);
            }
        }

        return Math.Max(0, 10 * stacks + 6 * unsorted + 10 * underEarlier + (4 * buried + 2 * closed) / latest);
    }
}
