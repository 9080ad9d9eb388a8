using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>The crane's time to retrieve every container from where it lies now, in their one order.</summary>
/// <remarks>
/// Let a restricted relocation take a container a distance d. The crane's next pick-up is in the stack that it came from, so the move
/// costs 2d of travel. In the tour, the way to that container changes by at most d, and so does the way from it by its lane to the
/// next. So no relocation saves more travel than it takes, even into another bay. A stacking could come between, so there must be none.
/// </remarks>
internal static class Tour
{
    public static long StepsOf(BlockProblem problem, BlockState state)
    {
        var map = problem.Map;
        long steps = 0;
        for (int truck = state.First, at = state.At; truck < problem.Trucks; truck++)
        {
            int stack = state.Stacks.StackOf(truck);
            steps += map.Travel(at, stack) + problem.Crane.Retrieve + map.ToLane(stack);
            at = map.LaneOf(map.BayOf(stack));
        }

        return steps;
    }
}
