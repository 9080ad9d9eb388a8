using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Keeps the relocation that would do each bay the most good, for the crane's idle time.</summary>
internal sealed class IdleMoves(Outlook outlook, ShiftState state, Landings landings)
{
    private const float LeastGain = 1f, TravelShare = 4f, Overrun = 0.3f, Haste = 0.5f;

    private readonly Idea[] ideas = new Idea[outlook.Map.Bays];

    public void CopyFrom(IdleMoves other) => other.ideas.AsSpan().CopyTo(ideas);

    /// <summary>Takes note that a stack, or what is known of its trucks, has changed.</summary>
    public void Touch(int stack)
    {
        if (stack >= 0)
            ideas[outlook.Map.BayOf(stack)].IsFresh = false;
    }

    public void TouchAll() => Array.Clear(ideas);

    /// <summary>The best that takes about so many steps at most, if any is worth its cost.</summary>
    public BlockMove? Best(long slack)
    {
        BlockMove? best = null;
        float most = float.MinValue;
        for (int bay = 0; bay < ideas.Length && !outlook.Problem.Restricted; bay++)
        {
            ref var idea = ref ideas[bay];
            if (!idea.IsFresh)
                idea = BestIn(bay);
            if (idea.Gain <= 0)
                continue;
            int way = state.Travel(state.At, idea.Move.From);
            float gain = idea.Gain + Haste * landings.Unit * landings.Soon(idea.Move.From) - TravelShare * landings.PerStep * way;
            if (gain > most && idea.Gain > (float)outlook.Problem.CraneTimeWeight * way && (1 - Overrun) * state.StepsOf(idea.Move) <= slack)
                (best, most) = (idea.Move, gain);
        }

        return best;
    }

    private Idea BestIn(int bay)
    {
        var (stacks, best) = (state.Stacks, new Idea(default, 0, IsFresh: true));
        float price = Math.Abs(LeastGain) * landings.Relocation + 0.05f * landings.Unit;
        for (int from = outlook.Map.FirstStack(bay), end = outlook.Map.FirstStack(bay + 1); from < end; from++)
        {
            if (stacks.Height(from) == 0)
                continue;
            int container = stacks.Top(from);
            float relief = landings.CostOn(container, from, stacks.Height(from) - 1) - price;
            if (relief > best.Gain && landings.Best(container, from) is (not Landings.None and var to, var cost) && relief - cost > best.Gain)
                best = new(BlockMove.Put(container, from, to), relief - cost, IsFresh: true);
        }

        return best;
    }

    private record struct Idea(BlockMove Move, float Gain, bool IsFresh);
}
