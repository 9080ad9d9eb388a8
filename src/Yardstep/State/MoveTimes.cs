using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>How long a move takes, and so when it is made. Every move takes one step.</summary>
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

    /// <summary>The same moves in the same order, each at its earliest step.</summary>
    public static List<Move> Retime(Instance instance, IEnumerable<Move> moves, int? firstStep = null)
    {
        Dictionary<string, Container> containers = new(instance.Containers.Count);
        foreach (var container in instance.Containers)
            containers.Add(container.Id, container);

        List<Move> retimed = [];
        int free = firstStep ?? instance.Now;
        foreach (var move in moves)
        {
            if (move?.Container is null)
                throw new ArgumentException("A move, or its container, is null.", nameof(moves));
            containers.TryGetValue(move.Container, out var moved);
            int? release = move.Kind switch { MoveKind.Retrieve => moved?.Departure, MoveKind.Stack => moved?.Arrival, _ => null };
            retimed.Add(move with { Step = StepOf(free, release ?? free) });
            free = FreeAfter(retimed[^1].Step);
        }

        return retimed;
    }
}
