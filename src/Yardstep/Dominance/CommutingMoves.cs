using System.Numerics.Tensors;
using CommunityToolkit.HighPerformance;
using Yardstep.State;

namespace Yardstep.Dominance;

/// <summary>What is known about a relocation carries over a move on other stacks.</summary>
/// <remarks>
/// If relocation r shares no stack with move x, then x followed by r gives the same bay as r followed by x, and no earlier. So a
/// bound on all plans that go on with r also bounds those that go on with x and r, less the one step of delay that x suffers by
/// coming second. Nothing carries over a service that could not have come second within its window. This only passes on
/// bounds that are proved, so it holds in any order of search.
/// </remarks>
internal sealed class CommutingMoves(Problem problem)
{
    private readonly long[] bounds = new long[problem.Stacks * problem.Stacks];

    /// <summary>A bound on the plans that go on with this relocation; 0 or less if none is known.</summary>
    public ref long this[PackedMove relocation] => ref bounds[relocation.From * problem.Stacks + relocation.To];

    public void Forget() => Array.Clear(bounds);

    /// <summary>Takes over the parent's bounds, after <paramref name="move"/> was made from its state.</summary>
    public void Inherit(CommutingMoves parent, PackedMove move, PackedBay.Trace trace)
    {
        long loss = move.IsRelocation ? 0 : LossFromComingSecond(move, trace);
        if (loss == Problem.Infinite || !problem.Uses(Rules.CommutingMoves))
        {
            Forget();
            return;
        }

        if (loss == 0)
            parent.bounds.AsSpan().CopyTo(bounds);
        else
            TensorPrimitives.Subtract<long>(parent.bounds, loss, bounds);

        var byStacks = new Span2D<long>(bounds, problem.Stacks, problem.Stacks);
        if (!move.IsStacking && move.From != PackedMove.Aside)
            ForgetStack(byStacks, move.From);
        if (!move.IsRetrieval)
            ForgetStack(byStacks, move.To);
    }

    private static void ForgetStack(Span2D<long> byStacks, int stack)
    {
        byStacks.GetRowSpan(stack).Clear();
        byStacks.GetColumn(stack).Clear();
    }

    private long LossFromComingSecond(PackedMove service, PackedBay.Trace trace)
    {
        int late = MoveTimes.FreeAfter(trace.Step), container = trace.Container, place = service.Place;
        if (service.IsRetrieval)
        {
            return problem.Departure[container] >= late ? 0 : problem.Deadline[container] < late ? Problem.Infinite
                : MoveCosts.OfRetrieval(problem, container, late) - MoveCosts.OfRetrieval(problem, container, trace.Step);
        }

        return problem.Arrival[place] >= late ? 0 : problem.StackingDeadline[place] < late ? Problem.Infinite
            : MoveCosts.OfStacking(problem, place, late) - MoveCosts.OfStacking(problem, place, trace.Step);
    }
}
