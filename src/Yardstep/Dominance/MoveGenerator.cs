using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>Lists the legal moves of a state, less those for which another is known to be as good.</summary>
internal sealed class MoveGenerator(Problem problem, RuleCounts counts)
{
    private readonly RetrieveAtOnce retrieveAtOnce = new(problem);

    public static int MostMoves(Problem problem) => problem.Stacks * (problem.Stacks + problem.LargestGroup) + PackedBay.MostAside;

    /// <summary>Whether one retrieval is as good as every other move of the state.</summary>
    public bool TryForced(PackedBay bay, out PackedMove move)
    {
        if (!retrieveAtOnce.IsReady(bay, out move) || !retrieveAtOnce.IsForced(bay, move))
            return false;
        counts.Count(Rules.RetrieveAtOnce);
        return true;
    }

    /// <summary>Services first, then relocations. Returns their number.</summary>
    public int Generate(PackedBay bay, Span<PackedMove> moves)
    {
        uint open = OpenStacks(bay);
        int lastStep = retrieveAtOnce.LastUsefulStep(bay);
        int count = AddRetrievals(bay, moves, lastStep, 0);
        count = AddStackings(bay, moves, lastStep, open, count);
        return AddRelocations(bay, moves, open, count);
    }

    // Of the empty stacks that no stacking rule tells apart, one stands for the rest.
    private uint OpenStacks(PackedBay bay)
    {
        uint open = 0, emptySeen = 0;
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int height = bay.Heights[stack];
            uint kind = height == 0 && problem.Uses(Rules.EmptyStacks) ? 1u << (problem.StackingRules?.FirstAlike[stack] ?? 0) : 0;
            if ((emptySeen & kind) != 0)
                counts.Count(Rules.EmptyStacks);
            else if (MoveRules.HasRoom(problem, height))
                open |= 1u << stack;
            emptySeen |= kind;
        }

        return open;
    }

    private int AddRetrievals(PackedBay bay, Span<PackedMove> moves, int lastStep, int count)
    {
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            if (MoveRules.MayRetrieveFrom(problem, bay, stack) && bay.RetrievalStep(bay.Top(stack)) <= lastStep)
                moves[count++] = PackedMove.Retrieve(stack);
        }

        for (int c = bay.AsideAfter(0); c > 0; c = bay.AsideAfter(c))
        {
            if (MoveRules.MayRetrieve(problem, bay, c) && bay.RetrievalStep(c) <= lastStep)
                moves[count++] = PackedMove.RetrieveAside(c);
        }

        return count;
    }

    private int AddStackings(PackedBay bay, Span<PackedMove> moves, int lastStep, uint open, int count)
    {
        if (bay.AllStacked || bay.FreeSlots == 0)
            return count;
        for (int place = bay.NextPlace; place < problem.GroupEnd[bay.NextPlace]; place++)
        {
            if (!MoveRules.MayStack(problem, bay, place) || bay.StackingStep(place) > lastStep)
                continue;
            if (problem.FollowsTwin[place] && !bay.IsStacked(place - 1))
            {
                counts.Count(Rules.Twins);
                continue;
            }

            foreach (int to in new StackSet(MoveRules.Takers(problem, bay, problem.IncomingContainer[place], open)))
                moves[count++] = PackedMove.Stack(place, to);
        }

        return count;
    }

    private int AddRelocations(PackedBay bay, Span<PackedMove> moves, uint open, int count)
    {
        for (int from = 0; from < problem.Stacks; from++)
        {
            if (!MoveRules.MayRelocateFrom(problem, bay, from))
                continue;
            foreach (int to in new StackSet(MoveRules.Takers(problem, bay, bay.Top(from), open & ~(1u << from))))
                moves[count++] = PackedMove.Relocate(from, to);
        }

        return count;
    }
}
