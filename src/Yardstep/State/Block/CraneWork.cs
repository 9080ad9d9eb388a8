using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>What a move in a block takes and costs, made at its earliest step.</summary>
/// <param name="Step">Its last step.</param>
/// <param name="Drop">Where it leaves the crane.</param>
/// <param name="Cost">What it costs, but for the fees of a sketch; <see cref="Problem.Infinite"/> if it misses its window.</param>
internal readonly record struct CraneWork(int Step, int Drop, long Cost)
{
    public bool IsInTime => Cost < Problem.Infinite;

    /// <param name="problem">The block.</param>
    /// <param name="move">The move.</param>
    /// <param name="at">Where the crane is.</param>
    /// <param name="step">The step after which it is free.</param>
    public static CraneWork Of(BlockProblem problem, BlockMove move, int at, int step)
    {
        var map = problem.Map;
        if (move.IsRelocation)
        {
            int steps = map.Travel(at, move.From) + problem.Crane.Relocate + map.Travel(move.From, move.To);
            long cost = step + steps > problem.LastStep ? Problem.Infinite : problem.RelocationWeight + problem.CraneTimeWeight * steps;
            return new(problem.Timeless ? 0 : step + steps, move.To, cost);
        }

        if (move.IsStacking)
        {
            int empty = map.Travel(at, map.LaneOf(map.BayOf(move.To)));
            return OfService(problem, problem.StackingOf[move.Container], step, empty, problem.Crane.Stack + map.ToLane(move.To), move.To);
        }

        int bay = map.BayOf(move.From), pickUp = move.Shortcut == Shortcut.None ? move.From : map.FirstStack(bay);
        int loaded = problem.Crane.Retrieve + map.ToLane(pickUp);
        return OfService(problem, move.Container, step, map.Travel(at, pickUp), loaded, map.LaneOf(bay));
    }

    /// <summary>A truck waits until the last step of its retrieval, and an incoming container until the first that is loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CraneWork OfService(BlockProblem problem, int service, int step, int empty, int loaded, int drop)
    {
        long cost = problem.CraneTimeWeight * (empty + loaded);
        if (problem.Timeless)
            return new(0, drop, cost);
        var (_, release, deadline, price) = problem.Services[service];
        int afterServing = service < problem.Trucks ? 0 : loaded - 1;
        int served = Math.Max(step + empty + loaded - afterServing, release), last = served + afterServing;
        return new(last, drop, served > deadline || last > problem.LastStep ? Problem.Infinite : cost + price * (served - release));
    }
}
