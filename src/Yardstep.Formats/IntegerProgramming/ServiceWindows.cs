namespace Yardstep.Formats.IntegerProgramming;

/// <summary>The steps at which the integer program lets each container be stacked and retrieved.</summary>
internal sealed class ServiceWindows
{
    // A count of nodes, not a time, so that the same bay always gives the same model.
    private const long HeuristicNodes = 20_000;

    private readonly Window?[] retrievals;
    private readonly Window?[] stackings;

    private ServiceWindows(Numbering numbering, Func<int, int> lastRetrieval, Func<int, int> lastStacking, int guess)
    {
        Numbering = numbering;
        retrievals = [.. numbering.All.Select(n => OwnRetrieval(numbering[n])?.EndingBy(lastRetrieval(n)))];
        IsGuessed = retrievals.Any(window => window?.Last == Window.Open);
        retrievals = [.. retrievals.Select(window => window?.Last == Window.Open ? window?.EndingBy(guess) : window)];

        // After the last retrieval nothing needs relocating, so whatever is left can be stacked without a break.
        int allStacked = Math.Max(LastOf(retrievals), numbering.Incoming.Max(n => numbering[n].Arrival - 1) ?? 0)
            + numbering.Incoming.Count;
        stackings = [.. numbering.All.Select(n =>
            OwnStacking(numbering[n])?.EndingBy(lastStacking(n)).EndingBy(Retrieval(n)?.Last - 1 ?? allStacked))];
        Horizon = Math.Max(LastOf(retrievals), LastOf(stackings));
    }

    public Numbering Numbering { get; }

    /// <summary>The last step at which a move can be made.</summary>
    public int Horizon { get; }

    /// <summary>No sound rule closed every window, so the horizon may cut off the optimum, or every plan.</summary>
    public bool IsGuessed { get; }

    /// <summary>The instance's own windows, cut at a horizon of the caller's choice.</summary>
    public static ServiceWindows UpTo(Instance instance, int horizon) =>
        new(new Numbering(instance), _ => horizon, _ => horizon, horizon);

    /// <summary>Windows of one step each. They make no useful model, but no tightened ones make a smaller.</summary>
    public static ServiceWindows Narrowest(Instance instance)
    {
        var numbering = new Numbering(instance);
        return new(numbering, n => PlanLimits.FirstRetrieval(numbering[n]), n => numbering[n].Arrival!.Value, 0);
    }

    /// <summary>The best plan that a short search finds, if it finds one.</summary>
    public static Plan? HeuristicPlan(Instance instance, CancellationToken cancellation = default) =>
        Solver.Solve(instance, new SolveOptions { Threads = 1, NodeLimit = HeuristicNodes }, cancellation).Plan;

    /// <summary>Windows that keep the optimum, from any plan for the instance, or from none.</summary>
    public static ServiceWindows From(Instance instance, Plan? plan)
    {
        var numbering = new Numbering(instance);
        int guess = PlanLimits.LastMove(numbering, Math.Max(plan?.Relocations ?? 0, 2 * numbering.All.Count));
        if (plan is null)
            return new(numbering, _ => Window.Open, _ => Window.Open, guess);
        var limits = new PlanLimits(numbering, plan);
        return new(numbering, limits.LastRetrieval, limits.LastStacking, guess);
    }

    /// <summary>Null for a container that stays.</summary>
    public Window? Retrieval(int n) => retrievals[n - 1];

    /// <summary>Null for a container that starts in the bay.</summary>
    public Window? Stacking(int n) => stackings[n - 1];

    /// <summary>The steps in which a container can be moved, or can lie in the bay while another is.</summary>
    public Window Presence(int n) => new(Stacking(n)?.First ?? 1, Retrieval(n)?.Last ?? Horizon);

    private static Window? OwnRetrieval(Container container) => container.Departure is { } departure
        ? new Window(PlanLimits.FirstRetrieval(container), departure + container.MaxRetrievalDelay ?? Window.Open)
        : null;

    private static Window? OwnStacking(Container container) => container.Arrival is { } arrival
        ? new Window(arrival, arrival + container.MaxStackingDelay ?? Window.Open)
        : null;

    private static int LastOf(Window?[] windows) => windows.Max(window => window?.Last) ?? 0;
}
