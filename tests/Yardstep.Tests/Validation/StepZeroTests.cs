using Yardstep.Tests.Support;

namespace Yardstep.Tests.Validation;

/// <summary>A time of 0 is valid: the truck or container is there before the first step.</summary>
public class StepZeroTests
{
    [Fact]
    public void Times_of_0_are_solved_exactly() => RandomBays.Mixed.Check(150, drawn =>
    {
        var bay = drawn.With(containers: drawn.Containers.Select(container => container with
        {
            Departure = Earlier(container.Departure),
            Arrival = Earlier(container.Arrival),
        }));

        Assert.Equal(ExhaustiveSearch.Optimum(bay), Solver.Solve(bay, new() { Threads = 1 }).Plan?.Objective);
    });

    private static int? Earlier(int? step) => step is null ? null : Math.Max(0, step.Value - 2);
}
