using System.Text.Json.Serialization;

namespace Yardstep;

/// <summary>One bay or a block of them, its traffic and its rules. Immutable, and valid by construction.</summary>
[JsonConverter(typeof(DocumentConverter))]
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
        : this(new InstanceDraft(stacks, containers)
        {
            Tiers = tiers,
            Flexibility = flexibility,
            Ties = ties,
            Relocations = relocations,
            Weights = weights ?? new Weights(),
        })
    {
    }

    /// <summary>It takes the draft's lists over, so the draft must not be used again.</summary>
    internal Instance(InstanceDraft draft)
    {
        var problems = InstanceValidator.FindProblems(draft);
        if (problems.Count > 0)
            throw new InvalidInstanceException(problems);

        Tiers = draft.Tiers;
        Stacks = draft.Stacks.ConvertAll<IReadOnlyList<string>>(stack => stack!.AsReadOnly()!).AsReadOnly();
        Containers = WithThoseThatStay(draft.Containers!, Stacks).AsReadOnly();
        Flexibility = draft.Flexibility;
        Ties = draft.Ties;
        Relocations = draft.Relocations;
        Weights = draft.Weights;
        (Now, Notice) = (draft.Now, draft.Notice);
        HasAppointments = draft.Containers.Exists(container => container!.HasAppointment);
        Heights = draft.Heights?.AsReadOnly();
        Bays = draft.Bays?.AsReadOnly()!;
        Crane = draft.Crane;
        (HasStackingRules, IsBlock) = (draft.HasStackingRules, draft.IsBlock);
        WorstCase = WorstCase.Of(draft);
    }

    /// <summary>The height limit.</summary>
    public int Tiers { get; }

    /// <summary>The ids in each stack, bottom first.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Stacks { get; }

    /// <summary>Every container: those given, in their order, then those named only in a stack.</summary>
    public IReadOnlyList<Container> Containers { get; }

    /// <summary>How many later trucks may be served before any one truck.</summary>
    public int Flexibility { get; private set; }

    /// <summary>How equal departures rank.</summary>
    public Ties Ties { get; }

    /// <summary>Which containers may be relocated.</summary>
    public RelocationRule Relocations { get; }

    /// <summary>The prices in the objective.</summary>
    public Weights Weights { get; }

    /// <summary>The first step in which the crane is free, and at which <see cref="Stacks"/> shows the bay. By default 1.</summary>
    /// <remarks>Delays still count from each departure and arrival. A window that closed before this step is dropped.</remarks>
    public int Now { get; }

    /// <summary>How many steps before it comes a truck with an appointment is announced. From then on its time is known.</summary>
    public int Notice { get; }

    /// <summary>The highest tier on which a container may be put in each stack, or null if that is <see cref="Tiers"/> in all.</summary>
    public IReadOnlyList<int>? Heights { get; }

    /// <summary>The bays into which <see cref="Stacks"/> is cut, in order, or null if all are one bay.</summary>
    public IReadOnlyList<BlockBay>? Bays { get; }

    /// <summary>The crane's times and place, or null if every move takes one step.</summary>
    public Crane? Crane { get; }

    internal bool HasStackingRules { get; }

    /// <summary>Whether some departure or arrival is not yet known.</summary>
    internal bool HasAppointments { get; }

    /// <summary>Whether it has bays, a crane or a price on the crane's time.</summary>
    internal bool IsBlock { get; }

    internal BlockLayout Layout => field ??= new(Bays, Stacks.Count, Crane);

    /// <summary>The latest departure or arrival that it may have, and the longest window.</summary>
    internal int MostSteps => Limits.StepsOf(Bays is not null);

    /// <summary>What a message calls it.</summary>
    internal string Noun => Bays is null ? "bay" : "block";

    internal WorstCase WorstCase { get; }

    /// <summary>Builds a block that one crane serves. <see cref="With"/> then sets its flexibility and other rules.</summary>
    /// <param name="tiers">The height limit.</param>
    /// <param name="bays">The bays, each of which takes the next few of the stacks.</param>
    /// <param name="stacks">The ids in each stack, bottom first. An id that is not in <paramref name="containers"/> stays.</param>
    /// <param name="containers">The containers that leave or come in.</param>
    /// <param name="crane">The crane's times and place.</param>
    /// <exception cref="InvalidInstanceException">The parts break a rule or a limit. It lists every problem.</exception>
    public static Instance OfBlock(
        int tiers, IEnumerable<BlockBay> bays, IEnumerable<IEnumerable<string>> stacks, IEnumerable<Container> containers, Crane crane)
    {
        ArgumentNullException.ThrowIfNull(bays);
        ArgumentNullException.ThrowIfNull(crane);
        return new(new InstanceDraft(stacks, containers) { Tiers = tiers, Bays = [.. bays], Crane = crane });
    }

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
        Edited(stacks, containers, draft =>
        {
            (draft.Tiers, draft.Flexibility, draft.Ties) = (tiers ?? Tiers, flexibility ?? Flexibility, ties ?? Ties);
            (draft.Relocations, draft.Weights) = (relocations ?? Relocations, weights ?? Weights);
        });

    /// <summary>A copy with another <see cref="Now"/>.</summary>
    /// <exception cref="InvalidInstanceException">The copy would break a rule or a limit.</exception>
    public Instance WithNow(int now) => Edited(null, null, draft => draft.Now = now);

    /// <summary>A copy with another <see cref="Notice"/>.</summary>
    /// <exception cref="InvalidInstanceException">The copy would break a rule or a limit.</exception>
    public Instance WithNotice(int notice) => Edited(null, null, draft => draft.Notice = notice);

    /// <summary>A copy with other <see cref="Heights"/>: one for each stack, from 0, which closes it, to <see cref="Tiers"/>.</summary>
    /// <exception cref="InvalidInstanceException">The copy would break a rule or a limit.</exception>
    public Instance WithHeights(IEnumerable<int>? heights) => Edited(null, null, draft => draft.Heights = heights?.ToList());

    /// <summary>A copy with another <see cref="Crane"/>.</summary>
    /// <exception cref="InvalidInstanceException">The copy would break a rule or a limit.</exception>
    public Instance WithCrane(Crane? crane) => Edited(null, null, draft => draft.Crane = crane);

    /// <summary>A copy that shares all else, and so costs nothing even for a large block. No other rule or limit depends on this.</summary>
    internal Instance WithFlexibility(int flexibility)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(flexibility);
        var copy = (Instance)MemberwiseClone();
        copy.Flexibility = flexibility;
        return copy;
    }

    /// <summary>The indexes of the containers that have such a step, in order of it and then as they are listed.</summary>
    internal int[] IndexesInOrderOf(Func<Container, int?> stepOf)
    {
        List<long> keys = [];
        for (int index = 0; index < Containers.Count; index++)
        {
            if (stepOf(Containers[index]) is { } step)
                keys.Add((long)step << 32 | (uint)index);
        }

        keys.Sort();
        return [.. keys.ConvertAll(key => (int)key)];
    }

    /// <summary>A copy with any parts changed at once, which is checked only then.</summary>
    internal Instance Edited(IEnumerable<IEnumerable<string>>? stacks, IEnumerable<Container>? containers, Action<InstanceDraft> edit)
    {
        var draft = new InstanceDraft(stacks ?? Stacks, containers ?? Containers)
        {
            Tiers = Tiers,
            Flexibility = Flexibility,
            Ties = Ties,
            Relocations = Relocations,
            Weights = Weights,
            Now = Now,
            Notice = Notice,
            Heights = Heights?.ToList(),
            Bays = Bays is null ? null : [.. Bays],
            Crane = Crane,
        };
        edit(draft);
        return new(draft);
    }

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
