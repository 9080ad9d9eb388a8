namespace Yardstep.State;

/// <summary>
/// A block in the numbers that the search works with. Containers count from 0, those that leave first and in service order.
/// A <i>service</i> is a retrieval, which has its container's number, or a stacking; those follow in order of arrival.
/// </summary>
internal sealed class BlockProblem
{
    /// <summary>The rank of every container that stays.</summary>
    public const short Stays = short.MaxValue;

    private readonly Rules sound;
    private readonly Rules inForce;

    public BlockProblem(SearchRequest request)
    {
        Instance = ClosedWindows.DropFrom(request.Instance);
        (Crane, Map) = (Instance.Layout.Crane, new(Instance.Layout, Instance.Stacks.Count));
        (Tiers, Restricted) = (Instance.Tiers, Instance.Relocations == RelocationRule.Restricted);
        (Flexibility, MaxRelocations) = (Instance.Flexibility, request.MaxRelocations ?? int.MaxValue);
        var listed = Instance.Containers;
        Container[] leaving = Array.ConvertAll(Instance.IndexesInOrderOf(container => container.Departure), index => listed[index]);
        Containers = [.. leaving, .. listed.Where(container => container.Departure is null)];
        Trucks = leaving.Length;
        Numbers = new(Containers.Length, StringComparer.Ordinal);
        foreach (var container in Containers)
            Numbers.Add(container.Id, Numbers.Count);
        Rank = Ranks();

        var weights = ScaledWeights.Of(Instance);
        (RelocationWeight, CraneTimeWeight) = (weights.Relocation, weights.CraneTime);
        Services = ListServices(weights.Unit);
        StackingOf = new int[Containers.Length];
        Array.Fill(StackingOf, -1);
        for (int service = Trucks; service < Services.Length; service++)
            StackingOf[Services[service].Container] = service;
        Timeless = Array.TrueForAll(Services, service => service.Price == 0 && service.Deadline == int.MaxValue);
        LastStep = (int)Instance.WorstCase.LastStep;
        Stacking = new(this);

        var features = Features.Block | request.Pretence.Features;
        var broken = RuleBook.BrokenBy(this) | request.Pretence.Broken;
        sound = RuleBook.InForce(RuleBook.BlockEntries, features, broken, Rules.None);
        inForce = RuleBook.InForce(RuleBook.BlockEntries, features, broken, request.Options.DisabledRules);
    }

    public Instance Instance { get; }
    public Crane Crane { get; }
    public BlockMap Map { get; }
    public BlockStackingRules Stacking { get; }
    public int Tiers { get; }
    public int Flexibility { get; }
    public bool Restricted { get; }
    public int MaxRelocations { get; }
    public Container[] Containers { get; }
    public Dictionary<string, int> Numbers { get; }

    /// <summary>How many containers leave.</summary>
    public int Trucks { get; }

    /// <summary>The highest number among the containers that share each one's rank, or <see cref="Stays"/>.</summary>
    public short[] Rank { get; }

    public Service[] Services { get; }

    /// <summary>The service that stacks each container, or −1 if it starts in the block.</summary>
    public int[] StackingOf { get; }

    public long RelocationWeight { get; }
    public long CraneTimeWeight { get; }

    /// <summary>What a relocation costs with its handling, but without any travel.</summary>
    public long RelocationPrice => RelocationWeight + CraneTimeWeight * Crane.Relocate;

    /// <summary>No cost and no window depends on when a move is made, so the search leaves the clock at 0.</summary>
    public bool Timeless { get; }

    /// <summary>The step after which the crane is free at first.</summary>
    public int StartStep => Timeless ? 0 : Instance.Now - 1;

    /// <summary>No move ends later. Up to here no step and no cost can overflow.</summary>
    public int LastStep { get; }

    public bool HasTies { get; private set; }

    /// <summary>The containers leave in the order of their numbers, and in no other.</summary>
    public bool FixedOrder => Flexibility == 0 && !HasTies;

    /// <summary>The crane digs out and retrieves one container after another, and has no choice but where to put things.</summary>
    public bool OnlyDigs => Restricted && FixedOrder && Services.Length == Trucks;

    public bool Leaves(int container) => container < Trucks;

    /// <summary>How many more times a truck may be overtaken, from the first step on.</summary>
    public int AllowanceOf(int truck) => Math.Clamp(Flexibility - Containers[truck].Overtaken, 0, Trucks);

    public bool Uses(Rules rule) => (inForce & rule) != 0;

    /// <summary>Whether the rule could be used, were it not switched off.</summary>
    public bool IsSound(Rules rule) => (sound & rule) != 0;

    private short[] Ranks()
    {
        var ranks = new short[Containers.Length];
        Array.Fill(ranks, Stays);
        for (int c = Trucks - 1; c >= 0; c--)
        {
            bool tied = Instance.Ties == Ties.Any && c + 1 < Trucks && Containers[c].Departure == Containers[c + 1].Departure;
            (ranks[c], HasTies) = (tied ? ranks[c + 1] : (short)c, HasTies || tied);
        }

        return ranks;
    }

    private Service[] ListServices(decimal unit)
    {
        List<Service> services = [];
        foreach (var container in Containers.AsSpan(0, Trucks))
            Add(container, container.Departure, container.MaxRetrievalDelay, Instance.Weights.RetrievalDelay);
        foreach (int index in Instance.IndexesInOrderOf(container => container.Arrival))
        {
            var container = Instance.Containers[index];
            Add(container, container.Arrival, container.MaxStackingDelay, Instance.Weights.StackingDelay);
        }

        return [.. services];

        void Add(Container container, int? release, int? window, decimal weight) => services.Add(
            new(Numbers[container.Id], release ?? 0, release + window ?? int.MaxValue, (long)(weight * container.DelayWeight / unit)));
    }
}

/// <summary>A retrieval or a stacking.</summary>
/// <param name="Container">The container's number.</param>
/// <param name="Release">Its departure or its arrival. Stackings with the same are a group.</param>
/// <param name="Deadline">The last step of its window.</param>
/// <param name="Price">What a step of its wait costs.</param>
internal readonly record struct Service(int Container, int Release, int Deadline, long Price);
