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
        Window?[] toRetrieve = [.. numbering.All.Select(n => OwnRetrieval(n)?.EndingBy(lastRetrieval(n)))];
        retrievals = Closed(toRetrieve, guess);
        int allStacked = AllStacked();
        Window?[] toStack =
            [.. numbering.All.Select(n => OwnStacking(n)?.EndingBy(lastStacking(n)).EndingBy(Retrieval(n)?.Last - 1 ?? allStacked))];
        stackings = Closed(toStack, guess);
        IsGuessed = toRetrieve.Concat(toStack).Any(IsOpen);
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
        return new(numbering, numbering.FirstRetrieval, numbering.FirstStacking, 0);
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
    public Window Presence(int n) => new(Stacking(n)?.First ?? Numbering.Now, Retrieval(n)?.Last ?? Horizon);

    private Window? OwnRetrieval(int n) => Numbering[n].Departure is { } departure
        ? new Window(Numbering.FirstRetrieval(n), departure + Numbering[n].MaxRetrievalDelay ?? Window.Open)
        : null;

    private Window? OwnStacking(int n) => Numbering[n].Arrival is { } arrival
        ? new Window(Numbering.FirstStacking(n), arrival + Numbering[n].MaxStackingDelay ?? Window.Open)
        : null;

    // After the last retrieval any free slot will do, so whatever is left can be stacked without a break. Under stacking rules
    // a place may first have to be cleared, unless relocations are restricted and so end with the trucks.
    private int AllStacked() => Numbering.Instance is { HasStackingRules: true, Relocations: RelocationRule.Unrestricted }
        ? Window.Open
        : Math.Max(LastOf(retrievals), Numbering.Incoming.Max(n => (int?)Numbering.FirstStacking(n) - 1) ?? 0) + Numbering.Incoming.Count;

    private static bool IsOpen(Window? window) => window?.Last == Window.Open;

    private static Window?[] Closed(Window?[] windows, int guess) =>
        [.. windows.Select(window => IsOpen(window) ? window?.EndingBy(guess) : window)];

    private static int LastOf(Window?[] windows) => windows.Max(window => window?.Last) ?? 0;
}
