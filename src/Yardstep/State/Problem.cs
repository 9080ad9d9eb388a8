using System.Runtime.CompilerServices;

namespace Yardstep.State;

/// <summary>
/// A request in the numbers that the search works with. Leaving containers are numbered from 1 in service order, and every
/// container that stays has a higher number and the rank <see cref="Stays"/>. Incoming containers also have a place in the queue,
/// from 0.
/// </summary>
internal sealed class Problem
{
    public const byte Stays = 255;
    public const byte NotIncoming = 255;
    public const int NoDeadline = int.MaxValue / 2;

    /// <summary>Above the cost of every plan, and low enough that adding a cost to it cannot overflow.</summary>
    public const long Infinite = 1L << 62;

    private readonly Rules sound;
    private readonly Rules inForce;

    public Problem(SearchRequest request)
    {
        var instance = ClosedWindows.DropFrom(request.Instance);
        Stacks = instance.Stacks.Count;
        Tiers = instance.Tiers;
        ContainerCount = instance.Containers.Count;
        Flexibility = Math.Min(instance.Flexibility, ContainerCount);
        Restricted = instance.Relocations == RelocationRule.Restricted;
        FirstStep = instance.Now;
        IsEager = request.IsEager;
        MaxRelocations = request.MaxRelocations ?? int.MaxValue;

        Numbering = new ContainerNumbering(instance);
        Leaving = Numbering.Leaving.Length;
        Incoming = Numbering.Incoming.Length;
        StackingRules = Numbering.StackingRules;
        ReadLeaving(instance.Ties);
        ReadAllowances(instance.Flexibility);
        Delays = new DelayPrices(Numbering, ref Rank);
        Weights = Delays.Least;
        var features = RuleBook.FeaturesOf(this) | request.Pretence.Features;
        var broken = RuleBook.BrokenBy(this) | request.Pretence.Broken;
        sound = RuleBook.InForce(RuleBook.Entries, features, broken, Rules.None);
        inForce = RuleBook.InForce(RuleBook.Entries, features, broken, request.Options.DisabledRules);
        FindTwins();
        ReadIncoming();

        Timeless = LastWindow == 0 && LastStackingWindow < 0 && Delays.Highest.RetrievalDelay == 0
            && (Delays.Highest.StackingDelay == 0 || Incoming == 0);
        if (Timeless)
        {
            Departure = default;
            Arrival = default;
        }

        for (int c = 1, step = FirstStep - 1; c <= Leaving; c++)
            Unhindered[c] = step = MoveTimes.Next(step, Departure[c]);
    }

    public ContainerNumbering Numbering { get; }
    public int Stacks { get; }
    public int Tiers { get; }
    public int ContainerCount { get; }
    public int Leaving { get; }
    public int Incoming { get; }
    public int Flexibility { get; }
    public bool Restricted { get; }
    public StackingRules? StackingRules { get; }
    public DelayPrices Delays { get; }

    /// <summary>With the least price of waiting in each queue. No plan costs less than it would under these.</summary>
    public ScaledWeights Weights { get; }
    public int FirstStep { get; }
    public int MaxRelocations { get; }
    public bool IsEager { get; }

    /// <summary>No cost and no window depends on time, so the search treats everything as released from the start.</summary>
    public bool Timeless { get; }

    /// <summary>Some containers share a rank.</summary>
    public bool HasTies { get; private set; }

    /// <summary>The containers leave in the order of their numbers, and in no other.</summary>
    public bool FixedOrder => Flexibility == 0 && !HasTies;

    /// <summary>The last container, and the last place in the queue, that the user gave a window.</summary>
    public int LastWindow { get; private set; }
    public int LastStackingWindow { get; private set; } = -1;

    public PerContainer<bool> HasWindow;
    public PerContainer<int> Departure;

    /// <summary>The earliest step of the n-th retrieval, in any order: its step if the crane had nothing else to do.</summary>
    public PerContainer<int> Unhindered;

    /// <summary>The last step for each retrieval. Better plans lower it while the search runs.</summary>
    public PerContainer<int> Deadline;

    /// <summary>The highest number among the containers that share this one's rank.</summary>
    public PerContainer<byte> Rank;

    /// <summary>The lowest number among this container's twins: those with its rank, window, allowance, price and stacking rules.</summary>
    public PerContainer<byte> Kind;

    /// <summary>How many more times this container's truck may be overtaken, from the first step on.</summary>
    public PerContainer<byte> OwnAllowance;

    /// <summary>
    /// The greatest own allowance among the ranks up to this container's. The bounds need allowances that never fall from one truck to
    /// the next, as after any real past, and a greater one only adds plans.
    /// </summary>
    public PerContainer<byte> Allowance;

    /// <summary>Some truck's own allowance is less than that.</summary>
    public bool HasUnevenAllowances { get; private set; }

    public PerContainer<int> Arrival;
    public PerContainer<int> StackingDeadline;
    public PerContainer<byte> IncomingContainer;

    /// <summary>The place in the queue at which the next group begins.</summary>
    public PerContainer<int> GroupEnd;

    /// <summary>The container at the place before has the same kind, arrival, window and price.</summary>
    public PerContainer<bool> FollowsTwin;

    /// <summary>Each leaving container's place in the queue, or <see cref="NotIncoming"/>.</summary>
    public PerContainer<byte> Place;

    public int LargestGroup { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Leaves(int container) => container <= Leaving;

    public bool Uses(Rules rule) => (inForce & rule) != 0;

    /// <summary>Whether the rule could be used, were it not switched off.</summary>
    public bool IsSound(Rules rule) => (sound & rule) != 0;

    /// <summary>Adds two costs, of which the second may be infinite or more.</summary>
    public static long Sum(long cost, long more) => Math.Min(more, Infinite - cost) + cost;

    private static int LastStep(int release, int? maxDelay) => maxDelay is { } delay ? release + delay : NoDeadline;

    private void ReadLeaving(Ties ties)
    {
        for (int c = StackingRules is null ? Stays : Leaving + 2; c <= Stays; c++)
            (Rank[c], Kind[c]) = (Stays, (byte)c);
        for (int c = 1; c <= Leaving; c++)
        {
            var container = Numbering.Leaving[c - 1];
            Departure[c] = container.Departure.GetValueOrDefault();
            Deadline[c] = LastStep(Departure[c], container.MaxRetrievalDelay);
            HasWindow[c] = Deadline[c] != NoDeadline;
            if (HasWindow[c])
                LastWindow = c;
        }

        for (int c = Leaving; c >= 1; c--)
        {
            bool tied = ties == Ties.Any && c < Leaving && Departure[c] == Departure[c + 1];
            Rank[c] = tied ? Rank[c + 1] : (byte)c;
            HasTies |= tied;
        }
    }

    private void ReadAllowances(int flexibility)
    {
        for (int c = 1; c <= Leaving; c++)
        {
            OwnAllowance[c] = (byte)Math.Clamp(flexibility - Numbering.Leaving[c - 1].Overtaken, 0, Flexibility);
            Allowance[c] = Math.Max(Allowance[c - 1], OwnAllowance[c]);
        }

        for (int c = 1; c <= Leaving; c++)
            HasUnevenAllowances |= (Allowance[c] = Allowance[Rank[c]]) != OwnAllowance[c];
    }

    private void FindTwins()
    {
        for (int c = 1; c <= Leaving; c++)
        {
            bool twin = Uses(Rules.Twins) && Rank[c] == Rank[c - 1] && Deadline[c] == Deadline[c - 1]
                && OwnAllowance[c] == OwnAllowance[c - 1] && Delays.OfTruck[c] == Delays.OfTruck[c - 1]
                && StackingRules?[c] == StackingRules?[c - 1];
            Kind[c] = twin ? Kind[c - 1] : (byte)c;
        }
    }

    private void ReadIncoming()
    {
        Place.AsSpan().Fill(NotIncoming);
        for (int place = 0; place < Incoming; place++)
        {
            var container = Numbering.Incoming[place];
            Arrival[place] = container.Arrival.GetValueOrDefault();
            StackingDeadline[place] = LastStep(Arrival[place], container.MaxStackingDelay);
            IncomingContainer[place] = Numbering.NumberOf(container.Id);
            Place[IncomingContainer[place]] = (byte)place;
            if (StackingDeadline[place] != NoDeadline)
                LastStackingWindow = place;
            FollowsTwin[place] = Uses(Rules.Twins) && place > 0 && Arrival[place] == Arrival[place - 1]
                && StackingDeadline[place] == StackingDeadline[place - 1] && Delays.OfIncoming[place] == Delays.OfIncoming[place - 1]
                && Kind[IncomingContainer[place]] == Kind[IncomingContainer[place - 1]];
        }

        for (int place = Incoming - 1; place >= 0; place--)
        {
            GroupEnd[place] = place + 1 < Incoming && Arrival[place] == Arrival[place + 1] ? GroupEnd[place + 1] : place + 1;
            LargestGroup = Math.Max(LargestGroup, GroupEnd[place] - place);
        }
    }
}
