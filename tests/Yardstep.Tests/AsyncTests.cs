using Yardstep.Dispatching;
using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.Tests.Cli;

namespace Yardstep.Tests;

public sealed class AsyncTests
{
    private static readonly Instance Paper = InstanceJson.Read(File.ReadAllBytes(Examples.Paper));

    [Fact]
    public async Task Each_gives_its_twins_answer_and_searches_on_no_thread_of_the_pool()
    {
        List<bool> onThePool = [];
        var options = new SolveOptions { Threads = 1, OnProgress = _ => onThePool.Add(Thread.CurrentThread.IsThreadPoolThread) };
        var (plan, inOrder) = (Solver.Solve(Paper).Plan, Paper.With(flexibility: 0));
        Func<Task<(object, object)>>[] twins =
        [
            async () => (plan.Objective, (await Solver.SolveAsync(Paper, options)).Plan.Objective),
            async () => (Solver.Premarshal(Paper).LowerBound, (await Solver.PremarshalAsync(Paper, options)).LowerBound),
            async () => (Solver.Expect(Paper, Reveal.Batch).Objective, (await Solver.ExpectAsync(Paper, Reveal.Batch, options)).Objective),
            async () => (Planner.Tradeoff(Paper).Points[0].Delay, (await Planner.TradeoffAsync(Paper, options)).Points[0].Delay),
            async () => (3, (await Planner.TradeoffByFlexibilityAsync(Paper, upTo: 2, options)).Points.Count),
            async () => (10, (await Planner.SuggestAsync(Paper, "c7", from: 7, to: 10, options)).Options[0].Departure),
            async () => (9, (await Planner.SuggestAmongAsync(Paper, "c7", [7, 9], options)).Options[0].Departure),
            async () => (Planner.Replan(inOrder, plan.Moves, 3).LowerBound,
                (await Planner.ReplanAsync(inOrder, plan.Moves, 3, options)).LowerBound),
        ];

        foreach (var twin in twins)
        {
            onThePool.Clear();
            var (expected, actual) = await Task.Run(twin);
            Assert.Equal(expected, actual);
            Assert.Equal([false], onThePool.Distinct());
        }

        var repeatable = new DispatchOptions { NodeLimit = 500 };
        Assert.Equal(Dispatcher.Next(Paper, repeatable).Move, (await Dispatcher.NextAsync(Paper, repeatable)).Move);
    }

    [Fact]
    public async Task A_cancelled_solve_completes_with_its_best_plan()
    {
        var large = InstanceJson.Read(File.ReadAllBytes(Examples.Shift));
        using var stop = new CancellationTokenSource();
        var planned = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var options = new SolveOptions { OnProgress = progress => _ = progress.Plan is null || planned.TrySetResult() };

        var solving = Solver.SolveAsync(large, options, stop.Token);
        await planned.Task;
        await stop.CancelAsync();

        Assert.Equal((SolveStatus.Feasible, StopReason.Cancelled), ((await solving).Status, (await solving).StopReason));
        Assert.Equal(SolveStatus.Unknown, (await Solver.SolveAsync(large, null, stop.Token)).Status);
    }

    [Fact]
    public async Task What_goes_wrong_is_thrown_by_the_task() =>
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => Solver.SolveAsync(Paper, new() { Gap = 2 }));
}
