using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Keeps the relocation that would do each bay the most good, for the crane's idle time.</summary>
internal sealed class IdleMoves(Outlook outlook, ShiftState state, Landings landings)
{
    // A move must gain so many relocations and units. Each lowers the sum of the places' costs by that much, so none goes in circles.
    private const float LeastRelocations = 1.5f, LeastUnits = 0.05f;

    // Among the bays: the weight of the way there, and in units that of a dig that is soon. These are fitted, as is the next.
    private const float Nearness = 1.85f, Haste = 0.65f;

    // The share of a move that must fit in before a service is due.
    private const float MustFit = 0.75f;

    private readonly Idea[] ideas = new Idea[outlook.Map.Bays];
    private readonly PlaceCosts places = landings.Places;

    public void CopyFrom(IdleMoves other) => other.ideas.AsSpan().CopyTo(ideas);

    /// <summary>Takes note that a stack, if it is one, or what is known of its trucks has changed.</summary>
    public void Touch(int stack)
    {
        if (stack >= 0)
            ideas[outlook.Map.BayOf(stack)] = default;
        for (int bay = 0; outlook.Crane.AcrossBays && bay < ideas.Length; bay++)
        {
            if (ideas[bay].Move.To == stack)
                ideas[bay] = default;
        }
    }

    public void TouchAll() => Array.Clear(ideas);

    /// <summary>The best that takes about so many steps at most, if any is worth its cost.</summary>
    public BlockMove? Best(long slack)
    {
        BlockMove? best = null;
        float most = float.MinValue;
        for (int bay = 0; bay < ideas.Length && !outlook.Problem.Restricted; bay++)
        {
            var (move, gain, _) = ideas[bay].IsFresh ? ideas[bay] : ideas[bay] = BestIn(bay);
            if (gain <= 0)
                continue;
            int way = state.Travel(state.At, move.From);
            float appeal = gain + Haste * places.Unit * places.SoonOf(move.From) - Nearness * landings.PerStep * way;
            if (appeal > most && gain > (float)outlook.Problem.CraneTimeWeight * way && MustFit * state.StepsOf(move) <= slack)
                (best, most) = (move, appeal);
        }

        return best;
    }

    private Idea BestIn(int bay)
    {
        var (stacks, best) = (state.Stacks, new Idea(default, 0, IsFresh: true));
        float price = LeastRelocations * places.Relocation + LeastUnits * places.Unit;
        for (int from = outlook.Map.FirstStack(bay), end = outlook.Map.FirstStack(bay + 1); from < end; from++)
        {
            if (stacks.Height(from) == 0)
                continue;
            int container = stacks.Top(from);
            float relief = places.Of(container, from, stacks.Height(from) - 1) - price;
            if (relief > best.Gain && landings.Best(container, from) is var (to, cost) && relief - cost > best.Gain)
                best = new(BlockMove.Put(container, from, to), relief - cost, IsFresh: true);
        }

        return best;
    }

    private readonly record struct Idea(BlockMove Move, float Gain, bool IsFresh);
}
