namespace Yardstep;

/// <summary>The parts of an instance before they are checked. Any of them may be wrong or null.</summary>
internal sealed class InstanceDraft
{
    public InstanceDraft()
    {
    }

    /// <summary>It copies the lists, so that the caller cannot change anything after it is checked.</summary>
    public InstanceDraft(IEnumerable<IEnumerable<string>> stacks, IEnumerable<Container> containers)
    {
        ArgumentNullException.ThrowIfNull(stacks);
        ArgumentNullException.ThrowIfNull(containers);
        Containers = [.. containers];
        foreach (var stack in stacks)
            Stacks.Add(stack is null ? null : [.. stack]);
    }

    public int Tiers { get; set; }

    public List<List<string?>?> Stacks { get; set; } = [];

    public List<Container?> Containers { get; set; } = [];

    public int Flexibility { get; set; }

    public Ties Ties { get; set; }

    public RelocationRule Relocations { get; set; }

    public Weights Weights { get; set; } = new();

    public int Now { get; set; } = 1;

    public int Notice { get; set; }

    public List<int>? Heights { get; set; }

    public List<BlockBay?>? Bays { get; set; }

    public Crane? Crane { get; set; }

    public bool HasStackingRules => Heights is not null || Containers.Exists(container => container?.HasStackingRules == true);

    /// <summary>See <see cref="Instance.IsBlock"/>.</summary>
    public bool IsBlock => Bays is not null || Crane is not null || Weights.CraneTime != 0;
}
