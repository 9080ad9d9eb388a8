using CsCheck;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

public class LongHorizonTests
{
    private const int Million = 1_000_000;

    [Fact]
    public void A_bay_costs_the_same_a_million_steps_later() => RandomBays.Mixed.Check(100, bay =>
    {
        const int Shift = Million - 20;
        var later = Postpone(bay, after: 0, by: Shift).WithNow(1 + Shift);

        Solver.Solve(later, OneThread).AssertProves(ExhaustiveSearch.Optimum(bay));
    });

    // A plan that costs less than the stretch is long neither waits across it nor fills it with relocations.
    [Fact]
    public void A_long_idle_stretch_costs_no_more_than_a_short_one()
    {
        const int Stretch = 30;
        var shape =
            new BayShape { Stacks = (2, 3), Containers = (4, 6), WindowPercent = [0], Weights = Gen.Const(new Weights()) };
        int compared = 0;
        shape.ToGen().Check(100, bay =>
        {
            if (ExhaustiveSearch.Optimum(Postpone(bay, after: 3, by: Stretch)) is not { } optimum || optimum + 12 >= Stretch)
                return;

            var shortSolve = Solver.Solve(Postpone(bay, after: 3, by: 1000), OneThread);
            var longSolve = Solver.Solve(Postpone(bay, after: 3, by: Million - 20), OneThread);

            longSolve.AssertProves(optimum);
            Assert.InRange(longSolve.Statistics.Nodes, 0, 2 * shortSolve.Statistics.Nodes + 10);
            compared++;
        });

        Assert.True(compared > 0);
    }

    [Fact]
    public void The_widest_window_is_as_good_as_none() => (new BayShape { WindowPercent = [0] }).ToGen().Check(100, bay =>
    {
        var widest = bay.Containers.Select(container => container with
        {
            MaxRetrievalDelay = container.Departure is null ? null : Million,
            MaxStackingDelay = container.Arrival is null ? null : Million,
        });

        Solver.Solve(bay.With(containers: widest), OneThread).AssertProves(ExhaustiveSearch.Optimum(bay));
    });

    [Fact]
    public void The_longest_waits_at_the_highest_price_add_up_exactly()
    {
        // Every truck waits for the first container, which is stacked at step 1,000,000. They then leave from the top down.
        Container[] containers =
        [
            new("late") { Arrival = Million, Departure = 1 },
            .. Enumerable.Range(1, 15).Select(i => new Container($"c{i}") { Departure = 1 }),
        ];
        string[] stack = [.. containers.Skip(1).Reverse().Select(container => container.Id)];
        var bay = new Instance(16, [stack, []], containers, weights: new(1, Million, 1));

        Solver.Solve(bay, OneThread).AssertProves((decimal)Million * Enumerable.Range(Million, 16).Sum());
    }

    private static Instance Postpone(Instance bay, int after, int by) => bay.With(containers: bay.Containers.Select(container =>
        container with
        {
            Departure = container.Departure > after ? container.Departure + by : container.Departure,
            Arrival = container.Arrival > after ? container.Arrival + by : container.Arrival,
        }));
}
