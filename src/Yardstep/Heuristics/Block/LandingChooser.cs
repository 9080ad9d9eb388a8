using Yardstep.State;

namespace Yardstep.Heuristics;

/// <summary>A rule of thumb for where to put a container: near, on nothing that leaves before it, and wasting no good stack.</summary>
internal sealed class LandingChooser
{
    public const int None = -1;

    // In relocations: what a loose fit is likely to cost later, and what covering the next to leave costs beyond the second move.
    private const float Looseness = 0.5f, Haste = 0.5f;

    private readonly BlockProblem problem;
    private readonly BlockStacks stacks;

    // What a step of the crane is worth, in relocations.
    private readonly float perStep;

    public LandingChooser(BlockProblem problem, BlockStacks stacks)
    {
        (this.problem, this.stacks) = (problem, stacks);
        perStep = (float)(StepPrice(problem) / RelocationCost(problem));
    }

    /// <summary>Roughly what a step of the crane's work costs: its own price, and one truck's wait.</summary>
    public static double StepPrice(BlockProblem problem) =>
        problem.CraneTimeWeight + (problem.Services.Length == 0 ? 0 : problem.Services.Average(service => (double)service.Price));

    /// <summary>Roughly what a relocation costs with the time that it takes. It is above 0.</summary>
    public static double RelocationCost(BlockProblem problem) =>
        Math.Max(1, problem.RelocationWeight + StepPrice(problem) * problem.Crane.Relocate);

    /// <summary>Whether the container would cover nothing that leaves before it.</summary>
    public bool IsClean(int stack, int container) => problem.Rank[container] <= stacks.EarliestIn(stack);

    /// <summary>Looks at the stacks of a bay for a better landing than the best so far.</summary>
    /// <param name="container">What is put down.</param>
    /// <param name="from">Its stack or, if it comes in, where the crane is.</param>
    /// <param name="bay">The bay.</param>
    /// <param name="best">The best stack so far, or <see cref="None"/>, and what it is likely to cost in relocations.</param>
    /// <param name="avoided">A stack that is not to be used.</param>
    public void Consider(int container, int from, int bay, ref (int Stack, float Score) best, int avoided = None)
    {
        var map = problem.Map;
        bool comesIn = stacks.Slots[container] == BlockStacks.Waiting, leaves = problem.Leaves(container);
        int rank = Math.Min(problem.Rank[container], problem.Trucks);
        int now = comesIn ? 0 : Math.Min(stacks.EarliestIn(from), rank);
        bool isConfined = problem.Stacking.IsConfined(container);
        float perRank = 1f / (problem.Trucks - now + 1);
        for (int stack = map.FirstStack(bay), end = map.FirstStack(bay + 1); stack < end; stack++)
        {
            if ((stack == from && !comesIn) || stack == avoided || !stacks.Takes(stack, container))
                continue;
            int steps = comesIn ? map.Travel(from, map.LaneOf(bay)) + 2 * map.ToLane(stack) : 2 * map.Travel(from, stack);
            int gap = Math.Min(stacks.EarliestIn(stack), problem.Trucks) - rank;
            float score = perStep * (steps + (leaves ? 2 * map.ToLane(stack) : 0)) + (isConfined ? 0 : problem.Stacking.Demand(stack))
                + (gap >= 0 ? Looseness * gap * perRank : 1 + Looseness - Haste * gap * perRank);
            if (best.Stack == None || score < best.Score || (score == best.Score && stacks.Heights[stack] < stacks.Heights[best.Stack]))
                best = (stack, score);
        }
    }
}
