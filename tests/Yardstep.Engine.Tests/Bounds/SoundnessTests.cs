using Yardstep.Checking;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Bounds;

/// <summary>
/// The bounds themselves, where no heuristic can hide a fault. Each plan is a random walk with the best ending, so from the end
/// of the walk on, its cost is the true one.
/// </summary>
public class SoundnessTests
{
    private const int PlansPerBay = 6;

    /// <summary>The rules whose arguments are the hardest to check by eye.</summary>
    private const Rules Subtle = Rules.DeadEnds | Rules.ReducedCosts | Rules.Sequencing | Rules.WindowOrders
        | Rules.MergedMoves | Rules.CommutingMoves | Rules.Windows | Rules.Sorting | Rules.Tolls | Rules.Fees | Rules.Trials
        | Rules.Surcharge | Rules.ServiceOrders | Rules.Confinement;

    public static TheoryData<string> SmallFamilies => RandomBays.Families;

    public static TheoryData<string> CrowdedFamilies => CrowdedBays.Families;

    [Theory]
    [MemberData(nameof(SmallFamilies))]
    public void No_bound_exceeds_the_exhaustive_cost(string family) => RandomBays.Of(family).Check(6, bay => Audit(bay, state =>
    {
        var result = Solver.Solve(state, default);
        result.AssertProves(ExhaustiveSearch.Optimum(state));
        return result.Plan?.Moves;
    }), family + " audited");

    [Theory]
    [MemberData(nameof(CrowdedFamilies))]
    public void No_bound_exceeds_a_plans_cost_in_a_crowded_bay(string family) =>
        CrowdedBays.Of(family).Check(25, bay => Audit(bay, state => BestWithin(400, state)), family + " audited");

    [Theory]
    [MemberData(nameof(CrowdedFamilies))]
    public void The_searches_agree_with_and_without_the_subtle_rules(string family) => CrowdedBays.Of(family).Check(10, bay =>
    {
        Rules[] settings = [Subtle | Rules.DepthFirst, Rules.Greedy | Rules.Beam, Rules.Greedy | Rules.DepthFirst, Rules.None];
        var results =
            Array.ConvertAll(settings, off => Solver.Solve(bay, OneThread with { DisabledRules = off, NodeLimit = 3000 }));

        if (results.Select(result => result.Plan).MinBy(plan => plan?.Objective) is not { } best)
            return;
        foreach (var (off, result) in settings.Zip(results))
            Assert.True(result.LowerBound <= best.Objective, $"Without {off}: bound {result.LowerBound}, plan {best.Objective}.");
        new BoundAudit(new(bay, OneThread)).Check(best.Moves);
    }, family + " searched");

    [Fact]
    public void No_bound_exceeds_a_plans_cost_at_the_limits_of_size() => Assert.All(
        BayShape.AtTheLimits.ToGen().Samples(1).Concat(BayShape.LargeAndNearlyFull.ToGen().Samples(2)),
        bay => AuditTightened(new(bay, OneThread), BestWithin(1, new(bay, OneThread)), new Random(1)));

    // Every truck waits a million steps for the first one's container, at close to the highest price that is accepted.
    [Fact]
    public void No_bound_exceeds_a_plans_cost_near_62_bits() => CrowdedBays.Of("flexible-incoming").Check(25, drawn =>
    {
        Container[] containers = [new("late") { Arrival = 999_900, Departure = 1 }, .. drawn.Containers];
        int trucks = containers.Count(container => container.Departure is not null);
        decimal highest = Math.Min(1_000_000, decimal.Floor(4_600_000m / trucks));
        var bay = drawn.With(containers: containers, flexibility: drawn.Flexibility / 2, weights: new(1000, highest, 0.000001m));

        Audit(bay, state => BestWithin(100, state));
    });

    [Theory]
    [MemberData(nameof(CrowdedFamilies))]
    public void Vectors_change_no_bound(string family) =>
        CrowdedBays.Of(family).Check(10, AssertSameWithoutVectors, family + " without vectors");

    // Some vector paths are taken only with many trucks, or reach their upper lanes only with many stacks.
    [Fact]
    public void Nor_do_they_in_a_large_bay()
    {
        var shape = new BayShape
        {
            Stacks = (6, 32),
            Tiers = (3, 5),
            Containers = (20, 90),
            FreeSlots = [4, 8],
            WindowPercent = [0, 0, 3],
            Flexibility = [0],
        };
        shape.ToGen().Check(20, AssertSameWithoutVectors);
    }

    private static void AssertSameWithoutVectors(Instance bay)
    {
        if (BestWithin(5, new(bay, OneThread)) is not { } plan)
            return;
        List<long> Bounds(Rules off) => new BoundAudit(new(bay, OneThread with { DisabledRules = off })).Check(plan);

        Assert.Equal(Bounds(Rules.Vectors), Bounds(Rules.None));
    }

    private static IReadOnlyList<Move>? BestWithin(long nodes, SearchRequest state) =>
        Engine.Run(state with { Options = OneThread with { NodeLimit = nodes } }, default).Moves;

    private static void Audit(Instance bay, Func<SearchRequest, IReadOnlyList<Move>?> finish)
    {
        var random = new Random(1);
        var start = new SearchRequest(bay, OneThread);
        var audit = new BoundAudit(start);
        List<Move> last = [];
        for (int turn = 0; turn < PlansPerBay; turn++)
        {
            // Leaving a good plan early on keeps the walks away from states that have no plan.
            var plan = last[..random.Next(last.Count * 2 / 3 + 1)];
            plan.AddRange(PlainMoves.Walk(plan.Aggregate(start, PlainMoves.After), turn == 0 ? 0 : random.Next(1, 4), random));
            if (finish(plan.Aggregate(start, PlainMoves.After)) is not { } ending)
            {
                if (turn == 0)
                    return;
                continue;
            }

            last = [.. plan, .. ending];
            Assert.True(PlanChecker.Check(bay, last).IsValid);
            audit.Check(last);
            AuditTightened(start, last, random);
        }
    }

    /// <summary>Windows and a limit on relocations that the plan only just keeps test the claims that there is no plan.</summary>
    private static void AuditTightened(SearchRequest start, IReadOnlyList<Move> plan, Random random)
    {
        int percent = 50 * random.Next(3);
        int? Delay(Container container, MoveKind kind, int? release) => random.Next(100) >= percent
            ? null : plan.FirstOrDefault(move => move.Container == container.Id && move.Kind == kind)?.Step - release;
        var containers = start.Instance.Containers.Select(container => container with
        {
            MaxRetrievalDelay = Delay(container, MoveKind.Retrieve, container.Departure),
            MaxStackingDelay = Delay(container, MoveKind.Stack, container.Arrival),
        }).ToList();
        int? limit = percent == 0 || random.Next(2) == 0 ? plan.Count(move => move.Kind == MoveKind.Relocate) : null;

        new BoundAudit(start with { Instance = start.Instance.With(containers: containers), MaxRelocations = limit }).Check(plan);
    }
}
