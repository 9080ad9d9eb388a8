using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>Improves a plan by taking a few containers out of it and putting each back by its cheapest route.</summary>
/// <remarks>
/// It is simulated annealing: a dearer plan is accepted too, the more rarely the dearer it is and the further the run has come. A
/// plan may miss windows, or exceed the cap on relocations, at a penalty. So it can also repair a plan that does.
/// </remarks>
internal sealed class Annealer
{
    // In relocations: the last temperature, and the most noise in a price.
    private const float Cold = 0.05f, Noise = 0.3f;

    // Where trucks queue, a relocation costs mostly the delay that it causes. Heat grows with that, up to this many relocations.
    private const float MostHeatUnit = 15;

    private readonly RoutingProblem routing;
    private readonly Dice dice;
    private readonly Neighbours neighbours;
    private readonly Router router;
    private readonly Timeline timeline;
    private readonly float relocation;
    private Draft current;
    private Draft trial;
    private double currentCost;
    private float heatUnit;

    public Annealer(RoutingProblem routing, int seed)
    {
        this.routing = routing;
        dice = new Dice(seed);
        neighbours = new Neighbours(routing, dice);
        router = new Router(routing, dice);
        timeline = new Timeline(routing);
        relocation = routing.Problem.Weights.Relocation > 0 ? routing.Problem.Weights.Relocation : routing.GreatestWeight;
        (current, trial) = (new(routing), new(routing));
    }

    public long Effort => router.Effort;

    /// <summary>Whether the present plan keeps every rule.</summary>
    public bool IsLegal { get; private set; }

    /// <summary>Starts from a complete plan, which breaks no rule but windows and the cap.</summary>
    public void Begin(ReadOnlySpan<PackedMove> plan)
    {
        current.Read(plan);
        var (cost, faults) = timeline.Price(current.Moves);
        (currentCost, IsLegal) = (cost + routing.Penalty * faults, faults == 0);
        heatUnit = Math.Clamp(timeline.MeanPush(current.Moves), relocation, MostHeatUnit * relocation);
    }

    public PackedMove[] Plan() => current.Plan();

    /// <summary>Tries one change. Returns whether the plan is now legal and cheaper than <paramref name="toBeat"/>.</summary>
    /// <param name="heat">The temperature above the last, in what a relocation costs in this plan.</param>
    /// <param name="toBeat">The cost of the best plan.</param>
    public bool Step(float heat, long toBeat)
    {
        trial.CopyFrom(current);
        var containers = neighbours.Pick(trial.Moves);
        trial.TakeOut(containers);
        foreach (byte container in containers)
        {
            if (!router.PutBack(trial, container, Noise * relocation))
                return false;
        }

        var (cost, faults) = timeline.Price(trial.Moves);
        double total = cost + routing.Penalty * faults;
        bool isBest = faults == 0 && cost < toBeat;
        if (!isBest && total > currentCost + (relocation * Cold + heatUnit * heat) * dice.Exponential())
            return false;
        if (!router.KeepsStackingRules(trial))
            return false;
        (current, trial, currentCost, IsLegal) = (trial, current, total, faults == 0);
        return isBest;
    }
}
