using System.Diagnostics;
using Yardstep.Search;
using Yardstep.Solving;

namespace Yardstep.Dispatching;

/// <summary>Plays seeded shifts, each on the same truck times under the dispatcher, the lowest-stack rule and in hindsight.</summary>
internal sealed class Simulation
{
    private readonly Lock recording = new();
    private readonly DispatchOptions moves;
    private readonly CancellationToken cancellation;
    private decimal sumOfBounds;
    private int firstNumber = int.MaxValue;

    private Simulation(Instance booked, SimulationOptions options, int threadsPerShift, CancellationToken cancellation)
    {
        (Booked, Options, this.cancellation) = (booked, options, cancellation);
        moves = options.Moves with { Threads = threadsPerShift };
        WhatIfs = [.. options.WhatIfs.Select(whatIf => new PolicyRecord(whatIf.Name, whatIf))];
    }

    public Instance Booked { get; }
    public SimulationOptions Options { get; }
    public PolicyRecord Dispatched { get; } = new(PolicyRecord.Dispatcher);
    public PolicyRecord Lowest { get; } = new(PolicyRecord.LowestStack);
    public PolicyRecord Hindsight { get; } = new(PolicyRecord.Hindsight);

    public PolicyRecord[] Policies => [Dispatched, Lowest, Hindsight];

    /// <summary>The dispatcher again, under each change.</summary>
    public IReadOnlyList<PolicyRecord> WhatIfs { get; }

    /// <summary>The shifts that every policy has played. They are fewer than were asked for only after a cancellation.</summary>
    public int Shifts { get; private set; }

    /// <summary>In how many of them the plan in hindsight is proved best.</summary>
    public int Proved { get; private set; }

    /// <summary>The mean of what is proved of the cost in hindsight, or null if no such plan was found.</summary>
    public decimal? HindsightBound => Hindsight.Finished == 0 ? null : sumOfBounds / Hindsight.Finished;

    /// <summary>The first shift under the dispatcher, to show.</summary>
    public PlayedShift? First { get; private set; }

    public TimeSpan Elapsed { get; private set; }

    /// <summary>Each window of the instance.</summary>
    public IEnumerable<(string Container, MoveKind Kind)> Promises =>
        from container in ClosedWindows.DropFrom(Booked).Containers
        from kind in new[] { MoveKind.Stack, MoveKind.Retrieve }
        where (kind == MoveKind.Stack ? container.MaxStackingDelay : container.MaxRetrievalDelay) is not null
        select (container.Id, kind);

    /// <summary>Cancelled, it gives the shifts that were complete.</summary>
    public static Simulation Run(Instance booked, SimulationOptions options, CancellationToken cancellation)
    {
        Solver.ThrowIfOutOfRange(options.Moves.ToLimits());
        long started = Stopwatch.GetTimestamp();
        int cores = options.Moves.Threads ?? Environment.ProcessorCount, atOnce = Math.Min(cores, options.Shifts), next = -1;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var simulation = new Simulation(booked, options, cores / atOnce, stop.Token);
        using (var threads = new WorkerThreads(atOnce, abandon: _ => stop.Cancel()))
            threads.Run(PlayShifts, share: true);
        simulation.Elapsed = Stopwatch.GetElapsedTime(started);
        return simulation;

        void PlayShifts(int thread)
        {
            for (int number; !stop.IsCancellationRequested && (number = Interlocked.Increment(ref next)) < options.Shifts;)
                simulation.Play(number);
        }
    }

    /// <summary>A policy is measured against the lowest-stack rule, and a change against the dispatcher without it.</summary>
    public Estimate? SavingOf(PolicyRecord policy) =>
        policy == Lowest ? null : policy.SavingOn(policy.WhatIf is null ? Lowest : Dispatched);

    /// <summary>The dispatcher as a policy.</summary>
    public static Func<Instance, (Move? Move, int? Until)> Asking(DispatchOptions options, CancellationToken cancellation) => snapshot =>
    {
        var advice = Dispatcher.Next(snapshot, options, cancellation);
        return (advice.Move, advice.Until);
    };

    private void Play(int number)
    {
        var (shift, ask) = (Shift.Draw(Booked, Options, number), Asking(moves, cancellation));
        var (dispatched, lowest) = (shift.Play(ask, cancellation), shift.Play(new LowestStack(ask).Next, cancellation));
        var changed = Options.WhatIfs.Select(whatIf => whatIf.Apply(shift).Play(ask, cancellation)).ToList();
        if (dispatched is null || lowest is null)
            return;
        var (hindsight, bound, isProved) = InHindsight(shift.Actual, [dispatched, lowest]);
        if (cancellation.IsCancellationRequested)
            return;

        lock (recording)
        {
            Dispatched.Add(number, dispatched);
            Lowest.Add(number, lowest);
            Hindsight.Add(number, hindsight);
            foreach (var (record, played) in WhatIfs.Zip(changed))
                record.Add(number, played!);
            (Shifts, Proved, sumOfBounds) = (Shifts + 1, Proved + (isProved ? 1 : 0), sumOfBounds + bound);
            if (number < firstNumber)
                (firstNumber, First) = (number, dispatched);
        }

        Options.OnShift?.Invoke();
    }

    /// <summary>The solver starts from the best plan that was played, and that plan stands if it finds none.</summary>
    private (PlayedShift Shift, decimal Bound, bool IsProved) InHindsight(Instance actual, PlayedShift[] played)
    {
        var best = played.MinBy(each => (!each.IsFinished, BrokenPromise.In(actual, each.Plan.Moves).Count, each.Plan.Objective))!;
        var limits = moves.ToLimits();
        limits = limits with
        {
            TimeLimit = limits.TimeLimit * SimulationOptions.HindsightFactor,
            NodeLimit = limits.NodeLimit is { } nodes ? long.CreateSaturating((Int128)nodes * SimulationOptions.HindsightFactor) : null,
            MemoryLimitMegabytes = SolveOptions.DefaultMemoryMegabytes(Options.Moves.Threads ?? Environment.ProcessorCount),
        };
        var solved = FewestBroken.Solve(actual, new Budget(limits, null, cancellation), best.IsFinished ? best.Plan.Moves : null);
        return solved.Plan is { } plan ? (new(actual, plan, IsFinished: true), solved.Bound, solved.IsProved) : (best, 0, false);
    }
}
