namespace Yardstep;

/// <summary>A window that a plan misses.</summary>
public sealed class BrokenPromise
{
    internal BrokenPromise(Move move, int steps)
    {
        Move = move;
        Steps = steps;
    }

    /// <summary>The retrieval or the stacking that is late.</summary>
    public Move Move { get; }

    /// <summary>By how many steps it misses the end of its window.</summary>
    public int Steps { get; }

    internal static List<BrokenPromise> In(Instance instance, IEnumerable<Move> moves)
    {
        var byId = instance.Containers.ToDictionary(container => container.Id);
        return [.. moves.Select(move => new BrokenPromise(move, Overrun(move) ?? 0)).Where(promise => promise.Steps > 0)];

        int? Overrun(Move move) => instance.Layout.ServedAt(move) - EndOfWindow(move, byId[move.Container]);

        static int? EndOfWindow(Move move, Container container) => move.Kind switch
        {
            MoveKind.Retrieve => container.Departure + container.MaxRetrievalDelay,
            MoveKind.Stack => container.Arrival + container.MaxStackingDelay,
            _ => null,
        };
    }
}
