namespace Yardstep;

/// <summary>One bay, its traffic and its rules. Immutable, and valid by construction.</summary>
public sealed class Instance
{
    /// <summary>Builds an instance.</summary>
    /// <param name="tiers">The height limit.</param>
    /// <param name="stacks">The ids in each stack, bottom first. An id that is not in <paramref name="containers"/> stays.</param>
    /// <param name="containers">The containers that leave or come in.</param>
    /// <param name="flexibility">How many later trucks may be served before any one truck.</param>
    /// <param name="ties">How equal departures rank.</param>
    /// <param name="relocations">Which containers may be relocated.</param>
    /// <param name="weights">The prices in the objective; all 1 by default.</param>
    /// <exception cref="InvalidInstanceException">The parts break a rule or a limit. It lists every problem.</exception>
    public Instance(
        int tiers,
        IEnumerable<IEnumerable<string>> stacks,
        IEnumerable<Container> containers,
        int flexibility = 0,
        Ties ties = Ties.Listed,
        RelocationRule relocations = RelocationRule.Unrestricted,
        Weights? weights = null)
    {
        ArgumentNullException.ThrowIfNull(stacks);
        ArgumentNullException.ThrowIfNull(containers);

        // Copies come first, so that the caller cannot change anything after it is checked.
        var draft = new InstanceDraft
        {
            Tiers = tiers,
            Containers = [.. containers],
            Flexibility = flexibility,
            Ties = ties,
            Relocations = relocations,
            Weights = weights ?? new Weights(),
        };
        foreach (var stack in stacks)
            draft.Stacks.Add(stack is null ? null : [.. stack]);

        var problems = InstanceValidator.FindProblems(draft);
        if (problems.Count > 0)
            throw new InvalidInstanceException(problems);

        Tiers = tiers;
        Stacks = draft.Stacks.ConvertAll<IReadOnlyList<string>>(stack => stack!.AsReadOnly()!).AsReadOnly();
        Containers = WithThoseThatStay(draft.Containers!, Stacks).AsReadOnly();
        Flexibility = flexibility;
        Ties = ties;
        Relocations = relocations;
        Weights = draft.Weights;
    }

    /// <summary>The height limit.</summary>
    public int Tiers { get; }

    /// <summary>The ids in each stack, bottom first.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Stacks { get; }

    /// <summary>Every container: those given, in their order, then those named only in a stack.</summary>
    public IReadOnlyList<Container> Containers { get; }

    /// <summary>How many later trucks may be served before any one truck.</summary>
    public int Flexibility { get; }

    /// <summary>How equal departures rank.</summary>
    public Ties Ties { get; }

    /// <summary>Which containers may be relocated.</summary>
    public RelocationRule Relocations { get; }

    /// <summary>The prices in the objective.</summary>
    public Weights Weights { get; }

    /// <summary>A copy with the given parts replaced.</summary>
    /// <exception cref="InvalidInstanceException">The copy would break a rule or a limit.</exception>
    public Instance With(
        int? tiers = null,
        IEnumerable<IEnumerable<string>>? stacks = null,
        IEnumerable<Container>? containers = null,
        int? flexibility = null,
        Ties? ties = null,
        RelocationRule? relocations = null,
        Weights? weights = null) =>
        new(tiers ?? Tiers, stacks ?? Stacks, containers ?? Containers, flexibility ?? Flexibility, ties ?? Ties,
            relocations ?? Relocations, weights ?? Weights);

    private static List<Container> WithThoseThatStay(List<Container> listed, IReadOnlyList<IReadOnlyList<string>> stacks)
    {
        var ids = new HashSet<string>(listed.ConvertAll(container => container.Id), StringComparer.Ordinal);
        foreach (var stack in stacks)
        {
            foreach (string id in stack)
            {
                if (ids.Add(id))
                    listed.Add(new Container(id));
            }
        }

        return listed;
    }
}
