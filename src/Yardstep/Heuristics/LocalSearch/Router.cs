using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Puts a container back into a draft by its cheapest route, while all other moves stay as they are.</summary>
/// <remarks>
/// This is a shortest path along the draft. At each place the container lies in some stack, with some number of others under it.
/// It must be gone before the one under it is lifted, and before the stack fills up. While it is on top it can be relocated, at the
/// price of that place. Feillet, Parragh and Tricoire (2019) route one container so in the classic problem.
/// </remarks>
internal sealed class Router(RoutingProblem routing, Dice dice)
{
    // A label is | cost in 256ths of the greatest weight | stack: 5 bits |. So the least label names its stack.
    private const int StackBits = 5;
    private const uint StackMask = (1 << StackBits) - 1, Never = 1 << 30, MostPrice = 1 << 20;

    private readonly Problem problem = routing.Problem;
    private readonly Timeline timeline = new(routing);
    private readonly ServicePlaces stackings = new(routing, dice);
    private readonly ServicePlaces retrievals = new(routing, dice);
    private readonly RouteRules? rules = routing.Problem.StackingRules is { } stacking ? new(routing, stacking) : null;
    private readonly float scale = 256 / routing.GreatestWeight;

    // The cheapest way to be on top of each stack, and in each slot that others have covered.
    private PerStack<uint> tops;
    private PerSlot<uint> covered;
    private PerStack<int> heights;

    // What landing on a stack adds: its number and some noise. In `landings` a stack that cannot take it has Never.
    private PerStack<uint> tastes;
    private PerStack<uint> landings;
    private uint barred;

    // For each place, the cost of being in the air there, and the label that was lifted for it; Never for a stacking.
    private (uint Offer, uint Lifted)[] flights = [];

    // For each place, the stacks that the stacking rules close to the container there.
    private uint[] barredAt = [];

    public long Effort { get; private set; }

    public bool KeepsStackingRules(Draft draft) => rules?.AreKeptBy(draft) != false;

    /// <summary>Returns false if there is no route. Noise, up to the given cost, makes it choose among the cheap ones.</summary>
    public bool PutBack(Draft draft, byte container, float noise)
    {
        var moves = draft.Moves;
        var (stacking, retrieval) = draft.ServicesOf(container);
        timeline.Read(moves);
        if (stacking < 0)
            stackings.Only(0, -1);
        else
            stackings.Find(draft, timeline, stacking, noise);
        if (retrieval < 0)
            retrievals.Only(moves.Length, moves.Length);
        else
            retrievals.Find(draft, timeline, retrieval, noise);
        Effort += 75 + 5 * moves.Length / 4 + Math.Max(0, retrievals.Last - stackings.First) * (16 + problem.Stacks) / 7;

        Begin(draft, container, noise);
        var (label, end) = rules is null ? Sweep<WithoutRules>(moves, noise) : Sweep<WithRules>(moves, noise);
        int above = 0;
        if (retrieval < 0)
            StayAnywhere(ref label, ref above);
        if (label >= Never)
            return false;
        if (retrieval >= 0)
            draft.Insert(end, new(container, (byte)(label & StackMask), Draft.Outside));
        InsertRoute(draft, container, label, end, above);
        draft.Settle(container);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Label(float cost) => (uint)float.ConvertToIntegerNative<int>(float.MinNative(cost * scale, MostPrice)) << StackBits;

    /// <summary>Sets the bay as it is at the first place at which the container can be in it.</summary>
    private void Begin(Draft draft, byte container, float noise)
    {
        tops.AsSpan().Fill(Never);
        landings.AsSpan().Fill(Never);
        covered.AsSpan(problem.Stacks * PackedBay.Stride).Fill(Never);
        draft.StartHeights(ref heights);
        if (routing.StartSlot[container] is var start and >= 0)
        {
            int stack = start / PackedBay.Stride, ground = stack * PackedBay.Stride, under = 0;
            for (int slot = ground; slot < start; slot++)
                under += draft.IsOut(routing.Slots[slot]) ? 0 : 1;
            (under == heights[stack] ? ref tops[stack] : ref covered[ground + under]) = (uint)stack;
        }

        foreach (var move in draft.Moves[..stackings.First])
        {
            heights[move.From & 31] -= move.From < Draft.Nowhere ? 1 : 0;
            heights[move.To & 31] += move.To < Draft.Nowhere ? 1 : 0;
        }

        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            tastes[stack] = Label(noise * dice.Fraction()) | (uint)stack;
            landings[stack] = MoveRules.HasRoom(problem, heights[stack]) ? tastes[stack] : Never;
        }

        rules?.Begin(draft, container, stackings.First);
        for (int stack = 0; rules is not null && stack < problem.Stacks; stack++)
            OpenOrBar(rules, stack);
    }

    /// <summary>Returns the cheapest label with which the container can leave, and the place at which it does.</summary>
    private (uint Label, int Place) Sweep<TCase>(ReadOnlySpan<Draft.Entry> moves, float noise)
        where TCase : struct, IRulesCase
    {
        if (flights.Length <= moves.Length)
            (flights, barredAt) = (new (uint, uint)[2 * moves.Length + 1], new uint[2 * moves.Length + 1]);
        int vectors = (problem.Stacks + 3) / 4;
        var topVectors = MemoryMarshal.Cast<uint, Vector128<uint>>(tops.AsSpan())[..vectors];
        var landingVectors = MemoryMarshal.Cast<uint, Vector128<uint>>(landings.AsSpan())[..vectors];

        // A free relocation still gets a price, or routes would wander.
        float relocation = Math.Max(problem.Weights.Relocation, 8 / scale);
        (uint best, int end, uint bestTotal) = (Never, retrievals.Last, uint.MaxValue);
        (int lastStacking, int firstRetrieval) = (stackings.Last, retrievals.First);
        var route = flights.AsSpan(0, retrievals.Last + 1);
        barredAt[stackings.First] = barred;
        for (int place = stackings.First; place < route.Length; place++)
        {
            uint lifted = Least(topVectors);
            uint offer = (lifted & ~StackMask) + Label(relocation + timeline.Push(place) + noise * dice.Fraction());
            uint stacking = place <= lastStacking ? Label(stackings[place]) : uint.MaxValue;
            bool isStacked = stacking < offer;
            route[place] = isStacked ? (offer = stacking, Never) : (offer, lifted);
            var offers = Vector128.Create(offer);
            for (int i = 0; i < topVectors.Length; i++)
                topVectors[i] = Vector128.Min(topVectors[i], offers + landingVectors[i]);

            if (place >= firstRetrieval)
            {
                uint leaving = isStacked ? Least(topVectors) : lifted;
                if (leaving < Never && leaving + Label(retrievals[place]) is var total && total < bestTotal)
                    (best, end, bestTotal) = (leaving, place, total);
            }

            if (place == moves.Length)
                break;
            Pass(moves[place]);
            if (TCase.HasRules)
                barredAt[place + 1] = KeepRules(rules!, moves[place]);
        }

        return (best, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Least(ReadOnlySpan<Vector128<uint>> labels)
    {
        var least = labels[0];
        for (int i = 1; i < labels.Length; i++)
            least = Vector128.Min(least, labels[i]);
        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(Draft.Entry move)
    {
        if (move.From < Draft.Nowhere)
            (tops[move.From], landings[move.From]) = (covered[move.From * PackedBay.Stride + --heights[move.From]], tastes[move.From]);
        if (move.To >= Draft.Nowhere)
            return;
        int ground = move.To * PackedBay.Stride;
        (covered[ground + heights[move.To]++], tops[move.To]) = (tops[move.To], Never);
        if (MoveRules.HasRoom(problem, heights[move.To]))
            return;
        covered.AsSpan().Slice(ground, PackedBay.Stride).Fill(Never);
        landings[move.To] = Never;
    }

    /// <summary>Closes the routes that the move just passed has made illegal, and returns the stacks that are now barred.</summary>
    private uint KeepRules(RouteRules stacking, Draft.Entry move)
    {
        stacking.Pass(move);
        if (move.From < Draft.Nowhere)
            OpenOrBar(stacking, move.From);
        if (move.To >= Draft.Nowhere)
            return barred;
        int ground = move.To * PackedBay.Stride;
        OpenOrBar(stacking, move.To);
        if (!stacking.MayRaise(move))
            covered.AsSpan().Slice(ground, PackedBay.Stride).Fill(Never);
        else if (!stacking.Carries(move))
            covered[ground + heights[move.To] - 1] = Never;
        return barred;
    }

    private void OpenOrBar(RouteRules stacking, int stack) =>
        (landings[stack], barred) = stacking.MayLandOn(stack) ? (tastes[stack], barred & ~(1u << stack)) : (Never, barred | 1u << stack);

    /// <summary>A container that stays may end under others.</summary>
    private void StayAnywhere(ref uint label, ref int above)
    {
        for (int stack = 0; stack < problem.Stacks; stack++)
        {
            for (int under = 0; under < heights[stack]; under++)
            {
                if (covered[stack * PackedBay.Stride + under] < label)
                    (label, above) = (covered[stack * PackedBay.Stride + under], heights[stack] - under);
            }
        }
    }

    /// <summary>Walks back from the end. The container landed where it was on top, and the flight there gives its label.</summary>
    private void InsertRoute(Draft draft, byte container, uint label, int place, int above)
    {
        for (; place >= stackings.First; place--)
        {
            int stack = (int)(label & StackMask);
            if (above == 0 && flights[place].Offer + tastes[stack] == label && (barredAt[place] >> stack & 1) == 0)
            {
                label = flights[place].Lifted;
                draft.Insert(place, new(container, label == Never ? Draft.Outside : (byte)(label & StackMask), (byte)stack));
                if (label == Never)
                    return;
                stack = (int)(label & StackMask);
            }

            if (place > 0)
                above += (draft.Moves[place - 1].From == stack ? 1 : 0) - (draft.Moves[place - 1].To == stack ? 1 : 0);
        }
    }
}
