namespace Yardstep;

/// <summary>The parts of an instance before they are checked. Any of them may be wrong or null.</summary>
internal sealed class InstanceDraft
{
    public int Tiers { get; set; }

    public List<List<string?>?> Stacks { get; set; } = [];

    public List<Container?> Containers { get; set; } = [];

    public int Flexibility { get; set; }

    public Ties Ties { get; set; }

    public RelocationRule Relocations { get; set; }

    public Weights Weights { get; set; } = new();

    /// <exception cref="InvalidInstanceException">The parts break a rule or a limit.</exception>
    public Instance Build() => new(Tiers, Stacks!, Containers!, Flexibility, Ties, Relocations, Weights);
}
