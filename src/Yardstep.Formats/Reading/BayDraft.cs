using Yardstep.Formats.Blocks;

namespace Yardstep.Formats.Reading;

/// <summary>A bay as a file shows it, before the options have their say.</summary>
/// <param name="Tiers">The height limit.</param>
/// <param name="Stacks">Each stack's label and ids, bottom first. In a block these are its rows, each with the ids of any bay.</param>
/// <param name="Containers">The containers that leave or come in.</param>
internal sealed record BayDraft(
    int Tiers, IReadOnlyList<(string Label, IReadOnlyList<string> Ids)> Stacks, IEnumerable<Container> Containers)
{
    /// <summary>Whether the labels are the yard's own, as a table's are, and do not merely count the stacks.</summary>
    public bool HasLabels { get; init; }

    /// <summary>The crane and the bays, if it is a block.</summary>
    public BlockDraft? Block { get; init; }

    public int Flexibility { get; init; }

    public Ties Ties { get; init; }

    public RelocationRule Relocations { get; init; }

    public Weights? Weights { get; init; }

    public Clock? Clock { get; init; }

    /// <summary>The first free step, where a table's times have a say in it.</summary>
    public int? Now { get; init; }

    public IReadOnlyDictionary<string, DateTime>? DepartureTimes { get; init; }

    public IReadOnlyDictionary<string, DateTime>? ArrivalTimes { get; init; }

    public IReadOnlyList<Container>? BookedTimes { get; init; }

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
        var ids = Stacks.ToDictionary(stack => stack.Label, stack => stack.Ids);
        var labels = HasLabels && options.StackLabels is { } given ? Named(given, findings) : Counted(options.StackCount, findings);
        try
        {
            var stacks = Block?.Stacks(labels) ?? labels.Select(label => ids.GetValueOrDefault(label, []));
            var draft = new InstanceDraft(stacks, Containers)
            {
                Tiers = options.Tiers ?? Tiers,
                Flexibility = options.Flexibility ?? Flexibility,
                Ties = options.Ties ?? Ties,
                Relocations = options.Relocations ?? Relocations,
                Weights = options.Weights ?? Weights ?? (Block is null ? new() : TimedCrane.UsualWeights),
                Now = Now ?? NowOption.StepOf(options, findings),
            };
            Block?.AddTo(draft, labels.Count, options, findings);
            var instance = new Instance(draft);
            return new(name, instance, BlockLabels.OfStacks(instance, HasLabels ? labels : options.StackLabels ?? labels), Clock)
            {
                SecondsPerStep = Block?.Crane.SecondsPerStep,
                DepartureTimes = DepartureTimes,
                ArrivalTimes = ArrivalTimes,
                BookedTimes = BookedTimes,
                IsFromTable = HasLabels,
            };
        }
        catch (InvalidInstanceException invalid)
        {
            throw findings.Fatal(invalid);
        }
    }

    private List<string> Named(IReadOnlyList<string> given, Findings findings)
    {
        var labels = given.ToDictionary(StackLabels.KeyOf);
        foreach (var (label, ids) in Stacks)
        {
            if (labels.ContainsKey(StackLabels.KeyOf(label)))
                labels[StackLabels.KeyOf(label)] = label;
            else if (ids.Count > 0)
                findings.Error($"--stacks does not name stack {SafeText.Quote(label)}, which holds {SafeText.Quote(ids[0])}.");
        }

        CanHaveStacks(given.Count, 0, findings);
        findings.ThrowIfErrors();
        return new StackLabels(labels.Values).InOrder();
    }

    private List<string> Counted(int? count, Findings findings)
    {
        var stacks = Stacks.ToList();
        while (stacks.Count > count && stacks is [_, .., (_, [])])
            stacks.RemoveAt(stacks.Count - 1);
        if (CanHaveStacks(count, stacks.Count, findings) && stacks.Count > Limits.Stacks)
            findings.Error($"The bay has {stacks.Count} stacks; the limit is {Limits.Stacks}.");
        findings.ThrowIfErrors();

        var series = new StackLabels(stacks.Select(stack => stack.Label));
        var added = series.FillTo(count ?? 0);
        string addition = $"--stacks {count} adds {(added.Count == 1 ? "an empty stack" : "empty stacks")}, "
            + $"taken to be {Findings.List(added.ConvertAll(SafeText.Quote))}. It also takes the labels, such as 11-14 or A-F.";
        if (HasLabels && added.Count > 0 && series.IsUnbroken)
            findings.Note(addition);
        else if (HasLabels && added.Count > 0)
            findings.Warn(addition);
        else if (series.Gaps().ToList() is { Count: > 0 } gaps)
            findings.Warn($"The stack labels skip {Findings.List(gaps)}. If these are empty stacks, count them with --stacks.");
        return series.InOrder();
    }
}
