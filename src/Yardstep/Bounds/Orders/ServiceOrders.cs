using System.Numerics;
using Yardstep.State;
using Label = Yardstep.Bounds.OrderGraph.Label;

namespace Yardstep.Bounds;

/// <summary>The cheapest order of the services, with each customer's own price, if only the relocations that are due are made.</summary>
/// <remarks>
/// <para>
/// Where prices differ it matters who is served n-th, and not only when. So this dynamic program goes by the set of trucks that have
/// left. A service is made no earlier than its release, than the step after the service before, and than now plus all the services
/// and relocations before it. A blocker is relocated by the time the rank under it has left, unless it has left itself. Any other
/// relocation that is due by a rank is made by the time all ranks up to that have left.
/// </para>
/// <para>
/// A plan's services are in an order that flexibility allows, and it makes at least those relocations by those times. So by
/// induction each of its services is no earlier than in the program's path for that order, and the plan costs no less.
/// </para>
/// <para>
/// The part of each wait that has the least price is charged by the count: the n-th service pays for the steps since the n-th release.
/// The sum is the same in the end, and what is left of it can be bounded without knowing the order. A path is cut once its cost and
/// that bound are above the limit.
/// </para>
/// </remarks>
internal sealed class ServiceOrders(Problem problem, OrderWork work, OrderGraph graph)
{
    // With much flexibility and a long queue the orders are too many.
    private const int MostLabels = 4096;

    // In place of a count of relocations, once the crane has idled long enough for all of them.
    private const int Ample = -1000;

    private readonly long relocation = problem.Weights.Relocation;

    // For the n-th service: the n-th release, its step if nothing else held it up, and the sum of those waits from there on.
    private PerSlot<int> releases;
    private PerSlot<int> floors;
    private PerSlot<long> waitsFrom;
    private int services;
    private int now;
    private int freeSlots;
    private long leastPrice;
    private long limit;
    private long leastCut;

    public long Effort { get; private set; }

    /// <summary>The least cost to come, or some bound above the budget if it is higher. Null if the orders are too many.</summary>
    public long? Cost(PackedBay bay, ReadOnlySpan<byte> due, long budget)
    {
        work.Read(bay, due);
        (now, freeSlots, limit, leastCut) = (bay.Step, bay.FreeSlots, budget, Problem.Infinite);
        Prepare();
        graph.Begin(new() { Step = now - 1 });
        for (int served = 0; served < services && graph.LayerStart < graph.Count && graph.Count < MostLabels; served++)
        {
            int from = graph.LayerStart;
            for (graph.BeginLayer(); from < graph.LayerStart && graph.Count < MostLabels; from++)
            {
                if (graph.IsMerged(from))
                    continue;
                Stack(from, served);
                Retrieve(from, served);
            }
        }

        Effort += 6 * services + 8 * graph.Arcs.Length;
        long least = leastCut;
        for (int i = graph.LayerStart; i < graph.Count; i++)
            least = Math.Min(least, graph[i].Cost);
        return graph.Count < MostLabels ? least : null;
    }

    private void Prepare()
    {
        var weights = problem.Weights;
        services = work.TruckCount + work.StackingCount;
        leastPrice = work.StackingCount == 0 ? weights.RetrievalDelay : Math.Min(weights.RetrievalDelay, weights.StackingDelay);
        for (int n = 0, k = 0, step = now - 1; n < services; n++)
        {
            bool isTruck = n - k == work.StackingCount
                || (k < work.TruckCount && work.Trucks[k].Departure <= work.Stackings[n - k].Arrival);
            releases[n] = isTruck ? work.Trucks[k++].Departure : work.Stackings[n - k].Arrival;
            floors[n] = step = MoveTimes.Next(step, releases[n]);
        }

        waitsFrom[services] = 0;
        for (int n = services - 1; n >= 0; n--)
            waitsFrom[n] = waitsFrom[n + 1] + floors[n] - releases[n];
    }

    private void Stack(int from, int served)
    {
        var label = graph[from];
        if (label.Stacked == work.StackingCount || label.Stacked - (served - label.Stacked) >= freeSlots)
            return;
        ref var stacking = ref work.Stackings[label.Stacked++];
        label.Step = MoveTimes.Next(label.Step, stacking.Arrival);
        label.Cost += (stacking.Price - leastPrice) * (label.Step - stacking.Arrival);
        if (label.Step <= stacking.Deadline)
            Offer(from, served, label);
    }

    private void Retrieve(int from, int served)
    {
        var before = graph[from];
        int first = BitOperations.TrailingZeroCount(~before.Gone);
        for (int k = first, end = work.EndOfTurn(before.Gone); k < end; k++)
        {
            ref var truck = ref work.Trucks[k];
            if ((before.Gone >> k & 1) != 0 || before.Stacked < truck.Stackings)
                continue;

            // If waiting for this truck costs too much, so does waiting for any later one.
            if (k > first && truck.Departure > before.Step + 1 && IsCut(before.Cost + LeastWaits(served, truck.Departure)))
                return;
            var label = before;
            int digs = work.DigsFor(k, before.Gone, first);
            (label.Gone, label.Digs) = (before.Gone | 1UL << k, before.Digs + digs);
            label.Step = Math.Max(MoveTimes.Next(before.Step, truck.Departure), now + served + label.Digs);
            label.Cost += (truck.Price - leastPrice) * (label.Step - truck.Departure) + relocation * digs;
            if (label.Step <= truck.Deadline)
                Offer(from, served, label);
        }
    }

    private void Offer(int from, int served, Label label)
    {
        label.Cost += leastPrice * (label.Step - releases[served]);
        if (IsCut(label.Cost + LeastWaits(served + 1, label.Step + 1) + OtherCostsLeft(label)))
            return;
        if (label.Step >= now + served + work.MostDigs)
            label.Digs = Ample;
        graph.Add(from, label);
    }

    /// <summary>What the services from this one on cost at the least price, if this one is made no earlier than the given step.</summary>
    private long LeastWaits(int service, int step)
    {
        long steps = waitsFrom[service];
        for (; service < services && step > floors[service]; service++, step++)
            steps += step - floors[service];
        return leastPrice * steps;
    }

    /// <summary>The relocations that nothing can spare, and what those who wait already pay beyond the least price.</summary>
    private long OtherCostsLeft(in Label label)
    {
        int first = BitOperations.TrailingZeroCount(~label.Gone);
        long cost = relocation * (work.FixedDigs[work.TruckCount] - work.FixedDigs[first]);
        for (int k = first; k < work.TruckCount && work.Trucks[k].Departure <= label.Step; k++)
            cost += (label.Gone >> k & 1) != 0 ? 0 : (work.Trucks[k].Price - leastPrice) * (label.Step + 1 - work.Trucks[k].Departure);
        for (int i = label.Stacked; i < work.StackingCount && work.Stackings[i].Arrival <= label.Step; i++)
            cost += (work.Stackings[i].Price - leastPrice) * (label.Step + 1 - work.Stackings[i].Arrival);
        return cost;
    }

    private bool IsCut(long bound)
    {
        if (bound <= limit)
            return false;
        leastCut = Math.Min(leastCut, bound);
        return true;
    }
}
