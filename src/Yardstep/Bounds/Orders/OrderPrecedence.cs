using System.Numerics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Reads off the graph of <see cref="ServiceOrders"/> what is certain about the order in every plan within a budget.</summary>
/// <remarks>
/// Such a plan is a path whose arcs cost no more than the budget. So for each of its arcs, the cheapest way there, the arc and the
/// cheapest way on are within the budget together. What no such arc does, the plan does not do.
/// </remarks>
internal sealed class OrderPrecedence(Problem problem, OrderWork work, OrderGraph graph, Precedence precedence)
{
    // By the first position that has not left, the end of those that may have.
    private PerContainer<int> goneUpTo;

    // For each stacking, the end of the positions that may have left before it, and of those that must.
    private PerContainer<int> mayBeGone;
    private PerContainer<int> mustBeGone;

    /// <summary>The graph must be that of this bay and budget, and must have reached its last layer.</summary>
    public void Find(PackedBay bay, long budget)
    {
        goneUpTo.AsSpan(work.TruckCount).Clear();
        mayBeGone.AsSpan(work.StackingCount).Clear();
        mustBeGone.AsSpan(work.StackingCount).Fill(work.TruckCount);
        for (int i = 0; i < graph.Count; i++)
            graph[i].ToCome = i >= graph.LayerStart ? 0 : Problem.Infinite;
        for (int i = graph.Arcs.Length - 1; i >= 0; i--)
            Take(graph.Arcs[i], budget);

        for (int k = 0, end = 0; k < work.TruckCount && problem.Flexibility > 0; k++)
            precedence.Overtaker[RankBefore(k + 1)] = RankBefore(end = Math.Max(end, goneUpTo[k]));
        OrderStackings(bay);
    }

    private void Take(OrderGraph.Arc arc, long budget)
    {
        ref var from = ref graph[arc.From];
        ref var to = ref graph.EndOf(arc);
        long toCome = Problem.Sum(arc.Cost, to.ToCome);
        from.ToCome = Math.Min(from.ToCome, toCome);
        if (toCome > budget - from.Cost)
            return;

        int first = BitOperations.TrailingZeroCount(~from.Gone), end = 64 - BitOperations.LeadingZeroCount(to.Gone), i = from.Stacked;
        if (to.Stacked > i)
            (mayBeGone[i], mustBeGone[i]) = (Math.Max(mayBeGone[i], end), Math.Min(mustBeGone[i], first));
        else
            goneUpTo[first] = Math.Max(goneUpTo[first], end);
    }

    // A container may be the first of its group to be stacked, or the last.
    private void OrderStackings(PackedBay bay)
    {
        for (int place = bay.NextPlace, stacked = 0; place < problem.Incoming; place = problem.GroupEnd[place])
        {
            int size = problem.GroupEnd[place] - place, must = mustBeGone[stacked];
            while (must > 0 && work.Trucks[must - 1].LastTied >= must)
                must--;
            stacked += bay.Stacked.AsSpan().Slice(place, size).Count((byte)0);
            precedence.MayLeaveBefore.AsSpan().Slice(place, size).Fill(RankBefore(mayBeGone[stacked - 1]));
            precedence.HasLeftBefore.AsSpan().Slice(place, size).Fill(RankBefore(must));
        }
    }

    private byte RankBefore(int position) => position == 0 ? (byte)0 : problem.Rank[work.Trucks[position - 1].Number];
}
