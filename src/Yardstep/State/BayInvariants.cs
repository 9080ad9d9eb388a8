using System.Diagnostics;

namespace Yardstep.State;

/// <summary>Works out afresh, from the containers in their slots, all that a <see cref="PackedBay"/> keeps up move by move.</summary>
internal static class BayInvariants
{
    [Conditional(Invariant.Symbol)]
    public static void Check(Problem problem, PackedBay bay)
    {
        Span<byte> due = stackalloc byte[problem.Leaving + 1];
        int inBay = bay.AsideCount, blockers = bay.Owed.Count;
        for (var owed = bay.Owed; !owed.IsEmpty; owed = owed.WithoutEarliest)
            due[owed.Earliest]++;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            byte lowest = Problem.Stays;
            int top = bay.TopSlot(stack);
            for (int slot = stack * PackedBay.Stride; slot <= top; slot++, inBay++)
            {
                byte container = bay.Containers[slot];
                bool blocks = problem.Rank[container] > lowest;
                if (blocks)
                    (due[lowest], blockers) = ((byte)(due[lowest] + 1), blockers + 1);
                lowest = Math.Min(lowest, problem.Rank[container]);
                Invariant.Check(bay.Lowest[slot] == lowest && bay.IsWellPlaced(slot) != blocks);
                Invariant.Check(bay.Kinds[slot] == problem.Kind[container]);
                Invariant.Check(!problem.Leaves(container)
                    || bay.SlotOf[container] == slot && bay.Status[container] == (blocks && problem.Flexibility > 0 ? lowest : 0));
            }

            Invariant.Check(bay.Heights[stack] <= problem.Tiers && bay.Qualities[stack] == lowest);
            Invariant.Check(bay.Heights[stack] == PackedBay.Stride || bay.Kinds[top + 1] == 0);
        }

        Invariant.Check(bay.Blockers == blockers && bay.Due.AsSpan(due.Length).SequenceEqual(due));
        Invariant.Check(bay.FreeSlots == problem.Stacks * problem.Tiers - inBay);

        var status = bay.Status.AsSpan(problem.Leaving + 2)[1..];
        var stacked = bay.Stacked.AsSpan(problem.Incoming + 1);
        Invariant.Check(bay.Retrieved == status.Count(MoveRules.Gone) && bay.First == 1 + status.IndexOfAnyExcept(MoveRules.Gone));
        Invariant.Check(bay.NextPlace == stacked.IndexOf((byte)0));
        Invariant.Check(inBay + bay.Retrieved + problem.Incoming - stacked.Count((byte)1) == problem.ContainerCount);
    }
}
