using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>How long a move takes, and so when it is made. In a plain bay every move takes one step.</summary>
/// <remarks>
/// Making a move earlier never costs more or breaks a window, and leaves the crane free no later. So a plan is an order of moves,
/// each made at its earliest step, and idling is never a choice.
/// </remarks>
internal static class MoveTimes
{
    /// <summary>The step of a move, given the first at which the crane is free and the release: its truck's step, or its arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StepOf(int free, int release) => Math.Max(free, release);

    /// <summary>The first step at which the crane is free after a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FreeAfter(int step) => step + 1;

    /// <summary>The step of a move that follows one made at <paramref name="previous"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int previous, int release) => StepOf(FreeAfter(previous), release);

    /// <summary>The same moves in the same order, each at its earliest step from the instance's now and the crane's place.</summary>
    public static List<Move> Retime(Instance instance, IEnumerable<Move> moves)
    {
        Dictionary<string, Container> containers = new(instance.Containers.Count);
        foreach (var container in instance.Containers)
            containers.Add(container.Id, container);

        List<Move> retimed = [];
        var (layout, at) = (instance.Layout, instance.Crane?.At);
        long previous = instance.Now - 1;
        foreach (var move in moves)
        {
            if (move?.Container is null)
                throw new ArgumentException("A move, or its container, is null.", nameof(moves));

            // The checker will refuse a move that has no route, whatever its step.
            var route = layout.HasRoute(move) ? layout.RouteOf(move) : new(new(1, 0), new(1, 0), 1);
            containers.TryGetValue(move.Container, out var moved);
            int? release = move.Kind switch
            {
                MoveKind.Retrieve => moved?.Departure,
                MoveKind.Stack => moved?.Arrival + route.Loaded - 1,
                _ => null,
            };
            previous = Math.Max(previous + layout.EmptyTravel(at, route) + route.Loaded, release ?? 0);
            retimed.Add(move with { Step = (int)Math.Min(previous, int.MaxValue) });
            at = route.Drop;
        }

        return retimed;
    }
}
