using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Plays a shift out: a given opening, and then the rule of thumb. Each thread has its own.</summary>
internal sealed class Playout
{
    // For how many moves a container is taken to wait if it is still held back at the horizon.
    private const int MovesUntilRoom = 5;

    private readonly Outlook outlook;
    private readonly ShiftState start;
    private readonly Scenario noNews;
    private readonly IdleMoves idleMoves, idleMovesAtStart;

    // Far more than a shift takes. Only a rule that goes in circles, under stacking rules, gets so far.
    private readonly int mostTurns;
    private int announced;

    public Playout(Outlook outlook)
    {
        (this.outlook, start, noNews) = (outlook, new(outlook), new(outlook, 0));
        State = start.Clone();
        Landings = new(outlook, State);
        (idleMoves, idleMovesAtStart) = (new(outlook, State, Landings), new(outlook, State, Landings));
        Rule = new(outlook, State, Landings, idleMoves);
        idleMovesAtStart.Best(RuleOfThumb.Unlimited);
        mostTurns = 50 + 2 * (outlook.Problem.Tiers + 2) * outlook.InPlay.Length + 2 * outlook.Problem.Containers.Length;
    }

    public ShiftState State { get; }
    public Landings Landings { get; }
    public RuleOfThumb Rule { get; }

    /// <summary>Goes back to the snapshot.</summary>
    public void Restart()
    {
        State.CopyFrom(start);
        idleMoves.CopyFrom(idleMovesAtStart);
        announced = 0;
    }

    public void StartFrom(ShiftState state)
    {
        State.CopyFrom(state);
        idleMoves.TouchAll();
        announced = 0;
    }

    /// <summary>Plays from the snapshot.</summary>
    /// <param name="first">A legal move, or null to wait for news.</param>
    /// <param name="planned">Relocations to make next, as the crane finds time, for as long as they stay possible.</param>
    /// <param name="scenario">When the trucks come.</param>
    public Outcome Run(BlockMove? first, ReadOnlySpan<BlockMove> planned, Scenario scenario)
    {
        Restart();
        if (first is null)
            Rule.Due();
        return Finish(Take(first, scenario), planned, scenario);
    }

    /// <summary>Plays on from the state by the rule alone, with no news. The outcome counts from the snapshot.</summary>
    public Outcome FinishWithoutNews() => Finish(goesOn: true, [], noNews);

    private Outcome Finish(bool goesOn, ReadOnlySpan<BlockMove> planned, Scenario scenario)
    {
        for (int turns = 0; goesOn && State.Left > scenario.LeftOut && turns < mostTurns; turns++)
        {
            var move = Rule.Due();
            if (planned is [var next, .. var rest] && move is not { IsRetrieval: true })
            {
                if (!IsPossible(next))
                {
                    planned = [];
                }
                else if (move is { } due ? due.Container == next.Container : State.StepsOf(next) <= Rule.Slack)
                {
                    move = next;
                    planned = rest;
                }
            }

            goesOn = Take(move ?? Rule.Spare(), scenario);
        }

        int left = State.Left - scenario.LeftOut;
        if (!outlook.IsCutShort)
            return Outcome.Of(outlook, State.Cost, State.Broken, left);

        // Unless the first truck is buried for good, those that are left only wait for room that later trucks will make.
        bool isStuck = goesOn || (State.Trucks.Count > 0 && State.Stacks.StackOf(State.Trucks[0].Service) != RankedStacks.Nowhere);
        double waiting = isStuck ? 0 : left * MovesUntilRoom * outlook.MoveSteps * outlook.StepPrice;
        return Outcome.Of(outlook, State.Cost + waiting + Landings.Places.OfBlockers(), State.Broken, isStuck ? left : 0);
    }

    private bool IsPossible(BlockMove planned) => State.Stacks.Top(planned.From) == planned.Container
        && State.Stacks.Takes(planned.To, planned.Container) && State.MayLift(planned.From);

    /// <summary>Makes a move or waits, and hears what the gate has told meanwhile. Returns false if there is nothing to wait for.</summary>
    private bool Take(BlockMove? choice, Scenario scenario)
    {
        if (choice is { } move)
        {
            State.Apply(move);
            idleMoves.Touch(move.From);
            idleMoves.Touch(move.To);
        }
        else
        {
            long news = announced < scenario.Count ? scenario.TimeAt(announced) - outlook.Notice - State.Now : RuleOfThumb.Unlimited;
            if (Math.Min(news, Rule.Slack) == RuleOfThumb.Unlimited)
                return false;
            State.Now += Math.Min(news, Rule.Slack);
        }

        for (; announced < scenario.Count && scenario.TimeAt(announced) <= State.Now + outlook.Notice; announced++)
        {
            int service = scenario.ServiceAt(announced);
            State.Announce(service, scenario.TimeAt(announced));
            if (service < outlook.Trucks)
                idleMoves.Touch(State.Stacks.StackOf(service));
        }

        return true;
    }
}
