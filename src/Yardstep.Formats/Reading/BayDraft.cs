namespace Yardstep.Formats.Reading;

/// <summary>A bay as a file shows it, before the options have their say.</summary>
/// <param name="Tiers">The height limit.</param>
/// <param name="Stacks">Each stack's label and ids, bottom first.</param>
/// <param name="Containers">The containers that leave or come in.</param>
internal sealed record BayDraft(
    int Tiers, IReadOnlyList<(string Label, IReadOnlyList<string> Ids)> Stacks, IEnumerable<Container> Containers)
{
    public int Flexibility { get; init; }

    public Ties Ties { get; init; }

    public RelocationRule Relocations { get; init; }

    public Weights? Weights { get; init; }

    public Clock? Clock { get; init; }

    public IReadOnlyDictionary<string, DateTime>? DepartureTimes { get; init; }

    public IReadOnlyDictionary<string, DateTime>? ArrivalTimes { get; init; }

    /// <summary>Whether a bay that shows some stacks can have as many as were asked for. If not, adds an error.</summary>
    public static bool CanHaveStacks(int? asked, int shown, Findings findings)
    {
        if (asked is < 1 or > Limits.Stacks)
            findings.Error($"--stacks is {asked}, but a bay has at least 1 stack, and the limit is {Limits.Stacks}.");
        else if (asked < shown)
            findings.Error($"--stacks {asked} is too few: the bay needs {shown} stacks.");
        else
            return true;
        return false;
    }

    /// <summary>Applies the options and builds the bay, or throws with every error found so far.</summary>
    public Bay ToBay(string name, ReadOptions options, Findings findings)
    {
        var stacks = Stacks.ToList();
        while (stacks.Count > options.Stacks && stacks is [_, .., (_, [])])
            stacks.RemoveAt(stacks.Count - 1);
        if (CanHaveStacks(options.Stacks, stacks.Count, findings) && stacks.Count > Limits.Stacks)
            findings.Error($"The bay has {stacks.Count} stacks; the limit is {Limits.Stacks}.");
        findings.ThrowIfErrors();

        var series = new StackLabels(stacks.Select(stack => stack.Label));
        series.FillTo(options.Stacks ?? 0);
        if (series.Gaps().ToList() is { Count: > 0 } gaps)
            findings.Warn($"The stack labels skip {Findings.List(gaps)}. If these are empty stacks, count them with --stacks.");

        var labels = series.InOrder();
        var ids = stacks.ToDictionary(stack => stack.Label, stack => stack.Ids);
        try
        {
            var instance = new Instance(
                options.Tiers ?? Tiers,
                labels.Select(label => ids.GetValueOrDefault(label, [])),
                Containers,
                options.Flexibility ?? Flexibility,
                options.Ties ?? Ties,
                options.Relocations ?? Relocations,
                options.Weights ?? Weights);
            return new(name, instance, labels, Clock) { DepartureTimes = DepartureTimes, ArrivalTimes = ArrivalTimes };
        }
        catch (InvalidInstanceException e)
        {
            foreach (var problem in e.Problems)
                findings.Error(problem.ToString());
            throw findings.ToException();
        }
    }
}
