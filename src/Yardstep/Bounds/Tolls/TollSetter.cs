using System.Runtime.Intrinsics;
using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Looks for tolls that give a state a high bound. Any tolls are sound, so nothing here needs a proof.</summary>
/// <remarks>
/// A subgradient method: a step that the stacks' cheapest schedules use more than once gets dearer, and an unused one cheaper.
/// In a large bay all rounds together take seconds, so it looks for a stop after each.
/// </remarks>
internal sealed class TollSetter(Problem problem, TollCosts costs, StackSchedules schedules, Func<bool>? mustStop)
{
    private const int HighestToll = 1 << 16;
    private const float Inertia = 0.6f, LastPace = 0.02f;

    private readonly Periods periods = costs.Periods;
    private readonly int[] uses = new int[costs.Periods.Count + 1];
    private readonly int[] tolls = new int[costs.Periods.Count];
    private readonly int[] bestTolls = new int[costs.Periods.Count];
    private readonly float[] directions = new float[costs.Periods.Count];

    public long Effort { get; private set; }

    /// <summary>Gives a lane the best tolls that it finds, starting from those of another.</summary>
    /// <param name="bay">The state.</param>
    /// <param name="lane">The lane to set.</param>
    /// <param name="from">The lane to start from.</param>
    /// <param name="rounds">How many tolls to try.</param>
    /// <param name="pace">By how many times the greatest weight a toll changes at first.</param>
    public void Improve(PackedBay bay, int lane, int from, int rounds, float pace)
    {
        int now = periods.Of(bay.Step), best = int.MinValue;
        for (int period = 0; period < periods.Count; period++)
            (tolls[period], directions[period]) = (schedules.Tolls[period][from], 0);
        for (int round = 0; round < rounds && (round == 0 || mustStop?.Invoke() != true); round++)
        {
            schedules.SetTolls(lane, tolls);
            if (schedules.Of(bay)[lane] is var bound && bound > best)
            {
                best = bound;
                tolls.CopyTo(bestTolls, 0);
            }

            CountUses(bay, lane, now);
            float stride = TollCosts.Weight * pace * (LastPace + Cube(1 - (float)round / rounds));
            for (int period = now; period < periods.Count; period++)
            {
                directions[period] = Inertia * directions[period] + (1 - Inertia) * (uses[period] - 1);
                int toll = tolls[period] + (int)MathF.Round(stride * directions[period]);
                tolls[period] = periods.IsTolled[period] ? Math.Clamp(toll, 0, HighestToll) : 0;
            }

            Effort += periods.Count * (4 + problem.Stacks + problem.Incoming - bay.NextPlace) / 16 + 2 * problem.ContainerCount;
        }

        schedules.SetTolls(lane, bestTolls);

        static float Cube(float x) => x * x * x;
    }

    private void CountUses(PackedBay bay, int lane, int now)
    {
        Array.Clear(uses);
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int slot = bay.TopSlot(stack), period = now;
            for (int height = bay.Heights[stack]; height > 0 && period < periods.Count; height--, slot--, period++)
            {
                var row = schedules.Row(stack, height);
                if (bay.Lowest[slot] == Problem.Stays)
                    break;
                uses[period = Cheapest(row, lane, period)]++;
                int container = bay.Containers[slot];
                int rest = schedules.Tolls[period][lane] + schedules.Row(stack, height - 1)[period + 1][lane];
                if (!schedules.MayLeaveUnmoved(bay, slot) || row[period][lane] != costs.OfRetrieval(container)[period] + rest)
                    CountRetrieval(container, lane, period + 1);
            }
        }

        for (int c = bay.AsideAfter(0); c > 0; c = bay.AsideAfter(c))
            CountRetrieval(c, lane, now);
        for (int place = bay.NextPlace; place < problem.Incoming; place++)
        {
            if (bay.IsStacked(place))
                continue;
            int period = Cheapest(schedules.IncomingRow(place), lane, Math.Max(now, periods.Of(problem.Arrival[place])));
            uses[period]++;
            CountRetrieval(problem.IncomingContainer[place], lane, period + 1);
        }
    }

    /// <summary>The period in which the row's first move is made: the last from which the row is as cheap.</summary>
    private int Cheapest(ReadOnlySpan<Vector256<int>> row, int lane, int period)
    {
        while (period < periods.Count - 1 && row[period][lane] == row[period + 1][lane])
            period++;
        return period;
    }

    private void CountRetrieval(int container, int lane, int from)
    {
        if (!problem.Leaves(container))
            return;
        var retrieval = costs.OfRetrieval(container);
        int cheapest = periods.Count, least = TollCosts.Dear;
        for (int period = Math.Max(from, periods.Of(problem.Departure[container])); period < periods.Count; period++)
        {
            if (retrieval[period] >= least && cheapest < periods.Count)
                break;
            if (retrieval[period] + schedules.Tolls[period][lane] is var cost && cost < least)
                (cheapest, least) = (period, cost);
        }

        uses[cheapest]++;
    }
}
