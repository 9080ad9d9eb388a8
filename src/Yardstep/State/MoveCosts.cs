using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>What a move costs. A delay is charged whole when its container is served, and not as it accrues.</summary>
internal static class MoveCosts
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long OfRelocation(Problem problem) => problem.Weights.Relocation;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long OfRetrieval(Problem problem, int container, int step) =>
        problem.Delays.OfTruck[container] * (step - problem.Departure[container]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long OfStacking(Problem problem, int place, int step) =>
        problem.Delays.OfIncoming[place] * (step - problem.Arrival[place]);
}
