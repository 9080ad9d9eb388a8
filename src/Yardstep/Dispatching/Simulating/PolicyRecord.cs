namespace Yardstep.Dispatching;

/// <summary>How one policy has done. A shift that it could not finish is counted, and left out of every figure.</summary>
internal sealed class PolicyRecord(string name, WhatIf? whatIf = null)
{
    public const string Dispatcher = "yardstep", LowestStack = "lowestStack", Hindsight = "hindsight";

    /// <summary>The points at which the spread of waits is given.</summary>
    public static readonly (string Name, decimal Share)[] Quantiles = [("median", 0.5m), ("p90", 0.9m), ("p99", 0.99m), ("longest", 1)];

    private readonly SortedDictionary<int, Totals> shifts = [];
    private readonly SortedDictionary<int, long> waits = [];
    private readonly Dictionary<(string Container, MoveKind Kind), int> broken = [];

    public string Name => name;

    /// <summary>What people call it.</summary>
    public string Title =>
        name switch { Dispatcher => "Yardstep", LowestStack => "Lowest stack", Hindsight => "Hindsight", _ => $"With {name}" };

    public WhatIf? WhatIf => whatIf;

    public int Finished => shifts.Count;

    public int Unfinished { get; private set; }

    /// <summary>How many trucks waited each number of steps, over all shifts.</summary>
    public IReadOnlyDictionary<int, long> Waits => waits;

    /// <summary>Null if no shift has the figure.</summary>
    public Estimate? Mean(Func<Totals, double?> figure) =>
        shifts.Values.Select(figure).OfType<double>().ToList() is [_, ..] values ? Estimate.Mean(values) : null;

    /// <summary>The share of another's objective that this saves, on the shifts that both finished.</summary>
    public Estimate? SavingOn(PolicyRecord other)
    {
        var pairs = shifts.Where(shift => other.shifts.ContainsKey(shift.Key))
            .Select(shift => (Before: other.shifts[shift.Key].Objective, After: shift.Value.Objective)).ToList();
        return pairs.Exists(pair => pair.Before > 0) ? Estimate.Decrease(pairs) : null;
    }

    /// <summary>The least wait that this share of the trucks stays within.</summary>
    public int? WaitWithin(decimal share)
    {
        decimal left = share * waits.Values.Sum();
        return waits.Where(each => (left -= each.Value) <= 0).Select(each => (int?)each.Key).FirstOrDefault();
    }

    /// <summary>The share of the shifts in which a window was missed.</summary>
    public double? ShareBroken(string container, MoveKind kind) =>
        Finished == 0 ? null : (double)broken.GetValueOrDefault((container, kind)) / Finished;

    public void Add(int number, PlayedShift shift)
    {
        if (!shift.IsFinished)
        {
            Unfinished++;
            return;
        }

        var (plan, missed) = (shift.Plan, BrokenPromise.In(ClosedWindows.DropFrom(shift.Actual), shift.Plan.Moves));
        shifts[number] = new(
            (double)plan.Objective, plan.Relocations, plan.RetrievalDelay, plan.StackingDelay, plan.CraneTime, plan.MeanWait, missed.Count);
        foreach (int wait in plan.Service.Select(service => service.Wait).OfType<int>())
            waits[wait] = waits.GetValueOrDefault(wait) + 1;
        foreach (var move in missed.Select(promise => promise.Move))
            broken[(move.Container, move.Kind)] = broken.GetValueOrDefault((move.Container, move.Kind)) + 1;
    }

    /// <summary>The figures of one shift.</summary>
    public readonly record struct Totals(
        double Objective, int Relocations, long RetrievalDelay, long StackingDelay, long CraneTime, double? MeanWait, int BrokenPromises);
}
