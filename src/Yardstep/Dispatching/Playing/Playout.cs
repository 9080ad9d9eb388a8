using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Plays a shift out from the snapshot: a given opening, and then the rule of thumb. Each thread has its own.</summary>
internal sealed class Playout
{
    private const float Leaf = 1f;

    private readonly Outlook outlook;
    private readonly ShiftState start;
    private readonly IdleMoves idleMoves, idleMovesAtStart;
    private readonly int mostMoves;
    private int announced;

    public Playout(Outlook outlook)
    {
        (this.outlook, start) = (outlook, new(outlook));
        State = start.Clone();
        Landings = new(outlook, State);
        (idleMoves, idleMovesAtStart) = (new(outlook, State, Landings), new(outlook, State, Landings));
        Rule = new(outlook, State, Landings, idleMoves);
        idleMovesAtStart.Best(RuleOfThumb.Unlimited);
        mostMoves = 200 + 4 * outlook.Problem.Tiers * outlook.InPlay.Length + 2 * outlook.Problem.Containers.Length;
    }

    public ShiftState State { get; }
    public Landings Landings { get; }
    public RuleOfThumb Rule { get; }

    public void Restart()
    {
        State.CopyFrom(start);
        idleMoves.CopyFrom(idleMovesAtStart);
        announced = 0;
    }

    /// <summary>Returns its cost, with the prices of what it breaks and an estimate for what is not in play.</summary>
    public Outcome Run(ReadOnlySpan<BlockMove?> opening, Scenario scenario)
    {
        Restart();
        return Finish(scenario, opening);
    }

    public void StartFrom(ShiftState state)
    {
        State.CopyFrom(state);
        idleMoves.TouchAll();
        announced = 0;
    }

    public Outcome Finish(Scenario scenario, ReadOnlySpan<BlockMove?> opening = default)
    {
        var (cost, broken) = (State.Cost, State.Broken);
        int next = 0;
        for (int moves = 0; State.Left > 0 && moves < mostMoves; moves++)
        {
            BlockMove? move;
            if (moves == 0 && opening.Length > 0)
            {
                move = opening[next++];
                if (move is null)
                    Rule.Due();
            }
            else
            {
                move = Rule.Due();
                if (next < opening.Length && opening[next] is { } planned && move is not { IsRetrieval: true })
                {
                    bool fits = State.Stacks.Top(planned.From) == planned.Container && State.Stacks.Takes(planned.To, planned.Container) && State.MayLift(planned.From);
                    if (!fits)
                        next = opening.Length;
                    else if (move is null ? State.StepsOf(planned) <= Rule.Slack : move.Value.Container == planned.Container)
                        (move, next) = (planned, next + 1);
                }

                move ??= Rule.DigAhead() ?? idleMoves.Best(Rule.Slack);
            }

            if (move is { } made)
                Make(made);
            else if (!Wait(scenario))
                break;
            Listen(scenario);
        }

        return Outcome.Of(outlook, State.Cost - cost + Leaf * CostOfTheRest(), State.Broken - broken, State.Left);
    }

    private void Make(BlockMove move)
    {
        State.Apply(move);
        idleMoves.Touch(move.From);
        idleMoves.Touch(move.To);
    }

    /// <summary>Returns whether there is anything to wait for.</summary>
    private bool Wait(Scenario scenario)
    {
        long news = announced < scenario.Count ? scenario.TimeAt(announced) - outlook.Notice - State.Now : RuleOfThumb.Unlimited;
        long steps = Math.Min(news, Rule.Slack);
        State.Now += steps;
        return steps < RuleOfThumb.Unlimited;
    }

    private void Listen(Scenario scenario)
    {
        for (; announced < scenario.Count && scenario.TimeAt(announced) <= State.Now + outlook.Notice; announced++)
        {
            int service = scenario.ServiceAt(announced);
            State.Announce(service, scenario.TimeAt(announced));
            if (service < outlook.Trucks)
                idleMoves.Touch(State.Stacks.StackOf(service));
        }
    }

    private double CostOfTheRest()
    {
        double cost = 0;
        for (int bay = 0; bay < outlook.Map.Bays && outlook.InPlay.Length < outlook.InOrder.Length; bay++)
            cost += Landings.CostIn(bay);
        return cost;
    }
}
