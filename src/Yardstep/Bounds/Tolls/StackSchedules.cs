using System.Runtime.Intrinsics;
using Yardstep.State;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace Yardstep.Bounds;

/// <summary>A bound in which every stack has a crane of its own, but pays a toll for each step that it uses.</summary>
/// <remarks>
/// <para>
/// Give each step a toll of 0 or more. A plan makes at most one move a step, so the tolls of its moves sum to no more than all tolls
/// from now on. Hence its cost is at least its cost with tolls, less all tolls. This is a Lagrangian relaxation.
/// </para>
/// <para>
/// With tolls, the cost falls apart by stacks. Each container is lifted once from where it lies, after those above it. It either
/// leaves then, or is relocated and leaves at some later step. Whatever else a plan does to it only costs more. One that stays need
/// not leave, and need not be lifted unless one under it leaves. An incoming container is stacked, and leaves later. Nothing limits
/// the order of the trucks, but that with flexibility 0 a blocker is relocated. So the bound is strongest where flexibility is high.
/// </para>
/// <para>
/// The cheapest schedule of a stack's lowest containers, from each period on, is one row, found from the row of those under the top
/// one. Rows are kept, so a move costs one new row. Each lane of a vector has its own tolls, and the best lane counts.
/// </para>
/// </remarks>
internal sealed class StackSchedules
{
    private const int Dear = TollCosts.Dear;

    private readonly Problem problem;
    private readonly TollCosts costs;

    // A row has an item for each period, and one more for after the last.
    private readonly int width;
    private readonly Lanes[] stackRows;
    private readonly Lanes[] incomingRows;
    private readonly Lanes[] tolls;
    private readonly Lanes[] tollsFrom;

    // Each stack's rows are kept up to a height. Each is for the container that then lay in its slot, from some period on.
    private PerStack<int> keptHeights;
    private PerSlot<(byte Container, int From)> kept;
    private bool areIncomingKept;

    public StackSchedules(Problem problem, TollCosts costs)
    {
        this.problem = problem;
        this.costs = costs;
        width = costs.Periods.Count + 1;
        stackRows = new Lanes[problem.Stacks * (problem.Tiers + 1) * width];
        incomingRows = new Lanes[problem.Incoming * width];
        (tolls, tollsFrom) = (new Lanes[width], new Lanes[width]);
    }

    public long Effort { get; private set; }

    public ReadOnlySpan<Lanes> Tolls => tolls;

    public static long Bytes(Problem problem, Periods periods) =>
        (periods.Count + 1L) * (32 * (problem.Stacks * (problem.Tiers + 1) + problem.Incoming) + 4 * (problem.Leaving + problem.Incoming));

    /// <summary>The bound on the cost to come in each lane, in the units of <see cref="TollCosts"/>.</summary>
    public Lanes Of(PackedBay bay)
    {
        int now = costs.Periods.Of(bay.Step);
        var sum = -tollsFrom[now];
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            int slot = stack * PackedBay.Stride, height = bay.Heights[stack], tier = 0;
            while (tier < Math.Min(height, keptHeights[stack]) && kept[slot].Container == bay.Containers[slot] && kept[slot].From <= now)
                (tier, slot) = (tier + 1, slot + 1);
            for (; tier < height; keptHeights[stack] = ++tier, slot++)
            {
                kept[slot] = (bay.Containers[slot], now);
                Fill(Row(stack, tier + 1), Row(stack, tier), bay.Containers[slot], MayLeaveUnmoved(bay, slot), now);
            }

            sum += Row(stack, height)[now];
        }

        for (int place = 0; !areIncomingKept && place < problem.Incoming; place++)
            FillIncoming(place);
        areIncomingKept = true;
        for (int place = bay.NextPlace; place < problem.Incoming; place++)
            sum += bay.IsStacked(place) ? Lanes.Zero : IncomingRow(place)[now];
        for (int c = bay.AsideAfter(0); c > 0; c = bay.AsideAfter(c))
            sum += Leaving(c, now);
        Effort += 2 * problem.Stacks;
        return sum;
    }

    public void SetTolls(int lane, ReadOnlySpan<int> values)
    {
        var inLane = Vector256.Equals(Lanes.Indices, Vector256.Create(lane));
        for (int period = width - 2; period >= 0; period--)
        {
            Invariant.Check(values[period] >= 0 && (values[period] == 0 || costs.Periods.IsTolled[period]));
            tolls[period] = Vector256.ConditionalSelect(inLane, Vector256.Create(values[period]), tolls[period]);
            tollsFrom[period] = tollsFrom[period + 1] + tolls[period];
        }

        (keptHeights, areIncomingKept) = (default, false);
    }

    /// <summary>The row of a stack's lowest containers. It is all 0 if they all stay.</summary>
    public Span<Lanes> Row(int stack, int height) => stackRows.AsSpan((stack * (problem.Tiers + 1) + height) * width, width);

    public Span<Lanes> IncomingRow(int place) => incomingRows.AsSpan(place * width, width);

    public bool MayLeaveUnmoved(PackedBay bay, int slot) => problem.Flexibility > 0 || bay.IsWellPlaced(slot);

    private void Fill(Span<Lanes> row, ReadOnlySpan<Lanes> under, int container, bool mayLeave, int now)
    {
        Effort += 2 + (width - now) / 8;
        if (!problem.Leaves(container) && under[^1] == Lanes.Zero)
        {
            row.Clear();
            return;
        }

        var retrieval = costs.OfRetrieval(container);
        Lanes best = row[^1] = Vector256.Create(Dear), relocation = Vector256.Create(costs.Relocation);
        Lanes barred = mayLeave ? Lanes.Zero : best, relocated = problem.Leaves(container) ? best : relocation;
        for (int period = width - 2; period >= now; period--)
        {
            Lanes leaving = Vector256.Create(retrieval[period]), toll = tolls[period];
            row[period] = best = Vector256.Min(best, Vector256.Min(leaving + barred, relocated) + toll + under[period + 1]);
            relocated = Vector256.Min(relocated, relocation + leaving + toll);
        }
    }

    /// <summary>The cheapest retrieval of a container that nothing covers.</summary>
    private Lanes Leaving(int container, int now)
    {
        var retrieval = costs.OfRetrieval(container);
        var best = Vector256.Create(Dear);
        for (int period = Math.Max(now, costs.Periods.Of(problem.Departure[container])); period < width - 1; period++)
        {
            // From the first step that is allowed, the delay only grows.
            var leaving = Vector256.Create(retrieval[period]);
            if (retrieval[period] < Dear && Vector256.GreaterThanOrEqualAll(leaving, best))
                break;
            best = Vector256.Min(best, leaving + tolls[period]);
        }

        return best;
    }

    private void FillIncoming(int place)
    {
        Effort += 2 + width / 8;
        int container = problem.IncomingContainer[place];
        ReadOnlySpan<int> retrieval = costs.OfRetrieval(container), stacking = costs.OfStacking(place);
        var row = IncomingRow(place);
        Lanes best = Vector256.Create(Dear), leaving = problem.Leaves(container) ? best : Lanes.Zero;
        for (int period = width - 2; period >= 0; period--)
        {
            row[period] = best = Vector256.Min(best, Vector256.Create(stacking[period]) + tolls[period] + leaving);
            leaving = Vector256.Min(leaving, Vector256.Create(retrieval[period]) + tolls[period]);
        }
    }
}
